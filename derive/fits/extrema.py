"""The peaks of an error curve."""

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from flint import arb, fmpq

from derive.fits.problem import Sample, Sampler, Shape
from numeric.exact import midpoint
from numeric.precision import bits_for, working_precision

_GOLDEN = fmpq(3, 8)
_BETWEEN = (fmpq(1, 8), fmpq(3, 8), fmpq(5, 8), fmpq(7, 8))


class Peak(NamedTuple):
    sample: Sample
    error: arb

    @property
    def size(self) -> arb:
        return self.error if self.error >= 0 else self.error.neg(exact=True)  # abs would round it.


def peaks(sampler: Sampler, shape: Shape, digits: int, near: Sequence[Sample] = ()) -> list[Peak]:
    """The greatest error in each stretch of one sign, to `digits`. The search is finer among the points `near`."""
    between = [sampler(a.x + (b.x - a.x) * part) for a, b in pairwise(near) for part in _BETWEEN]
    samples = sorted([*sampler.grid, *near, *between], key=lambda sample: sample.x)
    distinct = [next(same) for _, same in groupby(samples, key=lambda sample: sample.x)]
    points = [Peak(sample, sample.error(shape)) for sample in distinct]

    def at(x: fmpq) -> Peak:
        sample = sampler(x)
        return Peak(sample, sample.error(shape))

    def summit(index: int) -> Peak:
        if not 0 < index < len(points) - 1:
            return points[index]
        left, middle, right = points[index - 1 : index + 2]
        if any(side.error / middle.error > 1 for side in (left, right)):
            return middle
        return _climb(at, left, middle, right, digits)

    found: list[Peak] = []
    audible = [index for index, point in enumerate(points) if point.size > sampler.noise]
    for _, run in groupby(audible, key=lambda index: points[index].error > 0):
        indices = list(run)
        top = max(points[index].size for index in indices)
        found.append(max((summit(j) for j in indices if 2 * points[j].size >= top), key=lambda peak: peak.size))
    return found


def greatest(found: Sequence[Peak]) -> arb:
    return max((peak.size for peak in found), default=arb(0))


def alternating(found: Sequence[Peak], count: int) -> list[Peak]:
    """At most `count` of the peaks, still alternating in sign, with the greatest among them."""
    kept = list(found)
    while len(kept) > count:
        least = min(range(len(kept)), key=lambda index: kept[index].size)
        if 0 < least < len(kept) - 1 and len(kept) > count + 1:
            start = least - 1 if kept[least - 1].size < kept[least + 1].size else least
            del kept[start : start + 2]
        else:
            del kept[0 if kept[0].size < kept[-1].size else -1]
    return kept


def _climb(at: Callable[[fmpq], Peak], left: Peak, best: Peak, right: Peak, digits: int) -> Peak:
    """Brent's search between `left` and `right`: parabolas while they make progress, and else golden sections."""
    sign = 1 if best.error > 0 else -1
    flat = best.size / arb(10) ** digits
    # A smooth peak is flat across this width. At a kink it is not, and the width is cut until it is.
    least = (right.sample.x - left.sample.x) / fmpq(10) ** (digits // 2 + 1)
    second, third = left, right
    last = before = right.sample.x - left.sample.x
    for _ in range(40 * digits):
        if all(sign * (best.error - side.error) <= flat for side in (left, right)):
            break
        x = best.sample.x
        below, above = x - left.sample.x, right.sample.x - x
        if max(below, above) <= 3 * least:
            least /= 1024
        step = _vertex(best, second, third, digits)
        if step is None or not -below < step < above or 2 * abs(step) >= before:
            step = _GOLDEN * (above if above > below else -below)
            last = max(below, above)
        if abs(step) < least or not least - below < step < above - least:
            step = least if above > below else -least
        before, last = last, abs(step)
        new = at(x + step)
        if sign * new.error > sign * best.error:
            left, right = (best, right) if step > 0 else (left, best)
            best, second, third = new, best, second
        else:
            left, right = (left, new) if step > 0 else (new, right)
            second, third = sorted((new, second, third), key=lambda peak: -sign * peak.error)[:2]
    return best


def _vertex(best: Peak, second: Peak, third: Peak, digits: int) -> fmpq | None:
    """The step from `best` to the vertex of the parabola through the three."""
    a, b = (arb(peak.sample.x - best.sample.x) for peak in (second, third))
    rise_a, rise_b = second.error - best.error, third.error - best.error
    step = (a * a * rise_b - b * b * rise_a) / (2 * (a * rise_b - b * rise_a))
    if not step.is_finite():
        return None
    with working_precision(bits_for(digits) // 4 + 16):  # A long fraction would slow every exact operation on it.
        return midpoint(+step)
