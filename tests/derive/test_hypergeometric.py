import mpmath
import pytest
import sympy
from sympy import Rational, S

import derive
from derive.elliptic import Chart, E, K, s
from derive.frobenius import LOGARITHM, Equation, Solution
from derive.partial_sum import bind, summed
from derive.proof import Proof, equal
from derive.proofs.general_terms import solves_for_every_n
from numeric import InputError, LimitError, coaxial_circles
from tests.support import assert_digits


def equation_of(name):
    return derive.series(name, 0).general.charts[0].equation


def test_the_equations_of_maxwells_and_lorenzs_formulas():
    assert equation_of("butterworth_a") == Equation(Rational(3, 2), Rational(3, 2), S(3))
    assert equation_of("butterworth_f") == Equation(Rational(3, 2), Rational(-1, 2), S(2))


def test_the_eight_series_for_the_sheet_are_all_different():
    everything = [derive.series(name, 4) for name in derive.series_names()]
    assert len({series.bracket for series in everything if series.quantity == "current_sheet"}) == 8


def test_a_formula_that_is_not_hypergeometric_is_refused():
    with pytest.raises(ArithmeticError, match="hypergeometric"):
        _ = Chart(K + 3 * E, s, s).equation


def test_coffins_series_sums_to_the_exact_value_at_high_order():
    value = derive.series("maxwell_coffin", 60).value("1.2", 1, "0.3", digits=50)
    assert_digits(value, coaxial_circles("1.2", 1, "0.3", digits=50), 42)


def test_coffins_series_diverges_just_outside_its_region():
    def last_terms(radius1, distance):
        arguments = bind(derive.series("maxwell_coffin", 0), (radius1, 1, distance), {})
        sums = [summed(derive.series("maxwell_coffin", order), arguments, 30) for order in (28, 30, 58, 60)]
        return abs(float((sums[3] - sums[2]) / (sums[1] - sums[0])))

    assert last_terms("1.9", "0.1") < 1 < last_terms("2.3", "0.1")
    assert last_terms(1, "1.9") < 1 < last_terms(1, "2.3")
    with pytest.raises(InputError, match="coaxial_circles is exact"):
        derive.series("maxwell_coffin", 4).value(1, 1, "2.3")


def test_a_high_order_term_agrees_with_mpmaths_gamma_functions():
    last = derive.series("butterworth_c", 400)
    coefficient = last.terms[-1].expr.as_coeff_Mul()[0]
    assert_digits(mpmath.mpf(coefficient.p) / coefficient.q, (mpmath.rf(1.5, 200) / mpmath.factorial(200)) ** 2, 55)
    offset = last.definitions[-1].value - LOGARITHM
    assert_digits(mpmath.mpf(offset.p) / offset.q, mpmath.digamma(201) - mpmath.digamma(201.5) - mpmath.log(4), 55)


@pytest.mark.parametrize(
    ("name", "order", "error", "message"),
    [
        ("buterworth_a", 2, InputError, "did you mean 'butterworth_a'"),
        ("butterworth_a", -1, InputError, "order must be"),
        ("butterworth_a", 2.5, InputError, "order must be"),
        ("maxwell_coffin", 10**9, LimitError, "limit of 300"),
    ],
)
def test_bad_requests_are_refused(name, order, error, message):
    with pytest.raises(error, match=message):
        derive.series(name, order)


@pytest.mark.parametrize("name", derive.proof_names())
def test_every_proof_goes_through(name):
    assert derive.prove(name).proved


def test_a_false_step_is_not_proved():
    x = sympy.Symbol("x")
    assert not equal("true to order 50 only", sum(x**j for j in range(51)), 1 / (1 - x)).holds
    wrong = Solution(Equation(S.Half, -S.Half, S.Zero), scale=S.One, offset=S.Zero, constant=S.One)
    assert not Proof("wrong", "", tuple(solves_for_every_n(wrong))).proved
