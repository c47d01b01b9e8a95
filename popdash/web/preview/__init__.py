"""What the browser needs in order to move the sliders by itself. `assets/preview/` uses it."""
