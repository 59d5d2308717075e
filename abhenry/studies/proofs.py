"""Prose that one of our proofs settles."""

import derive
from abhenry.claims.claim import Claim
from abhenry.claims.judgement import Judgement
from abhenry.studies import study


@study
def shown_by_proof(claim: Claim, judgement: Judgement) -> None:
    """A statement that one of `abhenry prove`'s proofs makes. A proof that fails leaves it undecided."""
    result = derive.prove(claim.given.text("proof"))
    if result.proved:
        judgement.notes.append(f"Proved by `abhenry prove {result.name}`: {result.statement}")
    else:
        judgement.doubts.append(f"the proof {result.name} fails")
