"""Demographic methods on plain arrays. Nothing here knows about datasets, levers or pages.

Arrays end in `[sex, age]` or `[step, sex, age]`. Any axes before those are batch axes.
"""
