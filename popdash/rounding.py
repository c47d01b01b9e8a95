"""Rounding for readers: to what is known, and so that shown parts add up to the shown whole."""

import numpy as np

from popdash.demography.axes import Array


def to_digits(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def third_digit(values: Array) -> Array:
    """The place of each count's third significant digit, and at least one person."""
    return 10.0 ** np.floor(np.log10(np.maximum(np.abs(np.nan_to_num(values)), 100)) - 2)


def adding_up(parts: Array, whole: Array, step: Array | float) -> Array:
    """`parts[..., part]` in whole steps that make the rounded `whole`, by the largest remainder. A zero stays zero."""
    step = np.asarray(step)[..., None]
    exact = parts / step
    rounded = np.round(exact)
    missing = np.round(whole[..., None] / step) - rounded.sum(axis=-1, keepdims=True)
    error_if_moved = np.where(exact == 0, np.inf, np.sign(missing) * (rounded - exact))
    rank = np.argsort(np.argsort(error_if_moved, axis=-1, kind="stable"), axis=-1)
    return (rounded + np.sign(missing) * (rank < np.abs(missing))) * step


def gap_between_counts(counts: Array, others: Array) -> tuple[Array, Array]:
    """The gap and its step. It is what a reader gets from the two shown counts, unless that has under two digits."""
    shown_step = third_digit(np.fmax(np.abs(counts), np.abs(others)))
    step = np.minimum(shown_step, third_digit(10 * (counts - others)))
    of_shown = np.round(counts / step) - np.round(others / step)
    return np.where(step == shown_step, of_shown, np.round((counts - others) / step)) * step, step
