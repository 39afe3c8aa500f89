"""Naming the columns that were not read and look as if they should have been."""

from ..core.messages import message as _
from ..core.train.model import INFO, WARNING
from ..core.train.remarks import MASS_TOLERANCE_T
from . import cells, hints
from .captions import FIELDS, MASSES
from .claims import differ
from .evidence import Evidence
from .folding import folded
from .grids import Row
from .layout import Layout
from .masses import figure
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
    if "pressing_tf" not in layout.columns and hints.names_pressing(folded(column.title)) and column.is_numeric:
        return "pressing_tf"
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


def _loads_the_empty(column: Evidence, used: Evidence) -> bool:
    """Whether it gives a load to wagons that are read as empty, which may only be unweighed or carry another cargo."""
    pairs = zip(column.tonnes("load_t", every_row=True), used.tonnes("load_t", every_row=True), strict=True)
    is_load = (
        not column.caption.cargo or (column.holds_full_loads and column.unit("load_t") == "t")
    ) and not column.holds_tares
    return is_load and any(other and other > MASS_TOLERANCE_T and not load for other, load in pairs)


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
    if used and field == "load_t" and _loads_the_empty(column, used) and not _is_gross(column, layout):
        return WARNING
    if used and field in MASSES and (not differ(field, used, column, MASS_TOLERANCE_T) or _is_gross(column, layout)):
        return INFO
    if field == "load_t" and used and (column.caption.cargo or any(q.name == "load_column" for q in reading.questions)):
        return INFO
    name = f"column_{column.index + 1}"
    return INFO if reading.answers.get(name) == IGNORE and name not in reading.recalled else WARNING


def _name_container_masses(layout: Layout, reading: Reading) -> None:
    load = layout.evidence[layout.columns["load_t"]].title if "load_t" in layout.columns else ""
    if "gross_t" in layout.columns or hints.is_cargo_gross(folded(load)):
        return
    for column in layout.unused:
        is_mass = hints.is_container_mass(folded(column.title), column.caption.unit)
        if is_mass and column.index not in layout.losers and any(map(figure, column.sample)):
            text = _("Column {column} gives the containers' mass, which was not added to the load.", column=column.name)
            reading.note("column_unused", text, WARNING)


def name_groups(rows: list[Row], layout: Layout, reading: Reading) -> None:
    """A column of consists or tracks that differs from row to row, where none gives the train."""
    if {"train_number", "train_index"} & set(layout.columns):
        return
    for column in (column for column in layout.unused if hints.names_a_group(folded(column.title))):
        if len({cell for _number, row in rows if not cells.is_blank(cell := column.cell(row))}) > 1:
            text = _(
                "Column {column} differs between the wagons. If they are several trains, set it to “{field}”.",
                column=column.name,
                field=FIELDS["train_number"],
            )
            reading.note("several_trains", text, WARNING)


def name_unused(layout: Layout, reading: Reading) -> None:
    _name_container_masses(layout, reading)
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
    return [column for column in layout.unused if _may_be_load(column)][:_MOST_NAMED]


def _may_be_load(column: Evidence) -> bool:
    caption, text = column.caption, folded(column.title)
    if caption.field == "load_t" and not caption.cargo and any(map(figure, column.sample)):
        return True
    is_mass = not caption.foreign or hints.names_a_mass(text) or hints.is_container_mass(text, caption.unit)
    return is_mass and not column.is_permutation and column.fits("load_t")
