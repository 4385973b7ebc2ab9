"""Settings that make a process quicker at gearcad's work."""

import gc
import os


def tune_process() -> None:
    """For a process that is all gearcad's, before NumPy is loaded."""
    # Our matrices are small, and idle threads would spin on the cores that the workers need.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make millions of objects that all stay alive.
    gc.set_threshold(50_000)
