"""The best coefficients of a few decimals. Rounding each by itself is seldom best, as their errors can cancel.

The candidates are a lattice. Those that could beat the best so far lie in an ellipsoid about the minimax solution,
which is searched from its centre outward, in a basis reduced by Lenstra, Lenstra and Lovász's method.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import count, islice

import numpy as np
from flint import arb, arb_mat, fmpq, fmpq_poly, fmpz_mat
from numpy.typing import NDArray

from derive.fits.extrema import greatest, peaks
from derive.fits.problem import NotConverged, Sample, Sampler
from derive.fits.rational import Quotient
from numeric.exact import midpoint
from numeric.rounding import nearest

MAX_STEPS = 100_000
DENOMINATOR_GROWTH = 1.25
"""The search covers the denominators that are at most this many times the minimax one at its alternation points."""

Vector = NDArray[np.float64]


def shortened(sampler: Sampler, best: Quotient, reference: Sequence[fmpq], places: int) -> tuple[Quotient, bool]:
    """The quotient with `places` decimals that has the least error, and whether the search ran to its end."""
    with sampler.precision(8 * places):
        lattice = _Lattice(sampler, best, [sampler(x) for x in reference], fmpq(1, 10**places))
        winner = lattice.quotient([0] * len(lattice.free))
        if not lattice.free:
            return winner, True
        bound = lattice.error(winner)
        steps = _closest_first(lattice.triangle, lattice.centre, lambda: lattice.radius_squared(bound))
        for point in islice(steps, MAX_STEPS):
            if point is not None and lattice.error_on_grid(point) < bound * (1 - 1e-9):
                candidate = lattice.quotient([int(entry) for entry in point])
                if (error := lattice.error(candidate)) < bound:
                    winner, bound = candidate, error
        if math.isinf(bound):
            raise NotConverged(f"every fit with {places} decimals that was tried has a pole in the interval")
        return winner, not list(islice(steps, 1))


class _Lattice:
    """Quotients with whole numbers of `unit` as coefficients. Errors are floats, in units of `scale`."""

    def __init__(self, sampler: Sampler, best: Quotient, reference: list[Sample], unit: fmpq) -> None:
        self.sampler, self.best, self.reference, self.unit = sampler, best, reference, unit
        self.split = len(best.numerator)
        self.ideal = [*best.numerator, *best.denominator]
        held = {self.split + list(best.denominator).index(fmpq(1))}
        held |= {0} if sampler.problem.exact_at is not None else set()
        self.free = [k for k in range(len(self.ideal)) if k not in held]
        self.base = [nearest(c / unit) * unit if k in self.free else c for k, c in enumerate(self.ideal)]
        self.basis = arb_mat(len(self.free), len(self.free))
        if not self.free:
            return
        shape = best.shape()
        errors = [sample.error(shape) for sample in reference]
        level = min(map(abs, errors))
        samples = [*reference, *sampler.grid]
        above, below = self._slopes(samples)
        slopes = arb_mat(above.tolist()[: len(reference)])
        self.shares = self._shares(slopes)
        metric = arb_mat(
            [[share.sqrt() * s for s in row] for share, row in zip(self.shares, slopes.tolist(), strict=True)]
        )
        self.basis = _reduction(metric)
        offset = arb_mat([[(self.ideal[k] - self.base[k]) / unit] for k in self.free])
        centre = self.basis.solve(offset, algorithm="approx")
        self.start = arb_mat([[nearest(midpoint(entry))] for entry in centre.entries()])
        centre -= self.start
        reduced = metric * self.basis
        self.scale = max(level, *(abs(entry).mid() for entry in reduced.entries()))
        self.level = float(level / self.scale)
        self.centre = _floats(centre)[:, 0]
        self.triangle = np.linalg.qr(_floats(reduced * (1 / self.scale))).R
        self.errors = np.array([float(sample.error(shape) / self.scale) for sample in samples])
        self.above, self.below = _floats(above * self.basis * (1 / self.scale)), _floats(below * self.basis)

    def _slopes(self, samples: Sequence[Sample]) -> tuple[arb_mat, arb_mat]:
        """What one unit in each free coefficient adds to the error at first order, and to the denominator's ratio."""
        shape, denominator = self.best.shape(), fmpq_poly(list(self.best.denominator))
        above, below = [], []
        for sample in samples:
            y = sample.x - self.best.origin
            step, value = self.unit / arb(denominator(y)), shape(sample.x)
            powers = [step * y ** (k if k < self.split else k - self.split) for k in self.free]
            pairs = list(zip(self.free, powers, strict=True))
            above.append([(sample.weight * power * (1 if k < self.split else -value)).mid() for k, power in pairs])
            below.append([power.mid() if k >= self.split else arb(0) for k, power in pairs])
        return arb_mat(above), arb_mat(below)

    @staticmethod
    def _shares(slopes: arb_mat) -> list[arb]:
        """The weights under which the mean of the signed errors at the reference cannot be changed."""
        last, *others = slopes.tolist()[::-1]
        solved = arb_mat(others[::-1]).transpose().solve(arb_mat([last]).transpose(), algorithm="approx")
        sizes = [*(abs(entry) for entry in solved.entries()), arb(1)]
        return [(size / sum(sizes)).mid() for size in sizes]

    def radius_squared(self, bound: float) -> float:
        """Changes with a mean of zero that lie between −a and b have a mean square of at most ab."""
        room = max(bound - self.level, 0.0)
        growth = DENOMINATOR_GROWTH if len(self.best.denominator) > 1 else 1
        return growth**2 * room * min(bound + self.level, room / float(min(self.shares)))

    def error_on_grid(self, point: Vector) -> float:
        """A quick lower bound of `error`."""
        step = point - self.centre
        ratio = 1 + self.below @ step
        return float(np.abs(self.errors + self.above @ step / ratio).max()) if ratio.min() > 0 else math.inf

    def error(self, quotient: Quotient) -> float:
        if quotient.has_pole(self.sampler.problem.interval):
            return math.inf
        return float(greatest(peaks(self.sampler, quotient.shape(), 10, self.reference)) / self.scale)

    def quotient(self, point: Sequence[int]) -> Quotient:
        coefficients = list(self.base)
        if point:
            steps = self.basis * (self.start + arb_mat([[entry] for entry in point]))
            for k, step in zip(self.free, steps.entries(), strict=True):
                coefficients[k] += midpoint(step) * self.unit
        return Quotient(coefficients[: self.split], coefficients[self.split :], self.best.origin)


