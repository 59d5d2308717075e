"""Sum a series from its generated general term: the kernels behind `method=`."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from flint import arb, ctx, fmpq

from numeric.errors import InputError, LimitError
from numeric.precision import plus_minus
from numeric.progress import track
from numeric.quantity import Kernel

MAX_TERMS = 1_000_000
MAX_TERM_BITS = 12 * 10**10
"""The limit on terms times bits of precision."""


class Strand(NamedTuple):
    """weight · Σ cₙ xⁿ (logarithm + hₙ) from n = 0, where c₀ = 1; without the bracket if `step` is None."""

    weight: arb | fmpq
    ratio: Callable[[fmpq], fmpq]
    """cₙ₊₁/cₙ, which tends to 1 in size."""
    first: arb | fmpq = fmpq(1)
    """logarithm + h₀."""
    step: Callable[[fmpq], fmpq] | None = None
    """hₙ₊₁ − hₙ."""


class Summable(NamedTuple):
    """A series at one geometry: prefactor · (closed + its strands), all in the variable x."""

    x: arb | fmpq
    prefactor: arb | fmpq
    closed: arb | fmpq
    strands: list[Strand]
    region: str


def series_methods(quantity: str) -> dict[str, Kernel]:
    """A kernel for each series of `quantity` that has a general term."""
    from numeric.generated.general_terms import SERIES

    return {name: partial(_summed, SERIES[quantity], name) for name in SERIES[quantity]}


def _summed(family: Mapping[str, Callable[..., Summable]], name: str, **arguments: fmpq) -> arb:
    series = family[name](**arguments)
    terms = _terms_needed(series.x)
    if terms <= min(MAX_TERMS, MAX_TERM_BITS // ctx.prec):
        parts = (strand.weight * _sum(strand, series.x, int(terms)) for strand in series.strands)
        return series.prefactor * sum(parts, arb(series.closed))
    best = min(family, key=lambda other: _terms_needed(family[other](**arguments).x))
    advice = f"{best} converges fastest here" if best != name else "leave method out"
    if abs(series.x) > 1:
        raise InputError(f"{name} diverges here: it needs {series.region}; {advice}")
    raise LimitError(f"{name} is at or too near the edge of its region of convergence here; {advice}")


def _terms_needed(x: arb | fmpq) -> float:
    if x == 0:
        return 1
    rate = -float(abs(arb(x)).log()) / math.log(2)
    # The margin covers coefficients that grow like a low power of n.
    return (ctx.prec + 64) / rate + 8 if rate > 0 else math.inf


def _sum(strand: Strand, x: arb | fmpq, terms: int) -> arb:
    """The sums of cₙxⁿ and of cₙxⁿ(hₙ − h₀) are kept apart: each step then multiplies by small rationals."""
    term, stepped, plain, weighted = arb(1), arb(0), arb(0), arb(0)
    for index in track(range(terms), "summing terms"):
        n = fmpq(index)
        plain += term
        factor = strand.ratio(n) * x
        if strand.step:
            weighted += stepped
            stepped = (stepped + term * strand.step(n)) * factor
        term *= factor
    # The ratio nears its limit monotonically, so the tail is below a geometric series.
    shrink = abs(arb(x)) * max(abs(strand.ratio(fmpq(terms))), fmpq(1))
    if not shrink < 1:
        return arb.nan()
    tail = (abs(term) * (abs(strand.first) + 1) + abs(stepped)) / (1 - shrink)
    return plain * strand.first + weighted + plus_minus(tail)
