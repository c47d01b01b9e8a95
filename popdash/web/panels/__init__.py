"""The parts of the page. Each has a fixed `layout`, what it `show`s for a view, and the `EDITS` of its controls."""
