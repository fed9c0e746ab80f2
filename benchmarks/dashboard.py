"""Measure a range of commits, and build the dashboard from all results of this checkout."""

import argparse
import re
import shlex
import subprocess
import sys
from collections.abc import Sequence

from asv.commands import make_argparser  # type: ignore[import-untyped]

from ._asv import ROOT, asv, check_patterns, configured_path, describe_machine
from .merge import publish

#: What `asv run` returns if it ran to the end, but a build or a benchmark failed.
SOME_FAILED = 2


def _check_range(commits: str | None) -> None:
    """asv would hide git's reason behind a traceback."""
    if commits is None or re.fullmatch("NEW|ALL|EXISTING|TAGS|HASHFILE:.*", commits):
        return
    if subprocess.call(["git", "rev-list", "--quiet", *shlex.split(commits), "--"], cwd=ROOT):
        raise SystemExit(f"{commits!r} is not a range of commits")


def measure_and_publish(arguments: Sequence[str]) -> int:
    """`arguments` are those of `asv run`. Returns an exit status."""
    command = ["run", *arguments]
    # A usage error has the same status as SOME_FAILED, so it has to show now.
    options = make_argparser()[0].parse_args(command)
    check_patterns(options.bench)
    _check_range(options.range)

    describe_machine()
    status = asv(*command)
    if status not in (0, SOME_FAILED):
        return status
    return publish([configured_path("results_dir")]) or status


def main() -> int:
    argparse.ArgumentParser(
        prog="python -m benchmarks.dashboard",
        usage="%(prog)s [RANGE] [options of `asv run`]",
        description=__doc__,
        epilog="RANGE is as for git rev-list, such as main~10..main; the default is main's head.",
    ).parse_known_args()
    return measure_and_publish(sys.argv[1:])


if __name__ == "__main__":
    raise SystemExit(main())
