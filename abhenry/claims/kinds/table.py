"""A printed table, judged cell by cell at the printed digits."""

from collections import defaultdict
from dataclasses import dataclass, replace

from flint import fmpq

from abhenry.claims.claim import Claim
from abhenry.claims.figures import Reading, compare, read_figure
from abhenry.claims.judgement import Cause, Finding, Judgement
from abhenry.claims.kinds import kind
from abhenry.claims.kinds.example import allowed_units
from abhenry.claims.where import read_where
from abhenry.tabular.read import read_table
from derive.language.balls import Balls
from derive.language.interpreter import Scope
from numeric.progress import track


@dataclass(frozen=True)
class Cell:
    """One judged cell. A study gets them all from `Judgement.cells`."""

    line: int
    group: str
    """Its value in the column that `by` names."""
    variables: dict[str, fmpq]
    where: str
    reading: Reading


@kind("table", "exact", "by", "column", "units", "where")
def table(claim: Claim, judgement: Judgement) -> None:
    sheet = read_table(claim.folder / claim.text("table"))
    where, by = read_where(claim), claim.text("by", "")
    column = claim.text("column", "printed")
    heads = [head for head in sheet.heads if head not in (column, by)]
    language = claim.language([*heads, *where.names])
    texts = claim.table("exact") if by else {"": claim.text("exact")}
    exact = {group: language.read(text, "exact") for group, text in texts.items()}
    definitions = {**language.definitions, **where.constants}
    used = language.reached_by(*exact.values())
    for row in track(sheet.rows, "judging cells"):
        record = dict(zip(sheet.heads, row.cells, strict=True))
        variables = {head: read_figure(record[head]).value for head in heads if head in used}
        group = record.get(by, "")
        reading = compare(
            read_figure(record[column]),
            lambda: Scope(Balls(), variables, definitions).evaluate(exact[group]),  # noqa: B023
        )
        place = ", ".join(f"{head} = {record[head]}" for head in (by, *heads) if head == by != "" or head in used)
        judgement.cells.append(Cell(row.line, group, variables, place, reading))
    report(judgement.cells, allowed_units(claim), judgement)


def report(cells: list[Cell], allowed: fmpq, judgement: Judgement) -> None:
    groups = defaultdict(list)
    for cell in cells:
        groups[cell.group].append(cell)
    findings: list[Finding] = []
    for members in groups.values():
        found = [c.reading.finding(c.where, c.line) for c in members if not c.reading.within(allowed)]
        large = [finding for finding in found if finding.cause in (Cause.VALUE, Cause.DIGIT)]
        if len(members) >= 4 and 2 * len(large) > len(members):
            found = [replace(finding, cause=Cause.COLUMN) for finding in found]
        findings += found
    judgement.findings += sorted(findings, key=lambda finding: finding.line or 0)
    rounded = sum(cell.reading.within(min(allowed, fmpq(1, 2))) for cell in cells)
    near = len(cells) - len(findings) - rounded
    judgement.notes.append(f"Of {len(cells):,} cells, {rounded:,} are correctly rounded, and {near:,} nearly.")
