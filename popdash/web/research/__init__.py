"""The tools under the Research tab."""
