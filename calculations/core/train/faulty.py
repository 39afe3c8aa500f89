"""Wagons whose brake failed a test on the way. Each forbids departure until something is done about that wagon."""

from collections.abc import Mapping
from typing import Any

from ..errors import FieldError
from ..messages import Message
from ..messages import message as _
from .change_request import impossible
from .list_changes import positions_of

NOT_APPLIED, NOT_RELEASED = "not_applied", "not_released"
FAULTS = (NOT_APPLIED, NOT_RELEASED)
CLEARED = "fault_cleared"


def fault_words(fault: str, wagon: Message) -> Message:
    if fault == NOT_APPLIED:
        return _("{wagon} did not apply. Mend and retest it, or cut it out.", wagon=wagon)
    return _("{wagon} did not release. Find the cause before bleeding it; then retest it, or cut it out.", wagon=wagon)


def fault_ban(number: str, fault: str) -> FieldError:
    return FieldError(CLEARED, f"wagon_{fault}", fault_words(fault, _("Wagon No {number}", number=number)))


def still_faulty(faulty: Mapping[str, str], before: list[dict[str, Any]], change: dict[str, Any]) -> dict[str, str]:
    """By number. `before` is the list, if there is one. Axle groups know only the wagon that a line names."""
    numbers = [wagon["number"] for wagon in (*before, *(change["wagons"] or ()))]
    ended = {*(change[CLEARED] or ()), *([change["wagon"]] if change["kind"] == "cut_out" else ())}
    if before and change["kind"] in ("cut_out", "detach"):
        ended |= {numbers[at - 1] for at in positions_of(before, change)}
    left = {number: fault for number, fault in faulty.items() if number not in ended}
    for fault in reversed(FAULTS):
        found = change[fault] or ()
        if before and all(numbers) and (strangers := [number for number in found if number not in numbers]):
            raise impossible(fault, _("the train's list does not have {number}", number=strangers))
        left |= dict.fromkeys(found, fault)
    return left


def still_off(off: Mapping[str, Any], change: dict[str, Any], any_cut_out: bool) -> dict[str, Any]:
    """Among axle groups, the wagons that were cut out by number, each with its groups."""
    number = change["wagon"]
    if number in off and change["kind"] == "cut_out":
        raise impossible("wagon", _("this wagon is cut out already"))
    if number and change["kind"] == "cut_out":
        return {**off, number: change["groups"]}
    return {each: groups for each, groups in off.items() if each != number and any_cut_out}


def tail_words(wagon: Message) -> Message:
    return _("{wagon} is the last one, and must brake.", wagon=wagon)


def tail_ban(number: str) -> FieldError:
    return FieldError("kind", "cut_out_tail", tail_words(_("Wagon No {number}", number=number)))
