"""What a link shows in each tool of the Research tab."""
