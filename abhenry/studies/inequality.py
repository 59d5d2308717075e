"""Prose that says one thing is less than another."""

from abhenry.claims.claim import Claim
from abhenry.claims.judgement import Cause, Finding, Judgement
from abhenry.studies import study
from derive.language.balls import Balls, decide, value_of
from derive.language.interpreter import Scope
from derive.language.syntax import Comparison, Node, written
from numeric.errors import InputError
from numeric.rounding import brief


@study
def inequalities(claim: Claim, judgement: Judgement) -> None:
    """Each entry of `given` is a comparison that the prose makes, under the words that say where."""
    language = claim.language(())
    for label, text in claim.table("given").items():
        node = language.read(text, f"given {label}")
        if not isinstance(node, Comparison):
            raise InputError(f"given {label} must be a comparison, such as x < y")
        holds = _holds(node, language.definitions)
        left, bound = (brief(value_of(side, {}, language.definitions, 10), 5) for side in (node.left, node.right))
        judgement.notes.append(
            f"{label}: {written(node)} is {'true' if holds else 'false'}, with {left} against {bound}."
        )
        if not holds:
            right = f"{written(node.left)} = {left}"
            judgement.findings.append(Finding(label, written(node), right, f"the bound is {bound}", Cause.STATEMENT))


def _holds(comparison: Comparison, definitions: dict[str, Node]) -> bool:
    return decide(lambda: Scope(Balls(), {}, definitions).holds(comparison))
