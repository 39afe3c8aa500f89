"""The test's record in words: every event with its time and author, the replaced ones too."""

from collections.abc import Iterator
from typing import Any

from ...core.fields import Choice, Field
from ...core.messages import Message, Voice
from ...core.messages import message as _
from ...core.train.braketest import FAILED, STATUSES
from ...core.train.departure import shown_value
from ...core.yard.details import DETAILS
from ...core.yard.events import EVENT, OF_WAGON, STEP_NAMES, VALUES, WAGON_STATES, Event
from ...core.yard.history import seconds_between
from ...core.yard.marks import key_of
from ...core.yard.progress import DONE, HURRIED
from ...core.yard.state import State
from ...core.yard.steps import ACT, ENDS, WALK
from .sheet import Sheet


def _value(spec: Field, value: Any) -> Message:
    if isinstance(value, list):
        value = ["{}: {}".format(*item.values()) for item in value]
    shown = spec.options.get(value, "—") if isinstance(spec, Choice) else shown_value(value)
    return _("{field}: {value}", field=spec.label, value=shown)


def _readings(event: Event, state: State) -> Iterator[Message]:
    for name, value in event.values.items():
        text, judged = _value(VALUES.fields[name], value), state.readings.each.get((event.id, name))
        if judged:
            text = _("{text} ({remark})", text=text, remark=STATUSES[judged.status])
            taken = state.readings.taken.get(name)
            if taken is None or taken.event.id != event.id:
                text = _("{text}, since replaced", text=text)
        yield text


def _step(event: Event, state: State, wagons: list[dict[str, Any]]) -> Iterator[Message]:
    name = VALUES.fields[event.part or ""].label if event.part in VALUES.fields else STEP_NAMES[event.step or ""]
    if event.end:
        name = _("{text} ({remark})", text=name, remark=ENDS[event.end])
    if event.skipped or event.early:
        yield _("{step}: skipped", step=name) if event.skipped else _("{step}: begun without the wait", step=name)
    elif event.part in (None, ACT, WALK):
        yield name
    if event.started_at:
        yield _("{seconds} s", seconds=int(seconds_between(event.started_at, event.at)))
    if event.position:
        yield _("as far as wagon {wagon}", wagon=wagons[event.position - 1]["number"] or event.position)
    shares = [(t, end, s) for t in state.tasks for end, s in t.shares.items() if s.event and s.event.id == event.id]
    for task, end, share in shares:
        gate = state.clock.gate(task.row, end, event) if task.part in (ACT, WALK) else None
        if gate and gate.wait_s and share.status in (DONE, HURRIED):
            kept = share.status == DONE
            yield _("the wait of {seconds} s was kept", seconds=gate.wait_s) if kept else _("wait cut short")
            break
    yield from _readings(event, state)


def _words(event: Event, state: State, sheet: Sheet, wagons: list[dict[str, Any]]) -> Iterator[Message]:
    if event.step or not event.id:
        yield from _step(event, state, wagons) if event.step else _readings(event, state)
    elif event.marks_wagon:
        name = state.marks[key_of(event, wagons)].name
        yield _("{field}: {value}", field=name, value=WAGON_STATES[event.state]) if event.state else name
        yield from (_value(OF_WAGON.fields[field], value) for field, value in event.values.items())
    elif event.restart:
        yield _("The test begins again")
    elif event.handed_at:
        yield _(
            "A blank with no number was handed to the driver at {time}",
            time=f"{sheet.local(event.handed_at):%d.%m %H:%M}",
        )
    elif event.details:
        yield from (_value(DETAILS.fields[field], value) for field, value in event.details.items())
        yield from [EVENT.fields["slip"].label] if event.slip else ()
    else:
        yield _("Took: {end}", end=ENDS[event.end or ""])
    if state.fresh_start and event.id == state.fresh_start.id and not event.restart:
        yield _("The test begins again")
    if event.reason:
        yield _("reason: {reason}", reason=event.reason)


def record_rows(state: State, sheet: Sheet, speaker: Voice) -> list[dict[str, Any]]:
    read = state.start.read()
    opening, wagons = state.start.as_event(read), read["wagons"] or []
    failed = {name for (name, _field), judged in state.readings.each.items() if judged.status == FAILED}
    return [
        {
            "time": f"{sheet.local(event.at):%d.%m %H:%M:%S}" if event.id else "—",
            "by": event.by if event.id else speaker.say(_("Given with the train")),
            "text": "; ".join(map(speaker.say, _words(event, state, sheet, wagons))),
            "bad": event.id in failed or event.skipped or event.early or event.state not in (None, "retested"),
        }
        for event in ([opening] if opening.values else []) + state.events
    ]
