"""Lets a module beside the script win over a standard one that only the worker has loaded, as under `python m.py`."""

from __future__ import annotations

import builtins
import os
import sys
from typing import Any

from .paths import is_installed, is_within


def prefer_local_modules(script: str, modules_at_start: set[str]) -> None:
    """Packages go on getting the standard module, until the user's own code imports the local one."""
    folder = os.path.dirname(script)
    names = set(sys.modules) - modules_at_start - set(sys.builtin_module_names)
    shadowing = {name for name in names if "." not in name and has_module(folder, name, script)}
    if not shadowing:
        return
    import_module = builtins.__import__

    def import_local(name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0) -> Any:
        top = name.partition(".")[0]
        if top in shadowing and level == 0 and is_users((globals or {}).get("__file__"), folder):
            shadowing.remove(top)
            for loaded in [loaded for loaded in sys.modules if loaded.partition(".")[0] == top]:
                del sys.modules[loaded]
        return import_module(name, globals, locals, fromlist, level)

    setattr(builtins, "__import__", import_local)


def has_module(folder: str, name: str, script: str) -> bool:
    paths = [os.path.join(folder, name + ".py"), os.path.join(folder, name, "__init__.py")]
    return any(os.path.isfile(path) and path != script for path in paths)


def is_users(path: object, folder: str) -> bool:
    return isinstance(path, str) and is_within(path, folder) and not is_installed(path)
