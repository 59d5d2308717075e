"""`abhenry value`."""

import json
from typing import Annotated, Any

import typer

from abhenry.commands import Assignments, JsonFlag, MethodOption, app, assignments
from numeric.quantity import find_quantity
from numeric.rounding import correctly_rounded, covering_radius


@app.command()
def value(
    quantity: Annotated[str, typer.Argument(help="See: abhenry list quantities.")],
    arguments: Assignments = None,
    digits: Annotated[int, typer.Option(help="Significant figures.")] = 15,
    method: MethodOption = None,
    certify: Annotated[
        bool, typer.Option("--certify", help="Also give a ball that is proved to hold the value.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """One value, correctly rounded, in SI units.

    \b
    Example:
      abhenry value coaxial_circles radius1=25cm radius2=20cm distance=10cm --digits 40
    """
    chosen = find_quantity(quantity)
    chosen.allowed_digits(digits)
    given = assignments(arguments)
    bound = chosen.bind((), given)
    balls = []

    def ball_to(bits: int) -> Any:
        balls.append(chosen.ball(bound, bits, method, certify))
        return balls[-1]

    rounded = correctly_rounded(ball_to, digits)
    result: dict[str, Any]
    if isinstance(rounded, tuple):
        result = {"real": rounded[0], "imag": rounded[1]}
        lines = [f"{rounded[0]} {'-' if rounded[1].startswith('-') else '+'} {rounded[1].lstrip('-')}i"]
    else:
        result = {"value": rounded}
        lines = rounded if isinstance(rounded, list) else [rounded]
    if certify:
        radius = covering_radius(balls[-1], rounded)
        result |= {"certified": True, "radius": radius}
        lines = [f"[{line} +/- {radius}]" for line in lines]
    if as_json:
        print(json.dumps(result | {"unit": chosen.unit, "quantity": quantity, "arguments": given, "digits": digits}))
    else:
        print("\n".join(f"{line} {chosen.unit}".rstrip() for line in lines))
