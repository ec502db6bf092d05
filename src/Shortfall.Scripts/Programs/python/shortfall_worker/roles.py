"""Chooses what answers the calls of a request."""

from __future__ import annotations

import inspect
from types import ModuleType

from .backtests import Forecaster, Function, bind_test
from .binding import bind, find_function
from .randomness import Randomness
from .request import Request


def function_for(module: ModuleType, request: Request, randomness: Randomness) -> Function:
    """It takes what Request.leading gives, and returns what Request.pack takes."""
    if request.role == "parameters":
        answer = declares(module, request)
        return lambda _: answer
    if request.role == "test":
        return bind_test(module, request, randomness)
    if request.role == "forecaster":
        return Forecaster(module, request, randomness).roll
    if request.role == "estimator" and request.paths:
        return Forecaster(module, request, randomness).estimate
    return bind(module, request, randomness)


def declares(module: ModuleType, request: Request) -> list[bool]:
    """Whether the function declares each of the request's names. Three dots stand for **kwargs."""
    parameters = inspect.signature(find_function(module, request.name)).parameters.values()
    declared = ["..." if parameter.kind == parameter.VAR_KEYWORD else parameter.name for parameter in parameters]
    return [name in declared for name, _ in request.paths]
