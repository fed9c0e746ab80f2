"""Scripts that call the released commands, with their flags, still run and read the same."""

import re

import pytest

from tests.released import recorded
from tests.released.commands import printed, words_and_numbers
from tests.support.cli import run

FLAGS, PRINTED = recorded("flags"), recorded("printed")


@pytest.mark.parametrize("command", FLAGS)
def test_flags_and_their_choices(command):
    for spelling in {command, command.replace("_", "-")}:
        status, lines, _ = run(*spelling.split(), "--help")
        assert status == 0
        assert {*FLAGS[command]} <= {*re.findall(r"[-\w]+", "\n".join(lines))}


@pytest.mark.parametrize("line", PRINTED)
def test_output(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = printed(line)
    if "--digits" in line:
        assert rows == PRINTED[line]
    words, numbers = words_and_numbers(rows)
    released_words, released_numbers = words_and_numbers(PRINTED[line])
    assert words == released_words
    # Twice the bound of a loop integral, which is absolute below its natural size of up to 36.
    floor = 72e-12 if line.startswith(("self-energy", "vacuum")) else 2e-13
    assert numbers == pytest.approx(released_numbers, rel=2e-12, abs=floor)


def test_exit_status():
    assert run("backends")[0] == run("check", "c-rational")[0] == run("--version")[0] == 0
    assert run("li3", "--no-such-flag")[0] == run("li3", "word")[0] == 2
