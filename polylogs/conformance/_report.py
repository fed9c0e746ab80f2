"""What the conformance kit found."""

from dataclasses import dataclass

from polylogs._contract.accuracy import Accuracy
from polylogs._contract.function import Arguments


@dataclass(frozen=True, kw_only=True)
class Result:
    """The largest error of one of a backend's functions on one interval."""

    #: The backend's method, such as "li3" or "li3_complex".
    function: str
    interval: str
    #: In the unit of `bound`. Infinite for a wrong NaN, infinity or sign of zero.
    error: float
    bound: Accuracy
    #: The arguments that gave it.
    worst_input: Arguments
    #: What the backend raised, if it did.
    exception: str | None = None

    @property
    def passed(self) -> bool:
        return self.error <= (self.bound.ulp or self.bound.relative or 0)


@dataclass(frozen=True, kw_only=True)
class Report:
    """Every result for one backend. `str(report)` is a table."""

    backend: str
    results: tuple[Result, ...]

    @property
    def failures(self) -> tuple[Result, ...]:
        return tuple(result for result in self.results if not result.passed)

    @property
    def passed(self) -> bool:
        return not self.failures

    def __str__(self) -> str:
        return f"{table(self.results)}\n{verdict(self)}"


def verdict(report: Report) -> str:
    if report.passed:
        return f"backend {report.backend!r} passed all {len(report.results)} checks"
    failed = len(report.failures)
    return f"backend {report.backend!r} failed {failed} of {len(report.results)} checks"


def table(results: tuple[Result, ...]) -> str:
    rows = [("function", "interval", "largest error", "bound", "", "worst input")]
    rows += [
        (
            result.function,
            result.interval,
            f"{result.error:.3g}",
            str(result.bound),
            "ok" if result.passed else "FAIL",
            result.exception or ", ".join(map(repr, result.worst_input)),
        )
        for result in results
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
