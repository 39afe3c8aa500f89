"""The tasks that this train's test has, each with how far it has got."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..norms import StepRow
from ..train import braketest
from ..train.whole_test import STROKE, TIGHTNESS, VOLTAGE
from .progress import DONE, FAILED, SKIPPED, TO_DO, Clock, Share, Task, action, stop_of, walkers
from .readings import JUDGED_BY, Bench, Readings
from .steps import (
    ACT,
    AGAIN,
    BOTH,
    EITHER,
    HAND_BRAKES,
    HEAD,
    MEETING,
    PARTS,
    RESERVOIR,
    SHORT,
    SKID_SHOES,
    TAIL,
    TAIL_WAGON,
    WALK,
)

_AT_THE_TAIL = (TAIL_WAGON, STROKE, VOLTAGE)
# A program that reports a whole step may leave these out. What is not counted then stays unknown.
_OPTIONAL = (HAND_BRAKES, SKID_SHOES, MEETING)


class Planner(NamedTuple):
    """`known` are the counts and other values that are not judged by themselves, and are not out of date."""

    clock: Clock
    bench: Bench
    readings: Readings
    known: Mapping[str, Any]
    order: Sequence[int]

    def tasks(self) -> list[Task]:
        found: list[Task] = []
        for row in self.clock.rows:
            for part in PARTS[row.step]:
                if part in (ACT, WALK):
                    found.append(action(row, part, self.clock, self.order))
                elif self._asks(part, found):
                    who = TAIL if part in _AT_THE_TAIL else HEAD if row.who == BOTH else row.who
                    found.append(Task(row, part, who, {who: self._share(row, part)}))
        return [*found, *self._again(found)]

    def _asks(self, field: str, before: Sequence[Task]) -> bool:
        (train, result, norms, _tail), needs, given = self.bench, self.clock.needs, self.readings.given
        holding = result.holding
        if field == HAND_BRAKES:
            return holding.hand_brake_axles is not None
        if field == SKID_SHOES:
            short = holding.hand_brake_axles is None or holding.make_up_shoes
            return holding.skid_shoes is not None and bool(short)
        if field == RESERVOIR:
            series = braketest.printed_series(given, norms)
            return not (series and series.reservoir_l)
        if field == MEETING:
            apart = {event.end for event in walkers(before) if not stop_of(Share(DONE, event), self.order)}
            return {HEAD, TAIL} <= apart and not self.order
        if field == STROKE:
            discs = train.wagons and norms.car_types[train.wagons[-1].type].disc_brakes
            return not (needs.passenger or discs) and (needs.test != SHORT or field in needs.owed)
        return True

    def _share(self, row: StepRow, field: str) -> Share:
        events = self.clock.about(row.step, field)
        whole = [event for event in events if event.part is None]
        if taken := self.readings.taken.get(field):
            if self._failed(field):
                return Share(FAILED, taken.event)
            # A value that came with the train counts once its step is reported.
            if event := (taken.event if taken.event.step else whole[-1] if whole else None):
                timed = row.after_step and PARTS[row.step][-1] == field
                return self.clock.timed(row, EITHER, event._replace(skipped=False)) if timed else Share(DONE, event)
        if field in self.known or (field in _OPTIONAL and any(not event.skipped for event in whole)):
            return Share(DONE)
        skips = [event for event in events if event.skipped and field != TAIL_WAGON]
        if not skips and field == RESERVOIR:
            skips = [event for event in self.clock.about(row.step, TIGHTNESS) if event.skipped]
        return Share(SKIPPED, skips[-1], skips[-1].reason) if skips else Share(TO_DO)

    def _failed(self, field: str) -> bool:
        measurement = self.readings.taken[field].measurement
        return measurement.status == braketest.FAILED or (measurement.blocks and field == STROKE)

    def _again(self, planned: Sequence[Task]) -> Iterator[Task]:
        """A failed reading that no step of this test takes can still be taken again, and so can its basis."""
        parts, taken = {task.part for task in planned}, self.readings.taken
        wanted = [field for field in taken if self._failed(field)]
        wanted += [b for field, b in JUDGED_BY.items() if field in taken and self.readings.given.get(b) is None]
        for field in wanted:
            if field not in parts and planned:
                row = StepRow("", 0, AGAIN, EITHER, "", None, planned[0].row.basis)
                share = Share(FAILED, taken[field].event) if field in taken else Share(TO_DO)
                yield Task(row, field, EITHER, {EITHER: share})
