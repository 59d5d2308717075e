"""Coffin's series to order 60, against `sympy.series` to order 10."""

import derive
from benchmarks.measure import once, report, sympy_yardstick


def main() -> None:
    ours = once(lambda: derive.series("maxwell_coffin", 60).expr)
    print(f"T, sympy.series to order 10: {sympy_yardstick():.2f} s")
    report("maxwell_coffin to order 60, with its whole expression, in T", ours / sympy_yardstick(), at_most=1)


if __name__ == "__main__":
    main()
