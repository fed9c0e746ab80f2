"""The square roots of a system, by name."""

import zlib
from collections.abc import Mapping
from fractions import Fraction

import numpy as np

from polylogs._contract.arrays import Foreign
from polylogs.equations._system import System
from polylogs.equations._texts import text_of
from polylogs.formulas import Formula, parse
from polylogs.formulas._running.precise import Precise

_MAX_CHARACTERS = 100_000


def names_of_roots(system: System) -> tuple[str, ...]:
    return tuple(text_of(system.graph.nodes, root, _MAX_CHARACTERS) for root in system.forms.roots)


def signs_of_roots(system: System, given: Foreign) -> list[int]:
    """A root is known by its values at two generic points, up to a positive factor."""
    if not isinstance(given, Mapping):
        raise TypeError("signs takes a mapping from roots to signs, as in {'Sqrt[1 - 4/s]': -1}")
    signs = [1] * len(system.forms.roots)
    if not given:
        return signs
    points = [
        {name: Fraction(zlib.crc32(name.encode(), seed) | 1, 1 << 32) for name in system.variables}
        for seed in (0, 1)
    ]
    precise = Precise(system.graph.nodes, system.forms.roots, system.variables)
    of_roots = [precise([*point.values()], 53, None, range(len(signs))) for point in points]
    values = np.array(of_roots, complex).reshape(len(points), -1, 2)[..., 0]
    for key, sign in given.items():
        if isinstance(sign, bool) or sign not in (-1, 1):
            raise ValueError(f"the sign of a root is 1 or -1, not {sign!r}")
        root = key if isinstance(key, Formula) else parse(key)
        is_known = {*root.variables} <= {*system.variables}
        own = [[complex(root(point, digits=16)) if is_known else np.nan] for point in points]
        ratios = own / values
        places = np.flatnonzero((abs(ratios - abs(ratios[0])) < 1e-12 * abs(ratios)).all(0))
        if not places.size:
            known = ", ".join(text_of(system.graph.nodes, own) for own in system.forms.roots)
            raise ValueError(
                f"signs has {key}, but the roots of the letters are: {known or 'none'}"
            )
        for place in places:
            signs[place] = int(sign)
    return signs
