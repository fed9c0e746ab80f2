"""What the commands show: results, errors, progress and tables."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import IntEnum


class Status(IntEnum):
    OK = 0
    FAILED = 1
    BAD_INPUT = 2
    # What a shell reports for a process that SIGINT or SIGPIPE ended.
    INTERRUPTED = 130
    CLOSED_PIPE = 141


class CommandError(Exception):
    """Ends the command with this message."""

    def __init__(self, message: str, status: Status = Status.BAD_INPUT) -> None:
        super().__init__(message)
        self.status = status


class LineError(CommandError):
    """Bad input on a line."""

    def __init__(self, line: int, problem: str) -> None:
        super().__init__(f"line {line}: {problem}")


@contextmanager
def refusals() -> Iterator[None]:
    """Pass on the library's refusal of a user's request, in its own words."""
    try:
        yield
    except (ValueError, TypeError, NotImplementedError) as error:
        raise CommandError(str(error)) from None
    except ImportError as error:
        raise CommandError(str(error), Status.FAILED) from None


@contextmanager
def located(place: str) -> Iterator[None]:
    try:
        with refusals():
            yield
    except CommandError as error:
        raise CommandError(f"{place}: {error}", error.status) from None
    except (Exception, SystemExit) as error:
        message = f"{place}: the backend raised {describe(error)}"
        raise CommandError(message, Status.FAILED) from None


def print_lines(answers: list[str]) -> None:
    if answers:
        sys.stdout.write("\n".join(answers) + "\n")
        sys.stdout.flush()


def describe(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


def tell(message: str) -> None:
    _write_aside(f"polylogs: {message}\n")


def _write_aside(text: str) -> None:
    # Results do not depend on standard error, so its loss stops nothing.
    if sys.stderr is not None:
        with suppress(OSError):
            sys.stderr.write(text)
            sys.stderr.flush()


class Progress:
    """Steps on standard error: a terminal shows the latest, a log gets a line for each."""

    def __init__(self) -> None:
        self.is_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._shown = ""

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *exception: object) -> None:
        self.erase()

    def show(self, step: str) -> None:
        if step != self._shown:
            self.erase()
            _write_aside(step if self.is_terminal else f"{step}\n")
            self._shown = step

    def erase(self) -> None:
        if self.is_terminal and self._shown:
            _write_aside(f"\r{' ' * len(self._shown)}\r")
            self._shown = ""


class ProgressBar(Progress):
    """For the lines of an input, whose number may be unknown. A log gets it only on request."""

    def __init__(self, total: int | None, is_requested: bool) -> None:
        super().__init__()
        self._total, self._is_wanted = total, is_requested or self.is_terminal

    def __enter__(self) -> "ProgressBar":
        return self

    def print_lines(self, answers: list[str], line: int) -> None:
        """Those up to this line of the input."""
        if sys.stdout.isatty():
            self.erase()
        print_lines(answers)
        if self._is_wanted and self._total:
            percent = min(100, 100 * line // self._total)
            self.show(f"[{'#' * (percent // 4):<25}] {percent:3}% of {self._total:,} lines")
        elif self._is_wanted:
            self.show(f"line {line:,}")


def table(rows: Sequence[Sequence[str]], numeric: bool = False) -> list[str]:
    """Aligned lines. If `numeric`, every column but the first is set flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    align = str.rjust if numeric else str.ljust
    return [
        "  ".join([first.ljust(widths[0]), *map(align, others, widths[1:])]).rstrip()
        for first, *others in rows
    ]
