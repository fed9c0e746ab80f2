"""`polylogs export`: some formulas of a file, as source in C or Fortran."""

import argparse
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from polylogs import __version__
from polylogs._cli.display import Status, located, print_lines, refusals, tell
from polylogs._cli.formula_choice import assignments, items_of, listed_names, whole_choice_of
from polylogs._contract.text import parse_number

if TYPE_CHECKING:
    from polylogs.formulas import Formula
    from polylogs.formulas._running.export.record import Language, Procedure


def run(options: argparse.Namespace) -> Status:
    from polylogs.formulas._running.export import LANGUAGES
    from polylogs.formulas._running.export.identifiers import identifiers_for

    language = LANGUAGES[options.language]
    with refusals():
        given = assignments(options.values, "x=1/3")
        _check_options(options, given, language)
        chosen = _chosen(options, given)
        names = options.identifiers or identifiers_for([*chosen], language)
        procedures = [
            _procedure(name, title, _with_values(formula, given))
            for name, (title, formula) in zip(names, chosen.items(), strict=True)
        ]
    for title, name in zip(chosen, names, strict=True):
        if name != title and not options.identifiers:
            tell(f"{title} is exported as {name}; --as chooses another name")
    _warn_of_unused(given, chosen)
    print_lines([*language.lines(_origin(options, given), procedures)])
    return Status.OK


def _check_options(
    options: argparse.Namespace, given: dict[str, str], language: "Language"
) -> None:
    from polylogs.formulas._names import plain_name
    from polylogs.formulas._running.export.identifiers import check_identifiers

    for name, text in given.items():
        with located(name):
            parse_number(text)
    for name, count in Counter(map(plain_name, options.name or ())).items():
        if count > 1:
            raise ValueError(f"--name {name} is given twice")
    if options.identifiers:
        if len(options.identifiers) != len(options.name or [None]):
            raise ValueError("give --as once for each formula, in the order of --name")
        with located("--as"):
            check_identifiers(options.identifiers, language)


def _chosen(options: argparse.Namespace, given: dict[str, str]) -> dict[str, "Formula"]:
    """Without --name, the file must have one formula, apart from the functions that it defines."""
    from polylogs.formulas._names import plain_name

    chosen, faults, functions = whole_choice_of(options, given)
    if faults:
        raise ValueError(faults[0] + "; choose another formula with --name" * bool(chosen))
    if not chosen:
        raise ValueError(f"{options.file} has no formula")
    chosen = {name: own for name, own in chosen.items() if name not in functions} or chosen
    if len(chosen) > 1 and not options.name:
        raise ValueError(f"choose a formula with --name; {options.file} has {listed_names(chosen)}")
    return {plain_name(name): formula for name, formula in chosen.items()}


def _spellings(formula: "Formula") -> set[str]:
    from polylogs.formulas._names import by_spelling

    return {*by_spelling(formula.variables)}


def _with_values(formula: "Formula", given: dict[str, str]) -> "Formula":
    from polylogs.formulas._formula import reserved_names

    # `substitute` says why a reserved name is no variable.
    meant = given.keys() & {*_spellings(formula), *reserved_names(formula)}
    return formula.substitute({name: given[name] for name in sorted(meant)}) if meant else formula


def _warn_of_unused(given: dict[str, str], chosen: dict[str, "Formula"]) -> None:
    used = {name for formula in chosen.values() for name in _spellings(formula)}
    if unused := [name for name in given if name not in used]:
        tell(f"warning: nothing that is exported depends on {listed_names(unused)}")


def _procedure(name: str, title: str, formula: "Formula") -> "Procedure":
    from polylogs.formulas._formula import compiled_tape
    from polylogs.formulas._running.export.record import Procedure

    try:
        shape, tape = formula.shape, compiled_tape(formula)
    except ValueError as error:
        raise ValueError(f"{title}: {error}") from None
    results = [label for label, _ in items_of(title, formula)]
    return Procedure(name, title, formula.variables, results, shape, tape)


def _origin(options: argparse.Namespace, given: dict[str, str]) -> str:
    """With all that the values depend on, but not the folder."""
    settings = [f"{name}={text}" for name, text in given.items()]
    settings += [f"--i0 {sign.strip()}" for sign in options.i0 or ()]
    settings += ["--regularize"] * options.regularize
    for option in "syntax", "li-order", "mu2", "pole", "s", "qq":
        if value := getattr(options, option.replace("-", "_")):
            settings.append(f"--{option} {value}")
    ending = f", with {' '.join(settings)}" * bool(settings)
    return f"polylogs {__version__} exported this from {Path(options.file).name}{ending}."
