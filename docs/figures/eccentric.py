"""Eccentric circles: the mutual inductance along the offset, and where each series converges."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from sympy import And, lambdify

import derive
import numeric

LARGER, SMALLER = 0.25, 0.2


def draw_values(axes: Axes) -> None:
    offsets = sorted({*np.linspace(0, 0.8, 161), LARGER - SMALLER, LARGER + SMALLER})
    for distance in (0, 0.02, 0.05, 0.15):
        values = [1e6 * float(numeric.eccentric_circles(LARGER, SMALLER, distance, x, digits=5)) for x in offsets]
        axes.plot(offsets, values, label=f"distance {distance} m")
    axes.axhline(0, color="grey", linewidth=0.5)
    axes.set(xlabel="offset (m)", ylabel="mutual inductance (µH)", title=f"Radii {LARGER} m and {SMALLER} m")
    axes.legend()


def draw_regions(axes: Axes) -> None:
    offset, distance = np.meshgrid(np.linspace(0, 0.8, 500), np.linspace(0, 0.6, 500))
    for name, colour, place in (("eccentric_near", "C0", (0.08, 0.15)), ("eccentric_far", "C1", (0.48, 0.42))):
        series = derive.series(name, 0)
        inside = np.vectorize(lambdify(series.arguments, series.in_arguments(And(*series.region.conditions)), "math"))
        axes.contourf(offset, distance, inside(LARGER, SMALLER, distance, offset), [0.5, 1.5], colors=colour, alpha=0.4)
        axes.text(*place, name)
    axes.plot(0.6, 0.05, "kx")
    axes.text(0.6, 0.075, "(11A) diverges", ha="center")
    axes.set(xlabel="offset (m)", ylabel="distance (m)", title="Where the series converge", aspect="equal")


def main() -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    left, right = figure.subplots(1, 2)
    draw_values(left)
    draw_regions(right)
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=100)


if __name__ == "__main__":
    main()
