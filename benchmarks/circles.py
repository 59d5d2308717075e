"""`coaxial_circles` against the textbook formula, in mpmath and in Arb."""

from functools import partial

import mpmath
from flint import acb, arb, ctx

import numeric
from benchmarks.measure import report, seconds

GEOMETRY = ("0.25", "0.2", "0.1")


def in_mpmath(a: mpmath.mpf, b: mpmath.mpf, d: mpmath.mpf) -> mpmath.mpf:
    m = 4 * a * b / ((a + b) ** 2 + d**2)
    k = mpmath.sqrt(m)
    return 4 * mpmath.pi / 10**7 * mpmath.sqrt(a * b) * ((2 / k - k) * mpmath.ellipk(m) - 2 / k * mpmath.ellipe(m))


def in_arb(a: arb, b: arb, d: arb) -> arb:
    m = 4 * a * b / ((a + b) ** 2 + d**2)
    k, first, second = m.sqrt(), acb(m).elliptic_k().real, acb(m).elliptic_e().real
    return 4 * arb.pi() / 10**7 * (a * b).sqrt() * ((2 / k - k) * first - 2 / k * second)


def main() -> None:
    for digits, against_mpmath, against_arb in ((50, 1 / 1.5, None), (1000, 2, 1), (10_000, 3, 1)):
        mpmath.mp.dps = ctx.dps = digits
        ours = seconds(partial(numeric.coaxial_circles, *GEOMETRY, digits=digits))
        for name, peer, number, target in (
            ("mpmath", in_mpmath, mpmath.mpf, against_mpmath),
            ("Arb", in_arb, arb, against_arb),
        ):
            theirs = seconds(partial(peer, *map(number, GEOMETRY)))
            report(f"{digits:,} digits, times faster than the formula in {name}", theirs / ours, at_least=target)


if __name__ == "__main__":
    main()
