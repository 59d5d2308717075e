"""`abhenry plot`."""

from pathlib import Path
from typing import Annotated

import typer

from abhenry.commands import app
from abhenry.value import assignments
from numeric.errors import InputError, quoted, unknown
from numeric.quantity import QUANTITIES

MAX_POINTS = 1000
MAX_ORDERS = 10


@app.command()
def plot(
    what: Annotated[str, typer.Argument(help="A quantity, a series, field-lines, or fit.")],
    arguments: Annotated[
        list[str] | None, typer.Argument(metavar="NAME=VALUE...", help="One or two may be ranges: 0.1..10.")
    ] = None,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="PNG, SVG or PDF.")] = Path("plot.png"),
    orders: Annotated[str | None, typer.Option(help="The orders of a series; 0,2,4,8 by default.")] = None,
    points: Annotated[int | None, typer.Option(help="How many points along each range.")] = None,
) -> None:
    """Draw a quantity along one argument or over two, or a series' error by order.

    \b
    Example:
      abhenry plot nagaoka_coefficient radius=1 length=0.01..100 -o nagaoka.svg
      abhenry plot butterworth_h --orders 2,4,8 radius=1 length=1..50 -o error.png
    """
    from abhenry.files import check_writable, picture_format

    picture_format(output)
    check_writable([output])
    if points is not None and not 2 <= points <= MAX_POINTS:
        raise InputError(f"points must be from 2 to {MAX_POINTS:,}")

    from abhenry.plots.quantities import plot_quantity
    from abhenry.plots.series import plot_series
    from derive import series_names

    if orders is not None and what not in series_names():
        raise InputError("--orders goes with a series")
    if what == "field-lines":
        from abhenry.plots.field_lines import plot_field_lines

        plot_field_lines(assignments(arguments), points, output)
    elif what in series_names():
        plot_series(what, _orders(orders or "0,2,4,8"), assignments(arguments), points, output)
    elif what not in QUANTITIES:
        raise unknown("thing to plot", what, [*QUANTITIES, *series_names(), "field-lines", "fit"])
    else:
        plot_quantity(QUANTITIES[what], assignments(arguments), points, output)
    print(output)


def _orders(text: str) -> list[int]:
    parts = [part.strip() for part in text.split(",")]
    if len(parts) > MAX_ORDERS or not all(part.isascii() and part.isdigit() and len(part) < 10 for part in parts):
        raise InputError(f"--orders takes up to {MAX_ORDERS} whole numbers, as in 2,4,8, not {quoted(text)}")
    return [int(part) for part in parts]
