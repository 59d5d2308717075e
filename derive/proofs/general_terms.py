"""Each hypergeometric series' general term satisfies its differential equation, for every n."""

from collections.abc import Iterator
from functools import partial

from sympy import Expr, Symbol, combsimp, expand_func, factor, harmonic

from derive.elliptic import DE, DK, Chart, E, K, m, s
from derive.emit.text import plain
from derive.families import landen
from derive.frobenius import LOGARITHM, Solution
from derive.kummer import k
from derive.model import n
from derive.proof import Step, add_proof, equal
from derive.registry import series


def satisfies_equation(chart: Chart, name: str = "u") -> Iterator[Step]:
    """The steps from a formula in K and E to its hypergeometric equation."""
    equation, x = chart.equation, chart.x
    value, slope, curvature = chart.forms
    yield equal(
        f"Put m = k^2 = {chart.m} and x = {factor(x)}. Let {name} be ({chart.formula})/({chart.gauge}). By the "
        f"derivatives of K and E, {name} satisfies the hypergeometric equation in x with {equation}:",
        x * (1 - x) * curvature + (equation.c - (equation.a + equation.b + 1) * x) * slope,
        equation.a * equation.b * value,
    )


def solves_for_every_n(solution: Solution) -> Iterator[Step]:
    """The steps that the closed forms of cₙ and hₙ balance every power of x."""
    equation, start = solution.equation, solution.start
    p, q, theta = equation.p, equation.q, Symbol("theta")
    yield Step(f"With theta = x d/dx the equation is P(theta) u = x Q(theta) u, P = {p(theta)}, Q = {q(theta)}.")
    # Counting from the first term keeps every factorial defined for all n ≥ 0.
    here, above = (solution.coefficient.subs(n, n + start + j) for j in (0, 1))
    ratio = combsimp(expand_func(above / here))
    yield equal(
        f"The closed form c_n = {plain(solution.coefficient)} balances the powers of x: c_(n+1)/c_n = Q(n)/P(n+1)"
        + (", with n counted from the first term:" if start else ":"),
        ratio,
        q(n + start) / p(n + start + 1),
    )
    yield equal("No power lies below the first, since P vanishes there:", p(start), 0)
    if solution.offset is None:
        yield Step(
            f"As c = {equation.c} is positive, the equation has one solution regular at x = 0, up to a factor, "
            f"and the function is regular there with the value {solution.scale}."
        )
        return

    def slope(polynomial: Expr, at: Expr) -> Expr:
        return polynomial.diff(theta).subs(theta, at)

    yield equal(
        f"theta lowers ell = ln(4/sqrt|x|) by 1/2, and h_n = {plain(solution.closed_offset)} balances the terms "
        "free of ell: h_(n+1) - h_n = (P'/P at n+1 - Q'/Q at n)/2:",
        _difference(solution.closed_offset.subs(n, n + start)),
        (slope(p(theta), n + start + 1) / p(n + start + 1) - slope(q(theta), n + start) / q(n + start)) / 2,
    )
    yield equal(
        "The first logarithmic term is balanced by the constant before it, if any:",
        -solution.scale * slope(p(theta), start) / 2,
        solution.constant * q(0),
    )
    leading = solution.scale * (LOGARITHM + solution.offset) * Symbol("x") ** start + solution.constant
    yield Step(
        f"Both constants of a solution are fixed by its terms {leading}, which are the function's own, "
        "from K - ln(4/k') -> 0."
    )


def _difference(closed: Expr) -> Expr:
    """closed(n + 1) − closed(n), by H(j + 1) = H(j) + 1/(j + 1)."""

    def lowered(index: Expr) -> Expr:
        shift, base = index.as_coeff_Add()
        return harmonic(base) + sum(1 / (base + j) for j in range(1, shift + 1))

    return (closed.subs(n, n + 1) - closed).replace(harmonic, lowered)


def _general_term(name: str) -> Iterator[Step]:
    general = series(name, 0).general
    assert general is not None
    for chart in general.charts:
        yield from satisfies_equation(chart)
        yield from solves_for_every_n(chart.solution)


for _name in (
    *(f"butterworth_{letter}" for letter in "abcdefhkl"),
    *("landen_far", "landen_near", "sheet_k", "sheet_2a_over_b", "sheet_k_prime", "sheet_b_over_2a"),
):
    add_proof(
        _name,
        f"The general term of {_name} satisfies its equation for every n.",
        partial(_general_term, _name),
    )


def _landen() -> Iterator[Step]:
    ascending = {old: new.subs(landen.k_0_prime, s) for old, new in landen.ASCENDING.items()}
    parameter = ascending[k] ** 2
    yield Step(f"Write s for k_0', so that k = {ascending[k]}, and let K and E be the integrals at k_0.")
    in_old_parameter = Chart(K, m=1 - s**2, x=parameter)
    for integral, derivative in ((K, DK), (E, DE)):
        yield equal(
            f"{ascending[integral]} has the derivative by k^2 that {integral}(k) has:",
            in_old_parameter.derivative(ascending[integral]),
            derivative.subs({m: parameter, K: ascending[K], E: ascending[E]}, simultaneous=True),
        )
    yield equal("At k = 0, where k_0 = 0 too, the values agree:", ascending[K].subs(s, 1), K)
    yield Step("The two derivatives admit one pair of functions regular at k = 0, up to a factor.")


add_proof("landen", "K(k) = (1 + k_0') K(k_0)/2 and E(k) = (E(k_0) + k_0' K(k_0))/(1 + k_0').", _landen)
