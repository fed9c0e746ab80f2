"""`polylogs check NAME`: the conformance kit's report."""

import argparse

from polylogs._cli.display import Progress, Status, refusals
from polylogs._registry.registry import registry


def run(options: argparse.Namespace) -> Status:
    # Imported here to keep the start of the other commands quick.
    from polylogs.conformance import Report
    from polylogs.conformance._checks import results

    with refusals():
        backend = registry.get(options.name)
    found = []
    with Progress() as progress:
        for result in results(backend):
            progress.show(f"checking {result.function}")
            found.append(result)
    report = Report(backend=backend.name, results=tuple(found))
    print(report)
    return Status.OK if report.passed else Status.FAILED
