"""Natural-list telegrams: АСОУП messages 02, 902 and 904."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice, pairwise
from typing import Any

from ..core.errors import refusal
from ..core.fields import quoted
from ..core.messages import message as _
from ..core.train.model import WARNING
from ..core.train.plausibility import LIGHT_AXLE_T
from ..core.train.remarks import MASS_TOLERANCE_T
from . import direction, numbering
from .accounting import name_remarks, name_stray_numbers
from .crosschecks import locomotives_to_drop
from .evidence import LIGHTEST_TARE_T
from .reading import Consist, Entry, Reading, limit_wagons, too_big

_OPENING = re.compile(r"\([^\S\n]{0,3}:[^\S\n]{0,3}(\d+)")
_CLOSING = re.compile(r":[^\S\n]{0,3}\)")
_CODES = ("02", "902", "904")
# A yard's working copy has a sorting mark, such as «12,5», «СЕВ» or «-», before the position.
_MARK = r"(?:(?:(?![0-9]{7}).){1,24}?(?<![0-9]))??"
_DAMAGED_LINE = re.compile(r"\S{1,4} \S*\d{4}|\d+$|\d{8}\b|.{1,24}\b\d{2,3} (?=\w*\d{4})\w{7,9}(?: \d|$)")
_ANOTHER_PHRASE = re.compile(r"\b[0-9]{1,3} [0-9]{8} [0-9]{1,4} [0-9]{1,3}\b")
_CODES_BETWEEN = re.compile(r"(\b\d{8}) [\d /]{20,}")
_APOSTROPHES = str.maketrans("'’`ʼ\"", "     ")
_WAGON_LINE = re.compile(_MARK + r"([0-9]{1,4}) ([0-9]{8})(?: ([0-9]{1,4})(?: ([0-9]{1,3})(?: (.*))?)?)?")
_HEADER = re.compile(
    r"\w+ (?P<train>\w{1,8}) (?P<index>\d{4,6}[ +-]\d{2,3}[ +-]\d{4,6}|\d{15}) (?P<direction>\d)"
    r"(?: \d{1,2}){4} (?P<length>\d{1,4}) (?P<mass>\d{1,6})(?: .*)?"
)
_MOST_TELEGRAMS = 2000
_TARE_FIELD = 9
# A closed telegram may outweigh its wagons by this share before it is taken to have lost some.
_CLOSED_SLACK = Decimal("0.05")
_TARE_SLACK_T = Decimal("0.5")


@dataclass
class Telegram:
    code: str
    row: int
    body: str
    closed: bool
    before: str
    after: str = ""
    lengths: list[Decimal] = field(default_factory=list)

    @property
    def header(self) -> re.Match[str] | None:
        return _HEADER.fullmatch(" ".join(self.body[:300].split("\n", 1)[0].split()))

    @property
    def title(self) -> object:
        if header := self.header:
            return _(
                "{train} ({index}), {mass} t", train=header["train"], index=header["index"], mass=int(header["mass"])
            )
        return _("row {row}", row=self.row)


def find_telegrams(text: str) -> list[Telegram]:
    openings = list(islice(_OPENING.finditer(text), _MOST_TELEGRAMS + 1))
    if len(openings) > _MOST_TELEGRAMS:
        raise too_big()
    found, row, last = [], 1, 0
    for opening, following in pairwise([*openings, None]):
        assert opening is not None
        row += text.count("\n", last, opening.start())
        if opening[1] in _CODES:
            end = following.start() if following else len(text)
            closing = _CLOSING.search(text, opening.end(), end)
            body = text[opening.end() : closing.start() if closing else end]
            after = text[closing.end() : min(end, closing.end() + 500)] if closing else ""
            found.append(Telegram(opening[1], row, body, bool(closing), text[last : opening.start()], after))
        last = opening.start()
    return found


def _tare_and_length(code: str, rest: list[str]) -> tuple[Decimal | None, Decimal | None]:
    """From the fields after the load. The note may be absent or long, so 904's own fields are read from the end."""
    containers = next((at for at, token in enumerate(rest) if re.fullmatch(r"\d\d/\d\d", token)), _TARE_FIELD - 2)
    whole, *extra = rest[containers + 2 :] or ["0"]
    if code == "904":
        for tail in (extra[-3:], extra[-2:]):
            if len(tail) > 1 and all(re.fullmatch("[0-9]{4}", token) for token in tail):
                tare, length = Decimal(tail[0]) / 10, Decimal(tail[1]) / 100
                if tare and 0 < length < 4:
                    return tare, length
    found = re.match("[0-9]{3}(?![0-9])|[0-9]{1,2}$", whole)
    return Decimal(found[0]) if found and int(found[0]) else None, None


