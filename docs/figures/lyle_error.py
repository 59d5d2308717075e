"""The true error of each order of Lyle's series, over the shape of the coil."""

from pathlib import Path

import matplotlib.pyplot as plt
import mpmath
import numpy as np
from matplotlib.colors import BoundaryNorm
from numpy.typing import NDArray

import derive
import numeric
from derive.emit.formats import FORMATS

ORDERS = (0, 2, 4, 6, 8, 10)
LENGTHS, DEPTHS = np.linspace(0.01, 4, 60), np.linspace(0.01, 2, 30)
DECADES = np.arange(-10, 1)


def errors() -> dict[int, NDArray[np.float64]]:
    """The base-10 logarithm of each order's relative error, with a row for each depth."""
    exact = np.array([[numeric.rectangular_coil(1, b, c, digits=14) for b in LENGTHS] for c in DEPTHS], dtype=float)
    found = {}
    for order in ORDERS:
        emitted: dict[str, object] = {}
        exec(FORMATS["mpmath"](derive.series("lyle", order)), emitted)
        with mpmath.workdps(20):
            summed = np.vectorize(emitted["lyle"], otypes=[float])(1.0, LENGTHS, DEPTHS[:, None])  # type: ignore[arg-type]
        found[order] = np.log10(np.maximum(abs(summed / exact - 1), 1e-14))
    return found


def main() -> None:
    figure, panels = plt.subplots(3, 2, figsize=(9, 7), sharex=True, sharey=True, layout="constrained")
    angle = np.linspace(0, np.pi / 2, 100)
    norm = BoundaryNorm(DECADES, 256, extend="both")
    for panel, (order, error) in zip(panels.flat, errors().items(), strict=True):
        filled = panel.contourf(LENGTHS, DEPTHS, error, DECADES, cmap="viridis", norm=norm, extend="both")
        panel.plot(2 * np.cos(angle), 2 * np.sin(angle), "--", color="crimson", label="d = 2a")
        panel.set(title=f"order {order}", xlim=(0, 4), ylim=(0, 2))
    panels[0, 0].legend(loc="upper right")
    figure.supxlabel("length / radius")
    figure.supylabel("depth / radius")
    bar = figure.colorbar(filled, ax=panels, label="relative error of the partial sum", ticks=DECADES)
    bar.set_ticklabels([f"$10^{{{decade}}}$" for decade in DECADES])
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=95)


if __name__ == "__main__":
    main()
