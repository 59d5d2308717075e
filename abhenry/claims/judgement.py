"""What the checker found. The verdict follows from it, and is never stored."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from abhenry.claims.claim import Claim

if TYPE_CHECKING:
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

    @property
    def verdict(self) -> str:
        if any(finding.cause != Cause.UNREADABLE for finding in self.findings):
            return "differs"
        return "undecided" if self.findings or self.doubts or not self.notes else "holds"

    def by_cause(self) -> dict[Cause, list[Finding]]:
        groups = {cause: [f for f in self.findings if f.cause == cause] for cause in Cause}
        return {cause: findings for cause, findings in groups.items() if findings}
