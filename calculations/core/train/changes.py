"""Changes to a train on the way: from the last request and a change to the next request."""

from typing import Any

from ..errors import FieldError, InputError
from ..messages import Message
from ..messages import message as _
from .change_request import ABOUT_CONSIST, CHANGE, KINDS, RESTATED, consist_fields, needed_fields
from .group_changes import change_groups
from .list_changes import change_list, positions_of, reverse_list
from .request import Positions

__all__ = ["CHANGE", "KINDS", "Positions", "apply_change", "consist_fields"]


def apply_change(request: dict[str, Any], change: dict[str, Any]) -> tuple[dict[str, Any], Message | None]:
    """The train's next request, and the change in words. The arguments are as `TRAIN` and `CHANGE` read them."""
    kind, listed = change["kind"], bool(request["wagons"])
    errors: list[FieldError] = [
        CHANGE.error(name, "conflict", _("does not belong to this kind of change"))
        for name in ABOUT_CONSIST
        if change[name] is not None and change[name] is not False and name not in consist_fields(kind, listed)
    ]
    if change["numbers"] and not errors:
        change = change | {"positions": positions_of(request["wagons"], change)}
    errors += [CHANGE.missing(name) for name in needed_fields(kind, listed) if change[name] is None]
    if errors:
        raise InputError(errors)
    after = dict(request)
    words = None
    if kind != "short_test":
        # The rule on leaving a forming station was for the departure that the front records.
        after |= {"from_forming_station": False, "without_counting": False}
        if kind != "cut_out":
            # A loss can be charged to the weakest consist. Anything else must say what each now has.
            after["consists"] = None
        if kind == "detach":
            after |= {"hand_brake_axles": None, "has_heavy_wagons": False}
        if kind == "attach":
            after["symmetric_rigging"] = False
        words = (change_list if listed else change_groups)(after, change)
    elif change["reversed"]:
        words = reverse_list(after)
    if change["consists"] or change["joined_after"]:
        after |= {"consists": None, "joined_after": None}
    return after | {name: change[name] for name in RESTATED if change[name] is not None}, words
