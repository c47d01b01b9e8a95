"""The three pages. Each has a `layout` that changes only with its `layout_key`, and what it `show`s for a view."""
