"""A module of Fortran 2008, which uses no other but the intrinsic ones.

The names that it uses for itself are among those of reserved.py.
"""

import math
import struct
import sys
from collections.abc import Iterator, Sequence

from polylogs.formulas._running.export.comments import WIDTH, commented, places
from polylogs.formulas._running.export.numbers import lines_of
from polylogs.formulas._running.export.record import Language, Procedure
from polylogs.formulas._running.export.reserved import IN_FORTRAN

_USAGE = """\
The numbers are complex(c_double), which is complex(kind(1d0)). The array form takes `count` \
points, each a column. Its optional `status` is 0, or one that polylogs_message explains. A value \
that fails is NaN. Any number of threads may call at once. To compile:

    gfortran this_file.f90 program.f90 $(polylogs config --libs)"""

_START = """\
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_int64_t, c_null_ptr, c_ptr, c_size_t
  implicit none
  private

  interface
    integer(c_int) function polylogs_formula_array(tape, prepared, count, variables, result) &
        bind(C, name="polylogs_formula_array")
      import :: c_double, c_int, c_ptr, c_size_t
      real(c_double), intent(in) :: tape(*)
      type(c_ptr), intent(inout) :: prepared
      integer(c_size_t), value :: count
      complex(c_double), intent(in) :: variables(*)
      complex(c_double), intent(inout) :: result(*)
    end function
  end interface"""

_OF_POINT = """
  recursive subroutine polylogs_point_{number}(variables, result)
    complex(c_double), intent(in) :: variables({variables})
    complex(c_double), intent(out) :: result({results})
    call {name}_array(1, variables, result)
  end subroutine"""

_OF_SCALAR = """
  recursive subroutine polylogs_scalar_{number}(variables, result)
    complex(c_double), intent(in) :: variables({variables})
    complex(c_double), intent(out) :: result
    complex(c_double) :: results(1)
    call {name}_array(1, variables, results)
    result = results(1)
  end subroutine"""

_OF_ARRAY = """
  recursive subroutine {name}_array(count, variables, result, status)
    integer, intent(in) :: count
    complex(c_double), intent(in) :: variables({variables}, count)
    complex(c_double), intent(out) :: result({results}, count)
    integer, intent(out), optional :: status
    integer(c_int) :: code
    type(c_ptr), save :: prepared = c_null_ptr
    real(c_double), save :: tape({length})
    integer(c_int64_t), parameter :: nan = 9221120237041090560_c_int64_t"""

_BODY = """
    ! A library that refuses the tape leaves the results as they are.
    result = transfer([nan, nan], (0.0_c_double, 0.0_c_double))
    code = polylogs_formula_array(tape, prepared, int(max(count, 0), c_size_t), variables, result)
    if (present(status)) status = code
  end subroutine"""


def _lines(origin: str, procedures: Sequence[Procedure]) -> Iterator[str]:
    module = f"{procedures[0].name}_module"
    yield from commented("!", _head(origin, module, procedures))
    yield f"module {module}"
    yield from _START.splitlines()
    for number, own in enumerate(procedures, 1):
        specifics = f"polylogs_point_{number}" + f", polylogs_scalar_{number}" * (not own.shape)
        yield from ("", f"  public :: {own.name}", f"  public :: {own.name}_array")
        yield from (f"  interface {own.name}", f"    module procedure {specifics}")
        yield "  end interface"
    yield from ("", "contains")
    for number, own in enumerate(procedures, 1):
        yield from _subroutines(number, own)
    yield from ("", "end module")


def _head(origin: str, module: str, procedures: Sequence[Procedure]) -> Iterator[str]:
    yield from (origin, "", f"    use {module}", "")
    for own in procedures:
        variables, results = len(own.variables), len(own.results)
        yield from (f"The formula {own.title}:", "")
        yield f"    call {own.name}(variables, result)"
        yield f"    call {own.name}_array(count, variables, result, status)"
        yield ""
        yield from places(own, lambda place: f"({place + 1})")
        yield ""
        yield (
            f"The first call takes variables({variables}) and result({results})"
            + ", or a scalar result" * (not own.shape)
            + f". The second takes variables({variables}, count) and result({results}, count)."
        )
        if len(own.shape) > 1:
            yield (
                f"The list has the shape {own.shape}, and its last index runs fastest. So "
                f"reshape(result, {[*reversed(own.shape)]}) has the indices in reverse order."
            )
        yield ""
    yield from _USAGE.splitlines()


def _subroutines(number: int, procedure: Procedure) -> Iterator[str]:
    name, _, variables, results, shape, tape = procedure
    start = _OF_POINT + f"\n{_OF_SCALAR}" * (not shape) + f"\n{_OF_ARRAY}"
    yield from start.format(
        number=number, name=name, variables=len(variables), results=len(results), length=len(tape)
    ).splitlines()
    unusual = {_literal(x): x for x in tape.tolist() if not _has_literal(x)}
    for constant, x in unusual.items():
        (bits,) = struct.unpack("q", struct.pack("d", x))
        yield f"    real(c_double), parameter :: {constant} = & ! {x}"
        yield f"      transfer({bits}_c_int64_t, 1.0_c_double)"
    # A statement for each line, as the standard limits the lines of one.
    for title, own, text in lines_of(tape, _literal, WIDTH - 24):
        yield f"    data tape({own.start + 1}:{own.stop}) / {text} /" + f" ! {title}" * bool(title)
    yield from _BODY.splitlines()


def _has_literal(x: float) -> bool:
    """Compilers warn of a subnormal one, or flush it."""
    return x == 0 or sys.float_info.min <= abs(x) < math.inf


def _literal(x: float) -> str:
    if not _has_literal(x):
        return f"bits_{struct.pack('>d', x).hex()}"
    digits, _, exponent = repr(x).partition("e")
    return f"{digits}d{int(exponent or 0)}"


FORTRAN = Language("Fortran", IN_FORTRAN, str.lower, ("", "_array", "_module"), _lines)
