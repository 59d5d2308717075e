"""Computations for the claims that a formula, a series or a table cannot express.

A claim names one with `study = "..."`, and hands it the printed figures under `[given]`. It runs after the
claim's own kind has been judged. Each module here registers its studies; a claim file can name no other code.
"""

from abhenry.claims.kinds import Judge
from numeric.discovery import add_once, import_all
from numeric.errors import unknown

_STUDIES: dict[str, Judge] = {}


def study(judge: Judge) -> Judge:
    add_once(_STUDIES, judge.__name__, judge)
    return judge


def find_study(name: str) -> Judge:
    import_all(__name__)
    if name not in _STUDIES:
        raise unknown("study", name, _STUDIES)
    return _STUDIES[name]
