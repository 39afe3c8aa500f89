"""A short test as lines on a certificate's reverse. `lines.follow` judges them, as it does any others."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..errors import InputError
from ..messages import message as _
from ..norms import Norms
from ..train.braketest import FAILED, OUTDATED
from ..train.departure import Ban
from ..train.journey import Journey
from ..train.lines import follow
from ..train.model import BLOCKING, Finding
from .marks import Key, Mark, wagon_ban
from .start import OnTheWay
from .steps import HAND_BRAKES, RELEASE

Change = dict[str, Any]
OVERTAKEN = Ban(
    "",
    Finding("overtaken", BLOCKING, _("The certificate has changed since this test began. Start the short test again.")),
)


def owed_readings(way: OnTheWay) -> frozenset[str]:
    """Those that failed or are out of date. Wagons that have joined have their release timed too."""
    journey = way.journey
    owed = {name for name, reading in journey.readings.items() if reading.status in (FAILED, OUTDATED)}
    recount = journey.holding_failed or journey.hand_brake_bounds
    return frozenset(owed | ({HAND_BRAKES} if recount else set()) | ({RELEASE} if way.attached else set()))


def _switches(way: OnTheWay, marks: Mapping[Key, Mark]) -> Iterator[tuple[Mark, Change]]:
    wagons = way.journey.request["wagons"] or ()
    for key, mark in marks.items():
        line: Change = {"kind": "cut_in" if mark.brake_on else "cut_out", "place": way.place}
        if isinstance(key, str):
            if key in way.journey.wagons_off:
                if mark.brake_on:
                    yield mark, line | {"groups": way.journey.wagons_off[key], "wagon": key}
            elif mark.brake_on is False:
                yield mark, line | ({"groups": [mark.group], "wagon": key} if mark.group else {"numbers": [key]})
        elif mark.brake_on not in (None, wagons[key - 1]["brake_on"]) and not wagons[key - 1]["through_pipe"]:
            yield mark, line | ({"numbers": [mark.number]} if mark.number else {"positions": [key]})


def switched(way: OnTheWay, marks: Mapping[Key, Mark], norms: Norms) -> tuple[Journey, dict[str, Change], list[Ban]]:
    """The train after its brakes were cut out or in, the line for each wagon, and what could not be written."""
    journey, lines, bans = way.journey, {}, [OVERTAKEN] if way.overtaken else []
    for mark, line in _switches(way, marks):
        try:
            journey, lines[str(mark.key)] = follow(journey, line, norms).journey, line
        except InputError as error:
            text = _("{wagon} is cut out. {problem}", wagon=mark.name, problem=error.errors[0].message)
            bans.append(wagon_ban(mark, "wagon_figures_needed", text))
    return journey, lines, bans
