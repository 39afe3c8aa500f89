"""The ``brakeweb`` command, which ``./run`` hands over to."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

import django
from django.core.exceptions import ImproperlyConfigured
from django.db import OperationalError

COMMANDS = ("serve", "check", "adduser", "register", "migrate", "backup", "restore", "verify", "manage")
CANNOT_RUN = 3


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="brakeweb", description="Brake checks and VU-45 certificates.")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in COMMANDS:
        module = import_module(f"brakeweb.commands.{name}")
        subparser = subparsers.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(subparser)
        subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help")):
        words.insert(0, "serve")
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "brakeweb.settings")
    try:
        django.setup()
        arguments = _parser().parse_args(words)
        return int(arguments.run(arguments))
    except ImproperlyConfigured as error:
        print(f"brakeweb: {error}", file=sys.stderr)
    except OperationalError as error:
        print(f"brakeweb: the database is not available: {error}", file=sys.stderr)
    return CANNOT_RUN
