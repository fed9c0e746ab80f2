"""A formula as a function in C, for the integrators of SciPy."""

from collections.abc import Sequence

from polylogs._registry.registry import registry
from polylogs.formulas._names import by_spelling, plain_name, variable_name
from polylogs.formulas._running.doubles import Plan

_PARTS = "real", "imag"


def integrand(plan: Plan, variables: Sequence[str], arguments: Sequence[str], part: str) -> object:
    """The plan is that of the `c` backend, for one value."""
    if part not in _PARTS:
        raise ValueError(f"part must be 'real' or 'imag', not {part!r}")
    places = _places(variables, arguments)
    try:
        from scipy import LowLevelCallable
    except ModuleNotFoundError as error:
        message = "low_level_callable needs SciPy: pip install scipy"
        raise ModuleNotFoundError(message, name=error.name) from error
    make = registry.get("c").formula_integrand
    if make is None:
        raise ValueError("the backend named 'c' offers no integrand")
    return LowLevelCallable(make(plan.own, places, _PARTS.index(part)))


def _places(variables: Sequence[str], arguments: Sequence[str]) -> tuple[int, ...]:
    """Of each variable among the arguments."""
    own = by_spelling(variables)
    places: dict[str, int] = {}
    for place, key in enumerate(arguments):
        if not isinstance(key, str):
            raise TypeError(f"the name of a variable is a str, not {type(key).__name__}")
        if (name := own.get(variable_name(key))) is None:
            listed = ", ".join(variables) or "none"
            raise ValueError(f"{plain_name(key)} is no variable of the formula, which has {listed}")
        if places.setdefault(name, place) != place:
            raise ValueError(f"{name} is given twice")
    if missing := [name for name in variables if name not in places]:
        raise ValueError(
            f"low_level_callable needs every variable, and lacks {', '.join(missing)}; name those "
            "that are fixed last and pass their values in args=, or substitute them first"
        )
    if not places:
        raise ValueError("the formula has no variable to integrate over")
    return tuple(map(places.__getitem__, variables))
