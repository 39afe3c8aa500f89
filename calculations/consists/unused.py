"""Naming the columns that were not read and look as if they should have been."""

from ..core.messages import message as _
from ..core.train.model import INFO, WARNING
from ..core.train.remarks import MASS_TOLERANCE_T
from . import cells, hints
from .captions import FIELDS, MASSES
from .claims import differ
from .evidence import Evidence
from .folding import folded
from .layout import Layout
from .reading import IGNORE, Reading

_MOST_NAMED = 10
_LONGEST_USUAL_TRAIN = 150
# These are settled by the wagon's number or by the choice of a train, so a second such column changes nothing.
_HARMLESS = ("type", "train_number", "train_index")


def _resembles(column: Evidence, layout: Layout) -> str | None:
    """The field that an unclaimed column's values, or the words of its caption, suggest."""
    caption = column.caption
    if column.mostly(cells.is_switch):
        return "brake_on"
    if caption.foreign:
        return None
    if caption.field in ("brake_on", "shoes", "mode", "position") and caption.field not in layout.columns:
        return caption.field if caption.field != "position" or column.counts else None
    if column.is_permutation or _is_permutation_with_gaps(column, layout):
        return "position"
    if "tare_t" not in layout.columns and (column.holds_tares or caption.field == "tare_t"):
        return "tare_t"
    for field in ("shoes", "mode"):
        if field not in layout.columns and len(column.first) > 2 and column.holds_words_of(field):
            return field
    return None


def _is_permutation_with_gaps(column: Evidence, layout: Layout) -> bool:
    """With many gaps these could be any figures, so the caption must at least say that they are numbers."""
    counts = column.counts
    if not len(set(counts)) == len(counts) > 2 or not min(counts):
        return False
    numbered = "position" not in layout.columns and hints.names_a_number(folded(column.title))
    return max(counts) <= 2 * len(counts) or (numbered and max(counts) <= _LONGEST_USUAL_TRAIN)


def _is_gross(column: Evidence, layout: Layout) -> bool:
    if not {"tare_t", "load_t"} <= set(layout.columns):
        return False
    tares, loads = (layout.evidence[layout.columns[f]].tonnes(f, every_row=True) for f in ("tare_t", "load_t"))
    rows = zip(column.tonnes("gross_t", every_row=True), tares, loads, strict=True)
    return all(abs(gross - tare - (load or 0)) <= MASS_TOLERANCE_T for gross, tare, load in rows if gross and tare)


def _severity(column: Evidence, field: str, layout: Layout, reading: Reading) -> str | None:
    """A warning where reading the column would change the train, unless the user has just turned it down."""
    used = layout.evidence[layout.columns[field]] if field in layout.columns else None
    if field in _HARMLESS or (field == "number" and not column.holds_wagon_numbers):
        return None
    if field == "position" and column.counts_rows:
        return None if used else INFO
    if used and not differ(field, used, column):
        blanks_filled = any(b and not a for a, b in zip(used.every_cell, column.every_cell, strict=True))
        return WARNING if blanks_filled and field in ("brake_on", "mode", "shoes", "number") else None
    if field == "number":
        # Two lists side by side: whichever is chosen, the other's wagons are left out.
        return INFO if column.caption.foreign else WARNING
    if used and field in MASSES and (not differ(field, used, column, MASS_TOLERANCE_T) or _is_gross(column, layout)):
        return INFO
    if field == "load_t" and used and (column.caption.cargo or any(q.name == "load_column" for q in reading.questions)):
        return INFO
    name = f"column_{column.index + 1}"
    return INFO if reading.answers.get(name) == IGNORE and name not in reading.recalled else WARNING


def name_unused(layout: Layout, reading: Reading) -> None:
    named = 0
    for column in (column for column in layout.unused if column.sample):
        field = layout.losers.get(column.index)
        if field is None or (field == "load_t" and "tare_t" not in layout.columns and column.holds_tares):
            field = _resembles(column, layout)
        if field and (severity := _severity(column, field, layout, reading)):
            text = _("Column {column} looks like “{field}” and was not read.", column=column.name, field=FIELDS[field])
            reading.note("column_unused", text, severity)
            if (named := named + (severity == WARNING)) == _MOST_NAMED:
                return


def possible_loads(layout: Layout) -> list[Evidence]:
    """Where no column was recognised as the load, those that could be it."""
    figures = (column for column in layout.unused if not column.caption.foreign and not column.is_permutation)
    return [column for column in figures if column.fits("load_t")][:_MOST_NAMED]
