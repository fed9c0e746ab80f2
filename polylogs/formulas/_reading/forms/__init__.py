"""Calls that take their arguments unevaluated. Each is a step, from the scope and their terms."""

from collections.abc import Callable

from polylogs.formulas._reading.forms import assignments, conditions, held, local_names
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Step

FORMS: dict[str, Callable[..., Step]] = (
    assignments.FORMS | conditions.FORMS | held.FORMS | local_names.FORMS
)


def command(scope: Scope, *parts: int) -> Step:
    """Such as Print, of which only the assignments in its arguments matter."""
    for part in filter(scope.definitions.effects.of, parts):
        yield scope.evaluated(part)
    return scope.graph.null
