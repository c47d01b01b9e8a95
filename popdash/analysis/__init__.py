"""Questions that take many runs: why a result is as it is, and what a goal would take."""
