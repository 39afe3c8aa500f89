"""A train in preparation as plain data: all that its screens need, and all that a phone keeps of it."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone
from typing import Any

from ...core.norms import Norms
from ...core.train.journey import Journey
from ...core.yard.details import Directions, with_direction
from ...core.yard.events import Event, from_text, read_event
from ...core.yard.progress import ended_at
from ...core.yard.start import OnTheWay, Reservoirs, Start, require_fitting
from ...core.yard.state import State, state_of
from ..exact_json import dumps
from ..submission import Editions


@dataclass
class Sheet:
    """`events` are as `Event.plain` gives them, each with its author under ``by``.

    `way` is for a short test: the `memory`, `place`, `attached` and `overtaken` of `OnTheWay`.
    `closed` has the `url` and `number` of the certificate, or the `reason` for which the train left the board.
    `notices` are what only the server can know, in the reader's language.
    `issue_waits` means that the phone holds a request to issue, which the server has not answered.
    """

    request: dict[str, Any]
    events: list[dict[str, Any]] = field(default_factory=list)
    way: dict[str, Any] | None = None
    closed: dict[str, Any] | None = None
    notices: list[str] = field(default_factory=list)
    directions: Directions = field(default_factory=dict)
    reservoirs: Reservoirs = field(default_factory=dict)
    utc_offset_min: int = 0
    station: str = ""
    me: str = ""
    may_act: bool = True
    issue_waits: bool = False
    no_signal: bool = False
    strict: bool = False

    @property
    def start(self) -> Start:
        way = self.way and OnTheWay(
            Journey.resume(self.request, self.way["memory"]),
            self.way["place"],
            tuple(self.way["attached"]),
            self.way["overtaken"],
        )
        return Start(self.request, way or None, self.reservoirs, self.strict)

    def norms(self, editions: Editions) -> Norms:
        return editions(self.request.get("edition"))

    def state(self, editions: Editions, more: Sequence[Event] = ()) -> State:
        events = [read_event({n: v for n, v in each.items() if n != "by"}, each["by"]) for each in self.events]
        return state_of(self.start, [*more, *events], self.norms(editions))

    def accept(self, data: Any, editions: Editions, *, typed: bool = False) -> Event:
        """A new event from `me`, or `InputError`."""
        data = from_text(data) if typed else data
        if isinstance(data, dict) and isinstance(data.get("details"), dict):
            data = data | {"details": with_direction(data["details"], self.directions)}
        event = read_event(data, self.me)
        require_fitting(event, self.start, self.norms(editions))
        return event

    def local(self, at: datetime) -> datetime:
        return at.astimezone(timezone(timedelta(minutes=self.utc_offset_min)))


def figures_seen(state: State) -> str:
    """Differs once anything to be printed does. Issuing takes it, so that nobody signs what they did not see."""
    result = state.judged.result
    outcome = (result.edition, result.required_tf, result.totals.actual_tf, state.departure.max_speed_kmh)
    return hashlib.sha256(dumps(_sorted([state.body, state.switches, outcome]))).hexdigest()[:32]


def _sorted(value: Any) -> Any:
    if isinstance(value, Mapping):
        return sorted((name, _sorted(item)) for name, item in value.items())
    return [_sorted(item) for item in value] if isinstance(value, list | tuple) else value


def blank_handed(state: State) -> tuple[datetime | None, bool]:
    """When the driver was last given a paper blank, and whether its figures are still the train's."""
    last = next((event for event in reversed(state.events) if event.handed_at), None)
    return (last.handed_at, state.ready and last.figures == figures_seen(state)) if last else (None, False)


def minutes_overdue(state: State, now: datetime) -> int | None:
    """From the test's end to now, or to the blank's handing over, if a train may not stand so long untested."""
    ended, kind = ended_at(state.tasks), "passenger" if state.clock.needs.passenger else "freight"
    handed_at, holds = blank_handed(state)
    minutes = ((handed_at if handed_at and holds else now) - ended).total_seconds() / 60 if ended else 0
    return int(minutes) if minutes > state.bench.norms[f"standing_{kind}_min"] else None
