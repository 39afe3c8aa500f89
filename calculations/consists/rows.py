"""A table's wagon rows as wagon fields."""

from decimal import Decimal
from typing import Any

from ..core.fields import Invalid
from ..core.messages import message as _
from ..core.train.model import INFO
from ..core.train.remarks import MASS_TOLERANCE_T
from ..core.train.request import WAGON
from . import cells
from .captions import FIELDS
from .layout import Layout, Row, Table
from .reading import Entry, Reading
from .units import settle_unit, tonnes

MASSES = ("tare_t", "load_t", "gross_t")
_NUMBERS = ("axles", "pressing_tf", "stroke_mm")
_DASH_MEANS_NO = ("brake_on", "hand_brake")
_BLANK_LOADS = {"empty": _("they are empty"), "refuse": _("I will fill in the file")}
_STALE_LOADS = {"drop": _("count them as empty"), "keep": _("count the load")}


class RowReader:
    def __init__(self, table: Table, layout: Layout, rows: list[Row], reading: Reading) -> None:
        self.table, self.layout, self.reading = table, layout, reading
        self.type_names = cells.type_names(reading.norms)
        self.fields = [name for name in layout.columns if name in WAGON.fields or name == "gross_t"]
        self.units = {
            name: settle_unit(name, rows, table.header, layout, reading) for name in MASSES if name in layout.columns
        }
        self._answers: dict[str, str | None] = {}

    def _value(self, field: str, cell: str) -> Any:
        if field == "number":
            return cells.wagon_number(cell)
        if field == "type":
            return cells.car_type(cell, self.type_names)
        if field == "load_t" and cells.says_empty(cell):
            return Decimal(0)
        if field in MASSES:
            value = tonnes(cell, self.units[field])
            # Documents write a tare that is not given as zero.
            return WAGON.fields.get(field, WAGON.fields["load_t"]).read(value) if value or field == "load_t" else None
        return WAGON.fields[field].read(cells.number(cell)) if field in _NUMBERS else cells.word(field, cell)

    def fields_of(self, numbered: Row) -> dict[str, Any] | None:
        """What the row states, or None if any of it is faulty."""
        number, row = numbered
        width = len(self.table.header)
        if self.table.grid.delimited and width and any(row[width:]):
            text = _("It has more cells than the header. A comma inside a number needs quotes or another separator")
            self.reading.fail("extra_cells", text, number)
            return None
        if len(row) <= max(self.layout.columns.values()):
            self.reading.note_row(number, "short_row", _("the row has fewer cells than the header; is it cut off?"))
        values, sound = {}, True
        for field in self.fields:
            cell = self.layout.cell(row, field)
            if cells.is_blank(cell) and not (field in _DASH_MEANS_NO and len(cell) == 1):
                continue
            try:
                if (value := self._value(field, cell)) is not None:
                    values[field] = value
            except Invalid as fault:
                self.reading.fail_cell(number, fault.code, FIELDS[field], cell, fault.text)
                sound = False
        return values if sound else None

    def wagon(self, numbered: Row) -> Entry | None:
        number, row = numbered
        if (values := self.fields_of(numbered)) is None:
            return None
        if "number" in values and len(values["number"]) > len(self.layout.cell(row, "number")):
            self.reading.note_row(number, "zero_restored", _("the number's leading zero was put back"), INFO)
        if "number" in self.layout.columns and "number" not in values:
            self.reading.note_row(number, "number_missing", _("the file gives no wagon number"))
        if "brake_on" in self.layout.columns and "brake_on" not in values:
            self.reading.note_row(number, "brake_assumed", _("the brake cell is blank, and is taken as cut in"))
        if not (self._use_gross(number, values) and self._settle_load(number, row, values)):
            return None
        self._read_between_columns(number, row, values)
        return Entry(number, values)

    def _use_gross(self, number: int, values: dict[str, Any]) -> bool:
        gross = values.pop("gross_t", None)
        given = [name for name in ("tare_t", "load_t") if name in values]
        if gross is None or not given:
            return True
        rest = gross - sum(values[name] for name in given)
        if rest < -MASS_TOLERANCE_T or (len(given) == 2 and rest > MASS_TOLERANCE_T):
            text = _("The gross mass of {gross} t does not agree with the tare and the load", gross=gross)
            self.reading.fail("gross_mismatch", text, number)
            return False
        if len(given) == 1:
            values["load_t" if given == ["tare_t"] else "tare_t"] = max(rest, Decimal(0))
            self.reading.note_row(number, "from_gross", _("tare or load was worked out from the gross mass"), INFO)
        return True

    def _once(self, name: str, *question: Any) -> str | None:
        if name not in self._answers:
            self._answers[name] = self.reading.ask(name, *question)
        return self._answers[name]

    def _settle_load(self, number: int, row: list[str], values: dict[str, Any]) -> bool:
        marked_empty = any(cells.says_empty(row[index]) for index in self.layout.states if index < len(row))
        if "load_t" not in values:
            question = _("Some wagons have no load in the file.")
            if not marked_empty and self._once("blank_loads", question, _BLANK_LOADS, "refuse") != "empty":
                self.reading.fail("required", _("The load is blank. An empty wagon needs a 0"), number)
                return False
            values["load_t"] = Decimal(0)
            self.reading.note_row(number, "blank_load", _("the load is blank, and they are taken as empty"))
        elif marked_empty and values["load_t"]:
            question = _("Some wagons are marked empty, yet carry a load.")
            if self._once("stale_loads", question, _STALE_LOADS, "drop") == "drop":
                values["load_t"] = Decimal(0)
                self.reading.note_row(number, "stale_load", _("marked empty, so the load in the file was dropped"))
            else:
                self.reading.note_row(number, "stale_load", _("marked empty, yet the load in the file is counted"))
        return True

    def _read_between_columns(self, number: int, row: list[str], values: dict[str, Any]) -> None:
        """Columns that are not imported may still say something that matters."""
        used = {*self.layout.columns.values(), *self.layout.states}
        for cell in (cell for index, cell in enumerate(row) if index not in used and cell[:1].isalpha()):
            if values["load_t"] and cells.says_empty(cell):
                self.reading.note_row(number, "said_empty", _("another column says empty, yet the load is counted"))
            if values.get("brake_on", True) and cells.says_cut_out(cell):
                self.reading.note_row(number, "said_cut_out", _("another column says cut out; check the brake"))
