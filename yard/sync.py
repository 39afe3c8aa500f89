"""The one request that the yard's pages make: it brings what waits on the phone, and takes back what has changed."""

import hashlib
import uuid
from contextlib import suppress
from dataclasses import asdict
from itertools import groupby
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.views.decorators.http import require_POST

from brakeweb.accounts.access import depot_page
from brakeweb.accounts.models import Member
from brakeweb.web.language import say, voice
from brakeweb.web.problems import input_problem
from calculations.core.errors import InputError, refusal
from calculations.core.fields import Invalid
from calculations.core.messages import message as _
from calculations.core.yard.events import Uuid
from calculations.portable.exact_json import dumps, loads
from calculations.portable.yard import board_view
from calculations.portable.yard.screens import Place, screen
from calculations.portable.yard.sheet import Sheet
from calculations.portable.yard.starting import from_draft
from certificates.present import presents_of
from fleet import catalogue

from .finishing import cancel, finish
from .models import Train
from .print_queue import waiting
from .recording import record
from .sheets import blank_sheet, sheet_of, with_notices
from .starting import start_train

Item = dict[str, Any]
_MOST_ITEMS = 200


def _uid(value: Any) -> uuid.UUID:
    try:
        return uuid.UUID(Uuid(_("Train")).read(value))
    except Invalid:
        raise refusal("train", "not_found", _("Your depot has no such train.")) from None


def _train(member: Member, uid: Any) -> Train:
    train = member.depot.trains.filter(uid=_uid(uid)).first()
    if train is None:
        raise refusal("train", "not_found", _("Your depot has no such train."))
    return train


def _do(member: Member, item: Item) -> dict[str, Any]:
    kind, body = item.get("kind"), item.get("body")
    if kind == "start":
        start_train(member, from_draft(body, blank_sheet(member).directions), _uid(item.get("train")))
    elif kind == "cancel":
        cancel(member, _train(member, item.get("train")), body)
    elif kind == "issue":
        return {"url": finish(member, _train(member, item.get("train")), body)[0].get_absolute_url()}
    else:
        raise refusal("kind", "unknown_code", _("choose one of: {codes}", codes=["start", "event", "issue", "cancel"]))
    return {}


def _deliver(member: Member, items: list[Item]) -> list[dict[str, Any]]:
    """An answer for each item, in order. One that is refused holds up no other."""
    answers: list[dict[str, Any]] = []
    for (uid, are_events), run in groupby(items, lambda item: (item.get("train"), item.get("kind") == "event")):
        for batch in [list(run)] if are_events else [[item] for item in run]:
            try:
                if not member.may_issue:
                    raise refusal("", "forbidden", _("Your role does not allow this."))
                if not are_events:
                    answers.append(_do(member, batch[0]))
                    continue
                faults = record(member, _train(member, uid), [item.get("body") for item in batch], typed=True)
                answers += [input_problem(faults[index]) if index in faults else {} for index in range(len(batch))]
            except InputError as error:
                answers += [input_problem(error)] * len(batch)
    return answers


def _version(*parts: Any) -> str:
    """It moves each minute too, since screens say how long ago things were."""
    state = (parts, catalogue.revision(), translation.get_language(), f"{timezone.now():%H%M}")
    return hashlib.sha256(repr(state).encode()).hexdigest()[:16]


def _kept(train: Train, sheet: Sheet) -> dict[str, Any]:
    """What a phone stores. By `version` it tells the later of two answers."""
    return {"id": str(train.uid), "version": train.version, "sheet": asdict(sheet)}


def _watch_train(train: Train, blank: Sheet, asked: Item) -> dict[str, Any]:
    certificate = train.certificate if train.way else None
    version = _version(train.version, certificate and (certificate.standings.count(), certificate.status))
    if version == asked.get("version"):
        return {}
    sheet, drawn = with_notices(sheet_of(train, blank), train), None
    if "place" in asked:
        state, place = sheet.state(catalogue.norms), Place.of(asked["place"])
        drawn = screen(sheet, state, place, timezone.now(), voice(), voice("ru"))
    return {"version": version, "screen": drawn, "kept": [_kept(train, sheet)]}


def _watch_board(request: HttpRequest, member: Member, blank: Sheet, asked: Item) -> dict[str, Any]:
    """`board` has the version of each train that the phone keeps."""
    trains, queue = member.depot.trains.filter(closed_at=None).order_by("id"), list(waiting(member.depot))
    version = _version(list(trains.values_list("id", "version")), [standing.pk for standing in queue])
    if version == asked.get("version"):
        return {}
    sheets = {train: with_notices(sheet_of(train, blank), train) for train in trains.prefetch_related("events")}
    rows = {
        str(train.uid): board_view.board_row(sheet, catalogue.norms, timezone.now()) for train, sheet in sheets.items()
    }
    presents = presents_of([standing.certificate for standing in queue])
    changed = [train for train in sheets if asked["board"].get(str(train.uid)) != train.version]
    return {
        "version": version,
        "board": board_view.board(rows, voice()),
        "queue": render_to_string("yard/queue.html", {"queue": list(zip(queue, presents, strict=True))}, request),
        "open": list(rows),
        "kept": [_kept(train, sheets[train]) for train in changed],
    }


def _news(request: HttpRequest, member: Member, asked: Item, items: list[Item]) -> dict[str, Any]:
    """Every train that was written to comes back too, since the phone drops what it has sent."""
    blank, news = blank_sheet(member), dict[str, Any]()
    try:
        if asked.get("train"):
            news = _watch_train(_train(member, asked["train"]), blank, asked)
        elif isinstance(asked.get("board"), dict):
            news = _watch_board(request, member, blank, asked)
    except InputError as error:
        news = {"problem": " ".join(say(fault.message) for fault in error.errors)}
    kept = {each["id"]: each for each in news.get("kept", ())}
    for name in {str(item.get("train")) for item in items} - kept.keys():
        with suppress(InputError):
            train = _train(member, name)
            kept[name] = _kept(train, with_notices(sheet_of(train, blank), train))
    depot = {"blank": asdict(blank)} if "version" in news or "version" not in asked else {}
    return news | depot | {"kept": list(kept.values())}


def _read(request: HttpRequest) -> tuple[Item, list[Item]]:
    asked = loads(request.body)
    items = asked.get("items", []) if isinstance(asked, dict) else None
    if not isinstance(items, list) or len(items) > _MOST_ITEMS or not all(isinstance(item, dict) for item in items):
        raise refusal("", "not_an_object", _("Expected an object with named fields"))
    return asked, items


@require_POST
@depot_page()
def sync(request: HttpRequest, member: Member) -> HttpResponse:
    """`owner` is whose work the phone holds. Another person's login must not sign it."""
    try:
        asked, items = _read(request)
    except InputError as error:
        return HttpResponse(dumps(input_problem(error)), "application/json", error.status)
    if asked.get("owner") != str(member.user_id):
        return HttpResponse(status=401)
    answer = {"answers": _deliver(member, items)} | _news(request, member, asked, items)
    return HttpResponse(dumps(answer | {"now": int(timezone.now().timestamp() * 1000)}), "application/json")
