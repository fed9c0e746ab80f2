"""Whether the solution is the same along all paths: dA's components must commute."""

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.notices import warn
from polylogs._contract.tape import Grade
from polylogs.equations._system import System

#: From the start, relative to it. That is off a singular start, and on the sheet of its roots.
_STEP = 2.0**-8
#: Relative to that step. It puts a root on the side of its cut that a call does by default.
_I0 = 2.0**-8 * 1j
#: Relative to the terms of a commutator. Their roundings are far below, and a wrong one far above.
_TOLERANCE = 1e-10


def check_integrability(system: System) -> None:
    """Where several roots are singular at the start, their signs depend on the way from it."""
    if len(system.variables) < 2:
        return
    ways = [1, -1] if system.references.count(0) > 1 else [1]
    faults = [_faulty_rows(system, way) for way in ways]
    if all(rows.size for rows in faults):
        advice = ", and the signs of the roots" * bool(system.signs)
        raise ValueError(
            "the equation is not integrable, so its solution would depend on the path: dA ^ dA is "
            f"not zero in {len(faults[0])} of its rows, first in row {faults[0][0]}, counted "
            f"from 0; check the matrix and its letters{advice}"
        )
    for way, rows in zip(("grow", "fall"), faults, strict=False):
        if rows.size:
            problem = f"the equation is not integrable where all variables {way} from the start"
            cause = "roots that are singular at the start then leave it with other signs"
            warn(f"{problem}, and its solution there depends on the path: {cause}", RuntimeWarning)


def _faulty_rows(system: System, way: int) -> Array:
    """At one point, for two random directions and a random vector. Chance cannot hide a fault."""
    random = np.random.default_rng(0)
    row, form, column = system.real_terms[:, :3].T.astype(int)
    forms = _forms_near_start(system, way, random)[: len(system.letters)]
    first, second = (
        system.real_terms[:, 3] / system.real_terms[:, 5] * np.vstack([forms, 1j * forms])[form].T
    )

    def times(terms: Array, vector: Array) -> Array:
        product = np.zeros(len(vector), terms.dtype)
        np.add.at(product, row, terms * vector[column])
        return product

    vector = random.uniform(1, 2, system.shape[1])
    commutator = times(first, times(second, vector)) - times(second, times(first, vector))
    size = sum(times(abs(a), times(abs(b), vector)) for a, b in ((first, second), (second, first)))
    return np.flatnonzero(abs(commutator) > _TOLERANCE * size)


def _forms_near_start(system: System, way: int, random: np.random.Generator) -> Array:
    """With a column for each of two directions."""
    start = system.start_in_pairs[0, :, np.newaxis]
    scale = np.where(start == 0, 1, abs(start))
    step = _STEP * (way + _I0) * scale * random.uniform(0.5, 1, start.shape)
    tangents = scale * random.normal(size=(len(start), 2))
    near = [[own or sign, 0] for own, sign in zip(system.references, system.signs, strict=True)]
    of_variables = np.stack(np.broadcast_arrays(start, step, tangents), 1).reshape(-1, 2)
    inputs = np.vstack([[1, 1], of_variables, np.reshape(near, (-1, 1)).repeat(2, 1)])
    forms = np.empty((Grade.IN_PAIRS, len(system.forms.outputs), 2), complex)
    system.of_forms(inputs[np.newaxis], forms)
    return np.asarray(forms[0])
