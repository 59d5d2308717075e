"""Quantities of `numeric` in float64, over NumPy arrays, with the same names and arguments.

Arguments broadcast, and are rounded to float64. An element of the result is NaN where `numeric` would refuse
its arguments, and where its value is too large or too small for a normal float64.

>>> current_sheet(0.15, [0.4, 0.8, -1.0], turns=400).round(9).tolist()
[0.026568401, 0.015244873, nan]

`numeric.fast.kernel` says how to add a function.
"""

from numeric.fast.circles import coaxial_circles
from numeric.fast.coils import rectangular_coil
from numeric.fast.disk import disk_coil
from numeric.fast.fields.semi_infinite import semi_infinite_field_r, semi_infinite_field_z, semi_infinite_potential
from numeric.fast.fields.solenoid import solenoid_field_r, solenoid_field_z, solenoid_potential
from numeric.fast.settings import using
from numeric.fast.sheet import current_sheet, nagaoka_coefficient
from numeric.fast.tori import coaxial_tori

__all__ = [
    "coaxial_circles",
    "coaxial_tori",
    "current_sheet",
    "disk_coil",
    "nagaoka_coefficient",
    "rectangular_coil",
    "semi_infinite_field_r",
    "semi_infinite_field_z",
    "semi_infinite_potential",
    "solenoid_field_r",
    "solenoid_field_z",
    "solenoid_potential",
    "using",
]
