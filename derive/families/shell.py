"""The short conducting shell, in powers of h/a and its logarithm.

Butterworth's series for equal circles gives the kernel of Lee and Latham's (9), term by term in (h/a)². Its leading
term is a logarithm, which Chebyshev's polynomials make diagonal, so each order of the current follows from those
before it. Order 2k of the current has the polynomials up to T₂ₖ, and powers of ℓ = ln(16a/h) up to the k-th.
"""

from math import comb

from flint import fmpq, fmpq_mat, fmpq_poly
from sympy import Add, Rational, log, symbols

from derive.families.circles import INVERSE_MU, MAXWELL
from derive.frobenius import LOGARITHM, to_fmpq, to_rational
from derive.kummer import k
from derive.model import Definition, Region, Scaling, Series, Term, fraction, mu0, t
from derive.registry import register
from numeric.progress import track

radius, length = symbols("radius length")
a, h, short = symbols("a h h_over_a", positive=True)


@register(max_order=120)
def short_shell(order: int) -> Series:
    """A short, perfectly conducting shell, in powers of h/a."""
    terms = tuple(
        Term(2 * index, short ** (2 * index) * Add(*(to_rational(c) * LOGARITHM**p for p, c in enumerate(flux))))
        for index, flux in enumerate(_fluxes(order // 2 + 1))
    )
    return Series(
        quantity="conducting_shell",
        small="h/a",
        prefactor=mu0 * a,
        terms=terms,
        definitions=(
            Definition(a, radius),
            Definition(h, length / 2),
            fraction(short, h / a, "h/a", "h", "a"),
            Definition(LOGARITHM, log(16 * a / h), "ln(16a/h)", r"\ln\frac{16a}{h}", inline=True),
        ),
        scaling=Scaling({radius: a, length: 2 * a * t}, {a: Rational(29, 23)}, LOGARITHM, short),
        region=Region((short < 1,), "h/a < 1, a length below the diameter"),
    )


def _fluxes(count: int) -> list[list[fmpq]]:
    """Each order of L/(μ0 a), the flux of a unit current, by its coefficients in ℓ.

    A current or a flux is a matrix, with a row for each T₂ₙ and a column for each power of ℓ.
    """
    kernel = _kernel(count)
    times_logarithm = fmpq_mat([[int(column == row + 1) for column in range(count + 1)] for row in range(count + 1)])
    diagonal = kernel[0][1]
    currents = [fmpq_mat(count, count + 1)]
    currents[0][0, 0] = 1
    fluxes = [[diagonal[0, 0], kernel[0][0][0, 0]]]
    for order in track(range(1, count), "solving order by order"):
        of_logarithm = plain = fmpq_mat(count, count + 1)
        for (first, second), current in zip(kernel[1:], reversed(currents), strict=False):
            of_logarithm, plain = of_logarithm + first * current, plain + second * current
        mean, *ripples = (of_logarithm * times_logarithm + plain).tolist()
        # The new current has no total, and cancels the part of the flux that varies along the shell.
        cancelling = [[-value / diagonal[n, n] for value in row] for n, row in enumerate(ripples, start=1)]
        currents.append(fmpq_mat([[0] * (count + 1), *cancelling]))
        fluxes.append(mean[: order + 2])
    return fluxes


def _kernel(count: int) -> list[tuple[fmpq_mat, fmpq_mat]]:
    """Each order of M/(μ0 a) between the currents T₂ₘ(x)/(π√(1 − x²)), as ℓ times one matrix plus another.

    Term j of (5A) is cⱼ (−h²/4a²)ʲ s²ʲ [ln(8a/h) + hⱼ − ln s] at s = |x − x′|. The mean of s²ʲ is
    Γ(2j + 1)²/(4ʲ Γ(j + 1)⁴) times the factors of m + n and |m − n|; that of s²ʲ ln s is half its derivative by j.
    The derivative of 4ʲ turns ln(8a/h) into ℓ.
    """
    solution = INVERSE_MU.chart(MAXWELL.formula, k).solution
    kernel = []
    for j, coefficient, offset in solution.terms(count):
        mean = to_fmpq(solution.scale * coefficient) * fmpq(-1, 16) ** j * comb(2 * j, j) ** 2
        constant = to_fmpq(offset) - 2 * (fmpq.harmonic(2 * j) - fmpq.harmonic(j))
        factors = _factors(j, 2 * count)
        cells = [[mean * factors[m + n] * factors[abs(m - n)] for n in range(count)] for m in range(count)]
        of_logarithm = fmpq_mat([[cell[0] for cell in row] for row in cells])
        kernel.append((of_logarithm, of_logarithm * constant - fmpq_mat([[c[1] / 2 for c in row] for row in cells])))
    return kernel


def _factors(j: int, count: int) -> list[fmpq_poly]:
    """Γ(j + 1)²/(Γ(j + 1 + p) Γ(j + 1 − p)) for each p < `count`, as its value plus ε times its derivative by j."""
    factors = [fmpq_poly([1])]
    for p in range(1, count):
        ratio = fmpq_poly([fmpq(j + 1 - p, j + p), fmpq(2 * p - 1, (j + p) ** 2)])
        factors.append((factors[-1] * ratio).truncate(2))
    return factors
