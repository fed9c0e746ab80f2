"""The commands and their options."""

import argparse
import re
from collections.abc import Callable, Sequence
from functools import partial

from polylogs import __version__
from polylogs._cli import backends, bench, check, config, evaluate, export, formula, loops, solve
from polylogs._cli.calculators import MAX_DIGITS
from polylogs._cli.commands import COMMANDS, ONE_LOOP, Command
from polylogs._cli.tables import DECIMAL_MARKS
from polylogs._contract.catalog import SELF_ENERGY, VACUUM
from polylogs._contract.function import Function

_NEGATIVE_NUMBER = re.compile(r"-(?:[^a-z-]|inf|nan|[ij]\b)", re.IGNORECASE)

_EXAMPLES = """\
examples:
  polylogs li3 0.5 -1e3 1/3
  polylogs li3 --digits 50 1/3
  polylogs li3 < values.txt
  polylogs li3 --column x < table.csv
  polylogs hpl 1,0,-1 0.5
  polylogs gpl 0,1/3,2+i 1
  polylogs self-energy 1 2 3 4 5 10 1
  polylogs oneloop C0 0 0 10 1 2 3
  polylogs eval result.m x=0.3 y=1/4
  polylogs export result.m --name A2 --language c
  polylogs solve matrix.m --letters letters.m --start s=-1 --boundary values.m s=10

'polylogs COMMAND --help' lists the options of a command."""


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """The options; `run(options)` carries out the command and returns the exit status."""
    top, commands = _parsers()
    names = [argument.replace("-", "_") for argument in arguments]
    if not arguments or names[0] not in commands:
        if any(name in commands for name in names) and arguments[0].startswith("--"):
            top.parse_known_args(arguments[:1])  # serves --help and --version
            top.error(f"put {arguments[0]} after the command")
        top.parse_args(arguments)
        top.error(f"choose a command: {', '.join(commands)}")
    # argparse takes -1e3 for an option, but no word that starts with a space.
    words = [f" {word}" if _NEGATIVE_NUMBER.match(word) else word for word in arguments[1:]]
    return commands[names[0]].parse_intermixed_args([word for word in words if word != "--"])


