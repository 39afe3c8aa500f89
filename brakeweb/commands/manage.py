"""Run one of Django's management commands."""

from argparse import REMAINDER, ArgumentParser, Namespace

from django.core.management import execute_from_command_line


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("words", nargs=REMAINDER, metavar="COMMAND ...")


def run(arguments: Namespace) -> int:
    execute_from_command_line(["brakeweb manage", *arguments.words])
    return 0
