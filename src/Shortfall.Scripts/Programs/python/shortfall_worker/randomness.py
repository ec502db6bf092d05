"""Seeds every generator that can be reached, before each call."""

from __future__ import annotations

import sys
from typing import Any

from .entropy import Entropy, Site, origin_of
from .generators import all_generators, digest, is_generator, reseed, reseed_quickly, source_of, state_of
from .global_random import GlobalRandom
from .optional import numpy

# A script that keeps a new generator for each sample must not slow down every later call.
MOST_HELD = 1000

NUMBA = "numba._helperlib"


class Randomness:
    def __init__(self) -> None:
        self.global_random = GlobalRandom()
        self.entropy = Entropy()
        self.number = 0

        # The generators in the global variables of the user's modules.
        self.in_variables: list[Any] = []

        # Generators that are held anywhere else, each with a name that is the same in every worker.
        self.held: list[tuple[Any, bytes]] = []

        # Those that no call has drawn from so far, with their states. They are left alone, so that they cost no time,
        # and a script that only copies one gets what it has asked for.
        self.unused: list[tuple[Any, bytes]] = []

        # The sites whose generators do not outlive a call.
        self.passing_sites: set[Site] = set()

        self.numba: Any = None

    def start(self, seed: bytes) -> None:
        self.entropy.start(seed)
        self.number = number = int.from_bytes(seed, "little")
        if self.global_random.is_seeded:
            self.global_random.seed(number)
        if numpy:
            # One word, because seeding from several takes much longer.
            numpy.random.seed(number >> 96)
        for index, generator in enumerate(self.in_variables):
            reseed(generator, number + ((index + 1) << 128))
        for generator, name in self.held:
            reseed_quickly(generator, digest(seed + name))
        if self.numba:
            words = digest(seed + b"numba")
            self.numba.rnd_seed(self.numba.rnd_get_np_state_ptr(), words & 0xFFFFFFFF)
            self.numba.rnd_seed(self.numba.rnd_get_py_state_ptr(), words >> 96)

    def rng(self) -> Any:
        return self.entropy.default_rng(self.number)

    def find_after_loading(self, modules: list[Any]) -> None:
        self.in_variables = [value for module in modules for value in vars(module).values() if is_generator(value)]
        known = {id(source_of(generator)) for generator in self.in_variables}
        others = [generator for generator in all_generators() if id(source_of(generator)) not in known]
        self.unused = [(generator, state_of(generator)) for generator in others if not is_for_names(generator)]
        self.numba = sys.modules.get(NUMBA)
        self.global_random.note_state()

    def hold_used(self, even_unused: bool = False) -> bool:
        """Whether calls have drawn from a generator that was not seeded for them. From now on, it is."""
        still_unused = []
        for generator, state in self.unused:
            if even_unused or state_of(generator) != state:
                # The script is loaded under a fixed seed, so the state that it left tells the generators apart.
                self.held.append((generator, b"loaded %d" % digest(state)))
            else:
                still_unused.append((generator, state))
        has_found = len(still_unused) < len(self.unused)
        self.unused = still_unused
        return self.global_random.hold_if_used(even_unused) or has_found

    def has_news(self) -> bool:
        """Whether the last call has loaded Numba, or made a generator that it may have kept."""
        if self.numba is None and NUMBA in sys.modules:
            self.numba = sys.modules[NUMBA]
            return True
        given = self.entropy.given
        return len(given) > 0 and any(site not in self.passing_sites for _, site in given)

    def hold_made(self, given_before: list[tuple[Any, Site]]) -> bool:
        """
        Whether the last call has reused a generator from the same call before it. From now on, that is seeded too.

        A generator that is kept is made only once, so its site is one that has not asked for a seed again.
        """
        sites_again = {site for _, site in self.entropy.given}
        once = [(seed, site) for seed, site in given_before if site not in sites_again | self.passing_sites]
        self.passing_sites |= sites_again
        generators = all_generators() if once and len(self.held) < MOST_HELD else []
        held_before = len(self.held)
        for index, (seed, site) in enumerate(once):
            kept = [generator for generator in generators if is_made_from(generator, seed)]
            function = site[0][0] if site else ""
            self.held += [(generator, repr((function, index, origin_of(generator)[1])).encode()) for generator in kept]
            if not kept:
                self.passing_sites.add(site)
        return len(self.held) > held_before


def is_made_from(generator: Any, seed: Any) -> bool:
    made_from, _ = origin_of(generator)
    return type(made_from) is type(seed) and bool(made_from == seed)


def is_for_names(generator: Any) -> bool:
    """Whether it is one from which tempfile and multiprocessing make up names."""
    sequences = [getattr(sys.modules.get("tempfile"), "_name_sequence", None)]
    sequences.append(getattr(getattr(sys.modules.get("multiprocessing.synchronize"), "SemLock", None), "_rand", None))
    return any(generator is getattr(sequence, "_rng", None) for sequence in sequences)
