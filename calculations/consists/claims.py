"""Which columns have a claim to each field, by their captions and their values together."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from . import cells, hints
from .captions import MASSES
from .evidence import Evidence
from .folding import folded

# The strength of a claim, best first. Columns of one strength that disagree are put to the user.
KNOWN, HINTED, WEAK, LAST_RESORT = range(4)
_SAME_MASS_T = Decimal("0.1")
_USUAL_AXLE_COUNTS = (2, 4, 6, 8, 12, 16)
_ENOUGH_TO_OVERRULE = 3


class Claim(NamedTuple):
    strength: int
    column: Evidence


def _number(column: Evidence) -> int | None:
    caption = column.caption
    named = caption.field == "number"
    if column.holds_wagon_numbers:
        if caption.foreign:
            return WEAK if len(column.sample) >= _ENOUGH_TO_OVERRULE else None
        return KNOWN if named and not caption.hinted else HINTED
    if named and not caption.hinted:
        if column.mostly(cells.looks_like_wagon):
            # Mistyped or made-up numbers. They keep their column, unless a sound one disputes it.
            return HINTED if hints.names_a_wagon(folded(column.title)) and not column.holds_dates else LAST_RESORT
        return None if _counts_wagons(column) else LAST_RESORT
    shaped = caption.field in (None, "number", "position") and column.mostly(cells.looks_like_wagon)
    return LAST_RESORT if shaped and not caption.foreign and not column.holds_dates else None


def _counts_wagons(column: Evidence) -> bool:
    """«Номер» over 1, 2, 3 is the position."""
    return column.caption.field == "number" and column.is_permutation


def _position(column: Evidence) -> int | None:
    caption = column.caption
    if _counts_wagons(column):
        return WEAK
    if caption.field != "position" or not (column.may_be_positions if caption.hinted else column.counts):
        return None
    is_plain = hints.is_only_about_order(folded(column.title))
    if is_plain and hints.PLACE.search(folded(column.title)):
        return KNOWN
    return LAST_RESORT if column.counts_rows else HINTED if caption.hinted and is_plain else WEAK


def _mass(column: Evidence, field: str) -> int | None:
    caption = column.caption
    if not column.sample or (
        not caption.hinted and all(cells.says_empty(c) or cells.says_none(c) for c in column.sample)
    ):
        return None if caption.hinted else LAST_RESORT
    if not column.is_numeric or (caption.hinted and (column.is_permutation or not column.fits(field))):
        return None
    if caption.cargo and column.holds_codes:
        return None
    if caption.cargo and (column.unit(field) == "kg" or (caption.hinted and not column.holds_full_loads)):
        return LAST_RESORT
    if caption.cargo or caption.vague or not any(column.tonnes(field)):
        return WEAK
    return HINTED if caption.hinted else KNOWN


def _borne_out(column: Evidence, field: str) -> bool:
    """Whether the values are those that a hinted field would have."""
    if field == "axles":
        return column.mostly(lambda cell: cells.whole_number(cell) in _USUAL_AXLE_COUNTS)
    if field == "train_number":
        return column.mostly(lambda cell: cell[0].isdigit() and len(cell) <= 6)
    if field == "brake_on":
        plain = column.mostly(lambda cell: cells.is_word(field, cell) and not cells.is_word("hand_brake", cell))
        return plain or (column.caption.yes_means is not None and column.holds_words_of(field))
    return field != "train_index" and column.holds_words_of(field)


def _is_dashed(column: Evidence) -> bool:
    """Elsewhere a dash is a blank. Under «Тормоз вкл/выкл», or beside only some wagons, it says something."""
    dashes = [cells.is_word("brake_on", cell) for cell in column.every_cell]
    return any(dashes) and (column.caption.yes_means is not None or not all(dashes))


def _other(column: Evidence) -> tuple[str, int] | None:
    caption, field = column.caption, column.caption.field
    if field in ("train_number", "train_index") and column.mostly(cells.TRAIN_INDEX.search):
        return "train_index", KNOWN if field == "train_index" else HINTED
    if field == "train_number" and column.holds_dates:
        return None
    if field and field not in ("number", "position", *MASSES):
        if not column.sample:
            is_marked = any(map(cells.is_error, column.every_cell)) or (field == "brake_on" and _is_dashed(column))
            return None if caption.hinted and not is_marked else (field, LAST_RESORT)
        if not caption.hinted:
            return field, WEAK if field == "type" and not column.holds_words_of(field) else KNOWN
        if _borne_out(column, field):
            return field, HINTED
    if field == "mode" or not column.may_state or not column.holds_states:
        return None
    return None if any(cells.is_word("mode", c) and not column.state_in(c) for c in column.sample) else ("state", WEAK)


def _add_nameless_loads(loads: list[Claim], nameless: Sequence[Evidence]) -> None:
    """A caption that barely suggests a load is no better than values that plainly are loads."""
    best = min(loads, key=lambda claim: claim.strength)
    if best.strength >= WEAK and (best.column.caption.hinted or not best.column.holds_full_loads):
        loads += [Claim(best.strength, column) for column in nameless if _are_loads(column)]


def _are_shuffled_positions(column: Evidence) -> bool:
    return column.is_permutation and not column.counts_rows and len(set(column.counts)) == len(column.counts) > 3


# Values that claim a field with no help from a caption, where no other column does.
_UNMISTAKABLE: dict[str, Callable[[Evidence], bool]] = {
    "position": _are_shuffled_positions,
    "brake_on": lambda column: column.mostly(cells.is_switch),
}


def _are_loads(column: Evidence) -> bool:
    return len(set(column.sample)) > 1 and not column.is_permutation and column.holds_full_loads


def claims(columns: Sequence[Evidence]) -> dict[str, list[Claim]]:
    """Each field's claimants, best first. A column claims one field at most."""
    found: dict[str, list[Claim]] = defaultdict(list)
    for column in columns:
        field = column.caption.field
        if field in MASSES and (strength := _mass(column, field)) is not None:
            found[field].append(Claim(strength, column))
        elif (strength := _number(column)) is not None:
            found["number"].append(Claim(strength, column))
        elif (strength := _position(column)) is not None:
            found["position"].append(Claim(strength, column))
        elif other := _other(column):
            found[other[0]].append(Claim(other[1], column))
    claimed = {claim.column.index for claimants in found.values() for claim in claimants}
    nameless = [column for column in columns if column.index not in claimed and not column.caption.foreign]
    if loads := found.get("load_t"):
        _add_nameless_loads(loads, nameless)
    for field, tell in _UNMISTAKABLE.items():
        if field not in found and (telling := [Claim(LAST_RESORT, column) for column in nameless if tell(column)]):
            found[field] = telling
    for claimants in found.values():
        claimants.sort(key=lambda claim: (claim.strength, not claim.column.caption.field, claim.column.caption.rank))
    return found


def differ(field: str, one: Evidence, other: Evidence, slack_t: Decimal | int = _SAME_MASS_T) -> bool:
    """Whether two columns would give different trains. A blank disputes nothing."""
    if field in MASSES:
        masses = zip(one.tonnes(field, every_row=True), other.tonnes(field, every_row=True), strict=True)
        return any(a is not None and b is not None and abs(a - b) > slack_t for a, b in masses)
    pairs = {pair for pair in zip(one.every_cell, other.every_cell, strict=True) if pair[0] != pair[1]}
    return any(
        _meaning(field, a, one) != _meaning(field, b, other) for a, b in pairs if not any(map(cells.is_blank, (a, b)))
    )


def _meaning(field: str, cell: str, column: Evidence) -> object:
    if field == "brake_on" and cells.is_word(field, cell):
        return cells.brake_on(cell, negated=column.caption.negated)
    if field in ("shoes", "mode", "hand_brake") and cells.is_word(field, cell):
        return cells.word(field, cell)
    return cells.number_in(cell) or cell
