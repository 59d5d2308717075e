"""Registries fill themselves: a package of definitions is loaded by importing all of it."""

import importlib
import pkgutil
from functools import cache
from typing import TypeVar

T = TypeVar("T")


@cache
def import_all(package: str) -> None:
    """Import every module of `package`, in alphabetical order."""
    for module in pkgutil.iter_modules(importlib.import_module(package).__path__):
        importlib.import_module(f"{package}.{module.name}")


def add_once(registry: dict[str, T], name: str, entry: T) -> None:
    """Two modules that chose one name must not replace each other's definitions silently."""
    if name in registry:
        raise RuntimeError(f"{name} is defined twice")
    registry[name] = entry
