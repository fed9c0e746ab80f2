"""A backend object, validated, with its methods sorted by kind."""

import re
from collections.abc import Mapping

import numpy as np

from polylogs._contract.accuracy import DEFAULT_ACCURACY, Accuracy
from polylogs._contract.catalog import CALLS, FUNCTIONS, METHODS
from polylogs._contract.function import Method
from polylogs._contract.words import USUAL_MAX_WEIGHT
from polylogs._registry import derived
from polylogs._registry.kernel import Form, Kernel, Style

_VALID_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]*")


def _describe(source: object) -> str:
    kind = source if isinstance(source, type) else type(source)
    return f"{kind.__module__}.{kind.__qualname__}"


class Backend:
    """Raises TypeError or ValueError, naming the object, if `source` is not a usable backend."""

    def __init__(self, source: object, origin: str) -> None:
        self.source = source
        self.origin = origin
        self.name = self._read_name()
        self.isa: str | None = getattr(source, "isa", None)
        self.max_weight = self._read_max_weight()
        #: Its own methods, by name: for doubles, for mpmath numbers, and for long doubles.
        self.kernels = {name: k for name, m in METHODS.items() if (k := self._read_kernel(m))}
        self.precise = {name: k for name, m in METHODS.items() if (k := self._read_precise(m))}
        self.long = {name: k for name, m in METHODS.items() if (k := self._read_long(m))}
        if not self.kernels and not self.precise:
            raise TypeError(f"{self} has none of the functions {', '.join(FUNCTIONS)}")
        #: Its own quick entries, by function.
        self.quick = {f: entry for f in CALLS.values() if (entry := self._form(f.name, "_quick"))}
        self.equation_plan = self._form("equation", "_plan")
        self.formula_plan = self._form("formula", "_plan")
        self.formula_quick = self._form("formula", "_quick")
        #: Only `c` is asked for it.
        self.formula_integrand = self._form("formula", "_integrand")
        derives_hpl = getattr(source, "derives_hpl", True) is not False
        self._offered = [
            derived.completed(own, str(self), derives_hpl) for own in (self.kernels, self.precise)
        ]
        self._accuracy = self._read_accuracy()

    def __str__(self) -> str:
        return f"backend {self.name!r} ({self.origin})"

    def offered(self, is_exact: bool) -> Mapping[str, Kernel]:
        """Its methods, with those that the facade builds on them."""
        return self._offered[is_exact]

    def accuracy(self, method: str, group: str = "") -> Accuracy:
        """The most specific bound declared for this group of the method's reference values."""
        for key in (f"{method}/{group}", method, "*"):
            if key in self._accuracy:
                return self._accuracy[key]
        return DEFAULT_ACCURACY

    def accuracy_groups(self, method: str) -> list[str]:
        """Those that have a bound of their own."""
        keys = (key.partition("/") for key in self._accuracy)
        return [group for name, _, group in keys if name == method and group]

    def _read_name(self) -> str:
        who = f"backend {_describe(self.source)} ({self.origin})"
        name = getattr(self.source, "name", None)
        if not isinstance(name, str):
            raise TypeError(f"{who} needs a `name` that is a string, not {name!r}")
        if not _VALID_NAME.fullmatch(name):
            raise ValueError(
                f"{who} has the name {name!r}; a name is a letter or digit, "
                "then letters, digits, '-', '_' or '.'"
            )
        if isinstance(self.source, type):
            raise TypeError(f"{who} is a class; pass an instance of it")
        return name

    def _read_max_weight(self) -> int:
        weight = getattr(self.source, "max_weight", None)
        return weight if type(weight) is int and weight > USUAL_MAX_WEIGHT else USUAL_MAX_WEIGHT

    def _form(self, name: str, suffix: str) -> Form | None:
        form: Form | None = getattr(self.source, name + suffix, None)
        if form is not None and not callable(form):
            raise TypeError(f"{name}{suffix} of {self} is {type(form).__name__}, not a function")
        return form

    def _read_kernel(self, method: Method) -> Kernel | None:
        array, into, scalar = (self._form(method.name, end) for end in ("", "_into", "_scalar"))
        if array is None and into is None and scalar is None:
            return None
        style = Style.BY_ELEMENT if array is None else Style.BY_ARRAY
        if into is not None or isinstance(array, np.ufunc):
            style = Style.IN_PLACE
        rows, plan = (self._form(method.name, end) for end in ("_rows", "_plan"))
        label = f"{method.name} of {self}"
        return Kernel(label, method, style, False, array, into, scalar, rows, plan)

    def _read_precise(self, method: Method) -> Kernel | None:
        form, label = self._form(method.name, "_precise"), f"{method.name}_precise of {self}"
        return form and Kernel(label, method, Style.BY_ELEMENT, is_exact=True, scalar=form)

    def _read_long(self, method: Method) -> Kernel | None:
        form = self._form(method.name, "_long") if method.has_long else None
        style = Style.IN_PLACE if isinstance(form, np.ufunc) else Style.BY_ARRAY
        label = f"{method.name}_long of {self}"
        return form and Kernel(label, method, style, array=form, is_long=True)

    def _read_accuracy(self) -> Mapping[str, Accuracy]:
        declared = getattr(self.source, "accuracy", None)
        if declared is None:
            return {}
        bounds = dict(declared) if isinstance(declared, Mapping) else {"*": declared}
        for key, bound in bounds.items():
            if not isinstance(bound, Accuracy):
                raise TypeError(
                    f"the accuracy of {self} must be a polylogs.Accuracy, or a dict of them, "
                    f"not {bound!r}"
                )
            if key != "*" and str(key).partition("/")[0] not in {*self.kernels, *self.precise}:
                raise ValueError(f"{self} declares an accuracy for {key!r}, which it does not have")
        return bounds
