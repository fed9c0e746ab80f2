"""Calls that compute much at each point: sets of words, formulas, equations and loops."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product

from ..suite import equations, formulas, jobs, loops, one_loop, sets
from ..suite.one_loop_points import HARD_REGIONS
from ..suite.timing import Job, best_times
from .report import JUDGED, Row, Table, at_most, figure

#: For each MB of a formula.
_READING_TARGET_SECONDS = 3


def _timed(ready: Iterable[Job], rounds: int) -> list[float]:
    """The unit L, and then each job."""
    return [*best_times(dict(enumerate([jobs.unit_job("L"), *ready])), min(rounds, 10)).values()]


def of_sets(rounds: int) -> Iterator[Table]:
    rows = []
    for case in product(sets.CHOICES, sets.ALPHABETS, sets.POINTS):
        unit, alone, shared = _timed([sets.word_by_word_job(*case), sets.set_job(*case)], rounds)
        judged = at_most(shared / unit, sets.ALPHABETS[case[1]][1] * sets.POINTS[case[2]])
        rows.append([*map(str, case), figure(alone / unit), figure(shared / unit), *judged])
    header = ["words", "letters", "points", "`gpl`", "`GplSet`", *JUDGED]
    yield Table("1,500 words over 11 letters, in L for each word and point", header, rows)


def _formula_rows(kind: str, rounds: int) -> tuple[Row, Row]:
    plain = [formulas.formula_job(kind, n) for n in (1, 8, 8192)]
    plain += [formulas.formula_job(kind, n, tolerance=2**-53) for n in (1, 1024)]
    with suppress(NotImplementedError):
        plain.append(formulas.peer_job(kind))
    unit, *times = _timed(plain, rounds)
    one, eight, many, one_redone, many_redone, *peer = (time / unit for time in times)
    for_one, for_many = formulas.TARGETS[kind]
    speeds = [figure(one), *at_most(one, for_one), figure(eight), figure(many)]
    speeds += [*at_most(many, for_many), figure(peer[0] if peer else None)]
    ratios = one_redone / one, many_redone / many
    redone = [figure(one_redone), figure(many_redone), *map(figure, ratios)]
    return [kind, *speeds], [kind, *redone, *at_most(max(ratios), formulas.PAIRS_TARGET)]


def of_formulas(rounds: int) -> Iterator[Table]:
    plain, redone = zip(*(_formula_rows(kind, rounds) for kind in formulas.TARGETS), strict=True)
    header = ["formula", "1 point", *JUDGED, "8", "8,192", *JUDGED, "gcc and Expander"]
    yield Table("A formula in two variables, in L for each point", header, plain)
    header = ["formula", "1 point", "1,024", "over a plain point", "over a plain array", *JUDGED]
    yield Table("The same with a tolerance that sends every point to pairs", header, redone)
    if megabytes := min(10, rounds // 2):
        reading, first = formulas.reading_seconds(megabytes * 10**6)
        row = figure(reading), *at_most(reading, _READING_TARGET_SECONDS * megabytes), figure(first)
        header = ["to read", *JUDGED, "the first call"]
        yield Table(f"A formula of {megabytes} MB, in seconds", header, [row])


def of_equations(rounds: int) -> Iterator[Table]:
    rows = []
    for name, case in equations.CASES.items():
        calls = (1, None), (8, None), (2560 // case.size, None), (8, 1e-15)
        unit, *times = _timed((equations.equation_job(name, *call) for call in calls), rounds)
        *plain, in_pairs = (time / unit for time in times)
        redone = figure(in_pairs), *at_most(in_pairs, equations.PAIRS_TARGET * case.target)
        rows.append([name, *map(figure, plain), *at_most(plain[-1], case.target), *redone])
    header = ["system", "1 point", "8", "many", *JUDGED, "with `tolerance=`", *JUDGED]
    yield Table("Differential equations, in L for each point", header, rows)


def of_loops(rounds: int) -> Iterator[Table]:
    rows = []
    for name in loops.INTEGRALS:
        unit, *times = _timed((loops.loop_job(name, length) for length in loops.LENGTHS), rounds)
        judged = figure(times[-1] / unit), *at_most(times[-1] / unit, loops.TARGETS.get(name))
        rows.append([f"`{name}`", *(figure(time, 1e6) for time in times), *judged])
    header = ["integral", "1 point", "8", "many", "many, in L", *JUDGED]
    yield Table("Loop integrals, in µs for each point", header, rows)


def of_one_loop(rounds: int) -> Iterator[Table]:
    for title, names, regions in (
        ("One-loop coefficients", list(one_loop.CALLS), list(one_loop.ORDINARY_REGIONS)),
        ("The same in the hard regions", list(one_loop.HARD_CALLS), list(HARD_REGIONS)),
    ):
        rows = []
        for name, region in product(names, regions):
            unit, time = _timed([one_loop.one_loop_job(name, region)], rounds)
            rank = one_loop.CALLS[name][1]
            call = f"`{name}`" + f" to rank {rank}" * bool(rank)
            judged = at_most(time / unit, one_loop.TARGETS.get((name, region)))
            rows.append([call, region, figure(time, 1e6), figure(time / unit), *judged])
        yield Table(f"{title}, for each point", ["function", "region", "µs", "L", *JUDGED], rows)
