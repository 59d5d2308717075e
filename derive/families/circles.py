"""Butterworth's five series for two coaxial circles, from Maxwell's formula."""

from functools import partial

from sympy import Expr, Rational, S, Symbol, sqrt, symbols

from derive.elliptic import E, K, m
from derive.frobenius import LOGARITHM
from derive.kummer import Problem, Variable, k, k_prime, kummer_series
from derive.model import Definition, Scaling, Series, mu0, t
from derive.registry import register

radius1, radius2, distance = symbols("radius1 radius2 distance")
A, a, mu = symbols("A a mu", positive=True)
d = Symbol("d", real=True)

MAXWELL = Problem(
    quantity="coaxial_circles",
    outer=mu0 * sqrt(A * a) / k,
    formula=(2 - m) * K - 2 * E,
    elementary=S.Zero,
    definitions=(
        Definition(A, radius1),
        Definition(a, radius2),
        Definition(d, distance),
        Definition(k, sqrt(4 * A * a / ((A + a) ** 2 + d**2), evaluate=False)),
        # 1 - k**2 would lose every digit for circles that nearly touch.
        Definition(k_prime, sqrt(((A - a) ** 2 + d**2) / ((A + a) ** 2 + d**2)), "k'", "k'"),
        Definition(mu, sqrt(4 * A * a / ((A - a) ** 2 + d**2), evaluate=False)),
    ),
)


def far_apart(small: Expr, modulus_squared: Expr) -> Scaling:
    """The distance grows at fixed radii, so that k² is `modulus_squared`."""
    apart = sqrt(4 * A * a / modulus_squared - (A + a) ** 2)
    sample = {A: Rational(31, 23), a: Rational(19, 17)}
    return Scaling({radius1: A, radius2: a, distance: apart}, sample, power_of=small)


def close_together(small: Expr, complement_squared: Expr) -> Scaling:
    """The circles close in at a fixed mean radius and direction, so that k′² is `complement_squared`."""
    mean, slope = symbols("mean_radius slope", positive=True)
    half_gap = mean * slope * t
    apart = 2 * mean * sqrt((complement_squared - (slope * t) ** 2) / (1 - complement_squared))
    arguments = {radius1: mean + half_gap, radius2: mean - half_gap, distance: apart}
    return Scaling(arguments, {mean: Rational(29, 23), slope: Rational(7, 19)}, LOGARITHM, small)


MODULUS = Variable(k, k, "k", far_apart(k, t**2), "k < 1, as for every pair of circles")
MU = Variable(k / k_prime, mu, "mu", far_apart(mu, t**2 / (1 + t**2)), "mu < 1, that is k^2 < 1/2")
COMPLEMENT = Variable(
    k_prime,
    k_prime,
    "k'",
    close_together(k_prime, t**2),
    "k' < 1, as for every pair of circles",
    ("ln(4/k')", r"\ln\frac{4}{k'}"),
)
INVERSE_MU = Variable(
    k_prime / k,
    1 / mu,
    "1/mu",
    close_together(1 / mu, t**2 / (1 + t**2)),
    "mu > 1, that is k^2 > 1/2",
    ("ln(4*mu)", r"\ln 4\mu"),
)

_expand = partial(kummer_series, MAXWELL, letter="phi")


@register(max_order=2000)
def butterworth_a(order: int) -> Series:
    """Coaxial circles far apart, in powers of k."""
    return _expand(MODULUS, gauge=k**4, order=order, source="Grover (5)")


@register(max_order=2000)
def butterworth_b(order: int) -> Series:
    """Coaxial circles far apart, in powers of mu = k/k'."""
    return _expand(MU, gauge=k**4 / k_prime**3, order=order, source="Grover (1A)")


@register(max_order=2000)
def butterworth_c(order: int) -> Series:
    """Coaxial circles close together, in powers of k', with the factor k^3."""
    return _expand(COMPLEMENT, gauge=k**4, order=order, source="Grover (3A)")


@register(max_order=2000)
def butterworth_d(order: int) -> Series:
    """Coaxial circles close together, in powers of k', with the factor 1/k."""
    return _expand(COMPLEMENT, gauge=S.One, order=order, source="Grover (4A)")


@register(max_order=2000)
def butterworth_e(order: int) -> Series:
    """Coaxial circles close together, in powers of 1/mu = k'/k."""
    return _expand(INVERSE_MU, gauge=k, order=order, source="Grover (5A)")
