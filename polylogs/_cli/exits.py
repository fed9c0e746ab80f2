"""Running a command, and turning every way it can end into a message and an exit status."""

import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress

from polylogs._cli.display import CommandError, Status, describe, tell
from polylogs._cli.options import parse


def main(arguments: Sequence[str] | None = None) -> int:
    if sys.stdout is None:
        tell("error: standard output is closed")
        return Status.FAILED
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
            status = _run(sys.argv[1:] if arguments is None else arguments)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        status = Status.INTERRUPTED
    except BrokenPipeError:
        status = Status.CLOSED_PIPE
    except OSError as error:
        tell(f"error: cannot write the output: {error.strerror or error}")
        status = Status.FAILED
    _drop_unwritten_output()
    return status


def _run(arguments: Sequence[str]) -> int:
    try:
        options = parse(arguments)
    except SystemExit as stop:  # argparse has printed the help or the error
        return Status.BAD_INPUT if stop.code else Status.OK
    try:
        return int(options.run(options))
    except CommandError as error:
        tell(f"error: {error}")
        return error.status
    except (Exception, SystemExit) as error:  # a plugin can raise anything
        if isinstance(error, OSError) and error.filename is None:  # of standard output
            raise
        tell(f"error: {describe(error)}")
        return Status.FAILED


def _drop_unwritten_output() -> None:
    """Otherwise Python tries to write it again at exit, and blocks or prints the error."""
    if sys.stdout is sys.__stdout__:
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), 1)
