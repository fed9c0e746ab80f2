"""The time of one call of polylogs.h, in a C loop over varied arguments, beside libm and GSL."""

from dataclasses import dataclass
from typing import Any

from ._series import PerElement
from .compiled import loop_job, polylogs_job
from .timing import Job
from .workloads import Arguments, Array, Decades, Interval, Square

#: Too many for the processor to learn the branches by heart.
_POINTS = 32_768
_LINE, _PLANE = Interval(-3, 3), Square(3)


@dataclass(frozen=True)
class Call:
    expression: str
    arguments: Arguments
    #: In calls of its unit.
    target: float | None = None
    #: The same job in GSL.
    peer: str | None = None

    def __str__(self) -> str:
        return f"{self.expression} on {self.arguments}"

    @property
    def unit(self) -> "Call":
        return CLOG if "(z" in self.expression or "z," in self.expression else LOG

    def points(self) -> Array:
        x = self.arguments.draw(_POINTS)
        return x.astype(complex) if self.unit is CLOG else x

    def job(self) -> Job:
        if self in (LOG, CLOG):
            return loop_job(self.expression, self.points())
        return polylogs_job(f"polylogs_{self.expression}", self.points())

    def peer_job(self) -> Job:
        if not self.peer:
            raise NotImplementedError(f"GSL has no {self.expression}")
        return loop_job(f"gsl_sf_{self.peer}", self.points(), "#include <gsl/gsl_sf.h>", ["-lgsl"])


LOG, CLOG = Call("log(x)", Interval(0, 3)), Call("clog(z)", _PLANE)
CALLS = (
    Call("li2(x)", _LINE, 1.3, "dilog(x)"),
    Call("li3(x)", _LINE, 1.3),
    Call("li3(x)", Interval(-1, 0), 0.9),
    Call("li3(x)", Interval(0, 0.5), 1),
    Call("li3(x)", Interval(-1e6, -1e4), 2.6),
    Call("li3(x)", Decades(30)),
    Call("li4(x)", _LINE, 1.3),
    Call("polylog(7, x)", _LINE, 2),
    Call("polylog(9, x)", _LINE),
    Call("clausen(2, x)", _LINE, 2.5, "clausen(x)"),
    Call("li2_complex(z, 0)", _PLANE, 1.3),
    Call("li3_complex(z, 0)", _PLANE, 1.3),
    Call("li2_complex(z, 0)", _LINE, 0.35),
    Call("fermi_dirac(0.5, x)", Interval(-20, 40), 5, "fermi_dirac_half(x)"),
    Call("hpl(4, (const int[]){0, 1, -1, 1}, x)", Interval(0, 1)),
    Call("hpl_table(4, 7, 1, &x, table)", Interval(0, 1), 80),
)
_BY_NAME = {str(call): call for call in (LOG, CLOG, *CALLS)}


class from_c(PerElement):
    param_names = ("call",)
    params = (list(_BY_NAME),)

    def prepare(self, *params: Any) -> Job:
        return _BY_NAME[params[0]].job()
