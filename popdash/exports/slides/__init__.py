"""PowerPoint slides. `outline` says what is on them, and `deck` sets that in a master's layouts."""

from popdash.exports.slides.deck import briefing

__all__ = ["briefing"]
