"""Steps that Ctrl-C must not cut in two."""

import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

STOP_SIGNALS = tuple(
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
)


@contextmanager
def uninterrupted(numbers: Sequence[int] = STOP_SIGNALS) -> Iterator[list[int]]:
    """Hold Ctrl-C and termination back until the block has run. The list fills with the signals held."""
    held: list[int] = []
    if threading.current_thread() is not threading.main_thread():
        yield held
        return
    handled = [each for each in numbers if signal.getsignal(each) not in (None, signal.SIG_IGN)]
    old_handlers = {each: signal.signal(each, lambda number, _: held.append(number)) for each in handled}
    try:
        yield held
    finally:
        for number, handler in old_handlers.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])
