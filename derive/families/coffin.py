"""Maxwell's series for nearly equal circles, to any order by Coffin's method."""

from flint import fmpq, fmpq_poly
from sympy import Abs, Add, Mul, Rational, Symbol, log, sqrt, symbols

from derive.families.circles import INVERSE_MU, MAXWELL, a, d, distance, radius1, radius2
from derive.frobenius import LOGARITHM, to_fmpq, to_rational
from derive.kummer import k
from derive.model import Definition, Region, Scaling, Series, Term, fraction, mu0, t
from derive.registry import register
from numeric.progress import track

c = Symbol("c", real=True)
r = Symbol("r", positive=True)
x, y = symbols("c_over_a d_over_a", real=True)


@register(max_order=300)
def maxwell_coffin(order: int) -> Series:
    """Nearly equal coaxial circles, in powers of c/a and d/a, where c is the difference of the radii."""
    of_logarithm, rest = coffin_coefficients(order)

    def homogeneous(rows: list[fmpq_poly], degree: int) -> Add:
        cells = ((rows[j][degree - 2 * j], degree - 2 * j, 2 * j) for j in range(degree // 2 + 1))
        return Add(*(Mul(to_rational(value), x**p, y**q) for value, p, q in cells))

    terms = tuple(
        Term(degree, homogeneous(of_logarithm, degree) * LOGARITHM + homogeneous(rest, degree))
        for degree in track(range(order + 1), "writing terms")
    )
    return Series(
        quantity=MAXWELL.quantity,
        small="c/a and d/a",
        prefactor=mu0 * a,
        terms=terms,
        definitions=(
            Definition(a, radius2),
            Definition(c, radius1 - radius2),
            Definition(d, distance),
            Definition(r, sqrt(c**2 + d**2)),
            fraction(x, c / a, "c/a", "c", "a"),
            fraction(y, d / a, "d/a", "d", "a"),
            Definition(LOGARITHM, log(8 * a / r), "ln(8a/r)", r"\ln\frac{8a}{r}", inline=True),
        ),
        scaling=Scaling(
            {radius1: a + t * c, radius2: a, distance: t * d},
            {a: Rational(29, 23), c: Rational(20, 23), d: Rational(21, 23)},
            LOGARITHM,
        ),
        # Scale c and d together by a complex factor: the nearest singularities are at A = 0 and k′ = ∞.
        region=Region((Abs(c) < a, r < 2 * a), "|c| < a and r < 2a"),
        source="Grover (14) and (6A)",
    )


def coffin_coefficients(order: int) -> tuple[list[fmpq_poly], list[fmpq_poly]]:
    """M/(μ0 a) = P·ln(8a/r) + Q. Entry j of each list is the coefficient of y²ʲ, a polynomial in x.

    Put A = a(1 + x) and d = ay into Butterworth's series in 1/μ² = (x² + y²)/(4(1 + x)). Its n-th term
    becomes cₙ (−(x² + y²)/4)ⁿ (1 + x)^(1/2 − n) [ln(8a/r) + hₙ + ½ ln(1 + x)].
    """
    solution = INVERSE_MU.chart(MAXWELL.formula, k).solution
    half_log = fmpq_poly([0, *(fmpq((-1) ** (j + 1), 2 * j) for j in range(1, order + 1))])
    of_logarithm = [fmpq_poly() for _ in range(order // 2 + 1)]
    rest = [fmpq_poly() for _ in range(order // 2 + 1)]
    for index, coefficient, offset in solution.terms(order // 2 + 1):
        length = order - 2 * index + 1
        radial = binomial_series(fmpq(1, 2) - index, length) * to_fmpq(solution.scale * coefficient)
        radial_rest = (radial * (half_log + to_fmpq(offset))).truncate(length)
        for j, multiple in enumerate((fmpq_poly([1, 1]) ** index * fmpq(-1, 4) ** index).coeffs()):
            of_logarithm[j] += (multiple * radial).left_shift(2 * (index - j))
            rest[j] += (multiple * radial_rest).left_shift(2 * (index - j))
    return of_logarithm, rest


def binomial_series(exponent: fmpq, length: int) -> fmpq_poly:
    """(1 + x)^exponent, to `length` terms."""
    coefficients = [fmpq(1)]
    for j in range(1, length):
        coefficients.append(coefficients[-1] * (exponent - j + 1) / j)
    return fmpq_poly(coefficients)
