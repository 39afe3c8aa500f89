"""The forms that correct what is said of a train."""

from collections.abc import Sequence
from typing import Any

from ...core.fields import Choice, Flag, Number
from ...core.messages import Voice
from ...core.messages import message as _
from ...core.yard.details import DETAILS, OF_DIRECTION, ON_THE_WAY
from ...core.yard.history import ids
from ...core.yard.state import NAMES, State
from .sheet import Sheet


def fields_offered(state: State, sheet: Sheet) -> list[str]:
    """Those that can matter to this train."""
    request, needs, short = state.request, state.clock.needs, state.bench.result.verdict != "provided"
    unused = {"direction"} if not sheet.directions else set(OF_DIRECTION) if request["direction"] else set()
    unused |= set(NAMES[1:])
    unused |= {"documented_tail_wagon"} if state.order else {"reversed"}
    unused |= set() if short or request["ground"] else {"ground", "ground_note"}
    unused |= set() if request["consists"] else {"consists"}
    unused |= {"plant_tested"} if needs.long_hold else set()
    if needs.passenger:
        unused |= {"reservoir_l", "linked_locomotives", "extra_locomotives"}
    elif not (needs.electric or request["ep_brake_failed"]):
        unused |= {"ep_brake_used", "ep_brake_partial", "ep_brake_failed"}
    names = ON_THE_WAY if state.start.on_the_way else DETAILS.fields
    return sorted((name for name in names if name not in unused), key=lambda name: not name.startswith("ground"))


def _control(name: str, state: State, sheet: Sheet, speaker: Voice) -> dict[str, Any]:
    spec, needs = DETAILS.fields[name], state.clock.needs
    # What the test has assumed is shown as it was assumed.
    value: Any = {"long_steep_descent": needs.long_hold, "ep_brake_used": needs.electric}.get(name, state.request[name])
    label = spec.label
    if name == "frost":
        label = _("Frost of −{degrees} °C or harder", degrees=state.bench.norms["frost_degrees"])
    options: dict[str, Any] = {"": "—", **spec.options} if isinstance(spec, Choice) else {}
    if name == "direction":
        options = {"": "—"} | {each: each for each in filter(None, (*sheet.directions, value))}
    elif name == "category":
        options = {code: category.name for code, category in state.bench.norms.categories.items()}
    elif name == "consists" and value:
        value = "; ".join(f"{speaker.say(each['mass_t'])}: {speaker.say(each['actual_tf'])}" for each in value)
    kind = (
        "tick" if isinstance(spec, Flag) else "select" if options else "number" if isinstance(spec, Number) else "text"
    )
    shown = value if kind == "tick" else "" if value is None else speaker.say(value)
    return {"name": name, "label": label, "kind": kind, "value": shown, "options": options}


def form_context(names: Sequence[str], state: State, sheet: Sheet, speaker: Voice) -> dict[str, Any]:
    said = [event for event in state.events if event.details or "reservoir_l" in event.values]
    return {
        "controls": [_control(name, state, sheet, speaker) for name in names],
        "event": {"seen": ids(said)},
        "series": [series.name for series in state.bench.norms.series.values()],
    }
