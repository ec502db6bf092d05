"""Tells whose code a file is: Python's, a package's or the user's."""

from __future__ import annotations

import os
from types import ModuleType

STANDARD_LIBRARY = os.path.dirname(os.__file__)


def is_within(path: str, folder: str) -> bool:
    return os.path.abspath(path).startswith(os.path.join(os.path.abspath(folder), ""))


def is_installed(path: str) -> bool:
    return "site-packages" in path or "dist-packages" in path


def is_standard(path: str) -> bool:
    # On Windows, the standard modules that are compiled lie beside the others.
    folders = (STANDARD_LIBRARY, os.path.join(os.path.dirname(STANDARD_LIBRARY), "DLLs"))
    return any(is_within(path, folder) for folder in folders) and not is_installed(path)


def file_of(module: object) -> str | None:
    if not issubclass(type(module), ModuleType):
        return None
    # getattr would make a lazy module load itself.
    path = object.__getattribute__(module, "__dict__").get("__file__")
    return os.path.abspath(path) if isinstance(path, str) else None
