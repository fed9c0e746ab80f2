"""Calls on one container, whose tasks a lazy Dask graph holds. Each gives a sequence of rows."""

from operator import itemgetter

import numpy as np

import polylogs
from polylogs import formulas, loops

CHUNK = np.array([0.25, 0.5])
_FORMULA = "G[0, 1 - y, x] + Zeta[3] PolyLog[2, x]"

TASKS = {
    "formula": lambda x: [formulas.parse(_FORMULA)(x=x, y=0.125)],
    "formula, tolerance": lambda x: [
        formulas.parse("(1 + x/10^20 - 1) 10^20 + Log[x]")(
            x=x, tolerance=1e-14, backend="c", workers=2
        )
    ],
    "formula, digits": lambda x: [formulas.parse(_FORMULA)(x=x, y=0.125, digits=20)],
    "formula, with errors": lambda x: formulas.parse(_FORMULA).with_errors(x=x, y=0.125),
    "formula, list": lambda x: formulas.parse("{a -> x^2, b -> Log[x]}")(x=x),
    "set": lambda x: polylogs.GplSet([(1,), (0, 1), (2, 1)])(
        (0, x, 1), 1, (1, -1, 1), regularize=True
    ),
    "loops, one": lambda x: [loops.B(x, 0.01, 1, qq=2), loops.I(1, x, 0.1, backend="python")],
    "loops, self_energy": lambda x: itemgetter("Mxyzuv", "Uzxyv", "UUzxyv1")(
        loops.self_energy(x, 0.1, 0.2, 0.3, 0.4, 1)
    ),
    "loops, vacuum": lambda x: itemgetter("Huvwxyz", "Iuvx")(
        loops.vacuum(1, x, 0.1, 0.2, 0.3, 0.4, qq=2)
    ),
    "table": lambda x: polylogs.hpl_table(1, x).array,
    "others": lambda x: [polylogs.nielsen(2, 2, x), polylogs.bose_einstein_inverse(0.5, x)],
}
