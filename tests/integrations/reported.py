"""Inputs that have gone wrong before, with values from Arb, GiNaC and closed forms."""

import numpy as np

#: They are arguments, so that no compiler folds the calls.
POINTS = (3 + 1j, 3 - 1j), (1 + 3j, 1 - 3j), (0.999999999, 0.999999998), (0.5, 1e-305), 1.0
_VALUES = [
    11.608560220975436215 + 2.0668955102371994479j,
    -2.3549686357002155973 - 3.9768821909895017410j,
    213.29012767384950555,
    0.0822405264650125059e-305,  # x2 (Li2(x1) - x1)
    -5.9654569339333380178 - 2.1775860903036021305j,
]


def calls_of(module):
    def calls(real_product, other_side, next_to_one, tiny, one):
        return (
            module.multiple_polylog((1, 1), real_product),
            module.multiple_polylog((1, 1), other_side, side="above"),
            module.multiple_polylog((1, 1), next_to_one),
            module.multiple_polylog((2, 1), tiny),
            module.gpl((0.5, 0.25), one, i0=-1),
        )

    return calls


def assert_values(actual):
    for part in (np.real, np.imag):
        np.testing.assert_allclose(part(np.array(actual)), part(_VALUES), rtol=1e-13)
