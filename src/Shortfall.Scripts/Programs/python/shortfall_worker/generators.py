"""Finds and seeds the objects that generate random numbers, of Python's module random and of NumPy."""

from __future__ import annotations

import gc
import hashlib
import pickle
import random
import struct
from typing import Any

from .optional import numpy


def digest(data: bytes) -> int:
    """A number of 128 bits."""
    return int.from_bytes(hashlib.sha256(data).digest()[:16], "little")


def is_generator(value: object) -> bool:
    kinds = (numpy.random.RandomState, numpy.random.Generator) if numpy else ()
    return isinstance(value, (random.Random, *kinds))


def source_of(generator: Any) -> Any:
    """The object that holds the state. Several of NumPy's generators may share one."""
    return getattr(generator, "_bit_generator", generator)


def all_generators() -> list[Any]:
    """One object for each state in this process, but for the global ones of random and NumPy."""
    kinds: tuple[type, ...] = (random.Random,)
    global_ones = [getattr(random, "_inst")]
    if numpy:
        bit_generator = numpy.random.PCG64.__base__
        kinds += (numpy.random.RandomState, bit_generator)
        global_ones.append(source_of(numpy.random.mtrand._rand))

    by_source: dict[int, Any] = {}
    for value in gc.get_objects():
        if issubclass(type(value), kinds) and not isinstance(value, random.SystemRandom):
            # A RandomState stands for its source, because it keeps a spare normal value of its own.
            source = source_of(value)
            if value is not source or id(source) not in by_source:
                by_source[id(source)] = value
    for generator in global_ones:
        by_source.pop(id(generator), None)
    return list(by_source.values())


def state_of(generator: Any) -> bytes:
    if isinstance(generator, random.Random):
        return pickle.dumps(random.Random.getstate(generator), protocol=4)
    return pickle.dumps(numbers_in(source_of(generator).state), protocol=4)


def numbers_in(state: Any) -> Any:
    """Without NumPy's arrays, whose bytes in a pickle depend on its version."""
    if isinstance(state, dict):
        return [numbers_in(value) for value in state.values()]
    return state.tolist() if hasattr(state, "tolist") else state


def reseed(generator: Any, number: int) -> None:
    """The number has up to 160 bits."""
    if isinstance(generator, random.Random):
        generator.seed(number)
        return
    source = source_of(generator)
    if not isinstance(generator, numpy.random.RandomState):
        source.state = type(source)(number).state
    elif isinstance(source, numpy.random.MT19937):
        generator.seed(struct.unpack("<5I", number.to_bytes(20, "little")))
    else:
        generator.set_state(type(source)(number).state)


def reseed_quickly(generator: Any, number: int) -> None:
    """For a number whose bits are well mixed already. NumPy's usual generator can take those as its state."""
    if numpy and type(generator) is numpy.random.PCG64:
        state = {"state": number, "inc": 2 * (number >> 64) + 1}
        generator.state = {"bit_generator": "PCG64", "state": state, "has_uint32": 0, "uinteger": 0}
    else:
        reseed(generator, number)
