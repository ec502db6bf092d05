"""Loads a user's Python script and calls its functions for Shortfall. See docs/script-protocol.md."""

# The children of a process pool import this file too, and must not become workers.
if __name__ == "__main__":
    import sys

    modules_at_start = set(sys.modules)

    from shortfall_worker.main import main

    main(modules_at_start)
