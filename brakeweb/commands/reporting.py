"""What the commands that read a user's file share."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from django.conf import settings
from django.utils import translation

from calculations.core.errors import InputError, refusal
from calculations.core.messages import message as _
from calculations.portable.exact_json import dumps

from ..operations.startup import prepare_database
from ..web.language import say
from ..web.problems import input_problem

BAD_INPUT = 2
Command = Callable[[Namespace], int]


def add_file_arguments(parser: ArgumentParser, what: str) -> None:
    english = (os.environ.get("LC_ALL") or os.environ.get("LANG", "")).startswith("en")
    parser.add_argument("file", metavar="FILE", help=f"{what}; - reads standard input")
    parser.add_argument(
        "--answer",
        action="append",
        default=[],
        type=lambda text: text.partition("=")[::2],
        metavar="NAME=VALUE",
        help="answer a question about the file, such as train=2, direction=tail or column_3=load_t",
    )
    parser.add_argument("--lang", choices=dict(settings.LANGUAGES), default="en" if english else "ru")


def read_file(name: str) -> bytes:
    try:
        with sys.stdin.buffer if name == "-" else open(name, "rb") as file:
            content = file.read(settings.MAX_UPLOAD_BYTES + 1)
    except OSError as error:
        raise refusal("file", "unreadable", _("Cannot read {name}: {why}", name=name, why=error.strerror)) from None
    if len(content) > settings.MAX_UPLOAD_BYTES:
        raise refusal("file", "too_large", _("The file is larger than 5 MB"))
    return content


def reporting(command: Command) -> Command:
    """Run a command on a ready database in the user's language, and report bad input."""

    def run(arguments: Namespace) -> int:
        prepare_database()
        with translation.override(arguments.lang):
            try:
                return command(arguments)
            except InputError as error:
                if getattr(arguments, "json", False):
                    print(dumps(input_problem(error)).decode())
                for fault in error.errors:
                    print(f"{say(fault.message)} [{fault.field or fault.code}]", file=sys.stderr)
                return BAD_INPUT

    return run
