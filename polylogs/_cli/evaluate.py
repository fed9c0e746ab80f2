"""`polylogs li3` and the other functions: values in, one line of results for each point out."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from polylogs._cli import stream
from polylogs._cli.calculators import InDoubles, ToDigits, in_groups
from polylogs._cli.commands import Command
from polylogs._cli.display import CommandError, Status, describe, refusals
from polylogs._cli.request import Request
from polylogs._cli.splitting import split_values
from polylogs._contract.text import parse_number

Calculator = InDoubles | ToDigits

#: The most results of one call, so that a wide table also streams in bounded memory.
_MAX_RESULTS = 1 << 17


def run(command: Command, options: argparse.Namespace) -> Status:
    with refusals():
        request = Request.read(command, options)
        calculator = ToDigits(request, options.digits) if options.digits else InDoubles(request)
    heading = [" ".join(["#", *calculator.column_names])] if calculator.column_names else []
    if options.values in ([], ["-"]):
        _print(heading)
        _answer_stream(stream.blocks(stream.standard_input()), calculator, request.width)
    else:
        # Every result or none.
        _print([*heading, *_answer_arguments(options.values, calculator, request.width)])
    return Status.OK


def _answer_arguments(arguments: list[str], calculator: Calculator, width: int) -> Iterator[str]:
    point = []
    for number, argument in enumerate(arguments, 1):
        with _located(f"value {number}"):
            # An empty argument, such as an unset variable, is for the parser to refuse.
            for text in split_values(argument) or [argument]:
                parse_number(text)
                point.append(text)
                if len(point) == width:
                    yield from calculator.lines(point)
                    point = []
    if point:
        raise CommandError(f"a result takes {width} values, but the last has {len(point)}")


def _answer_stream(blocks: Iterable[tuple[int, str]], calculator: Calculator, width: int) -> None:
    capacity = width * max(1, _MAX_RESULTS // max(1, len(calculator.column_names)))
    for first, block in blocks:
        answers = None
        # At many digits a value takes long enough to be worth showing at once.
        if isinstance(calculator, InDoubles):
            # Going line by line finds the bad one, and answers those before it.
            with suppress(Exception, SystemExit):
                texts = _values(block, width)
                answers = calculator.lines(texts) if 0 < len(texts) <= capacity else None
        if answers is not None:
            _print(answers)
            continue
        for number, line in enumerate(block.split("\n"), first):
            with _located(f"line {number}"):
                texts = _values(line, width)
            for some in in_groups(texts, capacity):
                with _located(f"line {number}"):
                    answers = calculator.lines(some)
                _print(answers)


def _values(lines: str, width: int) -> list[str]:
    """A point of several values fills a line, so that a missing one cannot shift the rest."""
    if width == 1:
        return split_values(lines)
    points = list(filter(None, map(split_values, lines.split("\n"))))
    for point in points:
        if len(point) != width:
            for text in point:
                parse_number(text)  # the likelier fault, with the better advice
            raise ValueError(f"a result takes {width} values on one line, not {len(point)}")
    return [text for point in points for text in point]


@contextmanager
def _located(place: str) -> Iterator[None]:
    try:
        with refusals():
            yield
    except CommandError as error:
        raise CommandError(f"{place}: {error}", error.status) from None
    except (Exception, SystemExit) as error:
        message = f"{place}: the backend raised {describe(error)}"
        raise CommandError(message, Status.FAILED) from None


def _print(answers: list[str]) -> None:
    if answers:
        sys.stdout.write("\n".join(answers) + "\n")
        sys.stdout.flush()
