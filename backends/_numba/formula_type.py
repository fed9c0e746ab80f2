"""Numba's type for a formula. Caches name it, so it stays in this module.

The type has the variables and the shape, and the value has the tape. So a function that takes a
formula is compiled once for all that are called alike, and its cache holds none of them.
"""

import inspect
from collections.abc import Mapping, Sequence

from numba import types
from numba.core.errors import TypingError
from numba.core.typing import Signature

_NUMBERS = (types.Boolean, types.Integer, types.Float, types.Complex)


class FormulaType(types.Callable):  # type: ignore[misc]
    def __init__(self, variables: Sequence[str], shape: Sequence[int], problem: str = "") -> None:
        """`problem` is why it cannot be called. Numba would hide an error of `typeof`."""
        self.variables, self.shape, self.problem = tuple(variables), tuple(shape), problem
        super().__init__(f"Formula({self.variables}, {self.shape}{', unusable' * bool(problem)})")

    @property
    def key(self) -> object:
        return self.variables, self.shape, self.problem

    def get_call_type(
        self, _context: object, args: Sequence[types.Type], kws: Mapping[str, types.Type]
    ) -> Signature:
        """Its arguments are in the order of the variables."""
        if self.problem:
            raise TypingError(f"this formula cannot be called in compiled code: {self.problem}")
        if args and isinstance(args[0], types.DictType | types.LiteralStrKeyDict):
            raise TypingError(
                "in compiled code a formula takes no mapping; pass its values by name, or by "
                f"position in the order {', '.join(self.variables)}"
            )
        kws = dict(kws)
        keywords = self._keywords(len(args), [*kws])
        given = [*map(types.unliteral, (*args, *map(kws.__getitem__, keywords)))]
        for name, own in zip(self.variables, given, strict=True):
            if not isinstance(own.dtype if isinstance(own, types.Array) else own, _NUMBERS):
                raise TypingError(
                    f"in compiled code, the variable {name} of a formula must be a number or an "
                    f"array of numbers, not {own}"
                )
        ndim = len(self.shape) + max((getattr(own, "ndim", 0) for own in given), default=0)
        result = types.Array(types.complex128, ndim, "C") if ndim else types.complex128
        names = [*(f"__argument_{place}" for place in range(len(args))), *keywords]
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
        pysig = inspect.Signature([inspect.Parameter(name, kind) for name in names])
        return Signature(result, tuple(given), self, pysig)

    def get_call_signatures(self) -> tuple[Sequence[Signature], bool]:
        return (), True

    def get_impl_key(self, _signature: Signature) -> object:
        return FormulaType

    def _keywords(self, count: int, given: Sequence[str]) -> list[str]:
        """Those for the variables after the first `count`, which are given by position."""
        from polylogs.formulas._names import as_keyword

        variables = self.variables
        what = f"the formula in {', '.join(variables) or 'no variables'}"
        if count > len(variables):
            raise TypingError(f"{what} takes {len(variables)} values, not {count}")
        own = {as_keyword(name): name for name in variables} | {name: name for name in variables}
        for keyword in given:
            if keyword not in own:
                raise TypingError(
                    f"{what} has no variable {keyword}, and compiled code takes no other keyword"
                )
            if own[keyword] in variables[:count]:
                raise TypingError(f"{what} is given {keyword} twice")
        keywords = {own[keyword]: keyword for keyword in given}
        if missing := [name for name in variables[count:] if name not in keywords]:
            raise TypingError(f"{what} has no value for {', '.join(missing)}")
        return [keywords[name] for name in variables[count:]]
