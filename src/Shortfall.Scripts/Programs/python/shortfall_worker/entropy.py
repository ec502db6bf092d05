"""Stands in for the operating system when a generator is made without a seed."""

from __future__ import annotations

import os
import random
import sys
from types import FrameType
from typing import Any, Tuple

from .generators import digest, source_of
from .optional import numpy
from .paths import is_standard

# Where a generator is made: the name and the line of each function that the worker's call has entered.
# The innermost comes first.
Site = Tuple[Tuple[str, int], ...]

SEED_ATTRIBUTE = "_shortfall_seed"


class Entropy:
    """The seeds follow from that of the call, and from how many the call has asked for before."""

    def __init__(self) -> None:
        self.process = os.getpid()
        self.seed = b""
        self.default_rngs = 0

        # The seeds that this call has been given, in turn, each with the site that asked for it.
        self.given: list[tuple[Any, Site]] = []

        self.seed_random = random.Random.seed
        setattr(random.Random, "seed", lambda generator, a=None, version=2: self.seed_python(generator, a, version))
        setattr(random, "seed", getattr(random, "_inst").seed)
        if numpy:
            self.default_rng = numpy.random.default_rng
            numpy.random.default_rng = self.reproducible_rng
            # Every other way of making one of NumPy's generators ends in this function.
            setattr(sys.modules[numpy.random.SeedSequence.__module__], "randbits", self.bits_for_numpy)

    def start(self, seed: bytes) -> None:
        self.seed = seed
        self.default_rngs = 0
        self.given = []

    def reproducible_rng(self, seed: Any = None) -> Any:
        if seed is None:
            self.default_rngs += 1
            seed = [int.from_bytes(self.seed, "little"), 1, self.default_rngs]
            self.given.append((seed, site_of(sys._getframe(1))))
        return self.default_rng(seed)

    def bits_for_numpy(self, count: int) -> int:
        return self.next_seed(sys._getframe(1))

    def seed_python(self, generator: random.Random, seed: Any, version: int) -> None:
        if seed is None:
            caller = sys._getframe(2)
            while caller.f_globals is vars(random) and caller.f_back:
                caller = caller.f_back
            # The standard library makes up the names of temporary files this way, and they must differ.
            if not is_standard(caller.f_code.co_filename):
                seed = self.next_seed(caller)
                setattr(generator, SEED_ATTRIBUTE, seed)
        self.seed_random(generator, seed, version)

    def next_seed(self, caller: FrameType) -> int:
        # Forked children would all count alike, and so draw the same numbers.
        if os.getpid() != self.process:
            return digest(os.urandom(16))
        seed = digest(self.seed + b"made %d" % len(self.given))
        self.given.append((seed, site_of(caller)))
        return seed


def site_of(caller: FrameType) -> Site:
    places = []
    frame: FrameType | None = caller
    while frame and frame.f_globals.get("__package__") != __package__:
        places.append((frame.f_code.co_name, frame.f_lineno))
        frame = frame.f_back
    return tuple(places)


def origin_of(generator: Any) -> tuple[Any, tuple[int, ...]]:
    """The seed that a generator was made from, and which of that seed's children it is."""
    if isinstance(generator, random.Random):
        return getattr(generator, SEED_ATTRIBUTE, None), ()
    sequence = getattr(source_of(generator), "_seed_seq", None)
    return getattr(sequence, "entropy", None), getattr(sequence, "spawn_key", ())
