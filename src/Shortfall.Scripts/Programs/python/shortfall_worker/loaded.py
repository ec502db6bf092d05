"""Notes the local files, the packages and the compiled code that the script loads."""

from __future__ import annotations

import os
import sys
import time
from importlib.machinery import EXTENSION_SUFFIXES, SourceFileLoader
from types import CodeType
from typing import Any

from .channel import FILE, LOADED, Channel
from .paths import file_of, is_installed, is_standard, is_within

LIBRARY_PATH_VARIABLES = ("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")


class Loaded:
    def __init__(self, script: str) -> None:
        self.libraries = [os.path.abspath(entry) for entry in sys.path if not is_within(script, entry)]
        self.libraries.append(os.environ["SHORTFALL_WORKER"])
        self.seen_modules = set(sys.modules)
        self.module_count = 0

        # The user's source files, each with whether it has been reported.
        self.files: dict[str, bool] = {}

        # When each file of compiled code was loaded, until it has been reported; then None.
        self.compiled: dict[str, float | None] = {}

        # For each module, the time at which it was looked for, and the search path then.
        self.searches: dict[str, tuple[float, list[str]]] = {}

    def watch(self) -> None:
        cached_code = SourceFileLoader.get_code

        # Python trusts a .pyc file after an edit that keeps the size and falls in the same second.
        def get_code(loader: Any, name: str) -> CodeType | None:
            if not self.is_local(loader.path):
                return cached_code(loader, name)
            self.note(loader.path)
            code: CodeType = loader.source_to_code(loader.get_data(loader.path), loader.path)
            return code

        def audit(event: str, details: tuple[Any, ...]) -> None:
            if event == "open" and isinstance(details[0], (str, os.PathLike)) and details[1] in ("r", "rb"):
                path = os.fsdecode(details[0])
                if path.endswith(".py") and os.path.isfile(path) and self.is_local(path):
                    self.note(path)
            elif event == "ctypes.dlopen" and details[0]:
                self.note_library(os.fsdecode(details[0]))

        setattr(SourceFileLoader, "get_code", get_code)
        sys.addaudithook(audit)
        sys.meta_path.insert(0, self)

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        """As the first of Python's finders this hears of every import, and leaves it to the others."""
        self.searches[name] = time.time(), search_path()

    def is_local(self, path: str) -> bool:
        return not is_installed(path) and not any(is_within(path, folder) for folder in self.libraries)

    def note(self, path: str) -> None:
        self.files.setdefault(os.path.abspath(path), False)

    def note_library(self, name: str) -> None:
        """A bare name that is not on the user's own library path is one of the system's libraries."""
        folders = [""] if os.path.dirname(name) or os.name == "nt" else library_path()
        paths = [os.path.abspath(os.path.join(folder, name)) for folder in folders]
        path = next(filter(os.path.isfile, paths), None)
        # What lies in the worker's own folder is temporary, and was built from something else.
        others = [os.environ["SHORTFALL_WORKER"], os.path.join(sys.prefix, "lib"), os.path.join(sys.prefix, "Library")]
        if path and not is_installed(path) and not any(is_within(path, folder) for folder in others):
            self.compiled.setdefault(path, time.time())

    def local_modules(self) -> list[Any]:
        return [module for _, module in sorted(sys.modules.items()) if file_of(module) in self.files]

    def report(self, channel: Channel) -> None:
        if len(sys.modules) != self.module_count:
            self.module_count = len(sys.modules)
            self.report_modules(channel)
        for path, loaded_at in list(self.compiled.items()):
            if loaded_at is not None:
                channel.put(LOADED, "", path, loaded_at, 0)
                self.compiled[path] = None
        for path in [path for path, is_reported in self.files.items() if not is_reported]:
            channel.put(FILE, path)
            self.files[path] = True

    def report_modules(self, channel: Channel) -> None:
        """A package is reported again whenever more of it has been loaded, since it may have changed in between."""
        packages = set()
        for name in sorted(set(sys.modules) - self.seen_modules):
            self.seen_modules.add(name)
            path = file_of(sys.modules.get(name))
            if not path or is_standard(path) or is_within(path, os.environ["SHORTFALL_WORKER"]):
                continue
            if not self.is_local(path):
                packages.add(package_of(name))
            elif path.endswith(tuple(EXTENSION_SUFFIXES)):
                self.compiled.setdefault(path, self.search_for(name)[0])
            elif os.path.isfile(path):
                self.note(path)

        # NumPy is part of the interpreter's version.
        for name in sorted(packages - {"numpy"}):
            library = library_of(name)
            if library:
                loaded_at, searched = self.search_for(name)
                channel.put(LOADED, name, library, loaded_at, len(searched), *searched)

    def search_for(self, name: str) -> tuple[float, list[str]]:
        return self.searches.get(name) or (time.time(), search_path())


def search_path() -> list[str]:
    return [os.path.abspath(entry) for entry in sys.path if isinstance(entry, str)]


def library_path() -> list[str]:
    folders = os.pathsep.join(os.environ.get(name, "") for name in LIBRARY_PATH_VARIABLES)
    return [folder for folder in folders.split(os.pathsep) if folder]


def package_of(name: str) -> str:
    """The outermost module of this name that has a file. Those further out are only namespaces."""
    parent = name.rpartition(".")[0]
    outer = package_of(parent) if parent else name
    return outer if file_of(sys.modules.get(outer)) else name


def library_of(name: str) -> str | None:
    """The folder in which a module was found by this name. None if the name is only an alias of another module."""
    path = file_of(sys.modules.get(name)) or ""
    if os.path.basename(path).startswith("__init__."):
        path = os.path.dirname(path)
    for part in reversed(name.split(".")):
        path, last = os.path.split(path)
        if last.partition(".")[0] != part:
            return None
    return path if os.path.exists(path) else None
