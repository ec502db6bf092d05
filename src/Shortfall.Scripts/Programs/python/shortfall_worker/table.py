"""What a metric can be given."""

from __future__ import annotations

import inspect
import struct
from typing import Any, Container, Mapping

from .channel import Channel
from .optional import numpy


class Table:
    """The constants and the columns of one cell and method."""

    def __init__(self, channel: Channel, constants: dict[str, Any]) -> None:
        self.constants = constants
        self.columns = {channel.text(): self.read_column(channel) for _ in range(channel.integer())}
        self.wanted: list[str] = []

    @staticmethod
    def read_column(channel: Channel) -> Any:
        count = channel.integer()
        return numpy.frombuffer(channel.read(8 * count), "<f8") if numpy else channel.doubles(count)

    def choose(self, declared: Mapping[str, inspect.Parameter], given: Container[str]) -> list[str]:
        """The parameters that it is to fill: those that it has a value for, and those that cannot do without one."""
        for name, parameter in declared.items():
            is_starred = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
            is_offered = name in self.constants or name in self.columns
            if name not in given and not is_starred and (is_offered or parameter.default is parameter.empty):
                self.wanted.append(name)
        return self.wanted

    def arguments(self, values: bytes, groups: int, sample: int) -> tuple[Any, ...]:
        """Those that were chosen, with as many copies of each group's rows as the sample says."""
        of_group = [int(count) for count in struct.unpack_from("<%dd" % groups, values, 8 * groups * sample)]
        replications = self.columns["replication"]
        if numpy:
            copies = numpy.array(of_group)[replications.astype(int) % groups]
        else:
            copies = [of_group[int(replication) % groups] for replication in replications]
        return tuple(self.argument(name, copies) for name in self.wanted)

    def argument(self, name: str, copies: Any) -> Any:
        if name in self.constants:
            return self.constants[name]
        if name not in self.columns:
            raise LookupError("there is no column '%s'" % name)
        if numpy:
            return numpy.repeat(self.columns[name], copies)
        return [value for value, count in zip(self.columns[name], copies) for _ in range(count)]
