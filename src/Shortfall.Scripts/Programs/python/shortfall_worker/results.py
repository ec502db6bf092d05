"""Turns what functions return into numbers."""

from __future__ import annotations

import numbers
import struct
from typing import Any

from .messages import Fatal
from .optional import numpy

NAN = float("nan")


def describe(value: Any) -> str:
    if value is None:
        return "None"
    if isinstance(value, dict):
        return "a dict with the keys %s" % ", ".join(map(str, value))
    if getattr(value, "shape", None):
        return "an array of shape %s" % (value.shape,)
    if isinstance(value, (list, tuple)):
        return "a %s of length %d" % (type(value).__name__, len(value))
    return "a value of type %s" % type(value).__name__


def as_number(value: Any) -> float | None:
    if numpy and isinstance(value, numpy.ndarray) and value.size == 1:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Number) or isinstance(value, complex):
        return None
    number: Any = value
    return float(number)


def by_name(value: Any) -> dict[str, Any]:
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if hasattr(value, "keys"):
        return {str(key).lower(): as_number(value[key]) for key in value.keys()}
    return {}


def read_risk(value: Any) -> tuple[float, float, float]:
    if isinstance(value, float):
        return NAN, value, 0.0
    named = by_name(value) or {"es": as_number(value)}
    if named.get("es") is None or named.get("var", NAN) is None:
        raise Fatal("returned %s; it must return the ES, or a dict with the numbers var and es" % describe(value))
    return named.get("var", NAN), named["es"], float("var" in named)


def read_extras(value: Any) -> list[tuple[str, float]]:
    """The numbers that an estimator has returned by name, besides var and es. True counts as 1, and False as 0."""
    if hasattr(value, "_asdict"):
        value = value._asdict()
    extras = []
    for key in value.keys() if hasattr(value, "keys") else []:
        is_flag = isinstance(value[key], (bool, numpy.bool_) if numpy else bool)
        number = float(value[key]) if is_flag else as_number(value[key])
        if number is not None and str(key).lower() not in ("var", "es", ""):
            extras.append((str(key), number))
    return extras


def read_metric(value: Any) -> float:
    number = as_number(value)
    if number is None:
        raise Fatal("returned %s; it must return one number" % describe(value))
    return number


def read_forecast(risk: Any, probability: Any) -> tuple[float, ...]:
    number = as_number(probability)
    if number is None:
        raise Fatal("has a cdf that returned %s; it must return one probability" % describe(probability))
    return (*read_risk(risk), number)


def read_test(value: Any) -> tuple[float, float]:
    """The statistic and the p-value. A single number stands for both."""
    named = by_name(value)
    statistic, p = named.get("statistic"), named.get("p")
    if statistic is None or p is None:
        statistic = p = next(iter(named.values())) if len(named) == 1 else as_number(value)
    if statistic is None or p is None:
        raise Fatal("returned %s; it must return one number, or a dict with statistic and p" % describe(value))
    return statistic, p


def read_ends(value: Any) -> list[float | None]:
    named = by_name(value)
    if "lower" in named and "upper" in named:
        ends = [named["lower"], named["upper"]]
    elif named:
        ends = list(named.values())
    else:
        ends = [as_number(end) for end in value] if is_sequence(value) else []
    if len(ends) != 2 or None in ends:
        raise Fatal("returned %s; it must return two numbers, the ends of the interval" % describe(value))
    return ends


def is_sequence(value: Any) -> bool:
    if hasattr(value, "ndim"):
        return bool(value.ndim == 1)
    return hasattr(value, "__len__") and not isinstance(value, (str, bytes, dict, set))


def pack_numbers(value: Any, count: int, expected: str) -> bytes:
    if is_sequence(value) and len(value) == count:
        if numpy and isinstance(value, numpy.ndarray) and value.dtype.kind in "fiu":
            return bytes(value.astype("<f8", copy=False).tobytes())
        try:
            return struct.pack("<%dd" % count, *value)
        except (struct.error, TypeError):
            raise Fatal("returned %s that holds something other than numbers" % describe(value))
    raise Fatal("returned %s%s" % (describe(value), expected))


def pack_draws(value: Any, n: int) -> bytes:
    if isinstance(value, dict) and "scale" in value:
        raise Fatal("returned a state, which needs innovation= in the spec, and no parameter that takes that key")
    return pack_numbers(value, n, "; it must return n = %d numbers" % n)


def pack_state(value: Any, n: int) -> bytes:
    named = value._asdict() if hasattr(value, "_asdict") else value
    if not hasattr(named, "keys") or not {"x", "mean", "scale"} <= set(named.keys()):
        raise Fatal("returned %s; with an innovation it must return x, mean and scale by name" % describe(value))
    packed = pack_numbers(named["x"], n, " as x, which must have n = %d numbers" % n)
    for name in ("mean", "scale"):
        expected = " as %s, which must have n + 1 = %d numbers, the last for the next day" % (name, n + 1)
        packed += pack_numbers(named[name], n + 1, expected)
    return packed
