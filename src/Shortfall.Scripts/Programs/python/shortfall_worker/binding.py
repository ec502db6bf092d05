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
    "test": ["x", "var", "es", "volatility", "pit", "level"],
    "fit": ["x"],
    "forecast": ["x", "level", "model"],
    "forecast without a model": ["x", "level"],
    "cdf": ["x", "level", "model", "value"],
    "cdf without a model": ["x", "level", "value"],
}

# Their functions get only those of the leading arguments that they declare.
CHOOSE_ARGUMENTS = {"step", "test", "forecast", "cdf", "cdf without a model"}

# Their functions share a spec with others, and get only those of its keys that they declare.
CHOOSE_KEYS = {"truth", "fit", "forecast", "forecast without a model", "cdf", "cdf without a model"}


def find_function(module: ModuleType, name: str) -> Any:
    function = getattr(module, name, None)
    if not callable(function):
        names = [name for name, value in vars(module).items() if inspect.isfunction(value)]
        raise Fatal("is not a function of this script, which has %s" % (", ".join(names) or "none"))
    return function


def bind(module: ModuleType, request: Request, randomness: Randomness) -> Callable[[tuple[Any, ...]], Any]:
    """The function, as one that takes only the leading arguments."""
    function = find_function(module, request.name)
    signature = inspect.signature(function)
    declared = signature.parameters
    named = dict(request.settings)
    takes_any = any(parameter.kind == parameter.VAR_KEYWORD for parameter in declared.values())
    for name in [name for name in named if name not in declared and not takes_any]:
        if request.role not in CHOOSE_KEYS:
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
    wanted = [name for name in leading if name in keywords]
    by_keyword = wanted == leading or (request.role in CHOOSE_ARGUMENTS and len(wanted) > 0)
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
