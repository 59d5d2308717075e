"""The one checker, for the catalogue and for users' files alike."""

from collections.abc import Sequence

from abhenry.claims.claim import Claim, located
from abhenry.claims.judgement import Judgement
from abhenry.claims.kinds import kind_of
from abhenry.studies import find_study
from derive.language.symbolic import NotSymbolic
from numeric.errors import PrecisionError
from numeric.progress import track


def judge(claim: Claim) -> Judgement:
    """Compute the verdict. A claim that cannot be read raises; one that cannot be settled is undecided."""
    judgement = Judgement(claim)
    with located(": ".join(dict.fromkeys(filter(None, (claim.origin, claim.id))))):
        judges = [kind_of(claim).judge]
        if "study" in claim.fields:
            judges.append(find_study(claim.text("study")))
        try:
            for step in judges:
                step(claim, judgement)
        except (NotSymbolic, PrecisionError) as reason:
            judgement.doubts.append(str(reason))
    return judgement


def judge_all(claims: Sequence[Claim]) -> list[Judgement]:
    return [judge(claim) for claim in (track(claims, "judging claims") if len(claims) > 1 else claims)]
