"""The generated pages of `docs/`, by file name. Each module here registers its own."""

from collections.abc import Callable

from numeric.discovery import add_once, import_all

Page = Callable[[], str]

_FOOTER = "\n\n<!-- Written by `abhenry regenerate --docs docs`. Never edit this file. -->\n"
_PAGES: dict[str, Page] = {}


def page(file_name: str) -> Callable[[Page], Page]:
    def add(write: Page) -> Page:
        add_once(_PAGES, file_name, lambda: write().rstrip("\n") + _FOOTER)
        return write

    return add


def pages() -> dict[str, Page]:
    import_all(__name__)
    return dict(_PAGES)


def markdown_table(heads: list[str], rows: list[list[str]]) -> str:
    lines = [heads, ["---"] * len(heads), *([cell.replace("|", r"\|") for cell in row] for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
