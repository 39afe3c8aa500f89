"""A table's wagon rows as wagon fields."""

from decimal import Decimal
from typing import Any

from ..core.fields import Invalid, quoted
from ..core.messages import message as _
from ..core.train.model import INFO
from ..core.train.remarks import MASS_TOLERANCE_T
from ..core.train.request import WAGON
from . import cells, kinds, numbering
from .captions import FIELDS, MASSES
from .grids import Row
from .headers import Table
from .layout import Layout
from .masses import tonnes
from .reading import Entry, Reading
from .units import settle_unit

_NUMBERS = ("axles", "pressing_tf", "stroke_mm")
_DASH_MEANS_NO = ("brake_on", "hand_brake")


class RowReader:
    def __init__(self, table: Table, layout: Layout, rows: list[Row], reading: Reading) -> None:
        self.table, self.layout, self.reading = table, layout, reading
        self.type_names = kinds.type_names(reading.norms)
        self.fields = [name for name in layout.columns if name in WAGON.fields or name == "gross_t"]
        self.units = {name: settle_unit(name, rows, layout, reading) for name in MASSES if name in layout.columns}
        self._read = set(layout.columns.values())
        self._kinds = {c.index for c in layout.unused if c.caption.field == "type" or c.holds_words_of("type")}
        self._negated = "brake_on" in layout.columns and layout.evidence[layout.columns["brake_on"]].caption.negated

    def _value(self, field: str, cell: str) -> Any:
        if field == "number":
            return cells.wagon_number(cell)
        if field == "type":
            return kinds.car_type(cell, self.type_names)
        if field == "load_t" and cells.says_empty(cell):
            return Decimal(0)
        if field == "tare_t" and cells.says_none(cell):
            return None
        if field == "brake_on":
            return cells.brake_on(cell, negated=self._negated)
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
        if len(row) <= max(self.layout.columns.values(), default=-1):
            self.reading.note_row(number, "short_row", _("the row has fewer cells than the header; is it cut off?"))
        values, sound = {}, True
        for field in self.fields:
            cell = self.layout.cell(row, field)
            if cells.is_blank(cell) and not (field in _DASH_MEANS_NO and cells.is_word(field, cell)):
                continue
            try:
                if (value := self._value(field, cell)) is not None:
                    values[field] = value
            except Invalid as fault:
                self.reading.fail_cell(number, fault.code, FIELDS[field], cell, fault.text)
                sound = False
        if sound and "type" not in values and not cells.is_blank(cell := self.layout.cell(row, "type")):
            self._note_local_kind(number, cell, values.get("number", ""))
        if any(cells.is_error(cell := self.layout.cell(row, name)) for name in ("train_number", "train_index")):
            self.reading.fail("unknown_train", _("The train is given as “{cell}”", cell=quoted(cell)), number)
        return values if sound else None

    def wagon(self, numbered: Row) -> Entry | None:
        number, row = numbered
        if (values := self.fields_of(numbered)) is None:
            return None
        if "number" in values and len(values["number"]) > len(self.layout.cell(row, "number")):
            self.reading.note_row(number, "zero_restored", _("the number's leading zero was put back"), INFO)
        if "number" in self.layout.columns and "number" not in values:
            self.reading.note_row(number, "number_missing", _("the file gives no wagon number"))
        if "brake_on" in self.layout.columns and "brake_on" not in values and not self._is_unticked(row):
            self.reading.note_row(number, "brake_assumed", _("the brake cell is blank, and is taken as cut in"))
        if not self._use_gross(number, values):
            return None
        self._read_between_columns(number, row, values)
        return Entry(number, values)

    def _is_unticked(self, row: list[str]) -> bool:
        """Under «Тормоз выключен», an empty cell is the usual way to say that it is not."""
        return self._negated and not self.layout.cell(row, "brake_on")

    def _use_gross(self, number: int, values: dict[str, Any]) -> bool:
        gross = values.pop("gross_t", None)
        given = [name for name in ("tare_t", "load_t") if name in values]
        if gross is None:
            return True
        if not given:
            self.reading.fail("required", _("The gross mass alone does not give the load. Add the tare"), number)
            return False
        rest = gross - sum(values[name] for name in given)
        if rest < -MASS_TOLERANCE_T or (len(given) == 2 and rest > MASS_TOLERANCE_T):
            text = _("The gross mass of {gross} t does not agree with the tare and the load", gross=gross)
            self.reading.fail("gross_mismatch", text, number)
            return False
        if len(given) == 1:
            values["load_t" if given == ["tare_t"] else "tare_t"] = max(rest, Decimal(0))
            self.reading.note_row(number, "from_gross", _("tare or load was worked out from the gross mass"), INFO)
        return True

    def _read_between_columns(self, number: int, row: list[str], values: dict[str, Any]) -> None:
        """Columns that are not imported may still say something that matters."""
        for index, cell in enumerate(row):
            if index in self._read or len(cell) < 2 or cell.isdigit():
                continue
            if values.get("brake_on", True) and cells.says_cut_out(cell):
                self.reading.note_row(number, "said_cut_out", _("another column says cut out; check the brake"))
            if index in self._kinds and values.get("type", "freight") == "freight" and kinds.is_special(cell):
                self.reading.note_row(number, "said_special", _("another column names a special type; check the type"))

    def _note_local_kind(self, number: int, cell: str, wagon_number: str) -> None:
        """The number will settle the type. Where it cannot vouch for an ordinary wagon, the word may matter."""
        if not wagon_number:
            fault = kinds.unknown_type()
            self.reading.fail_cell(number, fault.code, FIELDS["type"], cell, fault.text)
        elif not (numbering.is_ordinary(wagon_number) or kinds.is_freight_code(cell)):
            self.reading.note_row(number, "type_unread", _("the type in the file is not recognised; check it"))
