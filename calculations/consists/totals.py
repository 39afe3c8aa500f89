"""Holding a table's totals against its wagons."""

from collections.abc import Mapping
from decimal import Decimal
from itertools import accumulate

from ..core.messages import message as _
from ..core.messages import spans
from ..core.train.model import WARNING
from ..core.train.remarks import MASS_TOLERANCE_T
from ..core.train.request import MAX_WAGONS
from . import cells
from .evidence import HEAVIEST_WAGON_T
from .folding import folded, words
from .grids import Row
from .layout import Layout
from .masses import tonnes_if_any
from .reading import Reading
from .sections import Section
from .titles import wagon_count

_PART = words("гружен*|груж|порож*|в том числе|в т ч|из них|ручн*|выкл*|неиспр*|отцеп*|прицеп*|loaded|empty")
_MOST_NAMED = 10


class _Totals:
    def __init__(self, section: Section, layout: Layout, units: Mapping[str, str]) -> None:
        self.layout, self.units, self.count = layout, units, len(section.rows)
        self.sums = {
            field: list(accumulate((self.mass(row, field) for _number, row in section.rows), initial=Decimal(0)))
            for field in units
        }
        # «Масса поезда» may stand under any column of masses.
        self.gross = sum(sums[-1] for field, sums in self.sums.items() if field != "gross_t")

    def mass(self, row: list[str], field: str) -> Decimal:
        return tonnes_if_any(self.layout.cell(row, field), self.units[field]) or Decimal(0)

    def stated(self, row: list[str]) -> dict[str, Decimal]:
        return {field: mass for field in self.units if (mass := self.mass(row, field))}

    def counted(self, row: list[str]) -> int | None:
        return wagon_count(row) or cells.whole_number(self.layout.cell(row, "number"))

    def agrees(self, row: list[str], ranges: list[tuple[int, int]]) -> bool:
        counted = self.counted(row)
        if any(map(cells.is_error, row)) or (counted and all(end - start != counted for start, end in ranges)):
            return False
        return all(
            any(
                abs(self.sums[field][end] - self.sums[field][start] - mass) <= MASS_TOLERANCE_T for start, end in ranges
            )
            for field, mass in self.stated(row).items()
            if mass != counted and abs(mass - self.gross) > MASS_TOLERANCE_T
        )

    def is_within(self, row: list[str]) -> bool:
        """No more than the whole train, as a part of it must be."""
        fits = all(mass <= self.sums[field][-1] + MASS_TOLERANCE_T for field, mass in self.stated(row).items())
        return fits and (self.counted(row) or 0) <= self.count and not any(map(cells.is_error, row))

    def share_out(self, rows: list[Row]) -> bool:
        """Whether these rows divide the train among them, once or several times over: by operator, then by cargo."""
        fields = {field for _number, row in rows for field in self.stated(row)}
        for field in fields:
            whole, parts = self.sums[field][-1], sum(self.mass(row, field) for _number, row in rows)
            times = round(parts / whole) if whole else 0
            if not times or abs(parts - times * whole) > MASS_TOLERANCE_T:
                return False
        return bool(fields) or sum(self.counted(row) or 0 for _number, row in rows) == self.count


def check_totals(section: Section, layout: Layout, units: Mapping[str, str], reading: Reading) -> None:
    """A total must be the sum of the rows since some earlier total, or of them all, or a share of a total that is."""
    totals, starts, unexplained = _Totals(section, layout, units), [0], list[Row]()
    whole, confirmed = [(0, totals.count)], False
    bare = {numbered[0] for numbered, _above in section.summaries}
    sums_of_runs = []
    for (number, row), above in sorted(section.totals + section.summaries)[:MAX_WAGONS]:
        if totals.agrees(row, [*((start, above) for start in starts[-50:]), (0, above), *whole]):
            confirmed = confirmed or (bool(totals.stated(row) or totals.counted(row)) and totals.agrees(row, whole))
            sums_of_runs.append((number, row))
        else:
            unexplained.append((number, row))
        starts.append(above)
    last = section.rows[-1][0]
    footer = [(number, row) for number, row in sums_of_runs + unexplained if number > last]
    shared_out = totals.share_out([(number, row) for number, row in footer if number in bare])
    if shared_out or totals.share_out(unexplained) or totals.share_out(footer):
        unexplained = [(number, row) for number, row in unexplained if not totals.is_within(row)]
    if shared_out:
        sums_of_runs = [(number, row) for number, row in sums_of_runs if number < last or not _has_words(row)]
    doubtful = [number for number, row in unexplained if number in bare and _could_be_a_wagon(totals.stated(row))]
    # A wagon with no number may weigh just what those above it do.
    doubtful += [
        number
        for number, row in sums_of_runs
        if number in bare and _could_be_a_wagon(totals.stated(row), strictly=True) and _is_only_figures(row, layout)
    ]
    if doubtful:
        text = _(
            "{rows:Row # has/Rows # have} a mass but no wagon number, and {rows:was/were} skipped. "
            "Check {rows:it/them}.",
            rows=spans(doubtful),
        )
        reading.note("rows_doubtful", text, WARNING)
    wrong = [
        number
        for number, row in unexplained
        if number not in doubtful
        and not section.shares_titles
        and not ((confirmed or _PART.search(folded(" ".join(row)))) and totals.is_within(row))
    ]
    for number in (wrong + _miscounted(section))[:_MOST_NAMED]:
        text = _("The total in row {row} does not agree with the wagons. One may be missing or wrong.", row=number)
        reading.note("total_mismatch", text, WARNING)


def _could_be_a_wagon(masses: Mapping[str, Decimal], *, strictly: bool = False) -> bool:
    most = HEAVIEST_WAGON_T // 2 if strictly else HEAVIEST_WAGON_T
    return sum(masses.values()) <= most


def _has_words(row: list[str]) -> bool:
    return any(cell[:1].isalpha() for cell in row)


def _is_only_figures(row: list[str], layout: Layout) -> bool:
    return not any(layout.cell(row, name) for name in ("number", "position"))


def _miscounted(section: Section) -> list[int]:
    """Titles and footers that say there are more wagons than the table has."""
    lines = [] if section.shares_titles else section.titles + section.remarks
    return [number for number, row in lines if (wagon_count(row) or 0) > len(section.rows)]
