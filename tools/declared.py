"""What pyproject.toml declares, one item a line, for the scripts of .ci/.

It needs only the standard library, as it runs before anything is installed.
"""

import argparse
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

PYPROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
EXTRAS: dict[str, list[str]] = PYPROJECT["project"]["optional-dependencies"]
GROUPS: dict[str, list[str]] = {
    "build": PYPROJECT["build-system"]["requires"],
    "core": PYPROJECT["project"]["dependencies"],
    **EXTRAS,
    **PYPROJECT["dependency-groups"],
    "extras": [f"polylogs[{','.join(EXTRAS)}]"],
}


def requirements(group: str) -> Iterator[str]:
    """Those of a group, with the extras that it names written out."""
    for requirement in GROUPS[group]:
        if own := re.fullmatch(r"polylogs\[(.*)\]", requirement):
            for extra in own[1].split(","):
                yield from requirements(extra.strip())
        else:
            yield requirement


def at_lower_bound(requirement: str) -> str:
    """The requirement, held to the very release that its lower bound names."""
    if requirement.count(">=") != 1:
        raise ValueError(f"{requirement} needs one lower bound")
    return requirement.replace(">=", "==")


def pythons() -> list[str]:
    """The versions that get a wheel, such as 3.14 and the free-threaded 3.14t."""
    builds = PYPROJECT["tool"]["cibuildwheel"]["build"]
    return [f"3.{build.removeprefix('cp3').removesuffix('-*')}" for build in builds]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="+", choices=[*GROUPS, "pythons"])
    parser.add_argument("--lowest", action="store_true", help="pin each to its lower bound")
    options = parser.parse_args()
    for group in options.groups:
        for item in pythons() if group == "pythons" else requirements(group):
            print(at_lower_bound(item) if options.lowest else item)


if __name__ == "__main__":
    main()
