"""Deciding which column is which field: as the user says, else by the best claim, else by asking."""

from collections.abc import Collection
from typing import NamedTuple

from ..core.errors import FieldError
from ..core.fields import quoted
from ..core.messages import message as _
from ..core.train.model import INFO, WARNING
from . import cells, direction, hints, wordings
from .captions import FIELDS, MASSES
from .claims import HINTED, WEAK, Claim, claims, differ
from .evidence import Evidence
from .folding import folded
from .headers import Table
from .masses import figure
from .memory import recall
from .reading import IGNORE, Column, Reading, column_answer

_MASS_OPTIONS = {field: FIELDS[field] for field in ("load_t", "gross_t", "tare_t")} | {IGNORE: _("not used")}
_MOST_RIVALS = 8
_SUM = "sum"


class Layout(NamedTuple):
    """Each field's column, the columns that may mark a wagon as empty, and those that lost a field to another.

    `added` are further columns of the load, and `mirrors` repeat the positions from the other end.
    """

    columns: dict[str, int]
    states: list[int]
    evidence: list[Evidence]
    losers: dict[int, str]
    added: list[int]
    mirrors: list[int]

    def cell(self, row: list[str], field: str) -> str:
        index = self.columns.get(field)
        return row[index] if index is not None and index < len(row) else ""

    def is_weighed(self, row: list[str]) -> bool:
        """Whether a row gives a mass. A footer's wagon number may stand under the masses, and is none."""
        found = (self.cell(row, name) for name in MASSES)
        return any(figure(cell) is not None and not (len(cell) == 8 and cells.is_wagon_number(cell)) for cell in found)

    @property
    def unused(self) -> list[Evidence]:
        used = {*self.columns.values(), *self.states, *self.added, *self.mirrors}
        return [column for column in self.evidence if column.index not in used]


def _chosen(width: int, reading: Reading) -> dict[int, str]:
    """The columns that the user has assigned."""
    chosen: dict[int, str] = {}
    for name, field in reading.answers.items():
        if name.startswith("column_") and field:
            number = name.removeprefix("column_")
            if not (number.isdecimal() and len(number) < 6 and 1 <= int(number) <= width):
                reading.errors.append(FieldError(quoted(name), "unknown_field", _("The file has no such column")))
            elif field != IGNORE and field not in FIELDS:
                text = _("choose one of: {codes}", codes=[*FIELDS, IGNORE])
                reading.errors.append(FieldError(name, "unknown_code", text))
            elif field not in (IGNORE, "state") and field in chosen.values():
                text = _("Two columns are set to “{field}”", field=FIELDS[field])
                reading.errors.append(FieldError(name, "conflict", text))
            else:
                chosen[int(number) - 1] = field
    return chosen


def lay_out(table: Table, reading: Reading, unwanted: Collection[str] = ()) -> Layout:
    """Columns are not looked for, nor asked about, for the `unwanted` fields."""
    recall(table.header, reading)
    chosen = _chosen(len(table.columns), reading)
    columns = {field: index for index, field in chosen.items() if field not in (IGNORE, "state")}
    layout = Layout(columns, [index for index, field in chosen.items() if field == "state"], table.columns, {}, [], [])
    for field, claimants in claims(table.columns).items():
        free = [claim for claim in claimants if claim.column.index not in chosen and field not in unwanted]
        if field == "state":
            layout.states.extend(claim.column.index for claim in free)
            continue
        if field == "position":
            layout.mirrors.extend(c.column.index for c in free if any(_mirrors(c.column, o.column) for o in free))
            free = [claim for claim in free if claim.column.index not in layout.mirrors]
        if free and field not in columns and (winners := _settle(field, free, reading)):
            columns[field] = winners[0].index
            layout.added.extend(column.index for column in winners[1:])
        layout.losers.update({claim.column.index: field for claim in claimants})
    _judge_load(layout, chosen, reading)
    _judge_gross(layout, reading)
    fields = {index: field for field, index in columns.items()} | dict.fromkeys(layout.states, "state")
    fields |= dict.fromkeys(layout.added, "load_t")
    reading.columns = [
        Column(column.index + 1, column.title, fields.get(column.index), quoted(column.first))
        for column in table.columns[:300]
    ]
    return layout


def _mirrors(column: Evidence, other: Evidence) -> bool:
    """«№ с хвоста» beside a «№ с головы» that says the same."""
    ends = [direction.ends_named(each.title) for each in (column, other)]
    turned = [len(other.every_cell) + 1 - count for count in other.counts]
    return ends == [[direction.TAIL], [direction.HEAD]] and column.counts == turned