def _parsers() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    top = argparse.ArgumentParser(
        prog="polylogs",
        description="Evaluate polylogarithms, and list, check or time their backends.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"polylogs {__version__}")
    commands = top.add_subparsers(title="commands", metavar="COMMAND")

    def add(
        name: str, summary: str, run: Callable[[argparse.Namespace], int]
    ) -> argparse.ArgumentParser:
        description = f"{summary[0].upper()}{summary[1:]}."
        parser = commands.add_parser(
            name, help=summary, description=description, allow_abbrev=False
        )
        parser.set_defaults(run=run)
        return parser

    for command in COMMANDS:
        parser = add(command.name, f"evaluate {command.summary}", partial(evaluate.run, command))
        _add_function_options(parser, command)
    for function in SELF_ENERGY, VACUUM:
        parser = add(function.name, f"evaluate {function.summary}", partial(loops.run, function))
        _add_loop_options(parser, function)
    _add_one_loop_options(add("oneloop", "evaluate one-loop coefficients", evaluate.run_one_loop))
    _add_formula_options(add("eval", "evaluate the formulas of a file", formula.run))
    _add_export_options(add("export", "print formulas as source in C or Fortran", export.run))
    _add_solve_options(add("solve", "solve differential equations in canonical form", solve.run))
    add("backends", "list the backends, and the plugins that failed to load", backends.run)
    add("check", "check a backend against reference values", check.run).add_argument(
        "name", metavar="NAME", help="one of those that 'polylogs backends' lists"
    )
    add("bench", "time li3 on this CPU", bench.run).add_argument(
        "--backend", action="append", metavar="NAME", help="time only this one; may be repeated"
    )
    _add_config_options(add("config", "print how to link C or Fortran to libpolylogs", config.run))
    return top, dict(commands.choices)


def _add_function_options(parser: argparse.ArgumentParser, command: Command) -> None:
    parser.set_defaults(side=None)
    for parameter in command.parameters:
        parser.add_argument(
            "--" * parameter.is_option + parameter.name,
            action="store" if parameter.read else "store_true",
            help=parameter.help,
        )
    kinds = "0.5, -1e3, 1/3 or 1.0D-3"
    if command.takes_complex:
        kinds += ", which give the real part" * command.takes_side + ", or 1+2i"
    parser.add_argument(
        "values",
        nargs="*",
        default=[],
        metavar="VALUE",
        help=f"such as {kinds}; without any, they are read from standard input",
    )
    several = "; one for each order, as a list or by repeating it" * command.is_multivariate
    several += "; one for each value of a point, as a list or by repeating it" * bool(
        command.invariants
    )
    parser.add_argument(
        "--column",
        action="append",
        metavar="COLUMN",
        help=f"of a table on standard input: its name, or its number from 1{several}",
    )
    _add_number_options(parser, MAX_DIGITS)
    if command.takes_side:
        parser.add_argument(
            "--side",
            choices=("above", "below"),
            help="print complex results, and read z on a cut as z + i0 or z - i0",
        )


def _add_loop_options(parser: argparse.ArgumentParser, function: Function) -> None:
    for parameter in function.invariants:
        text = f"{parameter.noun}, {parameter.span}"
        parser.add_argument(parameter.name, metavar=parameter.name.upper(), help=text)
    _add_backend_options(parser, loops.MAX_DIGITS)
    if function is VACUUM:
        text = "also print the expansions in epsilon of the divergent integrals"
        parser.add_argument("--expansions", action="store_true", help=text)


def _add_one_loop_options(parser: argparse.ArgumentParser) -> None:
    by_point: dict[str, list[str]] = {}
    for name, command in ONE_LOOP.items():
        by_point.setdefault(" ".join(command.invariants), []).append(name)
    text = "; ".join(f"{', '.join(names)} ({point})" for point, names in by_point.items())
    parser.add_argument(
        "name",
        type=str.upper,
        choices=ONE_LOOP,
        metavar="NAME",
        help=f"one of these, with the squared momenta and masses that make a point: {text}",
    )
    # D has every option.
    _add_function_options(parser, ONE_LOOP["D"])


def _add_formula_choice(parser: argparse.ArgumentParser, about_others: str) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="as Mathematica, GiNaC, FORM or Maple saves it")
    add(
        "values",
        nargs="*",
        default=[],
        metavar="VARIABLE=VALUE",
        help=f"such as x=0.3 or 'v[2]=1/4'; {about_others}",
    )
    add("--name", action="append", help="only this formula, or item as in f[[2]]; may be repeated")


def _add_formula_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    _add_formula_choice(parser, "other variables are columns of a table")
    add("--list", action="store_true", help="only list the formulas and their variables")
    _add_point_options(parser, MAX_DIGITS)
    _add_reading_options(parser)


def _add_solve_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("matrix", metavar="FILE[:NAME]", help="the matrix A of df = eps dA f")
    add(
        "values",
        nargs="*",
        default=[],
        metavar="VARIABLE=VALUE",
        help="such as s=10 or 'v[2]=1/4'; other variables are columns of a table",
    )
    add(
        "--letters",
        "--rules",
        action="append",
        default=[],
        metavar="FILE[:NAME]",
        help="rules to substitute in the matrix; may be repeated, and each is applied in turn",
    )
    add("--start", required=True, metavar="POINT", help="such as s=-1,t=-1/3, or FILE[:NAME]")
    add(
        "--boundary",
        required=True,
        metavar="FILE[:NAME]",
        help="f at the start: a list for each weight from 0, or one list of series",
    )
    add("--series", metavar="VARIABLE", help="that of the series, if the list has several")
    add("--weight", type=int, metavar="N", help="the largest weight; a series needs it")
    add("--first-power", type=int, default=0, metavar="N", help="that of weight 0 in the series")
    add(
        "--signs",
        action="append",
        default=[],
        metavar="ROOT=SIGN",
        help="such as 'Sqrt[1-4/s]=-': start at minus the principal value; may be repeated",
    )
    add(
        "--i0",
        action="append",
        default=[],
        metavar="[VARIABLE=]SIGN",
        help="+, - or 0: an infinitesimal imaginary part, + by default; may be repeated",
    )
    add(
        "--via",
        action="append",
        default=[],
        metavar="POINT",
        help="a corner of the path, such as s=2i, or t=t for the point's own t; may be repeated",
    )
    add("--only-integrals", metavar="LIST", help="print only these, from 1, such as 1,5-7")
    add("--only-weights", metavar="LIST", help="print only these, from 0, such as 3-4")
    add("--flipped", action="store_true", help="also print 1 or 0: has each root changed its sign?")
    add("--list", action="store_true", help="only list the family's size, variables and roots")
    _add_point_options(parser, solve.MAX_DIGITS)
    _add_syntax_options(parser)
    # The conventions of reading that the files of an equation have no use for.
    parser.set_defaults(regularize=False, mu2=None, pole=0, s=None, qq=None)


