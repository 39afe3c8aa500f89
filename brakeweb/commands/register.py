"""Load a table of wagons into the wagon register."""

from argparse import ArgumentParser, Namespace

from calculations.check.importing import start_reading
from calculations.check.register_page import load_register

from ..web.language import say
from .reporting import add_file_arguments, read_file, reporting


def add_arguments(parser: ArgumentParser) -> None:
    add_file_arguments(parser, "an xlsx, xls, ods or CSV table")


@reporting
def run(arguments: Namespace) -> int:
    reading = start_reading(dict(arguments.answer))
    outcome = load_register(read_file(arguments.file), reading)
    print(*(say(finding.message) for finding in reading.findings), outcome, sep="\n")
    return 0
