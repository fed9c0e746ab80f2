"""Formulas in polylogarithms, read as Mathematica or GiNaC saves them.

>>> from polylogs import formulas
>>> f = formulas.parse("PolyLog[2, 1 - x] + G[0, 1 - y, x] Zeta[3]/2")
>>> f.variables
('x', 'y')
"""

import os
from collections.abc import Mapping

from polylogs._contract.decoding import as_text
from polylogs.formulas._book import Options, Reader, Signs
from polylogs.formulas._formula import Formula
from polylogs.formulas._source import MAX_SIZE, Source, Syntax
from polylogs.formulas._vocabulary import LiOrder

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
) -> Formula:
    """The formula of an expression, which definitions may come before.

    Parameters
    ----------
    text : str
        In Mathematica's InputForm, or as GiNaC prints it.
    syntax : {"mathematica", "ginac"}, optional
        By default it is told from the brackets and the comments.
    i0 : 1, -1 or a mapping from letters to those, optional
        Whether a letter a of G that is on the path is a + i0 or a - i0, as in ``{"1 - y": -1}``.
        The default is that of `gpl`.
    regularize : bool, optional
        As for `gpl`.
    li_order : {"ascending", "descending"}, optional
        How the indices of the sum run in a multiple Li. By default they descend, as in GiNaC.
        Mathematica's packages differ, so there a text that depends on it gets a warning.

    Raises
    ------
    ValueError
        With the line and the column, for a syntax error, an unknown function or a limit.
    """
    if not isinstance(text, str):
        raise TypeError(f"parse takes text, not {type(text).__name__}; for a file, use read")
    options = Options(i0, regularize, li_order)
    return Reader(Source(text, syntax), options, is_one_formula=True).last()


def read(
    path: str | os.PathLike[str],
    /,
    *,
    syntax: Syntax | None = None,
    i0: Signs = None,
    regularize: bool = False,
    li_order: LiOrder | None = None,
    strict: bool = True,
) -> Mapping[str, Formula]:
    """The formulas of a file, by the names that it assigns.

    A bare list of rules gives one for each left side, and any other bare expression is "Out[1]",
    "Out[2]" and so on.

    Parameters
    ----------
    path : str or path
        The file, in UTF-8, UTF-16, UTF-32 or cp1252.
    syntax, i0, regularize, li_order
        As for `parse`.
    strict : bool, optional
        If false, a formula that has no value, such as one with an unknown function, is left out,
        and raises its error only if it is looked up.
    """
    name, too_long = os.fspath(path), f"is past the limit of {MAX_SIZE:,} bytes"
    with open(name, "rb") as file:
        if os.fstat(file.fileno()).st_size > MAX_SIZE:
            raise ValueError(f"{name} {too_long}")
        # A pipe does not tell its size.
        chunks = []
        while chunk := file.read(1 << 20):
            chunks.append(chunk)
            if len(chunks) > MAX_SIZE >> 20:
                raise ValueError(f"{name} {too_long}")
    source = Source("".join(as_text(chunks)), syntax, name)
    return Reader(source, Options(i0, regularize, li_order), is_one_formula=False).book(strict)
