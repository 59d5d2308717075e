"""The series by name. Each module of `derive.families` registers its own."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from numbers import Integral

from derive.model import Series
from numeric.discovery import add_once, import_all
from numeric.errors import InputError, LimitError, quoted, unknown

Derivation = Callable[[int], Series]


@dataclass(frozen=True)
class Entry:
    derivation: Derivation
    max_order: int


_ENTRIES: dict[str, Entry] = {}


def register(*, max_order: int) -> Callable[[Derivation], Derivation]:
    """Offer `derivation(order)` as a series. Its name and its docstring's first line become the series'."""

    def add(derivation: Derivation) -> Derivation:
        add_once(_ENTRIES, derivation.__name__, Entry(derivation, max_order))
        return derivation

    return add


def series_names() -> list[str]:
    """The names that `series` accepts."""
    import_all("derive.families")
    return sorted(_ENTRIES)


def max_order(name: str) -> int:
    if name not in series_names():
        raise unknown("series", name, _ENTRIES)
    return _ENTRIES[name].max_order


def series(name: str, order: int) -> Series:
    """Derive the series `name` through the `order`-th power of its small parameter, from the leading term."""
    limit = max_order(name)
    if not isinstance(order, Integral) or isinstance(order, bool) or order < 0:
        raise InputError(f"order must be a whole number from 0 up, not {quoted(order)}")
    if order > limit:
        raise LimitError(f"order is past the limit of {limit:,} for {name}")
    return _derived(name, int(order))


@lru_cache(maxsize=256)
def _derived(name: str, order: int) -> Series:
    derivation = _ENTRIES[name].derivation
    title = (inspect.getdoc(derivation) or "").partition("\n")[0].rstrip(".")
    return replace(derivation(order), name=name, title=title, order=order)
