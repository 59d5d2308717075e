from fractions import Fraction

import mpmath
import pytest
from flint import acb, arb, fmpq
from hypothesis import assume, given
from hypothesis import strategies as st

from numeric import coaxial_circles, current_sheet, nagaoka_coefficient
from numeric.precision import to_mpmath, working_precision
from tests.support import assert_digits, mpf, mu0, sizes

extreme, moderate = sizes(40), sizes(2)


def arb_reference(formula, digits, *arguments):
    """A textbook formula on Arb's own K and E, with bits to spare for its cancellation."""
    with working_precision(4 * digits + 3000):
        value = formula(*(arb(fmpq(x.numerator, x.denominator)) for x in arguments))
    assert value.rel_accuracy_bits() > 3.33 * digits + 20
    return to_mpmath(value)


def maxwell(a, b, d):
    m = 4 * a * b / ((a + b) ** 2 + d * d)
    k, first, second = m.sqrt(), acb(m).elliptic_k().real, acb(m).elliptic_e().real
    return arb.pi() * 4 / 10**7 * (a * b).sqrt() * ((2 / k - k) * first - 2 / k * second)


def lorenz(a, b):
    m = 4 * a * a / (4 * a * a + b * b)
    first, second = acb(m).elliptic_k().real, acb(m).elliptic_e().real
    return 4 / (3 * arb.pi() * (1 - m).sqrt()) * ((1 - m) / m * first + (2 * m - 1) / m * second - m.sqrt())


@pytest.mark.parametrize(
    ("distance", "henries"),
    [(1, "4.9407846307982681e-7"), ("1e-9", "2.6141453070188161e-5"), ("1e4", "1.9739208210002472e-18")],
)
def test_known_values_of_unit_circles(distance, henries):
    assert_digits(coaxial_circles(1, 1, distance, digits=20), henries, 16)


def test_lundins_sheet():
    assert mpmath.nstr(current_sheet("0.15", "0.4", turns=400), 8) == "0.026568401"


@given(extreme, extreme, extreme, st.integers(1, 120))
def test_circles_agree_with_arb(a, b, d, digits):
    assert_digits(coaxial_circles(a, b, d, digits=digits), arb_reference(maxwell, digits, a, b, d), digits)


@given(extreme, st.integers(-40, -1), st.sampled_from([0, 1]))
def test_nearly_touching_circles_agree_with_arb(a, exponent, apart):
    gap = a * Fraction(10) ** exponent
    arguments = (a, a + gap, apart * gap)
    assert_digits(coaxial_circles(*arguments, digits=40), arb_reference(maxwell, 40, *arguments), 40)


@given(extreme, extreme, st.integers(1, 120))
def test_the_sheet_agrees_with_arb(a, b, digits):
    assert_digits(nagaoka_coefficient(a, b, digits=digits), arb_reference(lorenz, digits, a, b), digits)


def test_a_hundred_thousand_digits():
    one, third, digits = Fraction(1), Fraction(1, 3), 100_000
    assert_digits(
        coaxial_circles(one, third, one, digits=digits),
        arb_reference(maxwell, digits, one, third, one),
        digits,
    )
    assert_digits(nagaoka_coefficient(one, third, digits=digits), arb_reference(lorenz, digits, one, third), digits)


@given(extreme, extreme, extreme, moderate)
def test_circles_are_symmetric_and_scale_with_size(a, b, d, factor):
    scaled = coaxial_circles(factor * b, factor * a, -factor * d, digits=40)
    assert_digits(scaled, mpf(factor) * coaxial_circles(a, b, d, digits=40), 39)


@given(moderate, moderate, moderate, moderate)
def test_a_sheet_scales_with_size_and_turns_squared(a, b, factor, turns):
    scaled = current_sheet(factor * a, factor * b, turns, digits=40)
    assert_digits(scaled, mpf(factor * turns**2) * current_sheet(a, b, digits=40), 39)


@given(moderate, moderate)
def test_distant_circles_are_dipoles(a, b):
    d = 10**20 * (a + b)
    assert_digits(coaxial_circles(a, b, d, digits=45), mu0() * mpmath.pi * mpf(a**2 * b**2 / (2 * d**3)), 39)


@given(moderate)
def test_a_short_sheet_is_a_thin_ring(a):
    assert_digits(current_sheet(a, a / 10**20, digits=45), mu0() * mpf(a) * (mpmath.log(8 * 10**20) - 0.5), 39)


@given(moderate)
def test_a_long_sheet_is_the_infinite_solenoid(a):
    b = a * 10**40
    assert_digits(current_sheet(a, b, digits=45), mu0() * mpmath.pi * mpf(a**2 / b), 39)


def test_a_sheet_is_the_mean_of_its_circles():
    with mpmath.workdps(20):
        mean = mpmath.quad(lambda u: 2 * (1 - u) * coaxial_circles(1, 1, 3 * u) / mu0(), [0, 1])
    assert_digits(current_sheet(1, 3) / mu0(), mean, 18)


@pytest.mark.parametrize("method", coaxial_circles.methods())
@given(a=sizes(1), b=sizes(1), d=sizes(1))
def test_each_series_for_circles_sums_to_the_exact_value(method, a, b, d):
    m = 4 * a * b / ((a + b) ** 2 + d**2)
    assume({"butterworth_b": m < 0.45, "butterworth_e": m > 0.55}.get(method, 0.05 < m < 0.95))
    assert_digits(coaxial_circles(a, b, d, digits=30, method=method), coaxial_circles(a, b, d, digits=40), 30)


@pytest.mark.parametrize("method", current_sheet.methods())
@given(ratio=st.fractions(Fraction(1, 4), Fraction(9, 10), max_denominator=1000))
def test_each_series_for_the_sheet_sums_to_the_exact_value(method, ratio):
    length = 2 / ratio if method in ("butterworth_f", "butterworth_h", "sheet_k", "sheet_2a_over_b") else 2 * ratio
    assert_digits(current_sheet(1, length, 7, digits=30, method=method), current_sheet(1, length, 7, digits=40), 30)
    assert_digits(
        nagaoka_coefficient(1, length, digits=30, method=method),
        nagaoka_coefficient(1, length, digits=40),
        30,
    )


@pytest.mark.parametrize(("method", "distance"), [("butterworth_a", "1e40"), ("butterworth_d", "1e-40")])
def test_series_keep_their_digits_at_extreme_shapes(method, distance):
    summed = coaxial_circles(1, 1, distance, digits=2000, method=method)
    assert_digits(summed, coaxial_circles(1, 1, distance, digits=2010), 2000)


def test_a_series_refuses_outside_its_region_and_names_one_that_converges():
    with pytest.raises(ValueError, match=r"butterworth_b diverges here.*; landen_near converges"):
        coaxial_circles(1, 1, 1, method="butterworth_b")
    with pytest.raises(ValueError, match="edge of its region"):
        current_sheet(1, 2, method="butterworth_h")
    with pytest.raises(ValueError, match="edge of its region"):
        coaxial_circles(1, 1, "1e-9", method="butterworth_a")
