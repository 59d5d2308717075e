"""Continue the coaxial series for close circles off the axis, term by term.

The mutual inductance is harmonic in the displacement of one circle, and is `butterworth_e` on the axis. The n-th
term of that is a multiple of (c² + d²)ⁿ [ln(8√(Aa)/√(c² + d²)) + hₙ]. With d = cν there, `harmonics` continues it
to c²ⁿ [(λ + hₙ)φ₂ₙ − χ₂ₙ]. As c → 0 that becomes r²ⁿ [(λ + hₙ)P₂ₙ(μ) − ψ₂ₙ].

Off the axis a term is also the mean of its axial form along a path from d − iρ to d + iρ. So it grows as |c² + z²|ⁿ
does at the ends of that path, or at the saddle z = 0. The series converges if |c² + z²| < 4Aa at all three.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from sympy import Expr, Mul, Rational, S, Symbol, sqrt

from derive.eccentric.notation import c, mean, mu, nu, r
from derive.families.circles import INVERSE_MU, MAXWELL, a, radius1, radius2
from derive.frobenius import LOGARITHM
from derive.kummer import k
from derive.model import Definition, GeneralTerm, Scaling, Series, Term, mu0, n, t
from numeric.progress import track

Harmonic = Callable[[Any, Expr], tuple[Expr, Sequence[Definition]]]
"""From n and λ + hₙ to the n-th term without its coefficient, and the notation that this brings in."""

_SAMPLE = {
    mean: Rational(29, 23),
    a: Rational(29, 23),
    c: Rational(20, 23),
    r: Rational(31, 23),
    mu: Rational(18, 19),
    nu: Rational(18, 17),
}


def continued(
    order: int,
    harmonic: Harmonic,
    general: Harmonic,
    *,
    notation: Sequence[Definition],
    displacement: Mapping[Symbol, Expr],
    fixed: Mapping[str, Expr],
    **description: Any,
) -> Series:
    """`harmonic` gets each whole number n from 1, and `general` the symbol. `displacement` shrinks with t."""
    solution = INVERSE_MU.chart(MAXWELL.formula, k).solution
    definitions, terms, count = list(notation), [], order // 2 + 1
    for index, coefficient, shift in track(solution.terms(count), "writing terms", count):
        part, named = harmonic(index, LOGARITHM + shift) if index else (LOGARITHM + shift, ())
        factor = solution.scale * coefficient / (-4) ** index
        # SymPy would multiply a bracket out.
        terms.append(Term(2 * index, Mul(factor, part, evaluate=factor == 1 or not part.is_Add)))
        definitions += named
    part, factors = general(n, LOGARITHM + solution.closed_offset)
    equal = radius2.name in fixed
    return Series(
        quantity="eccentric_circles",
        prefactor=mu0 * (a if equal else mean),
        terms=tuple(terms),
        definitions=tuple(definitions),
        scaling=_closing_in(displacement, equal),
        general=GeneralTerm(0, solution.scale * solution.coefficient * (-1) ** n * part / 4**n, S.Zero, tuple(factors)),
        fixed=fixed,
        **description,
    )


def _closing_in(displacement: Mapping[Symbol, Expr], equal: bool) -> Scaling:
    """√(Aa) is held, so that each term is of one order alone."""
    middle = sqrt(mean**2 + (t * c / 2) ** 2)
    radii = {radius1: a} if equal else {radius1: middle + t * c / 2, radius2: middle - t * c / 2}
    arguments = {**radii, **displacement}
    shape = set().union(*(value.free_symbols for value in arguments.values()))
    return Scaling(arguments, {key: value for key, value in _SAMPLE.items() if key in shape}, LOGARITHM)
