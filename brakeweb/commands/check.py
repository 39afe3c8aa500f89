"""Check a train. Exit 0: provided; 1: reduced speed or refused; 2: bad input."""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import translation

from calculations.checking import read_submission
from calculations.core.errors import InputError, refusal
from calculations.core.messages import message as _
from calculations.core.train.model import PROVIDED
from calculations.core.train.request import SHOES, TRAIN
from calculations.presenting import result_json, result_text
from certificates.drafts import draft_pdf

from ..api.json import dumps, loads
from ..api.problems import input_problem
from ..language import say
from ..startup import prepare_database

BAD_INPUT = 2


def add_arguments(parser: ArgumentParser) -> None:
    english = (os.environ.get("LC_ALL") or os.environ.get("LANG", "")).startswith("en")
    parser.add_argument("file", metavar="FILE", help="a request in JSON; - reads standard input")
    parser.add_argument("--category", metavar="C", help="the train's category, such as freight_loaded")
    parser.add_argument("--descent", metavar="N", help="the ruling descent, per mille")
    parser.add_argument("--shoes", metavar="S", choices=SHOES, help="for wagons that name none: %(choices)s")
    parser.add_argument("--edition", metavar="E", help="the edition of the norms")
    parser.add_argument("--pdf", metavar="OUT", type=Path, help="also write the VU-45 as a draft")
    parser.add_argument("--copies", type=int, choices=(1, 2), default=1, help="2 puts both copies on one A4 sheet")
    parser.add_argument("--annex", action="store_true", help="add the wagon list and the derivation to the PDF")
    parser.add_argument("--json", action="store_true", help="print the result as the API gives it")
    parser.add_argument("--lang", choices=dict(settings.LANGUAGES), default="en" if english else "ru")


def _read_file(name: str) -> bytes:
    try:
        with sys.stdin.buffer if name == "-" else open(name, "rb") as file:
            content = file.read(settings.MAX_UPLOAD_BYTES + 1)
    except OSError as error:
        raise refusal("file", "unreadable", _("Cannot read {name}: {why}", name=name, why=error.strerror)) from None
    if len(content) > settings.MAX_UPLOAD_BYTES:
        raise refusal("file", "too_large", _("The file is larger than 5 MB"))
    return content


def _request(arguments: Namespace) -> Any:
    data = loads(_read_file(arguments.file))
    if not isinstance(data, dict):
        return data
    if arguments.shoes and isinstance(data.get("wagons"), list):
        data["wagons"] = [{"shoes": arguments.shoes} | w if isinstance(w, dict) else w for w in data["wagons"]]
    flags = {"category": arguments.category, "descent_permille": arguments.descent, "edition": arguments.edition}
    return data | TRAIN.from_text(flags)


def _check(arguments: Namespace) -> int:
    submission = read_submission(_request(arguments))
    if arguments.pdf:
        try:
            arguments.pdf.write_bytes(draft_pdf(submission, arguments.copies, arguments.annex))
        except OSError as error:
            text = _("Cannot write {name}: {why}", name=arguments.pdf, why=error.strerror)
            raise refusal("pdf", "unwritable", text) from None
    print(dumps(result_json(submission)).decode() if arguments.json else result_text(submission.result))
    return 0 if submission.result.verdict == PROVIDED else 1


def run(arguments: Namespace) -> int:
    prepare_database()
    with translation.override(arguments.lang):
        try:
            return _check(arguments)
        except InputError as error:
            if arguments.json:
                print(dumps(input_problem(error)).decode())
            for fault in error.errors:
                print(f"{say(fault.message)} [{fault.field or fault.code}]", file=sys.stderr)
            return BAD_INPUT
