"""What the import dialog shows of a file."""

from collections.abc import Callable
from typing import Any

from ...consists import Consist, Reading
from ...consists.captions import FIELDS
from ...consists.memory import USE, described
from ...core.errors import InputError
from ...core.messages import Voice
from ...core.train.request import MODES, SHOES
from ..exact_json import dumps
from ..rendering import render
from ..result_json import findings_json
from ..signs import SEVERITIES

_NOTHING = dict.fromkeys(
    ("consist", "findings", "errors", "needs_columns", "questions", "unanswered", "columns", "offered"), ()
)


def consist_json(consist: Consist) -> dict[str, Any]:
    return {
        "wagons": consist.wagons,
        "mass_t": consist.mass_t,
        "documented_mass_t": consist.documented_mass_t,
        "axles": consist.axles,
        "train_number": consist.train_number,
    }


def _preview_context(consist: Consist, reading: Reading, speaker: Voice) -> dict[str, Any]:
    lasting = [finding for finding in reading.findings if finding.code != "shoes_needed"]
    cars = reading.norms.car_types
    return {
        "consist": consist,
        "rows": [
            (wagon, cars[wagon["type"]].name, SHOES.get(wagon.get("shoes", "")), MODES.get(wagon.get("mode", "")))
            for wagon in consist.wagons
        ],
        # A unit is shown by its own control.
        "findings": [(finding, SEVERITIES[finding.severity]) for finding in lasting if finding.code != "unit"],
        "needs_shoes": len(lasting) < len(reading.findings),
        "payload": dumps(consist_json(consist) | {"findings": findings_json(lasting, speaker)}).decode(),
    }


def _answers_context(reading: Reading) -> dict[str, Any]:
    asked = {question.name for question in reading.questions}
    untried = {name: value for name, value in reading.remembered.items() if reading.answers.get(name) != value}
    return {
        "questions": reading.questions,
        "unanswered": any(question.chosen is None for question in reading.questions),
        "columns": [column for column in reading.columns if f"column_{column.number}" not in asked],
        "offered": [] if reading.answers.get("remembered") == USE else list(described(untried, reading).values()),
    }


def preview_html(
    start: Callable[[], Reading], read: Callable[[Reading], Consist], speaker: Voice, *, may_remember: bool
) -> str:
    """Either step may raise `InputError`, which the preview then shows."""
    context: dict[str, Any] = _NOTHING | {"fields": FIELDS, "may_remember": may_remember}
    reading = None
    try:
        reading = start()
        context |= _preview_context(read(reading), reading, speaker)
    except InputError as error:
        # A question is shown with its choices, so the error that repeats it is not.
        asked = {question.name for question in reading.questions} if reading else set()
        context["errors"] = [e for e in error.errors if not (e.code == "answer_needed" and e.field in asked)]
        context["needs_columns"] = any(e.code == "column_needed" or e.field.startswith("column_") for e in error.errors)
    if reading:
        context |= _answers_context(reading)
    return render("check/preview.html", context, speaker)
