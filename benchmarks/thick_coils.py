"""Lyle's series at high orders and the exact Brooks coil, against `sympy.series` on Coffin's order 10."""

import math
import resource
import sys
from itertools import pairwise

import derive
import numeric
from benchmarks.measure import once, report, sympy_yardstick

DIGITS = (50, 100, 200, 500)


def main() -> None:
    # Nothing is cached for order 20. Order 40 reuses it, so its time is added.
    lower = once(lambda: derive.series("lyle", 20).expr)
    higher = lower + once(lambda: derive.series("lyle", 40).expr)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    brooks = {digits: once(lambda digits=digits: _brooks(digits)) for digits in DIGITS}  # type: ignore[misc]

    yardstick = sympy_yardstick()
    print(f"T, sympy.series to order 10: {yardstick:.2f} s")
    report("lyle to order 20, with its whole expression, in T", lower / yardstick, at_most=2)
    report("lyle to order 40, with its whole expression, in T", higher / yardstick, at_most=20)
    report("peak memory of the process after order 40, in GB", peak / 1e9, at_most=2)
    report("the Brooks coil to 50 digits, first call, in T", brooks[50] / yardstick, at_most=0.5)
    for fewer, more in (*pairwise(DIGITS), (DIGITS[0], DIGITS[-1])):
        power = math.log(brooks[more] / brooks[fewer]) / math.log(more / fewer)
        report(f"the power of the digits that its cost grows as, from {fewer} to {more}", power, at_most=3)


def _brooks(digits: int) -> object:
    return numeric.rectangular_coil("1.5", 1, 1, digits=digits)


if __name__ == "__main__":
    main()
