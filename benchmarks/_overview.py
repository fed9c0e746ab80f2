"""The dashboard's first page: every series with its history, drawn when the site is built.

asv's own pages load their scripts from the network. This one has no script and loads nothing.
"""

import itertools
import json
import math
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from ._asv import read_json

OVERVIEW = "overview.html"

_STYLE = """
:root { color-scheme: light dark; --ink: #4a90d9 }
body { font: 15px/1.45 system-ui, sans-serif; margin: 2em }
nav { columns: 22em } nav a { display: block }
h2 { font-size: 1.15em; margin: 2em 0 .2em } p { max-width: 60em }
caption { opacity: .8; text-align: left; white-space: nowrap }
div { overflow-x: auto } table { border-collapse: collapse; margin: .5em 0 }
th, td { border-bottom: 1px solid #8884; padding: .3em .7em; text-align: left; white-space: nowrap }
td { font-variant-numeric: tabular-nums } svg { display: block; fill: var(--ink) }
polyline { fill: none; stroke: var(--ink); stroke-width: 1.5 }
"""
_PREFIXES = {
    "seconds": ((1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")),
    "bytes": ((1e9, "GB"), (1e6, "MB"), (1e3, "kB"), (1, "B")),
}
#: The size of a cell's chart in pixels, and the radius of its points.
_WIDTH, _HEIGHT, _DOT = 84, 30, 2.5


class Point(NamedTuple):
    commit: str
    value: float


#: By the values of a benchmark's parameters, with the oldest commit first.
Histories = dict[tuple[str, ...], list[Point]]


def write_overview(site: Path) -> None:
    """Add the page to a site that asv has published."""
    index = read_json(site / "index.json")
    sections = {
        name: tables
        for name in sorted(index["benchmarks"])
        if (tables := "".join(_tables(site, index, name)))
    }
    links = "".join(f'<a href="#{escape(name)}">{escape(name)}</a>' for name in sections)
    body = "".join(
        f'<h2 id="{escape(name)}">{escape(name)}</h2>{tables}' for name, tables in sections.items()
    )
    page = f"""<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><link rel="icon" href="swallow.png">
<title>polylogs benchmarks</title><style>{_STYLE}</style><h1>polylogs benchmarks</h1>
<p>Each cell has the latest value. Below it is its history from the oldest commit to the newest;
point at a dot for its commit. With only one commit, a bar compares it with its row instead.
<a href="index.html">asv's own pages</a> add zooming and regressions, but need a network.</p>
<nav>{links}</nav>{body or "<p>No commit of the branch main has been measured.</p>"}</html>
"""
    (site / OVERVIEW).write_text(page, encoding="utf-8")
    # asv's pages go there if their scripts do not load.
    (site / "error.html").write_text(
        f'<!doctype html><meta http-equiv="refresh" content="0; url={OVERVIEW}">', encoding="utf-8"
    )


def _tables(site: Path, index: dict[str, Any], name: str) -> Iterator[str]:
    """One for each machine and environment that has measured the benchmark."""
    from asv.graph import Graph  # type: ignore[import-untyped]

    benchmark = index["benchmarks"][name]
    for setting in index["graph_param_list"]:
        path = site / f"{Graph.get_file_path(setting, name)}.json"
        if path.exists() and (histories := _histories(path, benchmark, index["revision_to_hash"])):
            caption = "{machine}: {cpu}, Python {python}".format_map({"cpu": "", **setting})
            if benchmark["unit"] not in _PREFIXES:
                caption += f"; in {benchmark['unit']}"
            yield f"<div><table><caption>{escape(caption)}</caption>"
            yield from _rows(histories, benchmark)
            yield "</table></div>"


def _histories(graph: Path, benchmark: dict[str, Any], commits: dict[str, str]) -> Histories:
    cases = list(itertools.product(*benchmark["params"]))
    histories: Histories = {case: [] for case in cases}
    for revision, values in json.loads(graph.read_text(encoding="utf-8")):
        listed = values if isinstance(values, list) else [values]
        for case, value in zip(cases, listed, strict=False):
            if value is not None and math.isfinite(value):
                histories[case].append(Point(commits[str(revision)][:8], value))
    return {case: points for case, points in histories.items() if points}


def _rows(histories: Histories, benchmark: dict[str, Any]) -> Iterator[str]:
    """The first of several parameters, which is mostly the backend, runs along each row."""
    split = int(len(benchmark["params"]) > 1)
    columns = list(dict.fromkeys(case[:split] for case in histories))
    rows = list(dict.fromkeys(case[split:] for case in histories))
    headings = [benchmark["param_names"][split:], *columns]
    yield f"<tr>{''.join(map(_heading, headings))}</tr>"
    for row in rows:
        cells = [histories.get(column + row, []) for column in columns]
        latest = [points[-1].value for points in cells if points]
        yield f"<tr>{_heading(row)}"
        for points in cells:
            yield f"<td>{_cell(points, latest, benchmark['unit']) if points else 'n/a'}</td>"
        yield "</tr>"


def _heading(values: Sequence[str]) -> str:
    """asv stores the repr of a parameter."""
    plain = (value.strip("'\"") for value in values)
    return f"<th>{escape(', '.join(plain))}</th>"


def _cell(points: Sequence[Point], row: Sequence[float], unit: str) -> str:
    text = _quantity(points[-1].value, unit)
    if len(points) > 1:
        return f'{text}<svg width="{_WIDTH}" height="{_HEIGHT}">{_curve(points, unit)}</svg>'
    # The references are thousands of times as slow, and would flatten every other bar.
    full = min(max(row), 30 * min((value for value in row if value > 0), default=0))
    if len(row) == 1 or full <= 0:
        return text
    width = _WIDTH * min(max(points[0].value / full, 0), 1)
    return f'{text}<svg width="{_WIDTH}" height="5"><rect width="{width:.1f}" height="5"/></svg>'


def _curve(points: Sequence[Point], unit: str) -> str:
    """Its axis includes zero, so that noise looks as small as it is."""
    values = [point.value for point in points]
    low, high = min(0, *values), max(0, *values)
    places = [
        (
            round(_DOT + (_WIDTH - 2 * _DOT) * k / (len(values) - 1), 1),
            round(_DOT + (_HEIGHT - 2 * _DOT) * (high - value) / (high - low or 1), 1),
        )
        for k, value in enumerate(values)
    ]
    dots = "".join(
        f'<circle cx="{x}" cy="{y}" r="{_DOT}">'
        f"<title>{point.commit}: {_quantity(point.value, unit)}</title></circle>"
        for (x, y), point in zip(places, points, strict=True)
    )
    return f'<polyline points="{" ".join(f"{x},{y}" for x, y in places)}"/>{dots}'


def _quantity(value: float, unit: str) -> str:
    prefixes = _PREFIXES.get(unit, ((1, ""),))
    size, name = next((item for item in prefixes if abs(value) >= item[0]), prefixes[-1])
    return f"{float(f'{value / size:.3g}'):g} {name}".rstrip()
