"""The functions of a backtest: a test, and a forecaster with a fit or a cdf."""

from __future__ import annotations

import copy
import struct
from types import ModuleType
from typing import Any, Callable, Tuple

from .binding import bind
from .messages import Fatal
from .randomness import Randomness
from .request import Request, vector

Function = Callable[[Tuple[Any, ...]], Any]

# Where the forecast's window begins and ends, the same for the fit's, the day's value, and the fit's seed.
DAY = struct.Struct("<9d")


def bind_test(module: ModuleType, request: Request, randomness: Randomness) -> Function:
    test = bind(module, request, randomness)
    n = request.n
    width = len(request.values) // (8 * len(request.seeds))

    def call(arguments: tuple[Any, ...]) -> Any:
        sample, level = arguments
        x = vector(request.values, sample * width, n)
        pit = vector(request.values, sample * width + n, n) if width > n else None
        var, es, volatility = [vector(request.shared, column * n, n) for column in range(3)]
        return test((x, var, es, volatility, pit, level))

    return call


class Forecaster:
    """A function with the fit and the cdf that its request names, of which it has at least one."""

    def __init__(self, module: ModuleType, request: Request, randomness: Randomness) -> None:
        self.module = module
        self.request = request
        self.randomness = randomness
        self.names = dict(request.paths)
        without = "" if "fit" in self.names else " without a model"
        self.forecast = self.bind(request.name, "forecast" + without)
        self.fit = self.bind_named("fit", "fit")
        self.cdf = self.bind_named("cdf", "cdf" + without)

        # The last fit's model, as the further arguments of a call. None if that fit failed.
        self.fitted: tuple[Any, ...] | None = ()

    def bind(self, name: str, role: str) -> Function:
        request = copy.copy(self.request)
        request.name = name
        request.role = role
        return bind(self.module, request, self.randomness)

    def bind_named(self, key: str, role: str) -> Function | None:
        try:
            return self.bind(self.names[key], role) if key in self.names else None
        except Fatal as fault:
            raise Fatal("has the %s '%s', which %s" % (key, self.names[key], fault))

    def estimate(self, arguments: tuple[Any, ...]) -> Any:
        """A call in the role of an estimator, which fits its own sample."""
        x, level = arguments
        fitted = (self.fit((x.copy(),)),) if self.fit else ()
        return self.forecast((x, level) + fitted)

    def roll(self, arguments: tuple[Any, ...]) -> Any:
        """A call for one day. The one without a level comes first, and fits if a fit is due."""
        sample, *level = arguments
        if not level and self.fit and (sample == 0 or self.day(sample)[2:4] != self.day(sample - 1)[2:4]):
            self.refit(self.fit, sample)
        if self.fitted is None:
            raise RuntimeError("the fit failed")
        if not level:
            return {"es": 0.0}, 0.0

        start, end, _, _, value, *_ = self.day(sample)
        risk = self.forecast((self.window(start, end), *level, *self.fitted))
        return risk, self.cdf((self.window(start, end), *level, *self.fitted, value)) if self.cdf else 0.0

    def refit(self, fit: Function, sample: int) -> None:
        _, _, start, end, _, *seed = self.day(sample)
        self.randomness.start(struct.pack("<4i", *map(int, seed)))
        self.fitted = None
        self.fitted = (fit((self.window(start, end),)),)

    def day(self, sample: int) -> tuple[float, ...]:
        return DAY.unpack_from(self.request.values, sample * DAY.size)

    def window(self, start: float, end: float) -> Any:
        return vector(self.request.shared, int(start), int(end - start))
