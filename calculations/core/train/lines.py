"""One line on the reverse. Impossible input is refused; bad news is recorded, whatever else is missing from it."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from ..errors import FieldError, InputError
from ..messages import Message
from ..messages import message as _
from ..norms import Norms
from .braketest import FAILED
from .change_request import ABOUT_CONSIST, CHANGE, MOVES, consist_fields, impossible
from .consequences import move_on
from .departure import Ban
from .eligibility import fitting_categories
from .group_changes import most_composite_percent
from .journey import RECOUNT, Journey, Judged, input_faults
from .list_changes import new_mass
from .model import BLOCKING, REFUSED, URGENCY, WARNING, Finding, Result
from .particulars import MEASUREMENTS
from .whole_test import TIGHTNESS


class Line(NamedTuple):
    """A change worked out: as it was read, in words, where it leaves the train, and the judgement of that."""

    change: dict[str, Any]
    words: Message | None
    journey: Journey
    judged: Judged


def follow(journey: Journey, data: Any, norms: Norms) -> Line:
    """Raises `InputError` for a line that is impossible, or that lacks something and brings no bad news."""
    gaps: list[FieldError] = []
    change = CHANGE.read(data, gaps)
    if change["kind"] is None or not _only_gaps(gaps):
        raise InputError(gaps)
    change["consists"] = change["consists"] or None
    before = journey.judged(norms)
    try:
        if None in (change["wagons"] or ()) or None in (change["groups"] or ()) or None in (change["consists"] or ()):
            raise InputError([])
        line = _at_best(journey, before, change, norms, gaps)
    except InputError as error:
        gaps += error.errors
        if not _only_gaps(gaps):
            raise InputError(gaps) from None
        line = _unapplied(journey, before, change, change["kind"], norms)
    if gaps and not any(_news(line, before)):
        raise InputError(gaps)
    _compare_tightness(journey, change, line.judged.result, norms)
    _fold_bans(line.judged)
    return line


def _only_gaps(errors: list[FieldError]) -> bool:
    return all(error.code in ("required", "wrong_category") for error in errors)


def _news(line: Line, before: Judged) -> Iterator[Ban]:
    """The bans that this line brings, apart from those for what it leaves out."""
    for ban in line.judged.departure.bans:
        measured = ban.field in MEASUREMENTS.fields and line.change[ban.field] is not None
        known = ban.field in line.journey.readings or ban in before.departure.bans
        if measured or not (known or ban.finding.code in ("still_needed", "change_incomplete")):
            yield ban


def _at_best(journey: Journey, before: Judged, change: dict[str, Any], norms: Norms, gaps: list[FieldError]) -> Line:
    """Apply the change. What it leaves out is taken at its best, noted in `gaps`, and owed by a later line."""
    request, kind = journey.request, change["kind"]
    if kind != "short_test" and request["without_counting"] and not (request["wagons"] or request["groups"]):
        return _unapplied(journey, before, change, RECOUNT, norms)
    journey, filled = _paid(journey, change, norms)
    owed: dict[str, Decimal | None] = {}
    try:
        moved, words = move_on(journey, before, filled, norms)
    except InputError as error:
        name = error.errors[0].field
        if error.errors[0].code != "required" or name not in ("train_mass_t", "composite_percent"):
            raise
        gaps += error.errors
        if name == "train_mass_t":
            owed[name], best = None, new_mass(journey.request, filled).likely_t
        else:
            owed[name] = best = most_composite_percent(journey.request, filled)
        moved, words = move_on(journey, before, filled | {name: best}, norms)
    if kind in MOVES and "train_mass_t" in {**moved.owed, **owed}:
        least = journey.owed.get("train_mass_t") or request["mass_t"]
        owed["train_mass_t"] = new_mass(request | {"mass_t": least}, filled).least_t
    for name in _left_out(request, moved.request, change, norms):
        if name not in moved.owed:
            gaps.append(CHANGE.missing(name))
            owed[name] = None
    owed = {**moved.owed, **owed}
    if moved.request["tail_wagon"]:
        owed.pop("tail_wagon", None)
    moved = replace(moved, owed=owed)
    moved = _in_fitting_category(moved, before, change, norms, gaps)
    line = _line(moved, change, words, norms)
    for measurement in line.judged.departure.test:
        # A slip that is no fact about the brakes: it refuses a line, unless the line brings bad news without it.
        if measurement.field == "meeting_wagon" and measurement.status == FAILED:
            gaps += impossible(measurement.field, measurement.limit).errors
            return _line(moved, change | {"meeting_wagon": None}, words, norms)
    return line


def _left_out(request: dict[str, Any], after: dict[str, Any], change: dict[str, Any], norms: Norms) -> Iterator[str]:
    if after["tail_wagon"] is None:
        yield "tail_wagon"
    split = change["kind"] == "detach" and _no_longer_joined(request, change, norms)
    if request["consists"] and not (after["consists"] or after["joined_after"] or split):
        yield "consists"


def _no_longer_joined(request: dict[str, Any], change: dict[str, Any], norms: Norms) -> bool:
    new = norms.categories.get(change["category"])
    return new is not None and new.code != request["category"] and not new.joined


def _size(change: dict[str, Any]) -> Decimal | None:
    """What tells one change from another of its kind: the mass that moved, or else how many wagons came."""
    size = change["mass_t"] or len(change["wagons"] or ())
    return Decimal(size) if size else None


def _pays(change: dict[str, Any], name: str, limit: Decimal | None) -> bool:
    if name in CHANGE.fields:
        return change[name] is not None
    return bool(change["nothing_changed"]) or (name == change["kind"] and limit in (None, _size(change)))


def _paid(journey: Journey, change: dict[str, Any], norms: Norms) -> tuple[Journey, dict[str, Any]]:
    """Take from a change what earlier lines owed. Any kind of line may bring it."""
    request, change, kind = dict(journey.request), dict(change), change["kind"]
    owed = {name: limit for name, limit in journey.owed.items() if not _pays(change, name, limit)}
    if change["joined_after"] or _no_longer_joined(request, change, norms):
        owed.pop("consists", None)
    for name, target, sign in (("train_mass_t", "mass_t", 1), ("composite_percent", "composite_percent", -1)):
        # Where wagons move again, the figure is the new train's, and the change itself takes it.
        if name in journey.owed.keys() - owed.keys() and name not in consist_fields(kind, bool(request["wagons"])):
            limit, value = journey.owed[name], change[name]
            if limit is not None and sign * (value - limit) < 0:
                raise impossible(name, _("the wagons that were moved cannot take it past {limit}", limit=limit))
            request[target], change[name] = value, None
    return replace(journey, request=request, owed=owed), change


def _in_fitting_category(
    moved: Journey, before: Judged, change: dict[str, Any], norms: Norms, gaps: list[FieldError]
) -> Journey:
    """Refuse faults that this line brings in. A train that has outgrown its category goes to the laxest that fits."""
    train, result, given, _departure = moved.judged(norms)
    old = {(fault.field.partition("[")[0], fault.code) for fault in input_faults(*before[:3], norms)}
    old -= {(name, code) for name, code in old if change.get(name) is not None}
    faults = [f for f in input_faults(train, result, given, norms) if (f.field.partition("[")[0], f.code) not in old]
    if not faults:
        return moved
    totals = result.totals
    fitting = fitting_categories(result.category, totals.wagon_mass_t, totals.wagon_axles, train.wagons, norms)
    if change["category"] or not fitting or [fault.code for fault in faults] != ["wrong_category"]:
        raise InputError(faults)
    gaps += faults
    laxest = min(fitting, key=lambda category: category.lowest_tf or category.norm_tf)
    return replace(moved, request=moved.request | {"category": laxest.code}, owed={**moved.owed, "category": None})


def _unapplied(journey: Journey, before: Judged, change: dict[str, Any], owed: str, norms: Norms) -> Line:
    """Record a line's readings, and that its change to the train is still to be entered."""
    unknown: tuple[str, ...] = (*ABOUT_CONSIST, "consists", "joined_after", "category", "tail_wagon")
    if (change["hand_brake_axles"] or 0) > before.result.totals.wagon_axles:
        unknown += ("hand_brake_axles",)
    moved, _words = move_on(journey, before, change | dict.fromkeys(unknown) | {"kind": "short_test"}, norms)
    return _line(
        replace(moved, owed={**moved.owed, owed: _size(change)}), change | {"meeting_wagon": None}, None, norms
    )


