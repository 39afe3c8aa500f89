"""What the walks have found about single wagons, and the consist that it leaves."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any, NamedTuple

from ..errors import InputError
from ..messages import Message
from ..messages import message as _
from ..norms import Norms
from ..train.change_request import CHANGE
from ..train.departure import Ban
from ..train.faulty import FAULTS, NOT_APPLIED, fault_words
from ..train.group_changes import change_groups
from ..train.list_changes import change_list, new_mass, reverse_list
from ..train.model import BLOCKING, Finding
from ..train.wagons import RANK
from .events import CORRECTED, CUT_OUT, DETACHED, RETESTED, Event
from .history import standing

Request = dict[str, Any]
# A position in the list as it was given, or the number of a wagon that no list has.
Key = int | str
_NO_CHANGE = CHANGE.read({}, [])


class Mark(NamedTuple):
    """All that stands about one wagon. `state` is its worst, and `brake_on` is None where nobody has switched it."""

    key: Key
    number: str | None
    state: str | None
    brake_on: bool | None
    corrected: dict[str, Any]
    group: dict[str, Any] | None
    events: list[Event]

    @property
    def name(self) -> Message:
        if self.number:
            return _("Wagon No {number}", number=self.number)
        return _("The wagon at position {position}", position=self.key)


def key_of(event: Event, wagons: Sequence[Request]) -> Key:
    listed = (at for at, wagon in enumerate(wagons, 1) if wagon["number"] == event.wagon)
    return event.position or next(listed, event.wagon or "")


def marks_of(events: Sequence[Event], wagons: Sequence[Request]) -> dict[Key, Mark]:
    about: dict[Key, list[Event]] = defaultdict(list)
    for event in events:
        if event.marks_wagon:
            about[key_of(event, wagons)].append(event)
    return {key: _mark(key, own, wagons[key - 1] if isinstance(key, int) else None) for key, own in about.items()}


def _lifts(later: Event, earlier: Event) -> bool:
    """Only a retest undoes anything. Cutting out answers a fault, and does not make a wagon that was set out return."""
    return later.state == RETESTED or earlier.state == RETESTED or (later.state == CUT_OUT and earlier.state in FAULTS)


def _mark(key: Key, events: list[Event], listed: Request | None) -> Mark:
    stated = standing([event for event in events if event.state], _lifts)
    states = {event.state for event in stated}
    brake_on = False if CUT_OUT in states else True if states == {RETESTED} else None
    if brake_on is False or (listed and (listed["through_pipe"] or not listed["brake_on"]) and not _cut_in(events)):
        # A brake that is cut out is not meant to apply.
        states.discard(NOT_APPLIED)
    worst = next((state for state in (DETACHED, *FAULTS, CUT_OUT, RETESTED) if state in states), None)
    corrected = {name: value for name in CORRECTED if (value := _corrected(name, events)) is not None}
    groups = [e.values for e in events if {"axles", "pressing_tf"} <= e.values.keys() and e in stated]
    group = max(groups, key=lambda each: each["axles"] * each["pressing_tf"], default=None)
    number = corrected.get("number") or (listed["number"] if listed else str(key))
    figures = {name: group[name] for name in ("axles", "pressing_tf")} if group else None
    return Mark(key, number, worst, brake_on, corrected, figures, events)


def _cut_in(events: list[Event]) -> bool:
    return any(event.state == RETESTED for event in events)


def _corrected(name: str, events: list[Event]) -> Any:
    """Of two corrections made apart, the one that gives less brake."""
    values = [event.values[name] for event in standing([event for event in events if name in event.values])]
    weakness = {"mode": lambda mode: -RANK[mode], "shoes": lambda shoes: shoes == "cast_iron"}
    return max(values, key=weakness.get(name), default=None)


def fault_bans(marks: dict[Key, Mark]) -> Iterator[Ban]:
    for mark in marks.values():
        if mark.state and mark.state in FAULTS:
            yield wagon_ban(mark, f"wagon_{mark.state}", fault_words(mark.state, mark.name))


def wagon_ban(mark: Mark, code: str, text: Message) -> Ban:
    return Ban(f"wagon.{mark.key}", Finding(code, BLOCKING, text))


class Consist(NamedTuple):
    """`order` gives, head first, each wagon's position in the list as it was given."""

    request: Request
    order: list[int]
    bans: list[Ban]


def marked_consist(request: Request, marks: dict[Key, Mark], norms: Norms) -> Consist:
    """The train as the marks leave it. A wagon that did not apply gives no pressing."""
    after, bans = dict(request), list[Ban]()
    order = list(range(1, len(request["wagons"] or ()) + 1))
    if order:
        after["wagons"] = [_marked(wagon, marks.get(at)) for at, wagon in enumerate(request["wagons"], 1)]
        gone = sorted(key for key, mark in marks.items() if mark.state == DETACHED and isinstance(key, int))
        try:
            order = _without(after, gone) if gone else order
        except InputError as error:
            bans += map(Ban.of, error.errors)
        if request["reversed"]:
            reverse_list(after)
            order.reverse()
    for mark in marks.values():
        if isinstance(mark.key, str) and mark.brake_on is False:
            bans += _cut_from_groups(after, mark)
    if any(mark.brake_on is False or mark.state == NOT_APPLIED for mark in marks.values()):
        after["without_counting"] = request["without_counting"] and not (request["wagons"] or request["groups"])
    return Consist(after, order, bans)


def _marked(wagon: Request, mark: Mark | None) -> Request:
    if mark is None:
        return wagon
    brake_on = wagon["brake_on"] if mark.brake_on is None else mark.brake_on
    return wagon | mark.corrected | {"brake_on": brake_on and mark.state != NOT_APPLIED}


def _without(after: Request, gone: list[int]) -> list[int]:
    """Where their tares are not known, the train is taken at the most that it can still weigh."""
    count, change = len(after["wagons"]), _NO_CHANGE | {"kind": "detach", "positions": gone}
    mass = new_mass(after, change)
    change_list(after, change | {"train_mass_t": None if mass.exact else mass.most_t})
    after["has_heavy_wagons"] = False
    return [at for at in range(1, count + 1) if at not in gone]


def _cut_from_groups(after: Request, mark: Mark) -> Iterator[Ban]:
    if after["wagons"]:
        yield wagon_ban(mark, "wagon_unlisted", _("{wagon} is cut out, and is not in the list.", wagon=mark.name))
        return
    if mark.group:
        with suppress(InputError):
            trial = dict(after)
            change_groups(trial, _NO_CHANGE | {"kind": "cut_out", "groups": [mark.group]})
            after |= trial
            return
    text = _("{wagon} is cut out. Give its axles and their pressing, as one of the train's groups.", wagon=mark.name)
    yield wagon_ban(mark, "wagon_figures_needed", text)


def hand_brakes_gone(wagons: Sequence[Request], marks: dict[Key, Mark], counted: Event) -> Decimal:
    """The most hand-brake axles that can have left with wagons set out since the count."""
    gone = [
        wagons[key - 1]
        for key, mark in marks.items()
        if isinstance(key, int) and mark.state == DETACHED and mark.events[-1].at >= counted.at
    ]
    return Decimal(sum(wagon["axles"] for wagon in gone if wagon["hand_brake"] is not False))
