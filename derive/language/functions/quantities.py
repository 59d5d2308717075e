"""Every quantity of `numeric`, as a function of the language."""

from functools import partial
from typing import Any

from flint import acb, arb, ctx

from derive.language.balls import Unresolved, Value, real
from derive.language.interpreter import Undefined
from derive.language.library import Function, add
from numeric.errors import GeometryError, InputError, PrecisionError
from numeric.exact import midpoint
from numeric.precision import accuracy, bits_for, plus_minus
from numeric.quantity import QUANTITIES, Quantity


def quantity_at(quantity: Quantity, /, **arguments: Any) -> Value:
    """The quantity at the working precision, where some arguments may be balls."""
    bits = max(ctx.prec - 24, 16)
    if bits > bits_for(quantity.max_digits):
        raise PrecisionError(f"the expression needs {quantity.name} past its limit of digits")
    balls = {name: value for name, value in arguments.items() if isinstance(real(value), arb)}
    if any(accuracy(value) < 16 for value in balls.values()):
        raise Unresolved(f"an argument of {quantity.name} that cannot be told from zero")

    def at(moved: str | None) -> Value:
        exact = {name: midpoint(ball.upper() if name == moved else ball) for name, ball in balls.items()}
        return quantity.ball(quantity.bind((), arguments | exact), bits)

    try:
        value = at(None)
        if isinstance(value, list):
            raise InputError(f"{quantity.name} gives a list, and an expression needs one number")
        # A quantity takes exact arguments, so the width of each ball is carried over by a difference.
        spread = plus_minus(4 * sum((abs(at(name) - value) for name in balls if balls[name].rad()), arb(0)))
    except GeometryError as error:
        raise Undefined(f"no value of {quantity.name}: {error}") from None
    return value + (acb(spread, spread) if isinstance(value, acb) else spread)


for _quantity in QUANTITIES.values():
    add(
        Function(
            name=_quantity.name,
            parameters=tuple(_quantity.kinds),
            summary=_quantity.title,
            run=partial(quantity_at, _quantity),
            optional=frozenset(_quantity.defaults),
            types={name: str for name, kind in _quantity.kinds.items() if kind.words},
        )
    )
