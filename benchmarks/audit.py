"""The whole audit, as a fresh process, against `sympy.series` for Coffin's order 10."""

import subprocess
import sys

from benchmarks.measure import once, report, sympy_yardstick


def main() -> None:
    command = [sys.executable, "-m", "abhenry", "audit"]
    ours = once(lambda: subprocess.run(command, check=True, capture_output=True))
    report("abhenry audit, all five papers, in T", ours / sympy_yardstick(), at_most=20)


if __name__ == "__main__":
    main()