def _wagon_lines(telegram: Telegram, reading: Reading) -> list[Entry]:
    entries: list[Entry] = []
    expected, interrupted, count = 1, False, 0
    row, last_match = telegram.row, None
    for found in islice(re.finditer(r"[^\n]*\n?", telegram.body), 1, None):
        row += 1
        if found[0].isspace() or not (line := " ".join(found[0].strip()[:500].translate(_APOSTROPHES).split())):
            continue
        match = _WAGON_LINE.fullmatch(line)
        if (match is None and not _DAMAGED_LINE.match(line)) or (match is None and interrupted):
            interrupted = not telegram.closed
            continue
        if match and interrupted and int(match[1]) < expected:
            break
        interrupted, count = False, count + 1
        limit_wagons(count)
        if match is None or _ANOTHER_PHRASE.search(match[5] or ""):
            reading.fail("bad_line", _("“{line}” is not a wagon phrase", line=quoted(line)), row)
            expected += 1
            continue
        if int(match[1]) != expected:
            text = _("Position {found} stands where {expected} should", found=int(match[1]), expected=expected)
            reading.fail("positions_missing", text, row)
        expected, last_match = int(match[1]) + 1, match
        values: dict[str, Any] = {"number": match[2], "load_t": Decimal(match[4] or 0)}
        tare, length = _tare_and_length(telegram.code, (match[5] or "").split())
        entries.append(Entry(row, values | ({"tare_t": tare} if tare else {})))
        telegram.lengths += [length] if length else []
    if last_match and not telegram.closed and len(last_match[4] or "") < 3 and not last_match[5]:
        reading.fail("cut_off", _("The telegram breaks off in this row"), entries[-1].row)
    return entries


def _direction(telegram: Telegram, digit: str) -> tuple[str | None, str]:
    """The header's digit decides, unless it is not 1, or a note beside the telegram speaks of listing from the tail."""
    for line in filter(None, "\n".join((telegram.before[-500:], telegram.body, telegram.after)).split("\n")):
        if direction.says_from_tail(line):
            return None, line.strip()
    return direction.HEAD if digit == "1" else None, ""


def account_for_lines(
    text: str, telegrams: list[Telegram], chosen: Telegram, consist: Consist, reading: Reading
) -> None:
    """Name the lines with a wagon number that went into neither this train nor one of the file's others."""
    read, others = {entry.row for entry in consist.entries}, set[int]()
    for other in telegrams:
        if other is not chosen:
            others.update(range(other.row, other.row + other.body.count("\n") + 1))
    lines = [
        (number, line) for number, line in enumerate(text.split("\n"), 1) if len(line) > 2 and number not in others
    ]
    unread = ((number, [line]) for number, line in lines if len(line) > 7 and number not in read)
    name_stray_numbers(unread, {wagon["number"] for wagon in consist.wagons}, reading)
    # A phrase's codes would hide its note in the quotation.
    name_remarks([(number, [_CODES_BETWEEN.sub(r"\1 … ", line[:500].strip())]) for number, line in lines], reading)


def other_message(text: str) -> str | None:
    """The code of an АСОУП message that is no natural list."""
    found = re.search(rf"^[^\S\n]{{0,9}}{_OPENING.pattern} ", text, re.MULTILINE)
    return found[1][:8] if found else None


