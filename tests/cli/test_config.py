"""`polylogs config`. tests/clients/check_package.py links programs with what it prints."""

import shlex
import sys
from pathlib import Path

from polylogs._cli import config
from tests.support.cli import run


def printed(*flags):
    status, (line,), errors = run("config", *flags)
    assert (status, errors) == (0, "")
    return line


def test_every_path_leads_to_its_file():
    include, library, *_, name = shlex.split(printed("--cflags", "--libs"))
    assert Path(include.removeprefix("-I"), "polylogs.h").is_file()
    assert any(Path(library.removeprefix("-L")).glob("*polylogs.*"))
    assert name == "-lpolylogs"
    assert "module polylogs" in Path(*shlex.split(printed("--fortran-module"))).read_text()
    assert Path(printed("--pkg-config-path"), "polylogs.pc").is_file()
    assert Path(printed("--cmake-dir"), "polylogs-config.cmake").is_file()


def test_flags_are_quoted_for_a_folder_with_spaces(monkeypatch):
    monkeypatch.setattr(config, "_prefix", lambda: Path("my env"))
    flags = shlex.split(printed("--cflags", "--libs"))
    assert shlex.split(printed("--fortran-module")) == [str(Path("my env/include/polylogs.f90"))]
    assert flags[:2] == [f"-I{Path('my env/include')}", f"-L{Path('my env/lib')}"]


def test_it_asks_for_a_choice():
    status, lines, errors = run("config")
    assert (status, lines) == (2, [])
    assert "--cflags, --libs" in errors


def test_a_missing_library_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "polylogs_backends._glue", None)
    status, lines, errors = run("config", "--libs")
    assert (status, lines) == (1, [])
    assert "the compiled library is missing" in errors
