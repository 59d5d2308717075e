"""One module a kind of claim. Each registers its judge with `kind`."""

from collections.abc import Callable
from dataclasses import dataclass

from abhenry.claims.claim import Claim
from abhenry.claims.judgement import Judgement
from numeric.discovery import import_all
from numeric.errors import InputError, only_known

Judge = Callable[[Claim, Judgement], None]
"""Adds what it finds to the judgement. A claim holds only if a note says what was checked."""

COMMON_KEYS = ("id", "title", "note", "scanned", "evidence", "let", "study", "given")


@dataclass(frozen=True)
class Kind:
    marker: str
    keys: tuple[str, ...]
    judge: Judge


_KINDS: list[Kind] = []


def kind(marker: str, *keys: str) -> Callable[[Judge], Judge]:
    """Judge the claims that have the key `marker`, and may also have `keys`."""

    def add(judge: Judge) -> Judge:
        _KINDS.append(Kind(marker, (marker, *keys, *COMMON_KEYS), judge))
        return judge

    return add


def kind_of(claim: Claim) -> Kind:
    """The kind whose marker the claim has. A marker that is another present kind's plain key gives way."""
    import_all(__name__)
    only_known("key", claim.fields, {key for known in _KINDS for key in known.keys})
    present = [known for known in _KINDS if known.marker in claim.fields]
    for candidate in present:
        if not any(candidate.marker in other.keys for other in present if other is not candidate):
            if strays := [key for key in claim.fields if key not in candidate.keys]:
                raise InputError(f"the key {strays[0]} does not belong in a claim with {candidate.marker}")
            return candidate
    raise InputError(f"a claim needs one of the keys {', '.join(sorted(known.marker for known in _KINDS))}")
