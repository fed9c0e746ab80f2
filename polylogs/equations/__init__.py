"""Feynman integrals from their differential equations in canonical form, df = eps dA f.

>>> from polylogs import equations, formulas
>>> matrix = formulas.parse("{{0, 0}, {Log[1 - x], 0}}")
>>> family = equations.Canonical(matrix, start={"x": 0}, values=[[1, 0], [0, 0]])
>>> print(f"{family(x=3)[1, 1]:.6f}")  # ln(1 - x - i0)
0.693147-3.141593j
"""

from polylogs.equations._canonical import Canonical

__all__ = ["Canonical"]

# Pickles record this, and so do not depend on where the source lives.
Canonical.__module__ = __name__