def _settle(field: str, claimants: list[Claim], reading: Reading) -> list[Evidence]:
    """The best claimant, unless an equally good one says something else. Loads may also be added up."""
    strength, best = claimants[0]
    if field == "number" and not best.holds_wagon_numbers:
        # A caption says one thing and the check digits another.
        strength = max(strength, WEAK)
    if field == "brake_on":
        strength = max(strength, HINTED)
    equals = [claim.column for claim in claimants[1:_MOST_RIVALS] if claim.strength <= strength]
    if field == "number" and best.holds_wagon_numbers:
        equals = [column for column in equals if column.holds_wagon_numbers]
    if field in ("type", "train_number", "train_index") or not any(differ(field, best, other) for other in equals):
        _say_guessed(field, best, reading)
        return [best]
    rivals = {str(column.index + 1): column for column in sorted([best, *equals], key=lambda column: column.index)}
    question = _("Several columns could be “{field}”, and they differ. Which one is it?", field=FIELDS[field])
    options = {code: column.name for code, column in rivals.items()}
    if field == "load_t":
        options[_SUM] = _("all of them, added up")
    answer = reading.ask(column_answer(field), question, options)
    return [column for code, column in rivals.items() if answer in (code, _SUM)]


def _say_guessed(field: str, column: Evidence, reading: Reading) -> None:
    caption = column.caption
    is_named = caption.field == field and (field != "position" or hints.is_only_about_order(folded(column.title)))
    # A wrong guess at these would change the train.
    matters = (field == "position" and not column.counts_rows) or (
        field == "brake_on" and any(map(wordings.says_cut_out, column.sample))
    )
    if (caption.hinted or caption.field != field) and not (field == "load_t" and caption.vague):
        text = _("Column {column} is taken as “{field}” by its values.", column=column.name, field=FIELDS[field])
        reading.note("column_guessed", text, WARNING if caption.foreign or (matters and not is_named) else INFO)


def _is_nothing_when_empty(column: Evidence, layout: Layout) -> bool:
    """A tare or a gross mass would be there for an empty wagon too."""
    marks = [map(state.state_in, state.every_cell) for state in (layout.evidence[index] for index in layout.states)]
    return column.has_empties or any(
        not mass and "empty" in said for mass, *said in zip(column.every_cell, *marks, strict=True)
    )


def _judge_gross(layout: Layout, reading: Reading) -> None:
    """A column that only an answer makes the gross mass may be the load in this file, and lose a tare in every row."""
    if "gross_t" not in layout.columns or "load_t" in layout.columns:
        return
    column = layout.evidence[layout.columns["gross_t"]]
    if column.caption.field != "gross_t" and not column.outweighs_loads:
        text = _("Column {column} is read as the gross mass, but its values may be loads.", column=column.name)
        reading.note("column_doubtful", text, WARNING)


def _judge_load(layout: Layout, chosen: dict[int, str], reading: Reading) -> None:
    """A column headed only «Вес» may be a tare or a gross mass, and an empty wagon would then brake as a loaded one."""
    if "load_t" not in layout.columns:
        return
    column = layout.evidence[layout.columns["load_t"]]
    if layout.added or not (
        column.caption.vague or column.index in chosen or hints.is_cargo_gross(folded(column.title))
    ):
        return
    tares = column.holds_tares and not hints.names_containers(folded(column.title)) and "gross_t" not in layout.columns
    doubtful = tares or (column.outweighs_loads and "gross_t" not in layout.columns)
    if column.index in chosen:
        if doubtful or column.holds_codes:
            text = _("Column {column} is read as the load, but its values are unlike loads.", column=column.name)
            reading.note("column_doubtful", text, WARNING)
    elif doubtful:
        question = _("Column {column} may not be the load alone. What does it hold?", column=column.name)
        reading.ask(f"column_{column.index + 1}", question, _MASS_OPTIONS)
    else:
        is_mass = hints.names_a_mass(folded(column.title)) and (column.holds_full_loads or not column.caption.hinted)
        is_net = "gross_t" in layout.columns or (_is_nothing_when_empty(column, layout) and not column.holds_codes)
        proven = is_mass and is_net
        text = _("“{caption}” is taken as the load, without the tare.", caption=column.title)
        reading.note("column_assumed", text, INFO if proven else WARNING)
