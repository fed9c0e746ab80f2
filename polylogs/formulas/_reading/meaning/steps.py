"""A step is a generator that yields the steps whose nodes it needs, and returns its own node.

So no depth of terms or of calls overflows Python's stack.
"""

from collections.abc import Generator, Iterable
from typing import Any, TypeAlias, TypeVar

from polylogs.formulas._errors import Refusal

#: That are open at once.
MAX_STEPS = 500_000

_Result = TypeVar("_Result")
#: With another result than a node, it can only be part of a step.
Steps: TypeAlias = Generator[Any, int, _Result]
Step: TypeAlias = Steps[int]


def given(node: int) -> Step:
    yield from ()
    return node


def each(steps: Iterable[Step]) -> Steps[list[int]]:
    nodes = []
    for step in steps:
        nodes.append((yield step))
    return nodes


def result(first: Steps[_Result]) -> _Result:
    stack: list[Generator[Any, Any, Any]] = [first]
    answer: Any = None
    error: Refusal | None = None
    while stack:
        try:
            thrown, error = error, None
            step = stack[-1].throw(thrown) if thrown else stack[-1].send(answer)
        except StopIteration as stop:
            answer = stop.value
        except Refusal as refusal:
            error = refusal.with_traceback(None)
            error.__context__ = None
        else:
            answer = None
            if len(stack) < MAX_STEPS:
                stack.append(step)
            else:
                error = Refusal(f"definitions nest past the limit of {MAX_STEPS:,} steps")
            continue
        stack.pop()
    if error:
        raise error
    return answer  # type: ignore[no-any-return]
