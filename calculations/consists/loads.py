"""Settling each wagon's load against what the file says of its being loaded or empty."""

from decimal import Decimal

from ..core.messages import message as _
from ..core.train.model import BLOCKING, INFO, WARNING
from . import cells
from .evidence import Evidence
from .layout import Layout
from .reading import Entry, Reading
from .sections import Section
from .unused import possible_loads

_BLANK_LOADS = {"empty": _("they are empty"), "refuse": _("I will fill in the file")}
_STALE_LOADS = {"drop": _("count them as empty"), "keep": _("count the load")}
MISSING_LOADS = {"enter": _("I will enter their loads"), "empty": _("they are empty")}


def _states(row: list[str], columns: list[Evidence]) -> set[str | None]:
    return {column.state_in(column.cell(row)) for column in columns} - {None}


class LoadReader:
    def __init__(self, section: Section, layout: Layout, reading: Reading) -> None:
        self.layout, self.reading = layout, reading
        states = [layout.evidence[index] for index in layout.states]
        # Only a column that is known to be the state may cancel a load. Any other may still raise a doubt.
        self.marks = [
            column
            for column in states
            if column.caption.field == "state" or f"column_{column.index + 1}" in reading.answers
        ]
        self.states, self.others = states, [column for column in layout.unused if column.may_state]
        self.titled_empty = False
        if not {"load_t", "gross_t"} & set(layout.columns) and not reading.errors:
            self._do_without_a_column(section)

    def _said(self, row: list[str]) -> set[str | None]:
        return _states(row, self.states)

    def _do_without_a_column(self, section: Section) -> None:
        """An empty train needs no load column, but something must say that it is empty."""
        said = [self._said(row) for _number, row in section.rows]
        if 2 * said.count({"empty"}) > len(said):
            return
        candidates = [column.name for column in possible_loads(self.layout)]
        # "They are empty" is no remedy to offer beside a column that is full of loads.
        is_full = any(column.holds_full_loads for column in possible_loads(self.layout))
        if not any("loaded" in states for states in said) and (not is_full or "blank_loads" in self.reading.answers):
            titled = {cells.state_in(cell) for _number, row in section.titles for cell in row} - {None}
            self.titled_empty = titled == {"empty"} and not candidates
            if self._blanks_are_empty():
                return
        if candidates:
            text = _("No column was recognised as the load. Say which one it is: perhaps {names}", names=candidates)
        else:
            text = _("The file gives no loads. Add a column for them, or say that the wagons are empty")
        self.reading.fail("column_needed", text)

    def _blanks_are_empty(self) -> bool:
        question = _("Some wagons have no load in the file.")
        return (
            self.reading.ask("blank_loads", question, _BLANK_LOADS, "empty" if self.titled_empty else "refuse")
            == "empty"
        )

    def settle(self, entry: Entry, row: list[str]) -> bool:
        """Whether the wagon can be kept."""
        stated, load = self._said(row), entry.values.get("load_t")
        said = stated | _states(row, self.others)
        if load:
            self._check_load(entry, row, said)
        elif "loaded" in (stated or said):
            self._lacks_load(entry)
        elif load is None:
            if said != {"empty"} and not self._blanks_are_empty():
                self.reading.fail("required", _("The load is blank. An empty wagon needs a 0"), entry.row)
                return False
            entry.values["load_t"] = Decimal(0)
            remark = _("the load is blank, so taken as empty")
            self.reading.note_row(entry.row, "blank_load", remark, INFO if stated == {"empty"} else WARNING)
        return True

    def _check_load(self, entry: Entry, row: list[str], said: set[str | None]) -> None:
        if "empty" in _states(row, self.marks):
            question = _("Some wagons are marked empty, yet carry a load.")
            if self.reading.ask("stale_loads", question, _STALE_LOADS, "drop") == "drop":
                entry.values["load_t"] = Decimal(0)
                self.reading.note_row(entry.row, "stale_load", _("marked empty, so the load in the file was dropped"))
            else:
                self.reading.note_row(entry.row, "stale_load", _("marked empty, yet the load in the file is counted"))
        elif "empty" in said:
            self.reading.note_row(entry.row, "said_empty", _("another column says empty, yet the load is counted"))

    def _lacks_load(self, entry: Entry) -> None:
        """The load is unknown, which is not zero: the wagon goes on without one, and no check takes it so."""
        question = _("Some wagons are marked loaded, yet have no load.")
        if self.reading.ask("missing_loads", question, MISSING_LOADS, "enter") == "empty":
            entry.values["load_t"] = Decimal(0)
            self.reading.note_row(entry.row, "said_loaded", _("marked loaded, yet counted as empty"))
        else:
            entry.values.pop("load_t", None)
            remark = _("marked loaded, but the file gives no load; enter it")
            self.reading.note_row(entry.row, "load_needed", remark, BLOCKING)
