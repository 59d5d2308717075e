"""The formats of a series, by name."""

from collections.abc import Callable

from derive.emit.data import json_text
from derive.emit.latex import latex
from derive.emit.python import mpmath_function
from derive.emit.text import text
from derive.model import Series
from numeric.errors import unknown

FORMATS: dict[str, Callable[[Series], str]] = {
    "text": text,
    "latex": latex,
    "json": json_text,
    "mpmath": mpmath_function,
}


def printer_for(name: str) -> Callable[[Series], str]:
    if name not in FORMATS:
        raise unknown("format", name, FORMATS)
    return FORMATS[name]
