"""The current on a conducting shell, and the inductance of loops placed by it."""

from fractions import Fraction
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from numeric import shell_current_density, shell_loop_inductance


def densities(axes: Axes) -> None:
    x = np.sin(np.linspace(0, 1.55, 200))
    for ratio in ("0.01", "0.1", "0.3", "1"):
        axes.plot(x, [float(shell_current_density(ratio, 2, value)) for value in x], label=f"a/h = {ratio}")
    axes.plot(x, 2 / (np.pi * np.sqrt(1 - x**2)), "k--", linewidth=1, label="arcsine law")
    axes.set(xlim=(0, 1), ylim=(0.5, 2.5), xlabel="position x = z/h", ylabel="current density J, over its mean")
    axes.set_title("The current on the shell")
    axes.legend()


def placings(axes: Axes) -> None:
    counts = [4, 5, 6, 8, 10, 14, 20, 28, 40, 60, 80, 100]

    def inductances(placing: str) -> np.ndarray:
        return np.array([float(shell_loop_inductance(1, 2, loops, Fraction(1, 10**4), placing)) for loops in counts])

    best = inductances("best")
    labels = {"even": "even pitch", "midway": "midway along each band", "median": "at each band's median"}
    for placing, label in labels.items():
        axes.loglog(counts, 100 * (inductances(placing) / best - 1), ".-", label=label)
    axes.set(xlabel="number of loops N", ylabel="inductance above the least (%)")
    axes.set_xticks([4, 10, 20, 40, 100], ["4", "10", "20", "40", "100"])
    axes.set_xticks([], minor=True)
    axes.set_title("Loops at a/h = 1, with wire radius h/10,000")
    axes.legend()


def main() -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    left, right = figure.subplots(1, 2)
    densities(left)
    placings(right)
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=110)


if __name__ == "__main__":
    main()
