"""How far the test has got: each part of each step, and whether it is done."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from ..norms import Norms, StepRow
from .events import Event
from .history import follows, is_current, seconds_between, standing
from .steps import ACT, BOTH, EITHER, HEAD, TAIL, WALK, WAY_BACK, Needs, stages_s, wait_s

TO_DO, DONE, SKIPPED, FAILED = "to_do", "done", "skipped", "failed"
# HURRIED was cut short for a reason, and counts as done. TOO_EARLY has no reason, and does not.
HURRIED, TOO_EARLY = "hurried", "too_early"
_WORST_FIRST = (FAILED, TOO_EARLY, TO_DO, SKIPPED, HURRIED, DONE)
OPEN = (FAILED, TOO_EARLY, TO_DO)


class Share(NamedTuple):
    """One end's part of a task."""

    status: str
    event: Event | None = None
    reason: str | None = None


class Task(NamedTuple):
    """One screen. `shares` are by end where both must act, and otherwise under `who`.

    `unwalked` are the first and the last place, from the head, of wagons that lie between two walks.
    """

    row: StepRow
    part: str
    who: str
    shares: Mapping[str, Share]
    unwalked: tuple[int, int] | None = None

    @property
    def key(self) -> str:
        return f"{self.row.step}.{self.part}"

    @property
    def status(self) -> str:
        return TO_DO if self.unwalked else worst([share.status for share in self.shares.values()])

    def falls_to(self, end: str) -> bool:
        return end == BOTH or self.who in (end, BOTH, EITHER)

    def status_for(self, end: str) -> str:
        return self.shares[end].status if self.who == BOTH != end and not self.unwalked else self.status


def worst(statuses: Sequence[str]) -> str:
    return min(statuses, key=_WORST_FIRST.index)


def covers(event: Event, end: str) -> bool:
    return event.end in (None, BOTH, end) or end == EITHER


class Gate(NamedTuple):
    """What a step waits for. `opens_at` is None until the step before it is on record."""

    after: str
    wait_s: int
    opens_at: datetime | None
    excuse: Event | None

    def shut(self, at: datetime) -> bool:
        return self.opens_at is None or at < self.opens_at


class Clock(NamedTuple):
    """The steps' events since the test last began, in order, and the rules that time them."""

    events: Sequence[Event]
    rows: Sequence[StepRow]
    needs: Needs
    norms: Norms

    def about(self, step: str, part: str, end: str = EITHER) -> list[Event]:
        own = (event for event in self.events if event.step == step and event.part in (None, part))
        return [event for event in own if not event.early and covers(event, end)]

    def gate(self, row: StepRow, end: str, done: Event | None = None) -> Gate | None:
        """The gate as it stood for `done`, or as it stands now. None where there is nothing to wait for."""
        before = next((each for each in self.rows if each.step == row.after_step), None)
        if before is None:
            return None
        own = end if before.who == BOTH else EITHER
        events = [*self.about(before.step, ACT, own), *self.about(before.step, WALK, own)]
        # Two people may each record the one application. It began at the earlier.
        earlier = standing([e for e in events if done is None or e.at <= done.at or follows(done, e)])
        first = min(earlier, key=lambda event: (event.skipped, event.at), default=None)
        if first and first.skipped:
            return None
        wait = wait_s(row, self.needs, self.norms)
        opens_at = first and (first.at + timedelta(seconds=wait) if wait else min(first.at, (done or first).at))
        excuses = [e for e in self.events if e.step == row.step and e.early and covers(e, end)]
        excuses = [e for e in excuses if not first or first.at <= e.at < (opens_at or e.at)]
        return Gate(before.step, wait, opens_at, excuses[-1] if excuses else None)

    def share(self, row: StepRow, part: str, end: str) -> Share:
        events = standing(self.about(row.step, part, end))
        if row.step in WAY_BACK:
            # A release counts only after the last application, and after both ends have seen that one.
            applying = next((each.after_step for each in self.rows if each.step == WAY_BACK[row.step]), "")
            again = [event for event in self.about(applying, ACT) if not event.skipped]
            again += self._walked_out(WAY_BACK[row.step])
            events = [event for event in events if all(is_current(event, each) for each in again)]
        return self.timed(row, end, events[-1]) if events else Share(TO_DO)

    def _walked_out(self, step: str) -> Iterator[Event]:
        """When each end first got as far as it finally did."""
        for end in (HEAD, TAIL):
            walks = [event for event in self.about(step, WALK, end) if not event.skipped]
            if walks:
                yield next(event for event in walks if event.position == standing(walks)[-1].position)

    def timed(self, row: StepRow, end: str, event: Event) -> Share:
        if event.skipped:
            return Share(SKIPPED, event, event.reason)
        gate, stages = self.gate(row, end, event), stages_s(row.step, self.needs, self.norms)
        brief = stages and event.started_at and seconds_between(event.started_at, event.at) < stages[-1]
        if gate and gate.excuse:
            return Share(HURRIED, event, gate.excuse.reason)
        if brief or (gate and gate.shut(event.at)):
            return Share(HURRIED if event.reason else TOO_EARLY, event, event.reason)
        return Share(DONE, event)


def action(row: StepRow, part: str, clock: Clock, order: Sequence[int]) -> Task:
    """An action or a walk. Two walks must meet, unless one of them reached the far end."""
    if row.who != BOTH:
        return Task(row, part, row.who, {row.who: clock.share(row, part, EITHER)})
    shares = {end: clock.share(row, part, end) for end in (HEAD, TAIL)}
    head, tail = (stop_of(shares[end], order) if part == WALK else None for end in (HEAD, TAIL))
    if head == len(order) and shares[TAIL].status == TO_DO:
        shares[TAIL] = shares[HEAD]
    elif tail == 1 and shares[HEAD].status == TO_DO:
        shares[HEAD] = shares[TAIL]
    return Task(row, part, BOTH, shares, (head + 1, tail - 1) if head and tail and head + 1 < tail else None)


def stop_of(share: Share, order: Sequence[int]) -> int | None:
    """How far from the head the wagon stands at which a walk from one end stopped."""
    event = share.event
    if event is None or event.skipped or event.end not in (HEAD, TAIL) or event.position not in order:
        return None
    return order.index(event.position) + 1


def meeting_place(tasks: Sequence[Task], order: Sequence[int]) -> int | None:
    """Where the last pair of walks met: the stop of whoever came second."""
    for task in reversed(tasks):
        if task.key == "applied.walk" and task.who == BOTH and task.status not in OPEN:
            stops = [(s.event.at, stop) for s in task.shares.values() if s.event and (stop := stop_of(s, order))]
            return max(stops)[1] if len(stops) == 2 and task.shares[HEAD] is not task.shares[TAIL] else None
    return None


def walkers(tasks: Sequence[Task]) -> Iterator[Event]:
    for task in tasks:
        if task.part == WALK:
            yield from (share.event for share in task.shares.values() if share.event and not share.event.skipped)


def ended_at(tasks: Sequence[Task]) -> datetime | None:
    """When the brakes were last seen to release. A reading that is entered after that makes the test no fresher."""
    shares = [share for task in tasks if task.key == "released.walk" for share in task.shares.values()]
    return max((share.event.at for share in shares if share.event), default=None)
