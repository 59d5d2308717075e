"""A table file as heads and rows."""

import csv
from dataclasses import dataclass
from pathlib import Path

from abhenry.tabular.decode import decode, read_bytes

MAX_BYTES = 20_000_000


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]


@dataclass(frozen=True)
class Table:
    heads: list[str]
    rows: list[Row]


def read_table(path: Path) -> Table:
    heads, *rows = csv.reader(decode(read_bytes(path, MAX_BYTES)).splitlines())
    return Table(heads, [Row(line, cells) for line, cells in enumerate(rows, start=2)])
