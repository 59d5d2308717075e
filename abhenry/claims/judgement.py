"""What the checker found. The verdict follows from it, and is never stored."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from abhenry.claims.claim import Claim

if TYPE_CHECKING:
    from abhenry.claims.comparison import Comparison
    from abhenry.claims.kinds.table import Cell


class Cause(StrEnum):
    """The kinds of finding, from those that matter most."""

    COLUMN = "whole column"
    TERM = "wrong term"
    VALUE = "wrong value"
    TOLERANCE = "past the tolerance"
    UNDEFINED = "no value"
    STATEMENT = "wrong statement"
    SIGN_OR_POINT = "lost sign or point"
    DIGIT = "one misread digit"
    ROUNDING = "last-place rounding"
    UNREADABLE = "unreadable"


ABOUT_SCANS = (
    "The sources are scanned text, so a difference is a fact about the scan. "
    "The print is blamed only where the evidence is given."
)
VERDICTS = ("differs", "undecided", "holds")

MINOR = (Cause.SIGN_OR_POINT, Cause.DIGIT, Cause.ROUNDING, Cause.UNREADABLE)
"""Slips of copying or rounding, which reports count and fold away."""


@dataclass(frozen=True)
class Finding:
    where: str
    printed: str
    right: str
    effect: str = ""
    """How much it matters, in a few words."""
    cause: Cause = Cause.VALUE
    line: int | None = None
    """In the table's file."""

    @property
    def place(self) -> str:
        return self.where if self.line is None else f"line {self.line}, {self.where}"


@dataclass
class Judgement:
    claim: Claim
    findings: list[Finding] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """What could not be decided, and why."""
    notes: list[str] = field(default_factory=list)
    """What was done and measured, a sentence each."""
    read_as: dict[str, str] = field(default_factory=dict)
    """The claim's expressions as the grammar read them."""
    data: dict[str, Any] = field(default_factory=dict)
    """Further JSON keys, with numbers as decimal strings."""
    cells: list["Cell"] = field(default_factory=list)
    """Every cell of a table that could be judged, for a study to work on."""
    curve: "Comparison | None" = None
    """A formula's error at each point tried, for a plot."""

    @property
    def verdict(self) -> str:
        if any(finding.cause != Cause.UNREADABLE for finding in self.findings):
            return "differs"
        return "undecided" if self.findings or self.doubts or not self.notes else "holds"

    @property
    def matters(self) -> bool:
        """Whether it has a finding that is more than a slip of copying or rounding."""
        return any(finding.cause not in MINOR for finding in self.findings)

    @property
    def blame(self) -> str:
        """For a catalogue claim with findings: whether the print is at fault, and on what evidence."""
        if "evidence" in self.claim.fields:
            return f"The print is at fault. {' '.join(self.claim.text('evidence').split())}"
        return "This is a fact about the scan: nothing shows whether the print has it too."

    def by_cause(self) -> dict[Cause, list[Finding]]:
        groups = {cause: [f for f in self.findings if f.cause == cause] for cause in Cause}
        return {cause: findings for cause, findings in groups.items() if findings}


def by_importance(judgements: Iterable[Judgement]) -> list[Judgement]:
    """Faults of the print first, then other findings by their cause, then what is undecided, then what holds."""

    def rank(judgement: Judgement) -> tuple[int, bool, bool, int]:
        gravest = min((list(Cause).index(finding.cause) for finding in judgement.findings), default=0)
        return (
            VERDICTS.index(judgement.verdict),
            not judgement.matters,
            "evidence" not in judgement.claim.fields,
            gravest,
        )

    return sorted(judgements, key=rank)
