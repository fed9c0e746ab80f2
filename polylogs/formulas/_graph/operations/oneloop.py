"""The Passarino-Veltman coefficients.

The data are a name, such as "C001" or "DB0", and the power of 1/eps. The arguments are those of
`polylogs.oneloop`: the squared momenta, the squared masses and the squared scale.
"""

from collections.abc import Collection, Hashable, Sequence

from polylogs._contract.catalog import FUNCTIONS
from polylogs._contract.function import Function
from polylogs._contract.oneloop_names import rank_of
from polylogs.formulas._graph.operations import integrals
from polylogs.formulas._graph.operations.integrals import Source, Wanted
from polylogs.formulas._graph.operations.record import (
    Arithmetic,
    Batch,
    Call,
    Enclosure,
    Operation,
    rows_of,
)


def is_offered(name: str) -> bool:
    """Its indices must be in ascending order."""
    return _function(name) is not None or name in getattr(_function(name[0]), "names", ())


def _function(name: str) -> Function | None:
    return FUNCTIONS.get(f"oneloop_{name.lower()}")


def _kind(name: str) -> tuple[int, int]:
    return rank_of(name), name.count("0")


def _source(names: Collection[str], pole: int) -> Source:
    first, *others = names
    if not others and (single := _function(first)):
        return Source(single, (pole,))
    return Source(FUNCTIONS[f"oneloop_{first[0].lower()}"], (pole, max(map(rank_of, names))))


def _wanted(function: Function, name: str) -> Wanted:
    """Its peers have its rank and its dimension."""
    if not function.names:
        return Wanted()
    peers = [row for row, own in enumerate(function.names) if _kind(own) == _kind(name)]
    return Wanted(function.row_of[name], peers)


def _batch(calls: Sequence[Call]) -> Batch:
    names = [call.data[0] for call in calls]
    source = _source({*names}, calls[0].data[1])
    wanted = [_wanted(source.function, name) for name in names]
    pole_and_rank = (*source.selectors, 0)[:2]
    data = *pole_and_rank, *(own.row for own in wanted)
    return integrals.batch(source, wanted, rows_of(calls[:1]), data)


def _enclose(arithmetic: Arithmetic, data: tuple[str, int], *arguments: Enclosure) -> Enclosure:
    name, pole = data
    source = _source([name], pole)
    return integrals.enclosure(arithmetic, source, _wanted(source.function, name), arguments)


def _integral_and_arguments(call: Call) -> Hashable:
    """The number of arguments tells the integral. Each derivative has a function of its own."""
    name, pole = call.data
    return call.rows, pole, name.startswith("DB") and name


OPERATIONS = {"oneloop": Operation(_batch, _enclose, key=_integral_and_arguments, is_costly=True)}
