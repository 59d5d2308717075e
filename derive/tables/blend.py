"""Fits of the form P(x) + w(x)·Q(x) + ..., where the factors w carry a function's singularities.

Where w is a logarithm, no polynomial alone converges geometrically, and the exact P and Q often converge slowly.
Fitted together they make up for each other, and ten terms of each give all of float64.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from flint import arb, arb_mat, fmpq

from derive.tables.text import comment, table
from numeric.precision import working_precision

BITS = 512
"""Enough that the normal equations leave every bit of a float64 settled, on any machine."""

Function = Callable[[arb], arb]


class Part(NamedTuple):
    """One polynomial of a fit, and the factor that multiplies it."""

    name: str
    degree: int
    factor: Function = lambda _: arb(1)


def blend(formula: str, function: Function, end: fmpq | int, *parts: Part) -> str:
    """The tables of the fit to `function` on 0 < x ≤ `end` with the least squares of the relative error.

    `formula` says in words what the tables mean. The error that is written beside them is that of the rounded
    coefficients, at other points than those of the fit.
    """
    count = 3 * sum(part.degree + 1 for part in parts)
    with working_precision(BITS):
        design = _design(function, parts, _points(count, end))
        ones = arb_mat(count, 1, [1] * count)
        solution = (design.transpose() * design).solve(design.transpose() * ones, algorithm="approx")
        rounded = [float(entry) for entry in solution.entries()]
        ratios = _design(function, parts, _points(2 * count, end)) * arb_mat(len(rounded), 1, rounded)
        error = max(abs(float(ratio - 1)) for ratio in ratios.entries())
    remaining = iter(rounded)
    heading = f"{formula}, for 0 < x ≤ {end}. Relative error {error:.1e}: sampled at {2 * count} points, not proved."
    tables = [table(part.name, [next(remaining) for _ in range(part.degree + 1)]) for part in parts]
    return "\n".join([comment(heading), *tables])


def _points(count: int, end: fmpq | int) -> list[arb]:
    """The squares of Chebyshev's points, which crowd towards a singularity at zero."""
    return [(end * arb.sin_pi_fmpq(fmpq(2 * n + 1, 4 * count)) ** 4).mid() for n in range(count)]


def _design(function: Function, parts: Sequence[Part], points: list[arb]) -> arb_mat:
    def row(x: arb) -> list[arb]:
        value = function(x)
        weights = [part.factor(x) / value for part in parts]
        return [
            (weight * x**n).mid() for part, weight in zip(parts, weights, strict=True) for n in range(part.degree + 1)
        ]

    return arb_mat([row(x) for x in points])
