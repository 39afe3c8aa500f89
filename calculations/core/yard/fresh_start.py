"""What makes a test begin again."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from ..norms import Norms, series_key
from .events import DETACHED, RETESTED, Event
from .history import follows
from .marks import Key, Mark

Request = dict[str, Any]
_LOCOMOTIVE = ("locomotive_series", "locomotive_number")


def is_steep(request: Mapping[str, Any], norms: Norms) -> bool:
    """Where nobody has said, a steep ruling descent is taken to be a long one."""
    stated = request["long_steep_descent"]
    return bool((request["descent_permille"] or 0) >= norms["long_hold_permille"] if stated is None else stated)


def other_locomotives(read: Request, events: Sequence[Event]) -> list[Event]:
    """A locomotive that is renamed is another one, unless that is said to correct a slip."""
    named, found = {name: read[name] for name in _LOCOMOTIVE}, []
    for event in events:
        given = {name: event.details[name] for name in _LOCOMOTIVE if event.details.get(name)}
        if not event.slip and any(named[n] and series_key(named[n]) != series_key(given[n]) for n in given):
            found.append(event)
        named |= given
    return found


def _stricter(read: Request, request: Request, events: Sequence[Event], norms: Norms) -> Iterator[Event]:
    """A step done for a lesser test does not count for this one. A slip that is undone at once costs nothing."""
    conditions: list[Callable[[Request], object]] = [
        lambda train: is_steep(train, norms),
        lambda train: train["frost"],
        lambda train: not train["plant_tested"],
    ]
    for holds in conditions:
        train, lesser = read, False
        for event in events if holds(request) else ():
            train = train | dict(event.details) if event.details else train
            if not holds(train):
                lesser = lesser or bool(event.step)
            elif lesser:
                lesser = False
                yield event


def _partings(marks: Mapping[Key, Mark]) -> Iterator[Event]:
    """Hoses are parted to take a wagon out, and to put it back."""
    for mark in marks.values():
        for gone in (event for event in mark.events if event.state == DETACHED):
            yield gone
            yield from [event for event in mark.events if event.state == RETESTED and follows(event, gone)][:1]


def fresh_start_of(
    read: Request, request: Request, events: Sequence[Event], marks: Mapping[Key, Mark], norms: Norms
) -> Event | None:
    """`read` is the train at its start, and `request` with its corrections."""
    starts = [event for event in events if event.restart]
    starts += [*_partings(marks), *other_locomotives(read, events), *_stricter(read, request, events, norms)]
    return max(starts, key=lambda event: (event.at, event.id), default=None)
