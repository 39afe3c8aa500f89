"""Writing a short test on the reverse. What it finds wrong is written at once, and the rest at its end."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction

from brakeweb.accounts.models import Member
from brakeweb.web.pdf import turn_to_render
from calculations.core.errors import InputError
from calculations.core.messages import Message
from calculations.core.train.braketest import FAILED
from calculations.core.train.faulty import FAULTS, NOT_APPLIED, NOT_RELEASED
from calculations.core.train.whole_test import READINGS, TAIL_WORKS
from calculations.core.yard.state import State
from calculations.core.yard.steps import HAND_BRAKES, SKID_SHOES, TAIL_WAGON
from calculations.portable.yard.sheet import Sheet
from certificates.amending import amend, journey_of
from certificates.models import VALID
from certificates.storing import as_stored
from fleet import catalogue

from .kept_record import kept_record
from .models import Train
from .sheets import blank_sheet, sheet_of

Line = dict[str, Any]
_OPPOSITE = {"cut_out": "cut_in", "cut_in": "cut_out"}


def _write(member: Member, train: Train, line: Line, record: dict[str, Any] | None = None) -> None:
    if train.certificate:
        amend(member, train.certificate, line, record=record)
        train.written["lines"] = train.written.get("lines", 0) + 1


def _bad_news(state: State) -> Line:
    """The part of the line that forbids departure or slows the train. Good readings wait for the test's end."""
    taken, body = state.readings.taken, state.body
    failed = {name for name in READINGS if name in taken and taken[name].measurement.status == FAILED}
    if state.departure.holding_failed:
        failed |= {HAND_BRAKES, SKID_SHOES}
    news = {name: value for name, value in body.items() if name in failed}
    news |= {name: body[name] for name in (*FAULTS, "ep_brake_failed") if body.get(name)}
    if body.get(TAIL_WORKS) is False:
        news[TAIL_WORKS] = False
    # A cut-out that cannot be counted yet is a wagon that does not brake.
    lacking = {ban.field for ban in state.departure.bans if ban.finding.code == "wagon_figures_needed"}
    if uncounted := [mark.number for key, mark in state.marks.items() if f"wagon.{key}" in lacking and mark.number]:
        news[NOT_APPLIED] = [*news.get(NOT_APPLIED, ()), *uncounted]
    return dict(as_stored(news))


def _unwritten(train: Train, news: Line) -> bool:
    """Whether the certificate lacks any of it. A reading counts once written, however the reverse has judged it."""
    faulty = journey_of(train.certificate).faulty if news and train.certificate else {}
    known = dict(train.written.get("news", {}))
    for fault in FAULTS:
        if faulty.keys() >= set(news.get(fault, ())):
            known[fault] = news.get(fault)
    return any(known.get(name) != value for name, value in news.items())


def _unwritten_cut_outs(train: Train, state: State) -> dict[str, Line]:
    written = train.written.get("switches", {})
    return {key: line for key, line in state.switches.items() if line["kind"] == "cut_out" and key not in written}


def _has_news(train: Train, state: State) -> bool:
    if train.certificate is None or train.certificate.status != VALID:
        return False
    return bool(_unwritten_cut_outs(train, state) or _unwritten(train, _bad_news(state)))


def write_bad_news(member: Member, train: Train) -> None:
    blank = blank_sheet(member)
    if not _has_news(train, sheet_of(train, blank).state(catalogue.norms)):
        return
    with turn_to_render(), transaction.atomic():
        train = train.locked()
        sheet = sheet_of(train, blank)
        state = sheet.state(catalogue.norms)
        news = _bad_news(state)
        for key, line in _unwritten_cut_outs(train, state).items():
            try:
                _write(member, train, line)
            except InputError:
                # Another line has changed the train since. The ban at least is recorded.
                news[TAIL_WORKS] = False
            train.written.setdefault("switches", {})[key] = as_stored(line)
            # Cutting a wagon out ends its fault on the reverse, so one that still stands must be written anew.
            train.written.get("news", {}).pop(NOT_RELEASED, None)
        if _unwritten(train, news):
            _write_unfinished(member, train, sheet, state, news)
        train.version += 1
        train.save()


def _write_unfinished(member: Member, train: Train, sheet: Sheet, state: State, news: Line) -> None:
    """With what the failed readings are judged by, if the reverse will take it."""
    bare = {"kind": "short_test", "place": state.body["place"]} | news
    terms = ("charging_pressure_kgf_cm2", "tightness_ii_s", "tail_brake", "stroke_stage", "reservoir_l")
    record = kept_record(train, sheet, state)
    try:
        _write(member, train, {name: state.body[name] for name in terms if name in state.body} | bare, record)
    except InputError:
        _write(member, train, {name: bare[name] for name in ("kind", "place")} | {TAIL_WORKS: False}, record)
    train.written["news"] = train.written.get("news", {}) | news


def write_abandoned(member: Member, train: Train, sheet: Sheet, state: State) -> None:
    """A tail wagon that does not match is most often misread, so it waits until the test is given up over it."""
    taken = state.readings.taken.get(TAIL_WAGON)
    if taken and taken.measurement.blocks and train.certificate and train.certificate.status == VALID:
        _write_unfinished(member, train, sheet, state, {TAIL_WAGON: taken.measurement.value})


def write_finished(member: Member, train: Train, sheet: Sheet, state: State, remarks: Sequence[Message]) -> None:
    """Call it under the train's lock."""
    written, wanted = train.written.get("switches", {}), as_stored(state.switches)
    for key, line in written.items():
        if wanted.get(key) != line:
            _write(member, train, line | {"kind": _OPPOSITE[line["kind"]]})
    for key, line in wanted.items():
        if written.get(key) != line:
            _write(member, train, line)
    restored = (
        {"ep_brake_failed": False}
        if train.certificate
        and journey_of(train.certificate).request["ep_brake_failed"]
        and not state.request["ep_brake_failed"]
        else {}
    )
    _write(member, train, restored | state.body, kept_record(train, sheet, state, remarks))
    train.written |= {"switches": wanted, "news": {}}
