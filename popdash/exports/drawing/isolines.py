"""Marching squares: where a surface over a grid crosses a level."""

import numpy as np

from popdash.demography.axes import Array

Node = tuple[int, int]
Edge = tuple[Node, Node]
"""From a node at or above the level to its neighbour below it."""


def isolines(x: Array, y: Array, z: Array, level: float) -> list[Array]:
    """Each is `[point, x or y]`. `z` is `[y, x]`; a line ends at a cell with a missing corner."""
    is_above, following = (z >= level).tolist(), {}
    for row, column in np.ndindex(len(y) - 1, len(x) - 1):
        corners = [(row, column), (row, column + 1), (row + 1, column + 1), (row + 1, column)]
        above = [is_above[at][across] for at, across in corners]
        if all(above) or not any(above) or np.isnan(z[row : row + 2, column : column + 2]).any():
            continue
        for at in range(4):
            if above[at] and not above[(at + 1) % 4]:
                back = next(each for each in range(at, at - 4, -1) if not above[each - 1])
                following[corners[at], corners[(at + 1) % 4]] = corners[back], corners[back - 1]

    def crossing(edge: Edge) -> Array:
        high, low = (np.array([x[column], y[row]]) for row, column in edge)
        return high + (low - high) * (z[edge[0]] - level) / (z[edge[0]] - z[edge[1]])

    lines, ends = [], set(following.values())
    for start in sorted(following, key=ends.__contains__):  # open lines first, from their beginnings
        edges = [start]
        while edges[-1] in following:
            edges.append(following.pop(edges[-1]))
        if len(edges) > 1:
            lines.append(np.array([crossing(edge) for edge in edges]))
    return lines


def outlines_above(x: Array, y: Array, z: Array, level: float) -> list[Array]:
    """Closed, since the surface is given a low rim with no width. Missing values count as below."""
    low = min(np.nanmin(z), level) - 1
    rimmed = np.pad(np.nan_to_num(z, nan=low), 1, constant_values=low)
    return isolines(np.pad(x, 1, mode="edge"), np.pad(y, 1, mode="edge"), rimmed, level)
