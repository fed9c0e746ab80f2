"""Fast, accurate polylogarithms for NumPy.

>>> import polylogs
>>> print(polylogs.li3(0.5))
0.5372131936080402
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from polylogs import _old_pickles
from polylogs._contract.accuracy import Accuracy
from polylogs._functions.circle import clausen, glaisher
from polylogs._functions.classical import li2, li3, li4, polylog
from polylogs._functions.generalized import gpl, multiple_polylog
from polylogs._functions.gpl_set import GplSet
from polylogs._functions.harmonic import hpl, nielsen
from polylogs._functions.statistics import (
    bose_einstein,
    bose_einstein_inverse,
    fermi_dirac,
    fermi_dirac_inverse,
)
from polylogs._functions.table import HplTable, hpl_table
from polylogs._registry.plugins import hookimpl
from polylogs._registry.registry import (
    available_backends,
    failed_plugins,
    register_backend,
    use_backend,
)

__version__ = "0.1.0"

__all__ = [
    "Accuracy",
    "GplSet",
    "HplTable",
    "available_backends",
    "bose_einstein",
    "bose_einstein_inverse",
    "clausen",
    "failed_plugins",
    "fermi_dirac",
    "fermi_dirac_inverse",
    "glaisher",
    "gpl",
    "hookimpl",
    "hpl",
    "hpl_table",
    "li2",
    "li3",
    "li4",
    "multiple_polylog",
    "nielsen",
    "polylog",
    "register_backend",
    "use_backend",
]

# Pickles record these, and so do not depend on where the source lives.
for _name in {*__all__} - {"hookimpl"}:
    globals()[_name].__module__ = __name__
_old_pickles.register()

if _TYPE_CHECKING:
    from polylogs import equations as equations
    from polylogs import formulas as formulas
    from polylogs import loops as loops
    from polylogs import oneloop as oneloop
else:

    def __getattr__(name: str) -> object:
        """Only those who use it pay for importing it."""
        if name not in ("equations", "formulas", "loops", "oneloop"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return _import_module(f"polylogs.{name}")
