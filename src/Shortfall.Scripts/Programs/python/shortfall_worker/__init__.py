"""The parts of worker.py. They need Python 3.8, and no package."""
