"""Figures beside their targets, as tables of Markdown."""

from collections.abc import Sequence
from dataclasses import dataclass

Row = Sequence[str]
#: The heads of the two cells that `at_most` and `at_least` give.
JUDGED = ("target", "met")
_MISSED = "**no**"


def figure(value: float | None, scale: float = 1) -> str:
    if value is None:
        return "–"
    value *= scale
    return f"{float(f'{value:.3g}'):,.0f}" if value >= 99.95 else f"{value:#.3g}"


def at_most(value: float, limit: float | None, unit: str = "") -> Row:
    return _judged(f"≤ {limit:g} {unit}".strip(), value <= limit) if limit else ("–", "–")


def at_least(value: float | None, limit: float) -> Row:
    return _judged(f"≥ {limit:g}", value >= limit) if value else ("–", "–")


def _judged(target: str, is_met: bool) -> Row:
    return target, "yes" if is_met else _MISSED


@dataclass(frozen=True)
class Table:
    title: str
    header: Row
    rows: Sequence[Row]

    @property
    def has_miss(self) -> bool:
        return any(_MISSED in row for row in self.rows)

    def __str__(self) -> str:
        lines = self.header, ["---"] * len(self.header), *self.rows
        return f"\n### {self.title}\n" + "".join(f"\n| {' | '.join(line)} |" for line in lines)
