"""NumPy, or None where it is not installed."""

from importlib import import_module
from typing import Any

numpy: Any
try:
    numpy = import_module("numpy")
    import_module("numpy.random")
except ImportError:
    numpy = None
