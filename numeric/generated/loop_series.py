# Written by `abhenry regenerate`. Never edit this file.
"""The coefficients cₘ of the loop's series Σ cₘ jₗ hₗ in its own plane, where l = n + 2m."""

from math import factorial


def first_coefficient(n: int) -> tuple[int, int]:
    """c₀, as a numerator and a denominator."""
    return (2*n + 1)*factorial(2*n), 4**n*factorial(n)**2


def coefficient_ratio(n: int, m: int) -> tuple[int, int]:
    """cₘ₊₁/cₘ, likewise."""
    return (
        (2*m + 1)*(2*m + 2*n + 1)*(4*m + 2*n + 5),
        4*(m + 1)*(m + n + 1)*(4*m + 2*n + 1),
    )