def _line(journey: Journey, change: dict[str, Any], words: Message | None, norms: Norms) -> Line:
    judged = journey.judged(norms, {name: change[name] for name in MEASUREMENTS.fields if change[name] is not None})
    return Line(change, words, journey.after(judged.departure), judged)


def _compare_tightness(journey: Journey, change: dict[str, Any], result: Result, norms: Norms) -> None:
    last, now, share = journey.readings.get(TIGHTNESS), change[TIGHTNESS], norms["tightness_change_percent"]
    if last and now is not None and abs(now - last.value) * 100 > share * last.value:
        text = _(
            "Tightness of {now} s differs by over {share} % from the last reading of {last} s. "
            "The train needs the cause found, and a short test.",
            now=now,
            share=share,
            last=last.value,
        )
        result.findings.append(Finding("tightness_changed", WARNING, text))


def _fold_bans(judged: Judged) -> None:
    """A line's own verdict must not read as leave to go while something other than pressing forbids it."""
    result, bans = judged.result, [ban.finding for ban in judged.departure.bans]
    if bans:
        codes = {finding.code for finding in bans}
        kept = [f for f in result.findings if f.severity != BLOCKING and f.code not in (*codes, "green_signal")]
        result.findings = bans + kept
        result.verdict, result.max_speed_kmh, result.plain_speed_kmh, result.stopping = REFUSED, None, None, None
    result.findings.sort(key=lambda finding: URGENCY[finding.severity])
