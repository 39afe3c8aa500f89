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
    """By number. `before` is the list, if there is one. Axle groups cannot tell which wagon was cut out or detached."""
    numbers = [wagon["number"] for wagon in (*before, *(change["wagons"] or ()))]
    ended = set(change[CLEARED] or ())
    if before and change["kind"] in ("cut_out", "detach"):
        ended |= {numbers[at - 1] for at in positions_of(before, change)}
    left = {number: fault for number, fault in faulty.items() if number not in ended}
    for fault in reversed(FAULTS):
        found = change[fault] or ()
        if before and all(numbers) and (strangers := [number for number in found if number not in numbers]):
            raise impossible(fault, _("the train's list does not have {number}", number=strangers))
        left |= dict.fromkeys(found, fault)
    return left
