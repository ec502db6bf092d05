"""Makes the calls of one request."""

from __future__ import annotations

import time
from typing import Any, Callable, Container

from .channel import ALIVE, EXTRA, FAILURE, WARNING, Channel
from .messages import Warnings, explain, origin_of
from .randomness import Randomness
from .request import Request
from .results import read_extras

SECONDS_BETWEEN_SIGNS_OF_LIFE = 0.5


class Calls:
    """
    A call may turn out to have drawn from a generator that was not seeded for it. It is then made again, unless
    may_repeat is false.
    """

    def __init__(self, channel: Channel, randomness: Randomness, warnings: Warnings, files: Container[str]) -> None:
        self.channel = channel
        self.randomness = randomness
        self.warnings = warnings
        self.files = files
        self.last_sign = 0.0

        # The failure, the extras and the warnings of each call that has any, as a kind of message and its fields.
        self.messages: dict[int, list[tuple[Any, ...]]] = {}

    def make(self, function: Callable[[tuple[Any, ...]], Any], request: Request, may_repeat: bool) -> bytes:
        """Puts the calls' messages into the channel, and returns the results."""
        self.last_sign = time.monotonic()
        if not may_repeat:
            self.randomness.hold_used(even_unused=True)
        results = None
        while results is None:
            results = self.try_all(function, request, may_repeat)
        for index, messages in self.messages.items():
            for kind, *fields in messages:
                self.channel.put(kind, index, *fields)
        return results

    def try_all(self, function: Callable[[tuple[Any, ...]], Any], request: Request, may_repeat: bool) -> bytes | None:
        """None if all must be made again. Looking for that takes time, so it is done after the first and the last."""
        self.messages = {}
        randomness = self.randomness
        results: list[bytes] = []
        for sample in range(len(request.seeds)):
            for case in request.cases:
                call = function, request, sample, case, len(results)
                result = self.try_one(*call)
                if randomness.has_news() and may_repeat:
                    result = self.repeat(call)
                results.append(result)
                if len(results) == 1 and randomness.hold_used():
                    return None
        return None if randomness.hold_used() else b"".join(results)

    def repeat(self, call: tuple[Any, ...]) -> bytes:
        given_before = self.randomness.entropy.given
        result = self.try_one(*call)
        return self.try_one(*call) if self.randomness.hold_made(given_before) else result

    def try_one(
        self,
        function: Callable[[tuple[Any, ...]], Any],
        request: Request,
        sample: int,
        case: tuple[float, ...],
        index: int,
    ) -> bytes:
        if index in self.messages:
            del self.messages[index]
        self.randomness.start(request.seeds[sample])
        try:
            value = function(request.leading(sample, case))
        except (ImportError, SyntaxError):
            raise
        except Exception as error:
            self.messages[index] = [(FAILURE, *explain(error, self.files), origin_of(error))]
            result = bytes(request.bytes_of_result())
        else:
            result = request.pack(value)
            risk = value[0] if request.role == "forecaster" else value
            if request.role in ("estimator", "forecaster") and not isinstance(risk, float):
                self.messages[index] = [(EXTRA, *extra) for extra in read_extras(risk)]
        if self.warnings.has_any:
            self.messages.setdefault(index, []).extend((WARNING, *warning) for warning in self.warnings.take())
        if time.monotonic() - self.last_sign > SECONDS_BETWEEN_SIGNS_OF_LIFE:
            self.channel.put(ALIVE)
            self.channel.send()
            self.last_sign = time.monotonic()
        return result
