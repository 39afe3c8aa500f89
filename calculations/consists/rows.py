"""A table's wagon rows as wagon fields."""

from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from typing import Any

from ..core.fields import Invalid, quoted
from ..core.messages import message as _
from ..core.train.model import INFO
from ..core.train.remarks import MASS_TOLERANCE_T
from ..core.train.request import WAGON
from . import cells, kinds, numbering, polarity, wordings
from .captions import FIELDS, MASSES
from .grids import Row
from .headers import Table
from .layout import Layout
from .masses import tonnes
from .reading import Entry, Reading
from .units import settle_unit

_TICKS = set("xXхХ*✓✔")
_NUMBERS = ("axles", "pressing_tf", "stroke_mm")
BRAKE_MARKS = {polarity.ON: _("the brake is cut in"), polarity.OFF: _("the brake is cut out")}


@lru_cache(maxsize=4096)
def _said(caption: str, cell: str) -> set[Callable[[str], bool]]:
    """The wordings that a cell has: alone, as the end of its caption, or as a tick under a caption that has them."""
    is_tick = cell in _TICKS or (cells.is_word("hand_brake", cell) and cells.word("hand_brake", cell))
    return {
        says
        for says in (wordings.says_cut_out, wordings.says_detached, wordings.says_cast_iron)
        if says(cell) or (is_tick if says(caption) else says(f"{caption} {cell}"))
    }


class RowReader:
    def __init__(self, table: Table, layout: Layout, rows: list[Row], reading: Reading) -> None:
        self.table, self.layout, self.reading = table, layout, reading
        self.type_names = kinds.type_names(reading.norms)
        self.fields = [name for name in layout.columns if name in WAGON.fields or name == "gross_t"]
        self.units = {name: settle_unit(name, rows, layout, reading) for name in MASSES if name in layout.columns}
        self._read = set(layout.columns.values())
        self._kinds = {c.index for c in layout.unused if c.caption.field == "type" or c.holds_words_of("type")}
        self._read.update(layout.added)
        self._captions = {c.index: c.title for c in layout.unused if c.title and not c.caption.foreign}
        self._foreign = {c.index for c in layout.unused if c.caption.foreign}
        self._dash_means_no = {"hand_brake"}
        self._negated = "brake_on" in layout.columns and self._settle_brake_marks()

    def _settle_brake_marks(self) -> bool:
        """Whether a yes means cut out. A dash means no, except where only the cut-out brakes are written in."""
        column = self.layout.evidence[self.layout.columns["brake_on"]]
        given = {cell for cell in column.every_cell if cells.is_word("brake_on", cell)}
        if {cells.word("brake_on", cell) for cell in given if not cells.is_blank(cell)} != {False} or (
            column.caption.negated or not any(map(cells.names_brake_state, given))
        ):
            self._dash_means_no.add("brake_on")
        if column.caption.yes_means != polarity.UNCLEAR or all(map(cells.names_brake_state, given)):
            return column.caption.negated
        question = _("What does a yes, a 1 or a plus mean in column {column}?", column=column.name)
        return self.reading.ask("brake_marks", question, BRAKE_MARKS) == polarity.OFF

    def _hand_brake(self, cell: str) -> bool | None:
        column, says_yes = self.layout.evidence[self.layout.columns["hand_brake"]], cells.word("hand_brake", cell)
        if column.caption.yes_means in (None, polarity.ON):
            return bool(says_yes)
        is_there = not says_yes and column.caption.negated and polarity.names_absence(column.title)
        return False if says_yes else is_there or None

    def _add_loads(self, number: int, row: list[str], values: dict[str, Any]) -> bool:
        for column in (self.layout.evidence[index] for index in self.layout.added):
            if cells.is_blank(cell := column.cell(row)):
                continue
            try:
                load = WAGON.fields["load_t"].read(tonnes(cell, column.unit("load_t")))
            except Invalid as fault:
                self.reading.fail_cell(number, fault.code, FIELDS["load_t"], cell, fault.text)
                return False
            values["load_t"] = values.get("load_t", 0) + load
        return True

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
        if field == "hand_brake":
            return self._hand_brake(cell)
        if field == "mode" and cells.names_no_mode(cell):
            return None
        if field == "axles" and (count := cells.whole_number(cell)):
            cell = str(count)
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
            if cells.is_blank(cell) and not (field in self._dash_means_no and cells.is_word(field, cell)):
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
        if "*" in self.layout.cell(row, "number"):
            self.reading.note_row(number, "number_starred", _("the number has an asterisk; see the file's footnote"))
        if "mode" in self.layout.columns and cells.names_no_mode(self.layout.cell(row, "mode")):
            remark = _("the file does not say empty, medium or loaded, so the mode is as the payload calls for")
            self.reading.note_row(number, "mode_assumed", remark, INFO)
        if (number, self.layout.columns.get("number", 0)) in self.table.grid.markings.struck:
            self.reading.note_row(number, "said_detached", _("struck out in the file, yet kept in the train"))
        if not self._add_loads(number, row, values) or not self._use_gross(number, values):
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
            if index in self._read or (len(cell) > 1 and cell.isdigit()) or cells.is_blank(cell):
                continue
            said = _said(self._captions.get(index, ""), cell)
            if values.get("brake_on", True) and wordings.says_cut_out in said:
                self.reading.note_row(number, "said_cut_out", _("another column says cut out; check the brake"))
            if wordings.says_detached in said and index not in self._foreign:
                self.reading.note_row(number, "said_detached", _("another column says detached, yet kept in the train"))
            if (
                wordings.says_cast_iron in said
                and values.get("shoes", self.reading.answers.get("shoes")) != "cast_iron"
            ):
                self.reading.note_row(number, "said_cast_iron", _("another column says cast iron; check the shoes"))
            if index in self._kinds and values.get("type", "freight") == "freight" and kinds.is_special(cell):
                self.reading.note_row(number, "said_special", _("another column names a special type; check the type"))

    def _note_local_kind(self, number: int, cell: str, wagon_number: str) -> None:
        """The number will settle the type. Where it cannot vouch for an ordinary wagon, the word may matter."""
        if not wagon_number:
            fault = kinds.unknown_type()
            self.reading.fail_cell(number, fault.code, FIELDS["type"], cell, fault.text)
        elif not (numbering.is_ordinary(wagon_number) or kinds.is_freight_code(cell)):
            self.reading.note_row(number, "type_unread", _("the type in the file is not recognised; check it"))
