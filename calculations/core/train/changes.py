"""Changes to a train on the way: from the last request and a change to the next request."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from ..errors import FieldError, InputError
from ..fields import Choice, Field, Integer, Invalid, Items, Number, Record, Text
from ..messages import Message, spans
from ..messages import message as _
from .particulars import GROUND, IDENTITY, MEASUREMENTS
from .plausibility import require_possible
from .request import GROUP, MAX_AXLES, MAX_MASS_T, MAX_WAGONS, TRAIN, WAGONS

KINDS = {
    "short_test": _("Short test"),
    "attach": _("Wagons attached"),
    "detach": _("Wagons detached"),
    "cut_out": _("Brakes cut out"),
    "cut_in": _("Brakes cut in"),
}


@dataclass(frozen=True)
class Positions(Field):
    """Wagon positions from 1: a JSON list, or typed as "5, 12-18"."""

    def read(self, value: Any) -> Any:
        if isinstance(value, list) and value and all(type(at) is int and 1 <= at <= MAX_WAGONS for at in value):
            return sorted(set(value))
        raise Invalid("bad_positions", _("enter positions, such as 5 or 12-18, 30"))

    def from_text(self, value: Any) -> Any:
        parts = [re.fullmatch(r" *(\d{1,4}) *(?:[-–] *(\d{1,4}) *)?", p, re.ASCII) for p in str(value)[:500].split(",")]
        ranges = [range(int(part[1]), int(part[2] or part[1]) + 1) for part in parts if part]
        return [at for each in ranges for at in each] if len(ranges) == len(parts) and all(ranges) else value

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": {"type": "integer", "minimum": 1, "maximum": MAX_WAGONS}, "minItems": 1}


_RESTATED = ("category", "composite_percent", "hand_brake_axles", "skid_shoes")
CHANGE = (
    Record(
        {
            "kind": Choice(_("What happened"), KINDS, required=True),
            "place": Text(_("Station or place"), 80, required=True),
            "after_entry": Integer(
                _("Lines already on the reverse"), 0, 10_000, hint=_("Refused if there are more by now")
            ),
            "positions": Positions(_("Positions, such as 5 or 12-18, 30")),
            "wagons": replace(WAGONS, label=_("Wagons attached")),
            "after_position": Integer(
                _("Attached behind position"), 0, MAX_WAGONS, hint=_("0 is the head; blank is the tail")
            ),
            "train_mass_t": Number(_("New mass from the documents, t"), 5, MAX_MASS_T),
            "mass_t": Number(_("Mass of those wagons, t"), 5, MAX_MASS_T),
            "axles": Integer(_("Axles of those wagons"), 2, MAX_AXLES),
            "groups": Items(_("Their braked axles"), GROUP, _("Group"), 100),
            "tail_wagon": IDENTITY.fields["tail_wagon"],
            **{name: replace(TRAIN.fields[name], required=False) for name in _RESTATED},
        }
    )
    | GROUND
    | MEASUREMENTS
)
# What each kind of change needs, and may have, for a wagon list and for axle groups.
_OF_LIST = {"attach": ("wagons",), "detach": ("positions",), "cut_out": ("positions",), "cut_in": ("positions",)}
_OF_GROUPS = {
    "attach": ("mass_t", "axles", "groups"),
    "detach": ("mass_t", "axles", "groups"),
    "cut_out": ("groups",),
    "cut_in": ("groups",),
}
_OPTIONAL_OF_LIST = {"attach": ("after_position", "train_mass_t"), "detach": ("train_mass_t",)}
_ABOUT_CONSIST = (
    "positions",
    "wagons",
    "after_position",
    "train_mass_t",
    "mass_t",
    "axles",
    "groups",
    "composite_percent",
)


def _impossible(field: str, text: Message) -> InputError:
    return InputError([CHANGE.error(field, "impossible_change", text)])


def consist_fields(kind: str, listed: bool) -> tuple[str, ...]:
    """The fields about the consist that this kind of change takes."""
    if listed:
        return _OF_LIST.get(kind, ()) + _OPTIONAL_OF_LIST.get(kind, ())
    return _OF_GROUPS.get(kind, ()) + (("composite_percent",) if kind in ("attach", "detach") else ())


def apply_change(request: dict[str, Any], change: dict[str, Any]) -> tuple[dict[str, Any], Message | None]:
    """The train's next request, and the change in words. The arguments are as `TRAIN` and `CHANGE` read them."""
    kind, listed = change["kind"], bool(request.get("wagons"))
    errors: list[FieldError] = [
        CHANGE.missing(name) for name in (_OF_LIST if listed else _OF_GROUPS).get(kind, ()) if change[name] is None
    ]
    errors += [
        CHANGE.error(name, "conflict", _("does not belong to this kind of change"))
        for name in _ABOUT_CONSIST
        if change[name] is not None and name not in consist_fields(kind, listed)
    ]
    if errors:
        raise InputError(errors)
    after = dict(request)
    words = None
    if kind != "short_test":
        # The rule on leaving a forming station was for the departure that the front records.
        after |= {"from_forming_station": False, "without_counting": False}
        if kind == "detach":
            after["hand_brake_axles"] = None
        if kind == "attach":
            after["symmetric_rigging"] = False
        words = (_change_list if listed else _change_groups)(after, change)
    return after | {name: change[name] for name in _RESTATED if change[name] is not None}, words


