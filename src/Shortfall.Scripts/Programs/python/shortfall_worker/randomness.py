import random, struct
from .optional import numpy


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

    def rng(self):
        return self.default_rng(int.from_bytes(self.seed, "little"))