def _reduction(metric: arb_mat) -> arb_mat:
    """The whole-number change of basis that makes the columns of `metric` short and nearly orthogonal."""
    inverse = (metric.transpose() * metric).mid()
    inverse = inverse.solve(inverse**0, algorithm="approx")
    # No vector of the lattice is shorter than one over this, so that rounding to integers then loses nothing.
    scale = 2**64 * abs(inverse.trace()).sqrt()
    rows = fmpz_mat([[nearest(midpoint(entry * scale)) for entry in row] for row in metric.transpose().tolist()])
    return arb_mat(rows.lll(transform=True)[1].transpose())


def _floats(matrix: arb_mat) -> Vector:
    return np.array([[float(entry) for entry in row] for row in matrix.tolist()])


def _closest_first(triangle: Vector, centre: Vector, radius_squared: Callable[[], float]) -> Iterator[Vector | None]:
    """Schnorr and Euchner's walk over the integer points of an ellipsoid that may shrink. None marks an inner step."""
    point = np.zeros(len(centre))

    def walk(k: int, distance: float) -> Iterator[Vector | None]:
        middle = centre[k] - triangle[k, k + 1 :] @ (point - centre)[k + 1 :] / triangle[k, k]
        first = round(middle)
        side = 1 if middle >= first else -1
        for turn in count():
            point[k] = first + side * ((turn + 1) // 2 if turn % 2 else -(turn // 2))
            reach = distance + (triangle[k, k] * (point[k] - middle)) ** 2
            if reach > radius_squared():
                return
            yield None if k else point
            if k:
                yield from walk(k - 1, reach)

    return walk(len(centre) - 1, 0.0)