def _gross(wagons: list[dict[str, Any]]) -> Decimal:
    return sum((wagon["tare_t"] + (wagon["load_t"] or 0) for wagon in wagons), Decimal(0))


def _named(wagons: list[dict[str, Any]], positions: list[int]) -> Message:
    numbers = [wagons[at - 1]["number"] for at in positions]
    if len(positions) <= 3 and all(numbers):
        return _("positions {positions} ({numbers})", positions=spans(positions), numbers=numbers)
    return _("positions {positions}", positions=spans(positions))


def _change_list(after: dict[str, Any], change: dict[str, Any]) -> Message:
    kind, before, positions = change["kind"], after["wagons"], change["positions"] or []
    if (positions and positions[-1] > len(before)) or (change["after_position"] or 0) > len(before):
        field = "positions" if positions else "after_position"
        raise _impossible(field, _("the train has only {count} wagons", count=len(before)))
    if kind in ("cut_out", "cut_in"):
        on = kind == "cut_in"
        if same := [at for at in positions if before[at - 1]["through_pipe"] or before[at - 1]["brake_on"] == on]:
            raise _impossible(
                "positions", _("the brakes of wagons {positions} cannot be switched that way", positions=spans(same))
            )
        after["wagons"] = [wagon | {"brake_on": on} if at in positions else wagon for at, wagon in enumerate(before, 1)]
        return _named(before, positions)
    if kind == "detach":
        if len(positions) == len(before):
            raise _impossible("positions", _("no wagon would be left"))
        after["wagons"] = [wagon for at, wagon in enumerate(before, 1) if at not in positions]
        words = _named(before, positions)
    else:
        added, at = change["wagons"], len(before) if change["after_position"] is None else change["after_position"]
        if not added:
            raise InputError([CHANGE.missing("wagons")])
        numbers = Counter(wagon["number"] for wagon in before + added)
        if twice := [wagon["number"] for wagon in added if wagon["number"] and numbers[wagon["number"]] > 1]:
            raise _impossible("wagons", _("{numbers} would be in the train twice", numbers=twice))
        after["wagons"] = before[:at] + added + before[at:]
        words = _named(after["wagons"], list(range(at + 1, at + len(added) + 1)))
    after["mass_t"] = _documented_mass(before, after, change)
    return words


def _documented_mass(before: list[dict[str, Any]], after: dict[str, Any], change: dict[str, Any]) -> Decimal | None:
    old, stated = after["mass_t"], change["train_mass_t"]
    if stated is not None:
        if old is not None and (stated <= old if change["kind"] == "attach" else stated >= old):
            raise _impossible("train_mass_t", _("it does not follow from {mass} t by this change", mass=old))
        return Decimal(stated)
    moved = change["wagons"] or [before[at - 1] for at in change["positions"]]
    if any(wagon["tare_t"] is None for wagon in moved):
        raise InputError([CHANGE.error("train_mass_t", "required", _("fill this in, since tares are not known"))])
    return None if old is None else Decimal(old + (1 if change["kind"] == "attach" else -1) * _gross(moved))


def _change_groups(after: dict[str, Any], change: dict[str, Any]) -> Message:
    kind, moved = change["kind"], sum(group["axles"] for group in change["groups"])
    if after["groups"] is None:
        raise _impossible("kind", _("this train was taken without counting; issue a new certificate"))
    sign = 1 if kind in ("attach", "cut_in") else -1
    axles: Counter[Decimal] = Counter()
    for group in after["groups"]:
        axles[group["pressing_tf"]] += group["axles"]
    for group in change["groups"]:
        axles[group["pressing_tf"]] += sign * group["axles"]
    if short := [pressing for pressing, count in axles.items() if count < 0]:
        raise _impossible("groups", _("the train has fewer braked axles of {pressing} tf", pressing=short))
    after["groups"] = [{"axles": count, "pressing_tf": pressing} for pressing, count in sorted(axles.items()) if count]
    if kind in ("cut_out", "cut_in"):
        if not moved:
            raise InputError([CHANGE.missing("groups")])
        words = _("axles: {axles}", axles=moved)
    else:
        if moved > change["axles"]:
            raise _impossible(
                "groups", _("{braked} braked axles in a train of {axles}", braked=moved, axles=change["axles"])
            )
        try:
            require_possible(change["mass_t"], change["axles"])
        except Invalid as fault:
            raise _impossible("mass_t", fault.text) from None
        after["mass_t"] += sign * change["mass_t"]
        after["axles"] += sign * change["axles"]
        if after["mass_t"] <= 0 or after["axles"] <= 0:
            raise _impossible("mass_t", _("no wagon would be left"))
        share = after["composite_percent"]
        if share and change["composite_percent"] is None and not (kind == "detach" and share == 100):
            raise InputError([CHANGE.missing("composite_percent")])
        words = _("{mass} t, axles: {axles}", mass=change["mass_t"], axles=change["axles"])
    if axles.total() > after["axles"]:
        raise _impossible(
            "groups", _("{braked} braked axles in a train of {axles}", braked=axles.total(), axles=after["axles"])
        )
    return words
