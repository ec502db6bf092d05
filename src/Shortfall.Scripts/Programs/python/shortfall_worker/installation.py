"""Describes this installation of Python, for a worker without a script."""

import glob
import os
import site
import sys

from .channel import FILE, LIBRARY, RESULTS, Channel
from .optional import numpy
from .paths import is_installed


def describe_installation() -> None:
    """Names the search path, and the files and folders that change with it or with the version of Python or NumPy."""
    channel = Channel()
    libraries = sys.path
    paths = [sys.executable, os.__file__, os.path.join(sys.prefix, "pyvenv.cfg"), site.getusersitepackages()]
    paths += [numpy.__file__] if numpy else []
    for library in libraries:
        channel.put(LIBRARY, library)
        if is_installed(library):
            paths += [library, *glob.glob(os.path.join(glob.escape(library), "*.pth"))]
        else:
            paths.append(os.path.join(library, "numpy", "__init__.py"))
    for path in paths:
        channel.put(FILE, path)
    channel.put(RESULTS, 0)
    channel.send()
