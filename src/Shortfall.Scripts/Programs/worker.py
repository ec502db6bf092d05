"""Loads a user's Python script and calls its functions for Shortfall. See docs/script-protocol.md."""

import faulthandler
import gc
import importlib.machinery
import inspect
import numbers
import os
import platform
import random
import signal
import socket
import struct
import sys
import time
import traceback
import types

try:
    import numpy
    import numpy.random
except ImportError:
    numpy = None

PROTOCOL = 2
HELLO, ALIVE, FILE, PACKAGE, FAILURE, FATAL, RESULTS = range(1, 8)
SECONDS_BETWEEN_SIGNS_OF_LIFE = 0.5
WORDS_OF_SEED = 4
NAN = float("nan")
SCRIPT = os.environ.get("SHORTFALL_SCRIPT", "")
LEADING_PARAMETERS = {
    "estimator": ["x", "level"],
    "interval": ["x", "level", "confidence"],
    "generator": ["n"],
    "truth": ["level"],
    "step": ["inputs", "out"],
}


class Fatal(Exception):
    """A fault of the script that no other sample would mend. It is reported at the function's definition."""


class Channel:
    """The connection to Shortfall."""

    def __init__(self):
        self.socket = socket.create_connection(("127.0.0.1", int(os.environ["SHORTFALL_PORT"])), timeout=None)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.reader = self.socket.makefile("rb")
        self.pending = bytearray()

    def read(self, size):
        data = self.reader.read(size)
        if len(data) < size:
            raise EOFError
        return data

    def integer(self):
        return struct.unpack("<i", self.read(4))[0]

    def text(self):
        return self.read(self.integer()).decode()

    def doubles(self, count):
        return struct.unpack("<%dd" % count, self.read(8 * count))

    def put(self, *fields):
        for field in fields:
            if isinstance(field, str):
                encoded = field.encode(errors="replace")
                self.pending += struct.pack("<i", len(encoded)) + encoded
            else:
                self.pending += struct.pack("<i", field)

    def send(self, data=b""):
        self.socket.sendall(self.pending + data)
        self.pending.clear()


class Loaded:
    """Notes the local files and the packages that the script loads."""

    def __init__(self):
        self.libraries = [os.path.abspath(entry) for entry in sys.path[1:] if not is_within(SCRIPT, entry)]
        self.libraries.append(os.path.dirname(os.path.abspath(__file__)))
        self.seen_modules = set(sys.modules) - {"numpy"}
        self.module_count = 0
        self.files = []
        self.reported_files = 0

    def watch(self):
        cached_code = importlib.machinery.SourceFileLoader.get_code

        # Python trusts a .pyc file after an edit that keeps the size and falls in the same second.
        def get_code(loader, name):
            if self.is_local(loader.path):
                self.note(loader.path)
                return loader.source_to_code(loader.get_data(loader.path), loader.path)
            return cached_code(loader, name)

        def audit(event, details):
            if event == "open" and isinstance(details[0], (str, os.PathLike)) and details[1] in ("r", "rb"):
                path = os.fsdecode(details[0])
                if path.endswith(".py") and os.path.isfile(path) and self.is_local(path):
                    self.note(path)

        importlib.machinery.SourceFileLoader.get_code = get_code
        if hasattr(sys, "addaudithook"):
            sys.addaudithook(audit)

    def is_local(self, path):
        return not is_installed(path) and not any(is_within(path, folder) for folder in self.libraries)

    def note(self, path):
        path = os.path.abspath(path)
        if path not in self.files:
            self.files.append(path)

    def local_modules(self):
        return [module for _, module in sorted(sys.modules.items()) if file_of(module) in self.files]

    def report(self, channel):
        if len(sys.modules) != self.module_count:
            self.module_count = len(sys.modules)
            for name in sorted(set(sys.modules) - self.seen_modules):
                self.seen_modules.add(name)
                self.report_module(channel, name)
        for path in self.files[self.reported_files :]:
            channel.put(FILE, path)
        self.reported_files = len(self.files)

    def report_module(self, channel, name):
        path = file_of(sys.modules.get(name))
        if not path:
            return
        if self.is_local(path):
            self.note(path)
        elif "." not in name and not name.startswith("_") and not is_standard(path):
            channel.put(PACKAGE, name, version_of(name))


