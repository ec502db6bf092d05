"""The connection to Shortfall."""

from __future__ import annotations

import os
import platform
import socket
import struct

from .optional import numpy

PROTOCOL = 2
HELLO, ALIVE, FILE, LOADED, FAILURE, FATAL, RESULTS, WARNING, LIBRARY, EXTRA = range(1, 11)


class Channel:
    """Connects, and says hello with the first message that it sends."""

    def __init__(self) -> None:
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_STREAM)
        self.socket.settimeout(None)
        self.socket.connect(("127.0.0.1", int(os.environ["SHORTFALL_PORT"])))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.reader = self.socket.makefile("rb")
        self.pending = bytearray()
        self.put(HELLO, os.environ["SHORTFALL_TOKEN"], PROTOCOL, runtime())

    def has_more(self) -> bool:
        """Waits for a request, or for the end of the connection."""
        return bool(self.reader.peek(1))

    def read(self, size: int) -> bytes:
        data = self.reader.read(size)
        if len(data) < size:
            raise EOFError
        return data

    def integer(self) -> int:
        return int.from_bytes(self.read(4), "little", signed=True)

    def text(self) -> str:
        return self.read(self.integer()).decode()

    def doubles(self, count: int) -> tuple[float, ...]:
        return struct.unpack("<%dd" % count, self.read(8 * count))

    def put(self, *fields: str | int | float) -> None:
        for field in fields:
            if isinstance(field, str):
                encoded = field.encode(errors="replace")
                self.pending += struct.pack("<i", len(encoded)) + encoded
            else:
                self.pending += struct.pack("<i" if isinstance(field, int) else "<d", field)

    def send(self, data: bytes = b"") -> None:
        self.socket.sendall(self.pending + data)
        self.pending.clear()


def runtime() -> str:
    python = "%s %s" % (platform.python_implementation().replace("CPython", "Python"), platform.python_version())
    return "%s with NumPy %s" % (python, numpy.__version__) if numpy else python
