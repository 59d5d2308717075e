"""`derive.fit` and `derive.walsh_table`: read what is asked, and refuse what cannot be had."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any

from flint import arb, fmpq

from derive.emit.text import decimal
from derive.fits.continuity import break_in
from derive.fits.curve import Curve, Interval, from_callable, from_tree
from derive.fits.methods import (
    DIGITS,
    ERROR_DIGITS,
    MAX_CHEBYSHEV,
    chebyshev_to_degree,
    chebyshev_to_tolerance,
    minimax,
)
from derive.fits.model import Fit, Request
from derive.fits.problem import NotConverged, Problem
from derive.fits.remez import Remez
from derive.language.balls import Balls, Value, real, value_of
from derive.language.interpreter import check_names
from derive.language.parser import parse
from derive.language.syntax import Name, Node, written
from numeric import exact
from numeric.errors import InputError, LimitError, located, quoted
from numeric.precision import to_mpmath, working_precision
from numeric.progress import track
from numeric.rounding import brief, scientific

MAX_DEGREES = 100
MAX_DENOMINATOR = 24
MAX_WALSH = 12
MAX_DIGITS = 1000
MAX_DECIMALS = 50

Function = str | Callable[[Any], Any]
Degrees = str | int | tuple[int, int]


@working_precision(64)
def fit(
    function: Function,
    on: str | Sequence[object],
    *,
    chebyshev: int | None = None,
    tolerance: object = None,
    rational: Degrees | None = None,
    weight: Function | None = None,
    relative: bool = False,
    exact_at: object = None,
    decimals: int | None = None,
    digits: int | None = None,
    let: Mapping[str, object] | None = None,
) -> Fit:
    """Approximate `function` on an interval, given as "x=0..1" or as its two ends.

    `function` and `weight` are text of the claim language, which may use the names of `let`, or callables from an
    mpf to an mpf or an Arb ball. Give one of: `chebyshev`, the degree of a Chebyshev series; `tolerance`, the error
    at which to stop that series; `rational`, the degrees "P/Q" of a minimax fit, which can be `exact_at` one end.
    Coefficients have `digits` figures, by default enough not to matter, or are the best of that many `decimals`.

    >>> line = fit("exp(x)", "x=0..1", rational="1/0", digits=8)
    >>> [float(c) for c in line.numerator], round(float(line.error), 6)
    ([0.89406658, 1.7182818], 0.105933)
    """
    if [chebyshev, tolerance, rational].count(None) != 2:
        raise InputError("a fit needs exactly one of: a Chebyshev degree, a tolerance, and rational degrees P/Q")
    if digits is not None and decimals is not None:
        raise InputError("give digits or decimals to round to, not both")
    if exact_at is not None and rational is None:
        raise InputError("a Chebyshev series cannot be made exact at an end: use rational degrees P/0")
    digits = None if digits is None else _whole("digits", digits, 1, MAX_DIGITS)
    decimals = None if decimals is None else _whole("the number of decimals", decimals, 0, MAX_DECIMALS)
    request, problem = _read(function, on, weight, relative, exact_at, let or {}, digits or DIGITS)
    given = (("--round", decimals), ("--digits", digits))
    options = (*request.options, *(word for key, value in given if value is not None for word in (key, str(value))))

    def asking(*method: str) -> Request:
        return replace(request, options=(*method, *options))

    if rational is not None:
        p, q = _degrees(rational, MAX_DEGREES, MAX_DENOMINATOR)
        return minimax(asking("--rational", f"{p}/{q}"), problem, p, q, digits, decimals)
    if chebyshev is not None:
        degree = _whole("the Chebyshev degree", chebyshev, 0, MAX_CHEBYSHEV)
        return chebyshev_to_degree(asking("--chebyshev", str(degree)), problem, degree, digits, decimals)
    allowed = exact.rational("tolerance", tolerance)
    if allowed <= 0:
        raise InputError(f"tolerance must be positive, not {brief(allowed)}")
    return chebyshev_to_tolerance(
        asking("--chebyshev", decimal(allowed) + "e0" * (allowed.q == 1 and allowed < 10**6)),
        problem,
        allowed,
        digits,
        decimals,
    )


@working_precision(64)
def walsh_table(
    function: Function,
    on: str | Sequence[object],
    *,
    rational: Degrees = (4, 4),
    weight: Function | None = None,
    relative: bool = False,
    exact_at: object = None,
    let: Mapping[str, object] | None = None,
) -> dict[tuple[int, int], Any]:
    """The least error at all degrees (p, q) up to `rational`, as an mpf, or None where the exchange did not converge.

    The arguments are those of `fit`.

    >>> round(float(walsh_table("exp(x)", "x=-1..1", rational="1/1")[1, 1]), 6)
    0.02097
    """
    top_p, top_q = _degrees(rational, MAX_WALSH, MAX_WALSH)
    _, problem = _read(function, on, weight, relative, exact_at, let or {}, DIGITS)
    remez = Remez(problem, top_p + top_q + 2, ERROR_DIGITS)
    table: dict[tuple[int, int], Any] = {}
    for p, q in track([(p, q) for q in range(top_q + 1) for p in range(top_p + 1)], "fitting"):
        try:
            table[p, q] = to_mpmath(remez.best(p, q).error)
        except NotConverged:
            table[p, q] = None
    return table


def _read(
    function: Function,
    on: str | Sequence[object],
    weight: Function | None,
    relative: bool,
    exact_at: object,
    let: Mapping[str, object],
    digits: int,
) -> tuple[Request, Problem]:
    if relative and weight is not None:
        raise InputError("relative is a weight already: give one or the other")
    interval, range_text = _interval(on, digits)
    sources = {_name(key): value for key, value in let.items()}
    if interval.variable in sources:
        raise InputError(f"{interval.variable} is the variable of the fit, and cannot also be given a value")
    names = [interval.variable, *sources]
    definitions = {name: _tree(name, value, names) for name, value in sources.items()}

    def curve(name: str, source: Function) -> tuple[Curve, str]:
        if callable(source):
            return from_callable(name, interval, source), f"{getattr(source, '__name__', 'f')}({interval.variable})"
        node = _tree(name, source, names)
        return from_tree(name, interval, node, definitions), written(node)

    target, text = curve("the function", function)
    weighting, weight_text = (None, None) if weight is None else curve("the weight", weight)
    end = None if exact_at is None else _number("the exact end", exact_at, digits)
    if end is not None:
        near = [e for e in (interval.low, interval.high) if abs(e - end) <= interval.width / 10**digits]
        if not near:
            raise InputError(f"a fit can be exact at an end of {range_text}, not at {brief(end)}")
        end = near[0]
    problem = Problem(target, weighting, relative, end)
    _refuse_breaks(problem)
    options = ["--relative"] if relative else [] if weight_text is None else ["--weight", weight_text]
    options += [] if end is None else ["--exact-at", range_text.partition("=")[2].split("..")[end == interval.high]]
    shown = {name: written(node) for name, node in definitions.items()}
    from_text = not callable(function) and not callable(weight)
    return Request(text, range_text, weight_text, shown, tuple(options), from_text), problem


def _refuse_breaks(problem: Problem) -> None:
    curve, interval, weight = problem.curve, problem.interval, problem.weight
    if (x := break_in(curve)) is not None:
        raise InputError(f"the function has a pole or a jump in the interval, at {interval.place(x)}")
    if weight is None and not problem.relative:
        return

    def levered(x: Value) -> Value:
        """The weight. At the exact end the difference vanishes, which makes up for a simple pole."""
        lever = fmpq(1) if problem.exact_at is None else x - problem.exact_at
        return lever * weight.kernel(x) if weight else Balls().bounded(Balls().divide(lever, curve.kernel(x)))

    source = weight or curve
    name = source.name if weight else "the relative error's weight, 1/function,"
    advice = "" if weight else "; only a simple zero at the exact end is allowed"
    with located("", advice):
        if (x := break_in(Curve(name, interval, levered, source.encloses))) is not None:
            raise InputError(f"{name} has a pole or a jump in the interval, at {interval.place(x)}")


def _interval(on: str | Sequence[object], digits: int) -> tuple[Interval, str]:
    variable, ends = "x", on
    if isinstance(on, str):
        variable, equals, span = on.partition("=")
        ends = span.split("..") if equals else ()
    if not isinstance(ends, Sequence) or len(ends) != 2:
        raise InputError(f"the interval must be written as x=0..1, not {quoted(on)}")
    # An irrational end moves inward, since the function may have no value beyond it.
    low, high = (_number("the interval", end, digits, inward) for end, inward in zip(ends, (1, -1), strict=True))
    if not low < high:
        raise InputError(f"the interval runs upward, as in x=0..1, but {brief(low)} is not below {brief(high)}")
    texts = [written(parse(e)) if isinstance(e, str) else decimal(x) for e, x in zip(ends, (low, high), strict=True)]
    return Interval(_name(variable), low, high), f"{_name(variable)}={'..'.join(texts)}"


def _number(what: str, source: object, digits: int, inward: int = 0) -> fmpq:
    if not isinstance(source, str):
        return exact.rational(what, source)
    node = _tree(what, source, [])
    with located(what):
        value = real(value_of(node, digits=digits + 40))
    if isinstance(value, arb):
        centre = exact.midpoint(value)
        value = scientific(centre + inward * abs(centre) / 10 ** (digits + 29), digits + 30)
    return exact.rational(what, value)


def _tree(what: str, source: object, names: Sequence[str]) -> Node:
    with located(what):
        node = parse(source if isinstance(source, str) else str(exact.rational("it", source)), names)
        check_names(node, names)
    return node


def _name(text: str) -> str:
    with located(f"the name {quoted(text)}"):
        node = parse(text, [text.strip()])
    if not isinstance(node, Name):
        raise InputError(f"{quoted(text)} is not a name")
    return node.name


def _degrees(degrees: Degrees, most: int, most_below: int) -> tuple[int, int]:
    pair: object = (degrees, 0) if isinstance(degrees, Integral) else degrees
    if isinstance(degrees, str) and (match := re.fullmatch(r"\s*([0-9]{1,9})\s*(?:/\s*([0-9]{1,9})\s*)?", degrees)):
        pair = int(match[1]), int(match[2] or 0)
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise InputError(f"rational degrees are written P/Q, as in 2/1, not {quoted(degrees)}")
    p = _whole("the numerator's degree", pair[0], 0, most)
    return p, _whole("the denominator's degree", pair[1], 0, most_below)


def _whole(what: str, value: object, least: int, most: int) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise InputError(f"{what} must be a whole number from {least} up, not {quoted(value)}")
    if int(value) > most:
        raise LimitError(f"{what} is past the limit of {most:,}")
    return int(value)
