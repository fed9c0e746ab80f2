"""Build one dashboard from this checkout's results and those of other machines."""

import argparse
import json
import math
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ._asv import asv, benchmarks_in, config_in, configured_path, measurements_in, read_json
from ._overview import OVERVIEW, write_overview


def publish(folders: Sequence[Path]) -> int:
    """Build the site from folders of results, which stay as they are. Returns an exit status."""
    with tempfile.TemporaryDirectory() as scratch:
        gather(folders, Path(scratch, "results"))
        status = asv("publish", config=config_in(scratch))
    if status == 0:
        site = configured_path("html_dir")
        write_overview(site)
        print(f"Wrote {site / OVERVIEW}; python -m benchmarks.show --stored opens it.")
    return status


def gather(folders: Sequence[Path], merged: Path) -> None:
    """Make `merged` a folder of results with every machine of `folders`."""
    _copy_machines(folders, merged)
    version = read_json(folders[0] / "benchmarks.json")["version"]
    listing = {"version": version, **_benchmarks(folders, merged)}
    (merged / "benchmarks.json").write_text(json.dumps(listing), encoding="utf-8")


def _copy_machines(folders: Sequence[Path], merged: Path) -> None:
    origins: dict[str, Path] = {}
    for folder in folders:
        machines = [path.parent for path in sorted(folder.glob("*/machine.json"))]
        if not machines:
            raise SystemExit(f"{folder} holds no results of asv: it has no MACHINE/machine.json")
        for machine in machines:
            if machine.name in origins:
                raise SystemExit(
                    f"{origins[machine.name]} and {folder} both have a machine named "
                    f"{machine.name!r}; name each with `asv machine` before it measures"
                )
            origins[machine.name] = folder
            shutil.copytree(machine, merged / machine.name)


def _benchmarks(folders: Sequence[Path], merged: Path) -> dict[str, dict[str, Any]]:
    """The benchmarks that have a result, with every parameter that has one.

    asv draws only the parameters of its latest run, which would hide a plugin measured elsewhere.
    And it draws an empty tile for each benchmark that `--bench` has left out.
    """
    benchmarks: dict[str, dict[str, Any]] = {}
    for folder in folders:
        benchmarks = benchmarks_in(folder) | benchmarks
    drawn = {}
    for name, row in measurements_in(merged):
        benchmark = benchmarks.get(name)
        if benchmark and benchmark["version"] == row.get("version"):
            for known, measured in zip(benchmark["params"], row["params"], strict=False):
                known += [value for value in measured if value not in known]
            if any(value is not None and not math.isnan(value) for value in row["result"] or ()):
                drawn[name] = benchmark
    return dict(sorted(drawn.items()))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.merge", description=__doc__)
    parser.add_argument(
        "folders", nargs="*", type=Path, metavar="FOLDER", help="a copy of another .asv/results"
    )
    folders = parser.parse_args().folders
    own = configured_path("results_dir")
    if (own / "benchmarks.json").exists():
        folders.insert(0, own)
    if not folders:
        parser.error(f"no folder was given, and {own} has no results")
    return publish(list(dict.fromkeys(folder.resolve() for folder in folders)))


if __name__ == "__main__":
    raise SystemExit(main())
