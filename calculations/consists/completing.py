"""Filling in what a file lacks: from the register, then from the user's answer, then from the wagon's number."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

from ..core.fields import Invalid
from ..core.messages import message as _
from ..core.train.model import BLOCKING, INFO
from ..core.train.plausibility import require_possible_load, require_possible_tare
from ..core.train.request import SHOES, WAGON
from ..core.train.wagons import fully_loaded
from . import numbering
from .crosschecks import cross_check
from .reading import Consist, Entry, Reading

Register = Callable[[Collection[str]], Mapping[str, Mapping[str, Any]]]
_TRANSPORTER_AXLES = {str(count): count for count in (4, 6, 8, 12, 14, 16, 20, 24, 28, 32)}


def complete(consist: Consist, register: Register, reading: Reading) -> None:
    known = register([wagon["number"] for wagon in consist.wagons if "number" in wagon])
    if not any("brake_on" in wagon for wagon in consist.wagons):
        reading.note("brakes_assumed", _("The file does not say which brakes are cut out. All are taken as cut in."))
    if not any("mode" in wagon for wagon in consist.wagons):
        reading.note("modes_assumed", _("The file gives no modes. Each is taken as the payload calls for."))
    for entry in consist.entries:
        wagon = entry.values
        registered = dict(known.get(wagon.get("number", ""), {}))
        stencil = registered.pop("pressing_tf", None)
        for name, value in registered.items():
            _from_register(entry, name, value, reading)
        _from_number(entry, consist, reading)
        cross_check(entry, reading)
        if stencil and "pressing_tf" not in wagon:
            _use_stencil(entry, stencil, reading)
        _shoes(entry, reading)
        wagon.setdefault("brake_on", True)
        check_masses(entry, reading)


def _from_register(entry: Entry, name: str, value: Any, reading: Reading) -> None:
    label = WAGON.fields[name].label
    if name not in entry.values:
        entry.values[name] = value
        reading.note_row(entry.row, f"register_{name}", _("“{field}” is from the register", field=label), INFO)
    elif name in ("type", "axles", "shoes") and entry.values[name] != value:
        remark = _("the register differs in “{field}”; the file's value is used", field=label)
        reading.note_row(entry.row, f"register_differs_{name}", remark)


def _use_stencil(entry: Entry, pressing_tf: Any, reading: Reading) -> None:
    """The register has one figure, the loaded wagon's. A lighter wagon presses less."""
    wagon = entry.values
    loaded = wagon.get("mode") is None and fully_loaded(wagon.get("load_t", 0), wagon["axles"], reading.norms)
    if loaded or not reading.norms.car_types[wagon["type"]].mode_rule:
        _from_register(entry, "pressing_tf", pressing_tf, reading)
    else:
        remark = _("the register's stencilled pressing may not be for this mode, so the table's is used")
        reading.note_row(entry.row, "stencil_unused", remark, INFO)


def _from_number(entry: Entry, consist: Consist, reading: Reading) -> None:
    wagon, row = entry.values, entry.row
    number = wagon["number"] if len(wagon.get("number", "")) == 8 else ""
    if "type" not in wagon:
        wagon["type"] = "coach" if numbering.is_coach(number) and "coach" in reading.norms.car_types else "freight"
        if numbering.is_coach(number):
            reading.note_row(row, "coach_assumed", _("taken as all-metal coaches by their numbers"))
        elif numbering.may_be_special(number):
            reading.note_row(
                row, "type_doubtful", _("taken as ordinary freight wagons, though the number may mean a special type")
            )
        else:
            reading.note_row(row, "type_assumed", _("taken as ordinary freight wagons"), INFO)
    if "axles" not in wagon and numbering.is_transporter(number):
        question = _("Wagon {number} is a transporter. How many axles has it?", number=number)
        wagon["axles"] = int(reading.ask(f"axles_{number}", question, _TRANSPORTER_AXLES) or 32)
    elif "axles" not in wagon:
        wagon["axles"] = count = numbering.axles(number)
        reading.note_row(row, f"axles_assumed_{count}", _("taken to have {count} axles", count=count), INFO)
    if "tare_t" not in wagon and consist.documented_mass_t is None:
        if tare := numbering.usual_tare_t(number, wagon["axles"]):
            wagon |= {"tare_t": tare, "tare_assumed": True}
            reading.note_row(
                row, "tare_assumed", _("the tare is assumed from the number, at the top of its usual range")
            )
        else:
            reading.note_row(row, "tare_needed", _("the tare is not known; enter it, or the train's mass"), BLOCKING)


def _shoes(entry: Entry, reading: Reading) -> None:
    if "shoes" in entry.values:
        return
    if shoes := reading.answers.get("shoes"):
        entry.values["shoes"] = shoes
        reading.note_row(
            entry.row, "shoes_stated", _("{shoes} shoes, as stated for the train", shoes=SHOES[shoes]), INFO
        )
    else:
        reading.note_row(entry.row, "shoes_needed", _("the file does not give the type of shoes"), BLOCKING)


def check_masses(entry: Entry, reading: Reading) -> None:
    wagon, field = entry.values, "tare_t"
    axles = wagon.get("axles") or numbering.axles(wagon.get("number", ""))
    try:
        require_possible_tare(wagon.get("tare_t"), axles)
        field = "load_t"
        require_possible_load(wagon.get("load_t", 0), wagon.get("tare_t"), axles)
    except Invalid as fault:
        reading.fail(fault.code, WAGON.error(field, fault.code, fault.text).message, entry.row)