def is_within(path, folder):
    return os.path.abspath(path).startswith(os.path.join(os.path.abspath(folder), ""))


def is_installed(path):
    return "site-packages" in path or "dist-packages" in path


def is_standard(path):
    return is_within(path, os.path.dirname(os.__file__)) and not is_installed(path)


def file_of(module):
    # getattr would make a lazy module load itself.
    path = object.__getattribute__(module, "__dict__").get("__file__") if inspect.ismodule(module) else None
    return os.path.abspath(path) if isinstance(path, str) and os.path.isfile(path) else None


def version_of(name):
    version = getattr(sys.modules[name], "__version__", None)
    if isinstance(version, str):
        return version
    try:
        from importlib import metadata

        return metadata.version(name)
    except ImportError:
        return "unknown"


class Randomness:
    """Seeds the global generators, and those that the script keeps in global variables."""

    def __init__(self):
        self.kept = []
        self.seed = b""
        self.generators_made = 0
        if hasattr(getattr(numpy, "random", None), "default_rng"):
            self.default_rng = numpy.random.default_rng
            numpy.random.default_rng = self.reproducible_rng

    def reproducible_rng(self, seed=None):
        """Stands in for default_rng, which without a seed would ask the operating system for one."""
        if seed is None:
            self.generators_made += 1
            seed = [int.from_bytes(self.seed, "little"), 1, self.generators_made]
        return self.default_rng(seed)

    def find_kept(self, modules):
        kinds = (random.Random,)
        if numpy:
            kinds += (numpy.random.RandomState, getattr(numpy.random, "Generator", random.Random))
        for module in modules:
            self.kept += [value for value in vars(module).values() if isinstance(value, kinds)]

    def start(self, seed):
        self.seed = seed
        self.generators_made = 0
        number = int.from_bytes(seed, "little")
        random.seed(number)
        if numpy:
            # One word, because seeding from several takes much longer.
            numpy.random.seed(number >> 96)
        for index, generator in enumerate(self.kept):
            own = number + ((index + 1) << 128)
            if isinstance(generator, random.Random):
                generator.seed(own)
            elif isinstance(generator, numpy.random.RandomState):
                generator.seed(struct.unpack("<5I", own.to_bytes(20, "little")))
            else:
                generator.bit_generator.state = type(generator.bit_generator)(own).state


def describe(value):
    if value is None:
        return "None"
    if isinstance(value, dict):
        return "a dict with the keys %s" % ", ".join(map(str, value))
    if getattr(value, "shape", None):
        return "an array of shape %s" % (value.shape,)
    if isinstance(value, (list, tuple)):
        return "a %s of length %d" % (type(value).__name__, len(value))
    return "a value of type %s" % type(value).__name__


def as_number(value):
    if numpy and isinstance(value, numpy.ndarray) and value.size == 1:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Number) or isinstance(value, complex):
        return None
    return float(value)


def by_name(value):
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if hasattr(value, "keys"):
        return {str(key).lower(): as_number(value[key]) for key in value.keys()}
    return {}


def read_risk(value):
    if isinstance(value, float):
        return NAN, value, 0.0
    named = by_name(value) or {"es": as_number(value)}
    if named.get("es") is None or named.get("var", NAN) is None:
        raise Fatal("returned %s; it must return the ES, or a dict with the numbers var and es" % describe(value))
    return named.get("var", NAN), named["es"], float("var" in named)


def read_ends(value):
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


def is_sequence(value):
    if hasattr(value, "ndim"):
        return value.ndim == 1
    return hasattr(value, "__len__") and not isinstance(value, (str, bytes, dict, set))


