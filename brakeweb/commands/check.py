"""Check a train. Exit 0: provided; 1: reduced speed, or it may not go; 2: bad input."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from calculations.check.importing import start_reading
from calculations.check.submitting import read_submission
from calculations.consists.decoding import decode
from calculations.consists.foreign import refuse_other_bytes
from calculations.consists.grids import is_workbook
from calculations.core.errors import InputError, refusal
from calculations.core.messages import message as _
from calculations.core.train.model import PROVIDED, Finding
from calculations.core.train.request import SHOES, TRAIN
from calculations.portable.consist_request import add_assumptions, request_from_file
from calculations.portable.exact_json import dumps, loads
from calculations.portable.result_json import departure_json, result_json
from calculations.portable.result_text import result_text
from certificates.drafts import draft_pdf
from fleet.models import RegisteredWagon

from ..web.language import voice
from .reporting import add_file_arguments, read_file, reporting


def add_arguments(parser: ArgumentParser) -> None:
    add_file_arguments(parser, "a request in JSON, a natural-list telegram, or a table of wagons")
    parser.add_argument("--category", metavar="C", help="the train's category, such as freight_loaded")
    parser.add_argument("--descent", metavar="N", help="the ruling descent, per mille")
    parser.add_argument("--shoes", metavar="S", choices=SHOES, help="for wagons that name none: %(choices)s")
    parser.add_argument("--edition", metavar="E", help="the edition of the norms")
    parser.add_argument("--pdf", metavar="OUT", type=Path, help="also write the VU-45 as a draft")
    parser.add_argument("--copies", type=int, choices=(1, 2), default=1, help="2 puts both copies on one A4 sheet")
    parser.add_argument("--annex", action="store_true", help="add the wagon list and the derivation to the PDF")
    parser.add_argument("--json", action="store_true", help="print the result as the API gives it")


def _from_consist(content: bytes, arguments: Namespace) -> tuple[dict[str, Any], list[Finding]]:
    reading = start_reading({"shoes": arguments.shoes or ""} | dict(arguments.answer))
    try:
        return request_from_file(content, reading, RegisteredWagon.look_up), reading.findings
    except InputError as error:
        flagged = [e._replace(field="--shoes") if e.code == "shoes_needed" else e for e in error.errors]
        raise InputError(flagged) from None


def _request(arguments: Namespace) -> tuple[Any, list[Finding]]:
    """The request, and what was assumed in reading it."""
    content, findings = read_file(arguments.file), list[Finding]()
    refuse_other_bytes(content)
    text = "" if is_workbook(content) else decode(content)[0]
    if text.lstrip().startswith(("{", "[")):
        data = loads(text)
    else:
        data, findings = _from_consist(content, arguments)
    if not isinstance(data, dict):
        return data, findings
    if arguments.shoes and isinstance(data.get("wagons"), list):
        data["wagons"] = [{"shoes": arguments.shoes} | w if isinstance(w, dict) else w for w in data["wagons"]]
    flags = {"category": arguments.category, "descent_permille": arguments.descent, "edition": arguments.edition}
    return data | TRAIN.from_text(flags), findings


@reporting
def run(arguments: Namespace) -> int:
    request, assumed = _request(arguments)
    submission = read_submission(request)
    add_assumptions(submission.result, assumed)
    if arguments.pdf:
        try:
            arguments.pdf.write_bytes(draft_pdf(submission, arguments.copies, arguments.annex))
        except OSError as error:
            text = _("Cannot write {name}: {why}", name=arguments.pdf, why=error.strerror)
            raise refusal("pdf", "unwritable", text) from None
    result, departure = submission.result, submission.departure
    if arguments.json:
        print(
            dumps(result_json(submission, voice()) | {"departure": departure_json(result, departure, voice())}).decode()
        )
    else:
        print(result_text(result, departure, voice()))
    return 0 if result.verdict == PROVIDED and departure.may_go else 1
