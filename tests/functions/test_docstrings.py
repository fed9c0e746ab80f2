"""Each public function is a plain def, whose docstring names its parameters and has an example."""

import doctest
import inspect
import re

import numpy as np
import pytest

import polylogs
from polylogs._contract.catalog import FUNCTIONS

pytestmark = pytest.mark.parametrize("name", FUNCTIONS)


def test_the_def_has_the_declared_parameters(name):
    public, declared = FUNCTIONS[name].public, FUNCTIONS[name]
    keywords = ["side"] * bool(declared.cut) + ["backend", "out", "workers"]
    expected = [parameter.name for parameter in declared.parameters] + keywords
    assert public.__code__.co_name == str(declared).rpartition(".")[2]
    assert list(inspect.signature(public).parameters) == expected
    section = inspect.getdoc(public).split("Parameters\n----------\n")[1].split("\n\nReturns\n")[0]
    headings = re.findall(r"^(\w[\w, ]*?)(?: :|$)", section, re.MULTILINE)
    assert sorted(", ".join(headings).split(", ")) == sorted(expected)


def test_the_example_runs(name):
    text, variables = inspect.getdoc(FUNCTIONS[name].public), {"np": np, "polylogs": polylogs}
    test = doctest.DocTestParser().get_doctest(text, variables, name, name, 0)
    report = []
    failed, attempted = doctest.DocTestRunner().run(test, out=report.append)
    assert attempted
    assert not failed, "".join(report)
