"""The caller's choice of backend, kept for a call that runs later, or in another process."""

import pickle
import sys
from collections.abc import Callable, Sequence

from polylogs._call.precision import working_precision
from polylogs._registry.backend import Backend
from polylogs._registry.registry import REGISTERED, registry, standing_in


class Choice:
    """An installed backend is pickled by name; one from `register_backend`, as an object."""

    def __init__(self, name: str | None) -> None:
        backend = registry.get(name)
        self._backend: Backend | None = backend
        self._name = backend.name
        #: Only a default gives way to `mpmath`, for exact numbers and complex orders.
        self._is_default = name is None
        self._precision = working_precision()
        self._pickled: bytes | None = None
        #: Why a registered backend has not come along.
        self._problem: str | None = None

    def run(self, call: Callable[..., object], operands: Sequence[object]) -> object:
        self._backend = self._backend or self._arrive()
        with standing_in(self._backend) as key:
            result = call(*operands, backend=None if self._is_default else key)
        is_exact = getattr(result, "dtype", object) == object  # noqa: E721
        if is_exact and (precision := working_precision()) != self._precision:
            raise RuntimeError(
                f"mpmath's working precision was {self._precision} bits at the call, but is "
                f"{precision} bits where it is computed; set the same in both places"
            )
        return result

    def __getstate__(self) -> dict[str, object]:
        state = {**vars(self), "_backend": None}
        if self._backend and self._backend.origin == REGISTERED and self._pickled is None:
            # Dask brings cloudpickle, which can also send a class that a script defines.
            pickler = sys.modules.get("cloudpickle", pickle)
            try:
                state["_pickled"] = pickler.dumps(self._backend.source)
            except Exception as error:
                state["_problem"] = f"it cannot be pickled ({type(error).__name__}: {error})"
        return state

    def _arrive(self) -> Backend:
        problem = self._problem
        if self._pickled is not None:
            try:
                return Backend(pickle.loads(self._pickled), "sent by the caller")
            except Exception as error:
                problem = f"it cannot be unpickled ({type(error).__name__}: {error})"
        try:
            return registry.get(self._name)
        except ValueError as error:
            raise ValueError(
                f"the caller chose the backend {self._name!r}, which this worker does not have"
                f"{f', and {problem}' if problem else ''}; install it on every worker, or call "
                "polylogs.register_backend there"
            ) from error
