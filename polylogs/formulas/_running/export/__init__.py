"""Source files for compiled programs. Each holds tapes as data, and calls libpolylogs on them."""

from polylogs.formulas._running.export.c import C
from polylogs.formulas._running.export.fortran import FORTRAN

LANGUAGES = {"c": C, "fortran": FORTRAN}
