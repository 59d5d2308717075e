"""Search a box for the extremes of an error, and for where it crosses a tolerance. The result is sampled."""

import math
from collections.abc import Callable
from itertools import pairwise

from abhenry.claims.where import Point, Where
from numeric.progress import track

PEAKS = 4
"""How many of the highest local peaks are climbed."""


class Search:
    """`error` gives the size of the error at a point, or None where there is none."""

    def __init__(self, where: Where, error: Callable[[Point], float | None], samples: int) -> None:
        self.where, self.samples, self._error = where, samples, error
        self.sizes: dict[Point, float | None] = {}
        self.grid = where.grid(samples)
        for point in track(self.grid, "sampling the range"):
            self.size(point)

    def size(self, point: Point) -> float:
        """The error at `point`, remembered; −1 where there is none."""
        if point not in self.sizes:
            self.sizes[point] = self._error(point)
        size = self.sizes[point]
        return -1.0 if size is None else size

    def worst(self) -> Point:
        """The point of greatest error, after climbing from the best-placed samples."""
        for start in track(self._starts(), "refining the extremes"):
            self._climb(start)
        return max(self.sizes, key=self.size)

    def within(self, tolerance: float, axis: int, through: Point) -> list[tuple[float, float]]:
        """The stretches along `axis`, on the line `through` a point, on which the error is within `tolerance`."""

        def on_line(position: float) -> Point:
            return (*through[:axis], position, *through[axis + 1 :])

        def holds(position: float) -> bool:
            return 0 <= self.size(on_line(position)) <= tolerance

        def edge(good: float, bad: float) -> float:
            for _ in range(0 if self.where.axes[axis].listed else 16):
                middle = (good + bad) / 2
                good, bad = (middle, bad) if holds(middle) else (good, middle)
            return good

        known = {point[axis] for point in self.sizes if point == on_line(point[axis])}
        fresh = self.where.axes[axis].positions(max(self.samples // 8, 3)) if len(through) > 1 else []
        positions = sorted({*known, *fresh})
        ends = [positions[0]] if holds(positions[0]) else []
        for low, high in pairwise(positions):
            if holds(low) != holds(high):
                ends.append(edge(low, high) if holds(low) else edge(high, low))
        ends += [positions[-1]] * (len(ends) % 2)
        return list(zip(ends[::2], ends[1::2], strict=True))

    def _starts(self) -> list[Point]:
        if len(self.where.axes) == 1:
            sizes = [-1.0, *map(self.size, self.grid), -1.0]
            peaks = [point for j, point in enumerate(self.grid) if sizes[j] <= sizes[j + 1] > sizes[j + 2]]
            return sorted(peaks, key=self.size, reverse=True)[: 3 * PEAKS]
        starts: list[Point] = []
        for point in sorted(self.grid, key=self.size, reverse=True):
            if len(starts) < PEAKS and all(math.dist(point, other) > 0.2 for other in starts):
                starts.append(point)
        return starts

    def _climb(self, point: Point) -> None:
        """Compass search: step along each axis while that raises the error, and then halve the step."""
        free = [index for index, axis in enumerate(self.where.axes) if not axis.listed]
        step = (1 if len(self.where.axes) == 1 else 16) / self.samples
        for _ in range(60 * len(free)):
            around = [
                (*point[:index], min(max(point[index] + change, 0.0), 1.0), *point[index + 1 :])
                for index in free
                for change in (step, -step)
            ]
            best = max(around, key=self.size)
            if self.size(best) > self.size(point):
                point = best
            elif step < 1e-9 or min(map(self.size, around)) >= self.size(point) * (1 - 1e-7):
                return
            else:
                step /= 2
