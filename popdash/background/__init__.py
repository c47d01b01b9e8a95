"""Heavy work, kept away from the sliders: a worker process, its queue, and the results that are kept."""
