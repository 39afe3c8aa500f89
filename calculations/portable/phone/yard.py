"""The yard with no server: a kept sheet, and what waits on the phone to be sent.

A payload has the `sheet`, and its `waiting` items, each with a `kind` and a `body` as the server will take them.
"""

from dataclasses import asdict, replace
from typing import Any

from ...core.errors import InputError
from ..exact_json import dumps, loads
from ..yard.board_view import board, board_row
from ..yard.screens import Place, screen
from ..yard.sheet import Sheet
from ..yard.starting import from_draft, starting_request
from .site import Site


def _sheet(given: dict[str, Any], site: Site) -> Sheet:
    sheet = Sheet(**given["sheet"])
    events = list(sheet.events)
    for item in given["waiting"]:
        if item["kind"] == "event":
            events.append(sheet.accept(item["body"], site.editions, typed=True).plain | {"by": sheet.me})
        elif item["kind"] == "cancel":
            sheet = replace(sheet, closed=sheet.closed or {"reason": item["body"]["reason"], "url": None})
    return replace(sheet, events=events, issue_waits=any(item["kind"] == "issue" for item in given["waiting"]))


def _refusal(error: InputError, site: Site) -> str:
    errors = [{"field": e.field, "code": e.code, "message": site.voice.say(e.message)} for e in error.errors]
    return dumps({"errors": errors}).decode()


def draw(site: Site, payload: str) -> str:
    """Gives the screen for `place`, or the `errors` of an item that the server would refuse too."""
    given = loads(payload)
    try:
        sheet = replace(_sheet(given, site), no_signal=given["no_signal"])
        state = sheet.state(site.editions)
    except InputError as error:
        return _refusal(error, site)
    return dumps(screen(sheet, state, Place.of(given["place"]), site.now, site.voice, site.russian)).decode()


def start(site: Site, payload: str) -> str:
    """Takes the depot's blank `sheet` and what was `typed`. Gives the new train's `sheet`, or `errors`."""
    given = loads(payload)
    blank = Sheet(**given["sheet"])
    try:
        request = starting_request(from_draft(given["typed"], blank.directions), blank.directions, site.editions)
    except InputError as error:
        return _refusal(error, site)
    return dumps({"sheet": asdict(replace(blank, request=request))}).decode()


def trains(site: Site, payload: str) -> str:
    """The board of the trains that the phone has, by their ids."""
    sheets = {name: _sheet(given, site) for name, given in loads(payload).items()}
    return board(
        {name: board_row(sheet, site.editions, site.now) for name, sheet in sheets.items() if not sheet.closed},
        site.voice,
    )
