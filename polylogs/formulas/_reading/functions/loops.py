"""The integrals of `polylogs.loops`, under the names that a text may give them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.operations.loops import INTEGRALS
from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.functions.oneloop import check_invariants

#: TSIL-Mma marks a derivative by a mass with a p.
_PRIMED = {"dB_dx": "Bp", "dI_dx": "Ip", "d2I_dx2": "Ip2", "d2I_dxdy": "Ipp", "d3I_dx3": "Ip3"}
_THREE_LOOP = "E", "F", "Fbar", "G", "H"


class Spelling(NamedTuple):
    integral: str
    #: The names of the last arguments, which a call leaves out.
    implicit: tuple[str, ...] = ()

    @property
    def written(self) -> list[str]:
        names = (own.name for own in INTEGRALS[self.integral].invariants)
        return [name for name in names if name not in self.implicit]


def _word(name: str) -> str:
    """Mathematica and FORM have no underscore in a name."""
    return name.replace("_", "")


#: These are read in every text.
LONG = {
    **{f"Loop{_word(name)}": Spelling(name) for name in INTEGRALS},
    **{
        f"TSIL{_PRIMED.get(name, _word(name))}": Spelling(name, ("qq",) * (name == "M"))
        for name in INTEGRALS
        if name not in _THREE_LOOP
    },
}
#: These have other meanings too, and are read only if the caller states s or qq.
SHORT = {_word(name): Spelling(name, ("s", "qq")) for name in INTEGRALS}


def integral(
    graph: Builder, spelling: Spelling, given: Sequence[int], stated: Callable[[str], int]
) -> int:
    """`stated` gives the value of s or qq."""
    if len(given) != len(written := spelling.written):
        raise Refusal(
            f"it takes the {len(written)} arguments {', '.join(written)}, not {len(given)}"
        )
    check_invariants(graph, given)
    rest = (own.name for own in INTEGRALS[spelling.integral].invariants[len(given) :])
    # The kite does not depend on the scale, which would only be a variable too many.
    is_kite = spelling.integral == "M"
    implicit = [graph.one if is_kite and name == "qq" else stated(name) for name in rest]
    return graph.call("loop", *given, *implicit, data=(spelling.integral,))