def opens_telegram(row: list[str]) -> bool:
    return next(filter(None, row), "").startswith("(")


def read_telegram(telegram: Telegram, reading: Reading) -> Consist:
    header = telegram.header
    if header is None or not int(header["mass"]):
        reading.fail("bad_header", _("The service phrase is incomplete, or gives no train mass"), telegram.row)
    entries = _wagon_lines(telegram, reading)
    if _ANOTHER_PHRASE.search(telegram.body[:300].split("\n", 1)[0]):
        text = _("The telegram has lost its line breaks. Copy it again, with each wagon on a line of its own")
        reading.fail("bad_line", text, telegram.row)
    if not entries and not reading.errors:
        reading.fail("no_wagons", _("The telegram lists no wagons"), telegram.row)
    if header is None or not entries:
        reading.stop_on_errors()
    assert header is not None
    reading.note("format", _("Read as natural-list telegram {code}.", code=telegram.code))
    first, last = entries[0].values["number"], entries[-1].values["number"]
    summary = re.search(rf"\b{first} +[ХX][ВB]-(\d{{8}})", telegram.before)
    if summary and summary[1] != last:
        text = _("The telegram is cut off: the report above names {tail} as the tail wagon", tail=summary[1])
        reading.fail("cut_off", text, entries[-1].row)
    if not telegram.closed:
        text = _(
            "The telegram is not closed by “:)”. Check that its last wagon, {number}, ends the train.", number=last
        )
        reading.note("unclosed", text, WARNING)
    dropped = locomotives_to_drop([e.row for e in entries if numbering.is_locomotive(e.values["number"])], reading)
    if not (entries := [entry for entry in entries if entry.row not in dropped]):
        raise refusal("file", "no_wagons", _("The telegram lists no wagons"))
    end, words = _direction(telegram, header["direction"])
    if reading.from_tail(end, words):
        entries.reverse()
    return Consist(entries, header["train"], Decimal(header["mass"]))


def weigh(telegram: Telegram, consist: Consist, reading: Reading) -> None:
    """Hold the wagons against the header's mass, which is their sum rounded up."""
    header, wagons = telegram.header, consist.wagons
    assert header is not None
    stated = Decimal(header["mass"])
    known = sum(wagon["load_t"] + wagon.get("tare_t", 0) for wagon in wagons)
    untared = [wagon for wagon in wagons if "tare_t" not in wagon]
    most = known + sum(numbering.most_tare_t(wagon["number"], wagon["axles"]) for wagon in untared)
    least = known + sum(LIGHT_AXLE_T * wagon["axles"] for wagon in untared)
    too_short = len(telegram.lengths) == len(wagons) and int(header["length"]) - sum(telegram.lengths) >= 1
    slack = _CLOSED_SLACK * stated if telegram.closed and not too_short else _TARE_SLACK_T * len(untared)
    if stated - most >= max(slack, LIGHTEST_TARE_T):
        text = _(
            "The telegram is cut off: its {count} wagons come to at most {most} t, and its header says {stated} t",
            count=len(wagons),
            most=most,
            stated=stated,
        )
        reading.fail("cut_off", text, telegram.row)
    elif untared and stated < least:
        text = _("The header's {stated} t is less than the wagons can weigh, {least} t", stated=stated, least=least)
        reading.fail("mass_mismatch", text, telegram.row)
    elif untared:
        text = _("Tares are not given, so the train's mass is the header's {stated} t.", stated=stated)
        reading.note("mass_from_header", text)
        if stated > most:
            reading.note("mass_mismatch", _("That is more than usual for these wagons. One may be missing."), WARNING)
    elif abs(stated - known) > MASS_TOLERANCE_T:
        text = _(
            "The wagons add up to {listed} t and the documents say {documented} t. The larger is used.",
            listed=known,
            documented=stated,
        )
        reading.note("mass_mismatch", text, WARNING)