def _add_point_options(parser: argparse.ArgumentParser, most_digits: int) -> None:
    add = parser.add_argument
    add("--table", metavar="FILE", help="the table, if it is not on standard input")
    add(
        "--column",
        action="append",
        metavar="VARIABLE=COLUMN",
        help="a column of another name than its variable's, or its number from 1",
    )
    _add_number_options(parser, most_digits)
    add("--errors", action="store_true", help="print an estimate of its error after each value")
    add("--tolerance", type=float, help="compute again what may have a larger relative error")
    add("--workers", type=int, metavar="N", help="the number of threads")
    add("--progress", action="store_true", help="show it also if standard error is no terminal")


def _add_export_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    _add_formula_choice(parser, "the other variables are those of the procedure")
    add("--language", type=str.lower, choices=("c", "fortran"), default="c", help="c by default")
    add(
        "--as",
        action="append",
        dest="identifiers",
        metavar="IDENTIFIER",
        help="the name of the procedure, if not the formula's; one for each --name",
    )
    _add_reading_options(parser)


def _add_syntax_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--syntax",
        choices=("mathematica", "ginac", "form", "maple"),
        help="by default it is told from the text",
    )
    add("--li-order", choices=("ascending", "descending"), help="of the sum in a multiple Li")


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    _add_syntax_options(parser)
    add(
        "--i0",
        action="append",
        metavar="[LETTER=]SIGN",
        help="+ or -: a letter of G on the path is a + i0 or a - i0; may be repeated for letters",
    )
    add("--regularize", action="store_true", help="shuffle-regularise a divergent G")
    add("--mu2", metavar="EXPRESSION", help="the squared scale of one-loop integrals; 1 by default")
    add("--pole", type=int, choices=range(3), default=0, help="their power of 1/eps; 0 by default")
    add("--s", metavar="EXPRESSION", help="read B[x, y] and its kin as loop integrals at this s")
    add("--qq", metavar="EXPRESSION", help="the same, at this squared scale; 1 by default")


def _add_config_options(parser: argparse.ArgumentParser) -> None:
    for flag, setting in config.SETTINGS.items():
        parser.add_argument(
            flag, action="append_const", dest="settings", const=setting, help=setting.help
        )


def _add_number_options(parser: argparse.ArgumentParser, most_digits: int) -> None:
    parser.add_argument(
        "--decimal",
        type=_decimal_mark,
        metavar="{comma,point}",
        help="the decimal mark of a table, where its numbers leave that open",
    )
    _add_backend_options(parser, most_digits)


def _add_backend_options(parser: argparse.ArgumentParser, most_digits: int) -> None:
    parser.add_argument("--backend", metavar="NAME", help="see 'polylogs backends'")
    parser.add_argument(
        "--digits",
        type=partial(_digit_count, most_digits),
        metavar="N",
        help=f"take the values exactly, and print N significant digits (at most {most_digits})",
    )


def _decimal_mark(text: str) -> str:
    for mark, name in DECIMAL_MARKS.items():
        if text.lower() in (mark, name):
            return mark
    raise argparse.ArgumentTypeError(f"must be comma or point, not {text.strip()!r}")


def _digit_count(most: int, text: str) -> int:
    if not (re.fullmatch(r"[0-9]{1,9}", text.strip()) and 1 <= int(text) <= most):
        raise argparse.ArgumentTypeError(
            f"must be a whole number from 1 to {most}, not {text.strip()!r}"
        )
    return int(text)
