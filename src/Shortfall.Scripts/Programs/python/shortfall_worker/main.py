"""The worker's life: it loads the script, and answers requests until there are no more."""

from __future__ import annotations

import faulthandler
import os
import signal
import sys
from types import ModuleType

from .calls import Calls
from .channel import FATAL, RESULTS, Channel
from .installation import describe_installation
from .loaded import Loaded
from .messages import Warnings, explain
from .randomness import Randomness
from .request import BYTES_OF_SEED, Request
from .roles import function_for
from .shadowing import prefer_local_modules


class Worker:
    def __init__(self, script: str) -> None:
        self.script = script
        self.loaded = Loaded(script)
        self.warnings = Warnings(self.loaded.files)
        self.randomness = Randomness()
        self.module = ModuleType(os.path.splitext(os.path.basename(script))[0])

    def load(self) -> None:
        os.chdir(os.path.dirname(self.script))
        sys.path.insert(0, os.path.dirname(self.script))
        sys.argv = [self.script]
        self.loaded.watch()
        self.loaded.note(self.script)
        self.module.__file__ = self.script
        sys.modules.setdefault(self.module.__name__, self.module)
        self.randomness.start(bytes(BYTES_OF_SEED))
        with open(self.script, "rb") as file:
            code = compile(file.read(), self.script, "exec", dont_inherit=True)
        exec(code, vars(self.module))
        others = [module for module in self.loaded.local_modules() if module is not self.module]
        self.randomness.find_after_loading([self.module] + others)
        self.warnings.take()

    def answer(self, channel: Channel, request: Request) -> None:
        function = function_for(self.module, request, self.randomness)
        calls = Calls(channel, self.randomness, self.warnings, self.loaded.files)
        may_repeat = request.role != "step" and os.environ["SHORTFALL_REPEATABLE"] == "1"
        self.finish(channel, calls.make(function, request, may_repeat))

    def finish(self, channel: Channel, results: bytes) -> None:
        self.loaded.report(channel)
        channel.put(RESULTS, len(results) // 8)
        channel.send(results)


def serve(script: str) -> None:
    faulthandler.enable()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    worker = Worker(script)
    channel = None
    try:
        worker.load()
        channel = Channel()
        worker.finish(channel, b"")
        while channel.has_more():
            worker.answer(channel, Request(channel))
    except BaseException as error:
        channel = channel or Channel()
        channel.put(FATAL, *explain(error, worker.loaded.files))
        channel.send()


def main(modules_at_start: set[str]) -> None:
    # Python has put the worker's own folder first.
    del sys.path[0]
    script = os.environ["SHORTFALL_SCRIPT"]
    if script:
        prefer_local_modules(script, modules_at_start)
        serve(script)
    else:
        describe_installation()
