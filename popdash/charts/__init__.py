"""Results in, Plotly figures out. Figures are plain dicts: building `go.Figure` takes longer than a drag allows."""
