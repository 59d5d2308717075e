"""Judgements as text: a summary of many, or one in full."""

import itertools
import textwrap
from collections import Counter
from collections.abc import Sequence

from abhenry.claims.catalogue import source_of
from abhenry.claims.judgement import MINOR, Finding, Judgement
from abhenry.console import harmless

MAX_LISTED = 4
"""In a summary, a claim's findings of one cause are counted, not listed, when there are more than this."""


def tally(judgements: Sequence[Judgement]) -> str:
    counts = Counter(judgement.verdict for judgement in judgements)
    return (
        f"{len(judgements)} claim{'s' * (len(judgements) != 1)}: {counts['holds']} hold, "
        f"{counts['differs']} differ, {counts['undecided']} undecided"
    )


def summary(judgements: Sequence[Judgement]) -> str:
    """A line a source, then a line a finding."""
    sources = itertools.groupby(judgements, key=lambda judgement: source_of(judgement.claim))
    lines = [f"{source:22} {tally(list(group))}" for source, group in sources]
    lines.append("")
    for judgement in judgements:
        name = judgement.claim.id
        for cause, findings in judgement.by_cause().items():
            if len(findings) <= MAX_LISTED:
                lines += [f"{name}: {line_for(finding)}" for finding in findings]
            else:
                lines.append(f"{name}: {len(findings)} findings ({cause}), such as {line_for(findings[0])}")
        lines += [f"{name}: undecided: {doubt}" for doubt in judgement.doubts]
    lines += ["", "Findings are about the scans. For one claim in full, with its evidence: abhenry audit ID"]
    return harmless("\n".join(lines))


def line_for(finding: Finding) -> str:
    place = finding.where if finding.line is None else f"line {finding.line}, {finding.where}"
    right = f", right {finding.right}" if finding.right else ""
    remarks = [finding.effect, *([str(finding.cause)] if finding.cause in MINOR else [])]
    remark = "; ".join(filter(None, remarks))
    return f"{place}: printed {finding.printed}{right}" + (f" ({remark})" if remark else "")


def each_in_full(judgements: Sequence[Judgement]) -> str:
    return "\n\n".join([*map(in_full, judgements), *([tally(judgements)] if len(judgements) > 1 else [])])


def in_full(judgement: Judgement) -> str:
    claim = judgement.claim
    lines = [f"{claim.id}: {judgement.verdict}", *_paragraph(claim.title)]
    if judgement.read_as:
        lines += ["", "Read as"]
        lines += [line for name, text in judgement.read_as.items() for line in _paragraph(f"{name}: {text}")]
    sections = {
        "Checked": judgement.notes,
        "Undecided": judgement.doubts,
        "The scan has": [claim.text("scanned", "")],
        "Note": [claim.text("note", "")],
        "Evidence that the print is at fault": [claim.text("evidence", "")] * bool(judgement.findings),
    }
    for heading, texts in sections.items():
        if any(texts):
            lines += ["", heading, *(line for text in texts for line in _paragraph(text))]
    for cause, findings in judgement.by_cause().items():
        lines += [
            "",
            f"Findings: {cause} ({len(findings)})",
            *(f"  {line_for(finding)}" for finding in findings),
        ]
    return harmless("\n".join(lines))


def _paragraph(text: str) -> list[str]:
    return textwrap.wrap(
        " ".join(text.split()), 110, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False
    )
