"""Everything that a link holds: the scenario, its pins, options and story, and where the sliders stand."""
