"""Declared fields described for ``templates/control.html``."""

from collections.abc import Iterable, Mapping
from typing import Any

from calculations.core.errors import FieldError
from calculations.core.fields import Choice, Field, Flag, Integer, Number, Numbers, Record, Size
from calculations.core.messages import NO, YES
from calculations.core.messages import message as _

from .language import say

YES_NO = {"true": YES, "false": NO}


def _control(name: str, spec: Field, options: Mapping[str, Any] | None) -> dict[str, Any]:
    control = {"name": name, "label": spec.label, "hint": spec.hint, "kind": "text", "value": ""}
    if isinstance(spec, Flag) and spec.default is not None:
        return control | {"kind": "checkbox", "value": spec.default}
    if spec.default is not None:
        control["value"] = say(spec.default)
    if options is None and isinstance(spec, Choice):
        options = ({"": "—"} if spec.default is None else {}) | dict(spec.options)
    if isinstance(spec, Size):
        options = ({"": "—"} if spec.default is None else {}) | {str(size): size for size in spec.sizes}
    if isinstance(spec, Flag):
        options = {"": _("not known")} | YES_NO
    if options is not None:
        return control | {"kind": "select", "options": list(options.items())}
    if isinstance(spec, Number) and not isinstance(spec, Numbers) and spec.low >= 0:
        # Phones' numeric keyboards have no minus sign, so a field that may be negative keeps the full one.
        control["inputmode"] = "numeric" if isinstance(spec, Integer) else "decimal"
    elif name in ("number", "tail_wagon", "meeting_wagon"):
        control["inputmode"] = "numeric"
    return control


def controls(record: Record, **options: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """A control for each field. A keyword makes that field a list of the given options."""
    return {name: _control(name, spec, options.get(name)) for name, spec in record.fields.items()}


def filled_controls(
    record: Record, typed: Mapping[str, Any], errors: Iterable[FieldError], **options: Mapping[str, Any]
) -> dict[str, dict[str, Any]]:
    """Controls that show what was typed, each with its own error."""
    made = controls(record, **options)
    for name, control in made.items():
        if name in typed:
            control["value"] = (
                record.fields[name].from_text(typed[name]) if control["kind"] == "checkbox" else typed[name]
            )
    for error in errors:
        if (name := error.field.partition("[")[0]) in made:
            made[name]["error"] = error.message
    return made
