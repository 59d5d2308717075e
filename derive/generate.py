"""The modules of `numeric.generated`, by file name. Each module of `derive.generators` registers its own."""

from collections.abc import Callable
from pathlib import Path

import numeric.generated
from numeric.discovery import add_once, import_all

Generator = Callable[[], str]

DIRECTORY = Path(numeric.generated.__file__).parent
_HEADER = "# Written by `abhenry regenerate`. Never edit this file.\n"
_GENERATORS: dict[str, Generator] = {}


def generates(file_name: str) -> Callable[[Generator], Generator]:
    def add(generator: Generator) -> Generator:
        add_once(_GENERATORS, file_name, lambda: _HEADER + generator().rstrip("\n") + "\n")
        return generator

    return add


def generators() -> dict[str, Generator]:
    import_all("derive.generators")
    return dict(_GENERATORS)
