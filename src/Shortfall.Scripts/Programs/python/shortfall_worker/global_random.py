"""Seeds the module random, if the script uses it."""

import random


class GlobalRandom:
    """
    The state behind the functions of the module random. Seeding it takes as long as a quick call does, and most scripts
    have no use for it. So it is seeded for each call only once the script has drawn from it or asked for its state.
    """

    def __init__(self) -> None:
        self.is_seeded = False
        self.was_read = False
        self.seed = random.seed
        self.read = random.getstate
        self.unused_state: object = None

        # The script is loaded under this seed.
        self.seed(0)
        setattr(random, "getstate", self.getstate)

    def getstate(self) -> object:
        self.was_read = True
        return self.read()

    def note_state(self) -> None:
        """With a seed that no script would choose, so that no call can end in this state by chance."""
        self.seed(b"unused")
        self.unused_state = self.read()

    def hold_if_used(self, even_unused: bool) -> bool:
        """Whether it has only now turned out to need seeding."""
        if self.is_seeded:
            return False
        self.is_seeded = even_unused or self.was_read or self.read() != self.unused_state
        return self.is_seeded
