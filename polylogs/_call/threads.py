"""Sharing the pieces of a call among threads."""

import contextvars
import operator
import os
import threading
from collections.abc import Callable, Iterator
from typing import TypeVar

_Piece = TypeVar("_Piece")


def thread_count(workers: int | None) -> int:
    """As in scipy.fft: None is one thread, -1 is one per CPU, -2 one fewer, and so on."""
    if workers is None:
        return 1
    try:
        if isinstance(workers, bool):
            raise TypeError
        count = operator.index(workers)
    except TypeError:
        raise TypeError(f"workers must be an integer, not {workers!r}") from None
    if count > 0:
        return count
    cpus = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not -cpus <= count < 0:
        raise ValueError(f"workers must be positive, or from -1 to -{cpus}, not {count}")
    return cpus + 1 + count


class _Helper(threading.Thread):
    """Signals do not reach it, so a long piece of csrc/python/sets.c asks here."""

    def __init__(
        self, drain: Callable[[], None], errors: list[BaseException], daemon: bool
    ) -> None:
        # The context carries use_backend and numpy.errstate to a backend that needs them.
        super().__init__(target=contextvars.copy_context().run, args=(drain,), daemon=daemon)
        self._errors = errors

    def raise_if_stopped(self) -> None:
        if self._errors:
            raise KeyboardInterrupt  # which the caller never sees, as it is not the first error


def share(
    work: Callable[[_Piece], None], queue: Iterator[_Piece], threads: int, may_abandon: bool
) -> None:
    """Do the work on this thread and `threads - 1` new ones. The first error stops them all.

    No pool outlives the call, so there is nothing for a fork to break. But if the work writes to
    nothing of the caller's, Ctrl-C does not wait for the pieces that other threads have begun.
    """
    lock = threading.Lock()
    errors: list[BaseException] = []

    def drain() -> None:
        try:
            while not errors:
                with lock:
                    piece = next(queue, None)
                if piece is None:
                    return
                work(piece)
        except BaseException as error:
            errors.append(error)

    helpers = []
    try:
        for _ in range(threads - 1):
            helper = _Helper(drain, errors, daemon=may_abandon)
            helper.start()
            helpers.append(helper)
    except RuntimeError:
        pass  # The system has no more threads; those that started do the work.
    except BaseException as error:
        errors.append(error)
    drain()
    if not (may_abandon and errors and isinstance(errors[0], KeyboardInterrupt)):
        try:
            for helper in helpers:
                helper.join()
        except BaseException as error:
            errors.append(error)  # which stops the others
            raise
    if errors:
        raise errors[0]
