"""Matches a request's arguments with the parameters of the user's function."""

from __future__ import annotations

import inspect
import sys
from types import ModuleType
from typing import Any, Callable

from .messages import Fatal
from .optional import numpy
from .randomness import Randomness
from .request import Request

LEADING_PARAMETERS = {
    "estimator": ["x", "level"],
    "interval": ["x", "level", "confidence"],
    "generator": ["n"],
    "process": ["n"],
    "truth": ["level"],
    "step": ["inputs", "out"],
}


def bind(module: ModuleType, request: Request, randomness: Randomness) -> Callable[[tuple[Any, ...]], Any]:
    """The function, as one that takes only the leading arguments."""
    function: Any = getattr(module, request.name, None)
    if not callable(function):
        names = [name for name, value in vars(module).items() if inspect.isfunction(value)]
        raise Fatal("is not a function of this script, which has %s" % (", ".join(names) or "none"))

    signature = inspect.signature(function)
    declared = signature.parameters
    named = dict(request.settings)
    takes_any = any(parameter.kind == parameter.VAR_KEYWORD for parameter in declared.values())
    for name in [name for name in named if name not in declared and not takes_any]:
        if request.role != "truth":
            raise Fatal("has no parameter '%s', which the spec gives" % name)
        del named[name]
    if "tail" in declared:
        named["tail"] = request.tail
    if "rng" in declared:
        if not numpy:
            raise Fatal("declares rng, which needs NumPy, and %s has none" % sys.executable)
        named["rng"] = None

    leading = request.table.choose(declared, named) if request.table else LEADING_PARAMETERS[request.role]
    keywords = [name for name, parameter in declared.items() if parameter.kind != parameter.POSITIONAL_ONLY]
    # A step may leave out the argument that it has no use for.
    wanted = [name for name in leading if name in keywords]
    by_keyword = wanted == leading or (request.role == "step" and len(wanted) > 0)
    try:
        if by_keyword:
            signature.bind(**dict.fromkeys(wanted), **named)
        else:
            signature.bind(*leading, **named)
    except TypeError as error:
        given = wanted if by_keyword else leading
        raise Fatal("cannot be called with %s: %s" % (", ".join(given + list(named)), error))

    unwanted = set(leading) - set(wanted)

    def call(arguments: tuple[Any, ...]) -> Any:
        if "rng" in declared:
            named["rng"] = randomness.rng()
        if by_keyword:
            named.update(zip(leading, arguments))
            for name in unwanted:
                del named[name]
            return function(**named)
        return function(*arguments, **named)

    return call
