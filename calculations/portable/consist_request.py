"""From a consist file to a check request, for a caller that has no dialog in which to settle what the file lacks."""

from typing import Any

from ..consists import Reading, read_consist
from ..consists.completing import Register
from ..core.errors import FieldError, InputError
from ..core.train.model import BLOCKING, Finding, Result


def request_from_file(content: bytes, reading: Reading, register: Register) -> dict[str, Any]:
    """The consist's part of a request. Raises `InputError` while any finding blocks the import."""
    consist = read_consist(content, reading, register)
    if gaps := [finding for finding in reading.findings if finding.severity == BLOCKING]:
        errors = [FieldError("shoes" if f.code == "shoes_needed" else "file", f.code, f.message) for f in gaps]
        raise InputError(errors + [question.as_error() for question in reading.questions if question.chosen is None])
    return {"wagons": consist.wagons, "mass_t": consist.documented_mass_t, "train_number": consist.train_number}


def add_assumptions(result: Result, assumed: list[Finding]) -> None:
    """Put what the import assumed, `reading.findings`, beside the check's own findings."""
    known = {finding.code for finding in result.findings}
    result.findings += [finding for finding in assumed if finding.code not in known]