def pack_draws(value, n):
    if is_sequence(value) and len(value) == n:
        if numpy and isinstance(value, numpy.ndarray) and value.dtype.kind in "fiu":
            return value.astype("<f8", copy=False).tobytes()
        try:
            return struct.pack("<%dd" % n, *value)
        except (struct.error, TypeError):
            raise Fatal("returned %s that holds something other than numbers" % describe(value))
    raise Fatal("returned %s; it must return n = %d numbers" % (describe(value), n))


class Request:
    """A batch of calls of one function: each sample with each case."""

    def __init__(self, channel):
        self.role = channel.text()
        self.name = channel.text()
        self.tail = channel.text()
        self.settings = dict(self.read_setting(channel) for _ in range(channel.integer()))
        self.n = channel.integer()
        self.cases = [channel.doubles(channel.integer()) for _ in range(channel.integer())]
        self.seeds = [channel.read(4 * WORDS_OF_SEED) for _ in range(channel.integer())]
        self.values = channel.read(8 * channel.integer())
        self.paths = [(channel.text(), channel.text()) for _ in range(channel.integer())]

    @staticmethod
    def read_setting(channel):
        name = channel.text()
        kind = channel.text()
        if kind == "text":
            return name, channel.text()
        number = channel.doubles(1)[0]
        if kind == "flag":
            return name, number != 0
        return name, int(number) if number.is_integer() and abs(number) < 2**53 else number

    def leading(self, sample, case):
        """The arguments that come first. Each call gets a sample of its own, which it may change."""
        if self.role == "generator":
            return (self.n,)
        if self.role == "truth":
            return case
        if self.role == "step":
            return dict(self.paths[1:]), self.paths[0][1]
        start = 8 * self.n * sample
        if numpy:
            return (numpy.frombuffer(self.values, "<f8", self.n, start).copy(),) + case
        return (list(struct.unpack_from("<%dd" % self.n, self.values, start)),) + case

    def pack(self, value):
        if self.role == "step":
            # This closes the files that the function has left open and can no longer reach.
            gc.collect()
            return b""
        if self.role == "generator":
            return pack_draws(value, self.n)
        if self.role == "interval":
            return struct.pack("<2d", *read_ends(value))
        return struct.pack("<3d", *read_risk(value))

    def bytes_of_result(self):
        return 8 * {"generator": self.n, "interval": 2, "step": 0}.get(self.role, 3)


