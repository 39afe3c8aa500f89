"""What a column's values say about it, whatever its caption."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cached_property

from ..core.fields import quoted
from ..core.messages import Message
from ..core.messages import message as _
from ..core.train.request import MAX_WAGONS
from . import cells, hints, kinds
from .captions import read_caption
from .folding import folded
from .masses import figure, tonnes_if_any, unit_by_size

_SAMPLE = 120
# Tonnes on four axles. They only tell columns apart, and bound no wagon.
LIGHTEST_TARE_T, _HEAVIEST_USUAL_TARE_T, _HEAVIEST_USUAL_LOAD_T, HEAVIEST_WAGON_T = 17, 36, 78, 200
_LEAST_FULL_LOAD_T = 40
_INITIALS = {"г": "loaded", "п": "empty"}
_COMPACT_DATE = re.compile(r"20[0-4]\d(0[1-9]|1[012])[0-3]\d|[0-3]?\d(0[1-9]|1[012])20[0-4]\d")


class Evidence:
    """One column of a table's wagon rows. Tests look at an even sample, so a long file costs no more."""

    def __init__(self, index: int, title: str, rows: Sequence[Sequence[str]]) -> None:
        self.index, self.title, self.caption, self._rows = index, quoted(title), read_caption(title), rows

    @property
    def name(self) -> Message:
        if self.title:
            return _("{number} “{caption}”", number=self.index + 1, caption=self.title)
        return _("{number} (“{sample}”, …)", number=self.index + 1, sample=quoted(self.first))

    def cell(self, row: Sequence[str]) -> str:
        return row[self.index] if self.index < len(row) else ""

    @cached_property
    def every_cell(self) -> list[str]:
        return [self.cell(row) for row in self._rows]

    @cached_property
    def sample(self) -> list[str]:
        filled = list(filter(None, self.every_cell))
        taken = filled[:: len(filled) // _SAMPLE + 1]
        known = {cell for cell in set(taken) if not cells.is_blank(cell) and not cells.is_error(cell)}
        return [cell for cell in taken if cell in known]

    @property
    def first(self) -> str:
        return self.sample[0] if self.sample else ""

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Whether more than half of the values pass."""
        passed = failed = 0
        for cell, count in Counter(self.sample).items():
            if test(cell):
                passed += count
            else:
                failed += count
            if 2 * max(passed, failed) > len(self.sample):
                break
        return passed > failed

    @cached_property
    def holds_wagon_numbers(self) -> bool:
        """Most pass the check digit. One code or date all down a column may pass by chance: it does not count."""
        varied = 2 * len(set(self.sample)) > len(self.sample) or len(set(self.sample)) > 4
        return varied and self.mostly(cells.is_wagon_number) and not self.holds_dates

    @cached_property
    def holds_dates(self) -> bool:
        return bool(self.sample) and all(cells.DATE.match(c) or _COMPACT_DATE.fullmatch(c) for c in self.sample)

    @cached_property
    def counts(self) -> list[int]:
        """All the values, if most are whole numbers small enough to be positions."""
        if not self.mostly(lambda cell: (n := cells.whole_number(cell)) is not None and 0 <= n <= 10 * MAX_WAGONS):
            return []
        return [count for count in map(cells.whole_number, self.every_cell) if count is not None]

    @cached_property
    def is_permutation(self) -> bool:
        """The numbers from 1 in any order, once or once for each of several trains."""
        seen = Counter(self.counts)
        whole = len(seen) > 1 and 2 * len(self.counts) > len(self._rows) and seen[1] <= len(seen)
        return whole and all(seen[n - 1] >= seen[n] > 0 for n in range(2, len(seen) + 1))

    @property
    def may_be_positions(self) -> bool:
        """A permutation, or what is left of one where wagons are missing or a position is typed twice."""
        distinct = len(set(self.counts))
        return self.is_permutation or (4 * distinct >= 3 * len(self.counts) > 0 and max(self.counts) <= MAX_WAGONS)

    @property
    def counts_rows(self) -> bool:
        """1, 2, 3 down the page, which says nothing that the order of the rows does not."""
        return bool(self.counts) and self.counts == list(range(1, len(self.counts) + 1))

    @cached_property
    def is_numeric(self) -> bool:
        said = [cell for cell in self.sample if not cells.says_empty(cell) and not cells.says_none(cell)]
        return 2 * sum(figure(cell) is not None for cell in said) >= len(said) > 0

    def unit(self, field: str) -> str:
        return self.caption.unit or unit_by_size(field, filter(None, map(figure, self.sample)))

    def tonnes(self, field: str, *, every_row: bool = False) -> list[Decimal | None]:
        unit = self.unit(field)
        return [tonnes_if_any(cell, unit) for cell in (self.every_cell if every_row else self.sample)]

    def _share_within(self, field: str, least: int, most: int) -> float:
        found = [mass for mass in self.tonnes(field) if mass] if self.is_numeric else []
        return sum(least <= mass <= most for mass in found) / len(found) if found else 0

    def fits(self, field: str) -> bool:
        """Whether the values could be wagons' masses of this kind."""
        if self.is_numeric and not any(map(figure, self.sample)):
            return True
        return self._share_within(field, 0 if field == "load_t" else LIGHTEST_TARE_T, HEAVIEST_WAGON_T) > 0.5

    @property
    def holds_tares(self) -> bool:
        return self._share_within("tare_t", LIGHTEST_TARE_T, _HEAVIEST_USUAL_TARE_T) >= 0.75 and not self.has_empties

    @property
    def holds_full_loads(self) -> bool:
        return self._share_within("load_t", _LEAST_FULL_LOAD_T, _HEAVIEST_USUAL_LOAD_T) >= 0.5 and not self.holds_codes

    @property
    def outweighs_loads(self) -> bool:
        """Heavier than ordinary wagons carry, and never as light as no load."""
        return self._share_within("gross_t", _HEAVIEST_USUAL_LOAD_T, HEAVIEST_WAGON_T) > 0.25 and not self.has_empties

    @property
    def has_empties(self) -> bool:
        """Some value is less than any wagon weighs, so the column is neither a tare nor a gross mass."""
        return any(mass is not None and mass < LIGHTEST_TARE_T for mass in self.tonnes("load_t", every_row=True))

    @cached_property
    def holds_codes(self) -> bool:
        """Cargo codes have five or six digits, like loads in kilograms, but are seldom round and full."""
        if self.caption.unit or not self.mostly(lambda cell: re.fullmatch(r"[0-9]{4,8}|0+", cell)):
            return False
        codes = [cell for cell in self.sample if cell.isascii() and cell.isdigit() and cell.strip("0")]
        least, most = 1000 * _LEAST_FULL_LOAD_T, 1000 * _HEAVIEST_USUAL_LOAD_T
        weighed = [len(cell) == 5 and cell.endswith("0") and least <= int(cell) <= most for cell in codes]
        return any(cell.startswith("0") for cell in codes) or 2 * sum(weighed) < len(weighed)

    @property
    def holds_states(self) -> bool:
        return self.mostly(self.state_in)

    @cached_property
    def may_state(self) -> bool:
        """Whether "empty" in this column would be said of the wagon as it is now."""
        return not self.caption.foreign or hints.names_cargo(folded(self.title)) or self._holds_initials

    @cached_property
    def _holds_initials(self) -> bool:
        letters = set(map(folded, self.sample[:20]))
        return letters == set(_INITIALS) or (self.caption.field == "state" and letters <= set(_INITIALS))

    def state_in(self, cell: str) -> str | None:
        if not cell[:1].isalpha():
            return None
        return _INITIALS.get(folded(cell)) if len(cell) == 1 and self._holds_initials else cells.state_in(cell)

    def holds_words_of(self, field: str) -> bool:
        return self.mostly(kinds.is_kind if field == "type" else lambda cell: cells.is_word(field, cell))
