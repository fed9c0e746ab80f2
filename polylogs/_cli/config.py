"""`polylogs config`: where a C or Fortran program finds the library of this installation."""

import argparse
import os
import shlex
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from polylogs._cli.display import CommandError, Status


class Setting(NamedTuple):
    help: str
    #: From the folder that holds include/ and lib/.
    text: Callable[[Path], object]


def _words(*words: object) -> str:
    """For a command line. They are quoted only if they need it."""
    return shlex.join(map(str, words))


def _linker_flags(prefix: Path) -> str:
    folder = prefix / "lib"
    run_path = [] if os.name == "nt" else [f"-Wl,-rpath,{folder}"]
    return _words(f"-L{folder}", *run_path, "-lpolylogs")


SETTINGS = {
    "--cflags": Setting("the compiler's flags", lambda at: _words(f"-I{at / 'include'}")),
    "--libs": Setting("the linker's flags", _linker_flags),
    "--fortran-module": Setting(
        "the source of the Fortran module", lambda at: _words(at / "include/polylogs.f90")
    ),
    "--pkg-config-path": Setting("the folder for PKG_CONFIG_PATH", lambda at: at / "lib/pkgconfig"),
    "--cmake-dir": Setting("the folder for polylogs_DIR", lambda at: at / "lib/cmake/polylogs"),
}


def _prefix() -> Path:
    """The build installs the library around the extension, which this finds without loading it."""
    try:
        extension = find_spec("polylogs_backends._glue")
    except ImportError:
        extension = None
    if not (extension and extension.origin):
        raise CommandError("the compiled library is missing; install polylogs again", Status.FAILED)
    return Path(extension.origin).parent


def run(options: argparse.Namespace) -> Status:
    if not options.settings:
        raise CommandError(f"choose some of {', '.join(SETTINGS)}")
    prefix = _prefix()
    print(*(setting.text(prefix) for setting in options.settings))
    return Status.OK
