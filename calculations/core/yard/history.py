"""Which events still stand. Nothing here depends on the order in which they arrived."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime

from .events import Event


def in_order(events: Iterable[Event]) -> list[Event]:
    """Each once, by the clock."""
    return sorted({event.id: event for event in events}.values(), key=lambda event: (event.at, event.id))


def follows(later: Event, earlier: Event) -> bool:
    """An event that says what its author had seen follows just that, whatever two phones' clocks say."""
    if later.id in (earlier.seen or ()):
        return False
    return earlier.at < later.at if later.seen is None else earlier.id in later.seen


def standing(events: Sequence[Event], lifts: Callable[[Event, Event], bool] | None = None) -> list[Event]:
    """Of events about one thing, those that none has replaced. Several stand where people did not see each other's.

    `lifts(later, earlier)` says whether one can replace the other at all.
    """
    newest_first = events[::-1]
    left = [
        event
        for event in events
        if not any(follows(other, event) and (lifts is None or lifts(other, event)) for other in newest_first)
    ]
    return left or list(events)


def since(events: Iterable[Event], fresh_start: Event | None) -> list[Event]:
    return [event for event in events if is_current(event, fresh_start)]


def is_current(event: Event, fresh_start: Event | None) -> bool:
    if fresh_start is None or fresh_start.id in (event.seen or ()):
        return True
    return event.at > fresh_start.at and event.id not in (fresh_start.seen or ())


def ids(events: Iterable[Event]) -> list[str]:
    return [event.id for event in events]


def seconds_between(start: datetime, end: datetime) -> float:
    return (end - start).total_seconds()
