"""Statements about approximations: a printed error, and a count of alternations."""

from flint import fmpq

from abhenry.claims.claim import Claim
from abhenry.claims.figures import Reading, read_figure
from abhenry.claims.judgement import Cause, Finding, Judgement
from abhenry.studies import study
from derive.fits.lundin import first_function
from numeric.errors import InputError
from numeric.exact import rational
from numeric.rounding import brief


@study
def printed_error(claim: Claim, judgement: Judgement) -> None:
    """The greatest relative error of the claim's formula rounds to the `error` that is printed for it."""
    figure = read_figure(claim.given.text("error"))
    if "max_relative_error" not in judgement.data:
        raise InputError("the study printed_error needs a formula whose relative error can be found")
    reading = Reading(figure, rational("the error", judgement.data["max_relative_error"]))
    judgement.notes.append(f"That error is printed as {figure.text}.")
    if not reading.within(1):
        judgement.findings.append(reading.finding("the greatest error"))


@study
def lundin_alternations(claim: Claim, judgement: Judgement) -> None:
    """The error of the best f₁ of degrees `p`/`m` and so many `decimals` has `count` nearly level alternations."""
    given = claim.given
    best = first_function(given.integer("p", most=10), given.integer("m", most=10), None, given.integer("decimals"))
    sizes = [abs(rational("the error", error)) for _, error in best.alternation]
    places = ", ".join(brief(rational("x", x), 3) for x, _ in best.alternation)
    judgement.notes.append(f"The peaks, at x = {places}, run from {brief(min(sizes), 4)} to {brief(max(sizes), 4)}.")
    level = sum(size > max(sizes) * fmpq(95, 100) for size in sizes)
    if level != given.integer("count"):
        effect = "peaks within 5% of the greatest"
        judgement.findings.append(Finding("alternations", given.text("count"), str(level), effect, Cause.STATEMENT))
