"""What Shortfall asks for."""

from __future__ import annotations

import gc
import struct
from typing import Any

from .channel import Channel
from .optional import numpy
from .results import pack_draws, pack_state, read_ends, read_forecast, read_metric, read_risk, read_test
from .table import Table

BYTES_OF_SEED = 16


def vector(doubles: bytes, start: int, count: int) -> Any:
    """A copy of some of the doubles, as a function gets it."""
    if numpy:
        return numpy.frombuffer(doubles, "<f8", count, 8 * start).copy()
    return list(struct.unpack_from("<%dd" % count, doubles, 8 * start))


class Request:
    """A batch of calls of one function: each sample with each case."""

    def __init__(self, channel: Channel) -> None:
        self.role = channel.text()
        self.name = channel.text()
        self.tail = channel.text()
        self.settings = self.read_settings(channel)
        self.n = channel.integer()
        self.cases = [channel.doubles(channel.integer()) for _ in range(channel.integer())]
        self.seeds = [channel.read(BYTES_OF_SEED) for _ in range(channel.integer())]
        self.values = channel.read(8 * channel.integer())
        self.paths = [(channel.text(), channel.text()) for _ in range(channel.integer())]
        self.shared = channel.read(8 * channel.integer())
        self.table = Table(channel, self.read_settings(channel)) if self.role == "metric" else None

    def read_settings(self, channel: Channel) -> dict[str, Any]:
        return dict(self.read_setting(channel) for _ in range(channel.integer()))

    @staticmethod
    def read_setting(channel: Channel) -> tuple[str, Any]:
        name = channel.text()
        kind = channel.text()
        if kind == "text":
            return name, channel.text()
        number = channel.doubles(1)[0]
        if kind == "flag":
            return name, number != 0
        return name, int(number) if number.is_integer() and abs(number) < 2**53 else number

    def leading(self, sample: int, case: tuple[float, ...]) -> tuple[Any, ...]:
        """The arguments that come first. Each call gets a sample of its own, which it may change."""
        if self.role in ("generator", "process"):
            return (self.n,)
        if self.role == "truth":
            return case
        if self.role == "step":
            return dict(self.paths[1:]), self.paths[0][1]
        if self.table:
            return self.table.arguments(self.values, self.n, sample)
        if self.role in ("test", "forecaster", "parameters"):
            return (sample,) + case
        return (vector(self.values, self.n * sample, self.n),) + case

    def pack(self, value: Any) -> bytes:
        if self.role == "step":
            # This closes the files that the function has left open and can no longer reach.
            gc.collect()
            return b""
        if self.role == "generator":
            return pack_draws(value, self.n)
        if self.role == "process":
            return pack_state(value, self.n)
        if self.role == "interval":
            return struct.pack("<2d", *read_ends(value))
        if self.role == "metric":
            return struct.pack("<d", read_metric(value))
        if self.role == "test":
            return struct.pack("<2d", *read_test(value))
        if self.role == "forecaster":
            return struct.pack("<4d", *read_forecast(*value))
        if self.role == "parameters":
            return pack_draws(value, self.n)
        return struct.pack("<3d", *read_risk(value))

    def bytes_of_result(self) -> int:
        widths = {"generator": self.n, "process": 3 * self.n + 2}
        widths.update(step=0, metric=1, interval=2, test=2, forecaster=4)
        return 8 * widths.get(self.role, 3)
