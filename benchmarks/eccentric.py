"""`eccentric_circles` against `mpmath.quad` over the textbook formula, and its series against `sympy.series`."""

from functools import partial

import mpmath
from sympy.core.cache import clear_cache

import derive
import numeric
from benchmarks.measure import once, report, seconds, sympy_yardstick

DIGITS = 50
GEOMETRIES = {
    "apart": ("0.25", "0.2", "0.1", "0.15"),
    "far": ("0.25", "0.2", "0.4", "1"),
    "nearly crossing": ("0.25", "0.2", "0.001", "0.15"),
    "crossing": ("0.25", "0.2", "0", "0.15"),
    "touching": ("0.25", "0.2", "0", "0.45"),
}


def in_mpmath(*geometry: str) -> mpmath.mpf:
    """The potential of one circle round the other, split where the wires come closest."""
    first, second, distance, offset = map(mpmath.mpf, geometry)

    def integrand(angle: mpmath.mpf) -> mpmath.mpf:
        cosine = mpmath.cos(angle)
        w = mpmath.sqrt(second**2 + offset**2 - 2 * second * offset * cosine)
        m = 4 * first * w / ((first + w) ** 2 + distance**2)
        if m >= 1:  # A node has been rounded onto the other wire.
            return mpmath.mpf(0)
        potential = mpmath.sqrt(first / (w * m)) * ((2 - m) * mpmath.ellipk(m) - 2 * mpmath.ellipe(m))
        return potential * second * (second - offset * cosine) / w

    closest = (second**2 + offset**2 - first**2) / (2 * second * offset)
    splits = [mpmath.acos(closest)] if abs(closest) < 0.999 else []
    return 4 * mpmath.quad(integrand, [0, *splits, mpmath.pi]) / 10**7


def whole_expression(name: str) -> object:
    return derive.series(name, 20).expr


def main() -> None:
    mpmath.mp.dps = DIGITS
    for name, geometry in GEOMETRIES.items():
        ours, theirs = partial(numeric.eccentric_circles, *geometry, digits=DIGITS), partial(in_mpmath, *geometry)
        right = min(DIGITS, int(-mpmath.log10(abs(theirs() / ours() - 1) + mpmath.eps)))
        what = f"{name}: times faster than mpmath.quad, which gets {right} of {DIGITS} digits"
        report(what, seconds(theirs, repeats=3) / seconds(ours, repeats=3), at_least=2)
    print(f"T, sympy.series to order 10: {sympy_yardstick():.2f} s")
    for name in derive.series_names():
        if name.startswith("eccentric"):
            clear_cache()
            elapsed = once(partial(whole_expression, name))
            report(f"{name} to order 20, with its expression, in T", elapsed / sympy_yardstick(), at_most=1)


if __name__ == "__main__":
    main()
