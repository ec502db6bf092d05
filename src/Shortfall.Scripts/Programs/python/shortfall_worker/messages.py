"""Describes the errors and the warnings of the user's code."""

from __future__ import annotations

import os
import sys
import traceback
import warnings
from types import FrameType
from typing import Container, Iterable

MOST_WARNINGS_OF_CALL = 5
LONGEST_CHAIN = 10


class Fatal(Exception):
    """A fault of the script that no other sample would mend. It is reported at the function's definition."""


def place_in(frames: Iterable[tuple[FrameType, int]], files: Container[str]) -> tuple[str, int]:
    """The file and the line of the first of these frames that is in the user's own files."""
    for frame, line in frames:
        path = os.path.abspath(frame.f_code.co_filename)
        if path in files:
            return path, line or 0
    return "", 0


def explain(error: BaseException, files: Container[str]) -> tuple[str, int, str]:
    """The file, the line and the cause."""
    if isinstance(error, Fatal):
        return "", 0, str(error)
    if isinstance(error, SyntaxError) and error.filename and error.filename in files:
        return error.filename, error.lineno or 0, "%s: %s" % (type(error).__name__, error.msg)
    path, line = place_in(reversed(list(traceback.walk_tb(error.__traceback__))), files)
    cause = "%s: %s" % (type(error).__name__, error) if str(error) else type(error).__name__
    if isinstance(error, ImportError):
        cause += " (the interpreter is %s; SHORTFALL_PYTHON names another)" % sys.executable
    if isinstance(error, SystemExit):
        cause = "the script ended the interpreter (%s)" % cause
    return path, line, cause


def origin_of(error: BaseException | None) -> str:
    """The classes and the texts of an error, and of those that it was raised from."""
    chain: list[BaseException] = []
    while error is not None and len(chain) < LONGEST_CHAIN:
        chain.append(error)
        error = error.__cause__
    return " ".join("%s %s" % ([kind.__name__ for kind in type(link).__mro__], link) for link in chain)


class Warnings:
    """Collects the warnings that Python would show, which are those that pass its filters and the user's."""

    def __init__(self, files: Container[str]) -> None:
        self.files = files
        self.has_any = False
        self.collected: list[tuple[str, int, str]] = []
        setattr(warnings, "showwarning", self.collect)

    def collect(self, message: Warning | str, category: type[Warning], *_: object, **__: object) -> None:
        self.has_any = True
        frames = list(traceback.walk_stack(sys._getframe()))
        if len(self.collected) >= MOST_WARNINGS_OF_CALL or any(is_preparing(frame) for frame, _ in frames):
            return
        warning = *place_in(frames, self.files), "%s: %s" % (category.__name__, message)
        if warning not in self.collected:
            self.collected.append(warning)

    def take(self) -> list[tuple[str, int, str]]:
        """Those since the last time. Python shows a warning once for each place, so it is made to forget them."""
        with warnings.catch_warnings():
            getattr(warnings, "onceregistry", {}).clear()
        taken = self.collected
        self.collected = []
        self.has_any = False
        return taken


def is_preparing(frame: FrameType) -> bool:
    """Whether a module is being imported, or Numba is compiling. Only a worker's first call does that."""
    return frame.f_code.co_name in ("_find_and_load", "_compile_for_args")
