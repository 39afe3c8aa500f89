"""What a phone knows of its site, and the form in which the site sends it."""

import base64
import io
import json
from collections.abc import Callable, Mapping
from datetime import UTC, date, datetime, tzinfo
from functools import cache
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from ...consists.completing import Register
from ...core.messages import Voice
from ...core.norms import Norms
from ..exported import import_norms, import_register, unknown_edition
from ..in_force import Timetable
from ..submission import Editions


class Site(NamedTuple):
    """As it stands for one call. `now` is the server's time as the phone reckons it, in the depot's zone."""

    editions: Editions
    register: Register
    voice: Voice
    now: datetime
    layouts: Mapping[str, Mapping[str, str]]
    may_remember: bool
    russian: Voice


def export_editions(exported: Mapping[str, str], timetable: Timetable) -> str:
    """`exported` has what `export_norms` gave for each edition."""
    starts = {code: start.isoformat() for code, start in timetable.starts.items()}
    return json.dumps({"editions": exported, "starts": starts, "default": timetable.default}, ensure_ascii=False)


def export_depot(zone: bytes, layouts: Mapping[str, Mapping[str, str]], *, may_remember: bool) -> str:
    """`zone` is the time zone's TZif file, since a browser's Python has none."""
    return json.dumps({"zone": base64.b64encode(zone).decode(), "layouts": layouts, "may_remember": may_remember})


class Copy:
    """The site's data on the phone. An edition and the register are parsed when first needed."""

    def __init__(self, editions: str, depot: str, register: Callable[[], str]) -> None:
        given = json.loads(editions)
        self._codes = list(given["editions"])
        self._norms = cache(lambda code: import_norms(given["editions"][code]))
        self._register = cache(lambda: import_register(register()))
        starts = {code: date.fromisoformat(start) for code, start in given["starts"].items()}
        self._timetable = Timetable(starts, given["default"])
        self._depot: dict[str, Any] = json.loads(depot)
        self._zone: tzinfo = ZoneInfo.from_file(io.BytesIO(base64.b64decode(self._depot["zone"])))

    def site(self, voice: Voice, timestamp_s: float, russian: Voice) -> Site:
        now = datetime.fromtimestamp(timestamp_s, UTC).astimezone(self._zone)

        def editions(code: str | None) -> Norms:
            if code and code not in self._codes:
                raise unknown_edition(code, self._codes)
            return self._norms(code or self._timetable.code_at(now, self._zone))

        layouts, may_remember = self._depot["layouts"], self._depot["may_remember"]
        return Site(editions, lambda numbers: self._register()(numbers), voice, now, layouts, may_remember, russian)
