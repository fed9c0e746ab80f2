"""Whether the solution is the same along all paths: dA's components must commute."""

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.tape import Grade
from polylogs.equations._system import System

#: From the start, relative to it. That is off a singular start, and on the sheet of its roots.
_STEP = 2.0**-8
#: Relative to the terms of a commutator. Their roundings are far below, and a wrong one far above.
_TOLERANCE = 1e-10


def check_integrability(system: System) -> None:
    """At one point, for two random directions and a random vector. Chance cannot hide a fault."""
    if len(system.variables) < 2:
        return
    random = np.random.default_rng(0)
    row, form, column = system.real_terms[:, :3].T.astype(int)
    forms = _forms_near_start(system, random)[: len(system.letters)]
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
    if (rows := np.flatnonzero(abs(commutator) > _TOLERANCE * size)).size:
        advice = ", and the signs of the roots" * bool(system.signs)
        raise ValueError(
            "the equation is not integrable, so its solution would depend on the path: dA ^ dA is "
            f"not zero in {len(rows)} of its rows, first in row {rows[0]}, counted from 0; "
            f"check the matrix and its letters{advice}"
        )


def _forms_near_start(system: System, random: np.random.Generator) -> Array:
    """With a column for each of two directions."""
    start = system.start_in_pairs[0, :, np.newaxis]
    scale = np.where(start == 0, 1, abs(start))
    step = _STEP * scale * random.uniform(0.5, 1, start.shape)
    tangents = scale * random.normal(size=(len(start), 2))
    near = [[own or sign, 0] for own, sign in zip(system.references, system.signs, strict=True)]
    of_variables = np.stack(np.broadcast_arrays(start, step, tangents), 1).reshape(-1, 2)
    inputs = np.vstack([[1, 1], of_variables, np.reshape(near, (-1, 1)).repeat(2, 1)])
    forms = np.empty((Grade.IN_PAIRS, len(system.forms.outputs), 2), complex)
    system.of_forms(inputs[np.newaxis], forms)
    return np.asarray(forms[0])
