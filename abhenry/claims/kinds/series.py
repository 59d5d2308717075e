"""A printed series, compared exactly with the derived one, order by order."""

from dataclasses import dataclass

from flint import fmpq
from sympy import Expr, S, factor

import derive
from abhenry.claims.claim import Claim
from abhenry.claims.judgement import Cause, Finding, Judgement
from abhenry.claims.kinds import kind
from derive.emit.text import plain
from derive.expansion.germ import UNIT
from derive.expansion.limit import Limit, differing_parts, in_limit
from derive.frobenius import to_rational
from derive.language.syntax import Node
from numeric.rounding import brief

MAX_ORDER = 40


@dataclass(frozen=True)
class Difference:
    """What is wrong at one order."""

    order: fmpq
    exact: str
    """Printed less right, as a term of the bracket."""
    findings: list[Finding]


@kind("series", "order", "from_order", "printed")
def series(claim: Claim, judgement: Judgement) -> None:
    order = claim.integer("order", most=MAX_ORDER)
    first = claim.integer("from_order", most=order) if "from_order" in claim.fields else None
    derived = derive.series(claim.text("series"), order)
    language = claim.language(symbol.name for symbol in derived.arguments)
    printed = language.read(claim.text("printed"), "printed")
    judgement.read_as = language.echo(printed=printed)
    wrong = differences(derived, printed, language.definitions, first)
    orders = f"orders {first} to {order}" if first else f"every order through {order}"
    judgement.notes.append(f"Compared exactly with {derived.name} at {orders}, in {derived.small}.")
    judgement.notes += [f"At order {item.order}, printed less right is {item.exact}." for item in wrong]
    judgement.data["differences"] = [{"order": str(item.order), "difference": item.exact} for item in wrong]
    judgement.findings += [finding for item in wrong for finding in item.findings]


def differences(
    derived: derive.Series, printed: Node, definitions: dict[str, Node], first_order: int | None
) -> list[Difference]:
    def compare(limit: Limit) -> list[Difference]:
        expansion = limit.expand(printed, definitions)
        found = []
        for power in limit.powers(expansion - limit.bracket, first_order=first_order):
            mine, theirs = limit.bracket.coefficient(power), expansion.coefficient(power)
            (theirs - mine).sign()  # Raises unless the difference is nonzero numerically too.
            marker = _marker(derived, power)
            order = limit.order_of(power)
            findings = [
                Finding(
                    where=f"order {order}, coefficient of {plain(part.factor * marker, derived.definitions)}",
                    printed=plain(part.first, derived.definitions),
                    right=plain(part.second, derived.definitions),
                    effect=effect_in_words(derived, limit.effect(part.difference, power)),
                    cause=Cause.TERM,
                )
                for part in differing_parts(theirs, mine)
            ]
            exact = plain(factor((theirs - mine).as_expr()) * marker, derived.definitions)
            found.append(Difference(order, exact, findings))
        return found

    return in_limit(derived, compare)


def effect_in_words(derived: derive.Series, effect: float) -> str:
    at = f"{derived.small} = 1/2" if derived.scaling.power_of is not None else "a small parameter near 1/2"
    return f"relative error {brief(effect, 2)} at {at}"


def _marker(derived: derive.Series, power: int) -> Expr:
    """The power of the small parameter that a coefficient goes with, unless it holds that power itself."""
    small = derived.scaling.power_of
    return S.One if small is None else small ** to_rational(fmpq(power, UNIT))
