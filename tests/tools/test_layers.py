"""The C includes run one way, as CONTRIBUTING.md says. import-linter holds the Python."""

import re

from tools.generate import ROOT

LAYERS = [
    ["vector", "cache", "tables", "include"],
    ["arithmetic"],
    ["orders", "multiprecision"],
    ["kernels"],
    ["isa"],
    ["dispatch"],
    ["api", "baseline"],
    ["formula"],
    ["equations"],
    ["python"],
]
HEIGHT = {folder: height for height, folders in enumerate(LAYERS) for folder in folders}
SOURCE = ROOT / "csrc"


def folder_of(path):
    return path.resolve().relative_to(SOURCE).parts[0]


def crossings():
    """Pairs of a folder, and another that it includes from."""
    pairs = {
        (folder_of(path), folder_of(path.parent / included))
        for path in SOURCE.rglob("*.[ch]")
        for included in re.findall(r'^#include "(.*)"', path.read_text(), re.MULTILINE)
    }
    return {(a, b) for a, b in pairs if a != b}


def test_no_file_includes_from_its_own_layer_or_above():
    assert ("isa", "kernels") in crossings()
    assert not {(a, b) for a, b in crossings() if HEIGHT[a] <= HEIGHT[b]}


def test_the_interfaces_of_other_libraries_have_only_the_public_header():
    assert not [pair for pair in crossings() if "compat" in pair]


def test_the_map_names_every_folder():
    text = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")
    for top in ("polylogs", "backends", "csrc"):
        for folder in (ROOT / top).glob("[!.]*/"):
            if folder.is_dir() and any(folder.glob("*.[ch]")) | any(folder.glob("*.py")):
                assert f"`{folder.name}/`" in text
