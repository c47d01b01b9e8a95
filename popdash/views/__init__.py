"""What a link holds beyond the scenario: pinned scenarios, the tab, and the places of the sliders."""