class Worker:
    def __init__(self):
        self.loaded = Loaded()
        self.randomness = Randomness()
        self.module = types.ModuleType(os.path.splitext(os.path.basename(SCRIPT))[0])

    def load(self):
        os.chdir(os.path.dirname(SCRIPT))
        sys.path[0] = os.path.dirname(SCRIPT)
        sys.argv = [SCRIPT]
        self.loaded.watch()
        self.loaded.note(SCRIPT)
        self.module.__file__ = SCRIPT
        sys.modules.setdefault(self.module.__name__, self.module)
        self.randomness.start(bytes(4 * WORDS_OF_SEED))
        with open(SCRIPT, "rb") as file:
            code = compile(file.read(), SCRIPT, "exec")
        exec(code, vars(self.module))
        others = [module for module in self.loaded.local_modules() if module is not self.module]
        self.randomness.find_kept([self.module] + others)

    def bind(self, request):
        """The function, as one that takes only the leading arguments."""
        function = getattr(self.module, request.name, None)
        if not callable(function):
            names = [name for name, value in vars(self.module).items() if inspect.isfunction(value)]
            raise Fatal("is not a function of this script, which has %s" % (", ".join(names) or "none"))

        signature = inspect.signature(function)
        declared = signature.parameters
        named = dict(request.settings)
        takes_any = any(parameter.kind == parameter.VAR_KEYWORD for parameter in declared.values())
        for name in [name for name in named if name not in declared and not takes_any]:
            if request.role != "truth":
                raise Fatal("has no parameter '%s', which the spec gives" % name)
            del named[name]
        if "tail" in declared:
            named["tail"] = request.tail
        if "rng" in declared:
            if not hasattr(self.randomness, "default_rng"):
                raise Fatal("declares rng, which needs NumPy, and %s has none" % sys.executable)
            named["rng"] = None

        leading = LEADING_PARAMETERS[request.role]
        keywords = [name for name, parameter in declared.items() if parameter.kind != parameter.POSITIONAL_ONLY]
        # A step may leave out the argument that it has no use for.
        wanted = [name for name in leading if name in keywords]
        by_keyword = wanted == leading or (request.role == "step" and len(wanted) > 0)
        try:
            if by_keyword:
                signature.bind(**dict.fromkeys(wanted), **named)
            else:
                signature.bind(*leading, **named)
        except TypeError as error:
            given = wanted if by_keyword else leading
            raise Fatal("cannot be called with %s: %s" % (", ".join(given + list(named)), error))

        unwanted = set(leading) - set(wanted)

        def call(arguments):
            if "rng" in declared:
                named["rng"] = self.randomness.default_rng(int.from_bytes(self.randomness.seed, "little"))
            if by_keyword:
                named.update(zip(leading, arguments))
                for name in unwanted:
                    del named[name]
                return function(**named)
            return function(*arguments, **named)

        return call

    def answer(self, channel, request):
        call = self.bind(request)
        results = []
        last_sign = time.monotonic()
        for sample, seed in enumerate(request.seeds):
            for case in request.cases:
                self.randomness.start(seed)
                try:
                    value = call(request.leading(sample, case))
                except (ImportError, SyntaxError):
                    raise
                except Exception as error:
                    channel.put(FAILURE, len(results), *self.explain(error))
                    results.append(bytes(request.bytes_of_result()))
                else:
                    results.append(request.pack(value))
                if time.monotonic() - last_sign > SECONDS_BETWEEN_SIGNS_OF_LIFE:
                    channel.put(ALIVE)
                    channel.send()
                    last_sign = time.monotonic()
        self.finish(channel, b"".join(results))

    def finish(self, channel, results):
        self.loaded.report(channel)
        channel.put(RESULTS, len(results) // 8)
        channel.send(results)

    def explain(self, error):
        """The file, the line and the cause. The place is the innermost one in the user's own files."""
        if isinstance(error, Fatal):
            return "", 0, str(error)
        if isinstance(error, SyntaxError) and error.filename in self.loaded.files:
            return error.filename, error.lineno or 0, "%s: %s" % (type(error).__name__, error.msg)
        path, line = "", 0
        for frame, number in traceback.walk_tb(error.__traceback__):
            if os.path.abspath(frame.f_code.co_filename) in self.loaded.files:
                path, line = os.path.abspath(frame.f_code.co_filename), number or 0
        cause = "%s: %s" % (type(error).__name__, error) if str(error) else type(error).__name__
        if isinstance(error, ImportError):
            cause += " (the interpreter is %s; SHORTFALL_PYTHON names another)" % sys.executable
        if isinstance(error, SystemExit):
            cause = "the script ended the interpreter (%s)" % cause
        return path, line, cause


def connect():
    runtime = "%s %s" % (platform.python_implementation().replace("CPython", "Python"), platform.python_version())
    if numpy:
        runtime += " with NumPy %s" % numpy.__version__
    channel = Channel()
    channel.put(HELLO, os.environ["SHORTFALL_TOKEN"], PROTOCOL, runtime)
    return channel


def describe_installation():
    """Names the files and folders that change when Python or NumPy is installed, upgraded or removed."""
    import site

    channel = connect()
    paths = [sys.executable, os.__file__, os.path.join(sys.prefix, "pyvenv.cfg"), site.getusersitepackages()]
    paths += [numpy.__file__] if numpy else []
    for path in paths + [entry for entry in sys.path[1:] if is_installed(entry)]:
        channel.put(FILE, path)
    channel.put(RESULTS, 0)
    channel.send()


def serve():
    faulthandler.enable()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    worker = Worker()
    channel = None
    try:
        worker.load()
        channel = connect()
        worker.finish(channel, b"")
        while channel.reader.peek(1):
            worker.answer(channel, Request(channel))
    except BaseException as error:
        channel = channel or connect()
        channel.put(FATAL, *worker.explain(error))
        channel.send()


if SCRIPT:
    serve()
else:
    describe_installation()
