"""Inductance and fields of circular conductors, in SI units, to any number of digits.

>>> from mpmath import nstr
>>> nstr(current_sheet("0.15", "0.4", turns=400, digits=30), 8)
'0.026568401'
"""

from numeric.circles import coaxial_circles
from numeric.errors import AbhenryError, GeometryError, InputError, LimitError, PrecisionError
from numeric.sheet import current_sheet, nagaoka_coefficient

__all__ = [
    "AbhenryError",
    "GeometryError",
    "InputError",
    "LimitError",
    "PrecisionError",
    "coaxial_circles",
    "current_sheet",
    "nagaoka_coefficient",
]
