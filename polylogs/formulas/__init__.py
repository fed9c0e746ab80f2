"""Formulas in polylogarithms, read as Mathematica, GiNaC, FORM or Maple saves them.

>>> from polylogs import formulas
>>> f = formulas.parse("PolyLog[2, 1 - x] + G[0, 1 - y, x] Zeta[3]/2")
>>> f.variables
('x', 'y')
"""

import os
from collections.abc import Mapping

from polylogs._contract.notices import warn
from polylogs.formulas._formula import Formula
from polylogs.formulas._reading.functions.builder import LiOrder
from polylogs.formulas._reading.languages import Syntax
from polylogs.formulas._reading.reader import Options, Reader, Scale, Signs, source_of
from polylogs.formulas._reading.syntax.source import Source

__all__ = ["Formula", "parse", "read"]

# Pickles record this, and so do not depend on where the source lives.
Formula.__module__ = __name__


def parse(
    text: str,
    /,
    *,
    syntax: Syntax | None = None,
    i0: Signs = None,
    regularize: bool = False,
    li_order: LiOrder | None = None,
    mu2: Scale = None,
    pole: int = 0,
    s: Scale = None,
    qq: Scale = None,
) -> Formula:
    """The formula of an expression, which definitions may come before.

    Parameters
    ----------
    text : str
        In Mathematica's InputForm, or as GiNaC, FORM or Maple prints it.
    syntax : {"mathematica", "ginac", "form", "maple"}, optional
        By default it is told from the brackets, the comments and the names.
    i0 : 1, -1 or a mapping from letters to those, optional
        Whether a letter a of G that is on the path is a + i0 or a - i0, as in ``{"1 - y": -1}``.
        The default is that of `gpl`.
    regularize : bool, optional
        As for `gpl`.
    li_order : {"ascending", "descending"}, optional
        How the indices of the sum run in a multiple Li. By default they descend, as in GiNaC.
        Mathematica's packages differ, so there a text that depends on it gets a warning.
    mu2 : number or str, optional
        The squared scale of one-loop integrals such as B0, 1 by default. A text such as "mu^2" is
        an expression, whose symbols become variables.
    pole : {0, 1, 2}, optional
        Each one-loop integral stands for its coefficient of this power of 1/eps.
    s, qq : number or str, optional
        With either, A[x], B[x, y], I[x, y, z] and so on are the integrals of `polylogs.loops`, at
        this squared momentum and squared scale. Each is given as mu2 is, and qq is 1 by default.

    Raises
    ------
    ValueError
        With the line and the column, for a syntax error, an unknown function or a limit.
    """
    if not isinstance(text, str):
        raise TypeError(f"parse takes text, not {type(text).__name__}; for a file, use read")
    options = Options(syntax, i0, regularize, li_order, mu2, pole, s, qq)
    return Reader(Source(text), options, is_one_formula=True).last()


def read(
    path: str | os.PathLike[str],
    /,
    *,
    syntax: Syntax | None = None,
    i0: Signs = None,
    regularize: bool = False,
    li_order: LiOrder | None = None,
    mu2: Scale = None,
    pole: int = 0,
    s: Scale = None,
    qq: Scale = None,
    strict: bool = True,
) -> Mapping[str, Formula]:
    """The formulas of a file, by the names that it assigns.

    A bare list of rules gives one for each left side, and any other bare expression is "Out[1]",
    "Out[2]" and so on.

    Parameters
    ----------
    path : str or path
        The file, in UTF-8, UTF-16, UTF-32 or cp1252.
    syntax, i0, regularize, li_order, mu2, pole, s, qq
        As for `parse`.
    strict : bool, optional
        If false, a formula or an item of a list that has no value, such as one with an unknown
        function, raises its error only if it is looked up.
    """
    reader = Reader(source_of(path), Options(syntax, i0, regularize, li_order, mu2, pole, s, qq))
    book = reader.book()
    if strict and reader.faults:
        raise reader.faults[0]
    if strict and reader.doubts:
        warn(reader.about_doubts())
    return book
