"""The conformance kit: checks any backend against reference values.

They come from Arb and GiNaC. Those of the loop integrals come from their differential equations.

In a plugin's tests:

    from polylogs.conformance import assert_conforms

    def test_conformance():
        assert_conforms("mine")
"""

from polylogs.conformance._checks import assert_conforms, check
from polylogs.conformance._report import Report, Result

__all__ = ["Report", "Result", "assert_conforms", "check"]
