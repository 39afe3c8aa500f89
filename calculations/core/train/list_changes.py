"""Changes to a wagon list. `after` is the next request, which these functions fill in."""

from collections import Counter
from decimal import Decimal
from typing import Any, NamedTuple

from ..errors import InputError
from ..messages import Message, spans
from ..messages import message as _
from .change_request import CHANGE, impossible
from .plausibility import LEAST_AXLE_T, MASS_TOLERANCE_T, MOST_COACH_LOAD_T, MOST_TARE_AXLE_T

Wagons = list[dict[str, Any]]


class NewMass(NamedTuple):
    """What the train can weigh after wagons have moved. `exact` means that their tares are known."""

    least_t: Decimal
    likely_t: Decimal
    most_t: Decimal
    exact: bool


def positions_of(wagons: Wagons, change: dict[str, Any]) -> list[int]:
    """The wagons that a change names, by number or by position."""
    if not change["numbers"]:
        return list(change["positions"] or ())
    if change["positions"]:
        raise InputError([CHANGE.error("numbers", "conflict", _("give either numbers or positions"))])
    counts = Counter(wagon["number"] for wagon in wagons)
    if unclear := [number for number in change["numbers"] if counts[number] != 1]:
        raise impossible("numbers", _("the train's list does not have {numbers}, or has it twice", numbers=unclear))
    return [at for at, wagon in enumerate(wagons, 1) if wagon["number"] in change["numbers"]]


def _named(wagons: Wagons, positions: list[int]) -> Message:
    """By number where the list has one: positions shift with every change."""
    numbers = [wagons[at - 1]["number"] for at in positions if wagons[at - 1]["number"]]
    if not numbers:
        return _("{positions:position/positions} {positions}", positions=spans(positions))
    return _("No {numbers} ({positions:position/positions} {positions})", numbers=numbers, positions=spans(positions))


def reverse_list(after: dict[str, Any]) -> Message:
    wagons = after["wagons"] = after["wagons"][::-1]
    after["joined_after"] = sorted(len(wagons) - at for at in after["joined_after"] or ()) or None
    return _("the train has reversed")


def change_list(after: dict[str, Any], change: dict[str, Any]) -> Message:
    kind, before, positions = change["kind"], after["wagons"], change["positions"] or []
    if (positions and positions[-1] > len(before)) or (change["after_position"] or 0) > len(before):
        field = "positions" if positions else "after_position"
        raise impossible(field, _("the train has only {count} wagons", count=len(before)))
    if kind in ("cut_out", "cut_in"):
        return _switch(after, change, positions)
    joints = after["joined_after"] or []
    if kind == "detach":
        if len(positions) == len(before):
            raise impossible("positions", _("no wagon would be left"))
        wagons = [wagon for at, wagon in enumerate(before, 1) if at not in positions]
        joints = [joint - sum(at <= joint for at in positions) for joint in joints]
        words = _named(before, positions)
    else:
        added, at = change["wagons"], len(before) if change["after_position"] is None else change["after_position"]
        if not added:
            raise InputError([CHANGE.missing("wagons")])
        numbers = Counter(wagon["number"] for wagon in before + added)
        if twice := [wagon["number"] for wagon in added if wagon["number"] and numbers[wagon["number"]] > 1]:
            raise impossible("wagons", _("{numbers} would be in the train twice", numbers=twice))
        wagons = before[:at] + added + before[at:]
        joints = [joint + len(added) if joint >= at else joint for joint in joints]
        words = _named(wagons, list(range(at + 1, at + len(added) + 1)))
    after["mass_t"] = _documented_mass(after, change)
    after |= {"wagons": wagons, "joined_after": sorted(set(joints) - {0, len(wagons)}) or None}
    return words


def _switch(after: dict[str, Any], change: dict[str, Any], positions: list[int]) -> Message:
    """Cutting in also puts back a wagon whose long stroke has been mended. The last one's must be measured instead."""
    before, on = after["wagons"], change["kind"] == "cut_in"
    mended = [at for at in positions if on and before[at - 1]["stroke_mm"] and at < len(before)]
    idle = [at for at in positions if before[at - 1]["through_pipe"] or before[at - 1]["brake_on"] == on]
    if same := [at for at in idle if at not in mended or before[at - 1]["through_pipe"]]:
        text = _(
            "the brakes of {positions:wagon/wagons} {positions} are that way already, or there are none",
            positions=spans(same),
        )
        raise impossible("numbers" if change["numbers"] else "positions", text)
    changes = {at: {"brake_on": on} | ({"stroke_mm": None} if at in idle else {}) for at in positions}
    after["wagons"] = [wagon | changes[at] if at in changes else wagon for at, wagon in enumerate(before, 1)]
    return _named(before, positions)


def _known_t(wagons: Wagons) -> Decimal:
    return Decimal(sum((wagon["tare_t"] or 0) + (wagon["load_t"] or 0) for wagon in wagons))


def _untared_axles(wagons: Wagons) -> int:
    return sum(wagon["axles"] for wagon in wagons if wagon["tare_t"] is None)


def new_mass(request: dict[str, Any], change: dict[str, Any]) -> NewMass:
    """An unknown tare that leaves is taken to be about the train's mean, and at most twice that."""
    before = request["wagons"]
    moved = change["wagons"] or [before[at - 1] for at in change["positions"] or positions_of(before, change)]
    old, known, axles = max(request["mass_t"] or 0, _known_t(before)), _known_t(moved), _untared_axles(moved)
    slack = MASS_TOLERANCE_T * len(moved) + sum(MOST_COACH_LOAD_T for wagon in moved if wagon["coach_class"])
    least = known + LEAST_AXLE_T * axles
    if change["kind"] == "attach":
        most = known + MOST_TARE_AXLE_T * axles
        return NewMass(old + least - slack, old + least + axles, old + most + slack, not axles)
    tare = (old - _known_t(before)) * axles // _untared_axles(before) if axles else 0
    return NewMass(old - known - 2 * tare - slack, old - known - tare, old - least + slack, not axles)


def _documented_mass(request: dict[str, Any], change: dict[str, Any]) -> Decimal | None:
    stated, mass = change["train_mass_t"], new_mass(request, change)
    if stated is None:
        if not mass.exact:
            raise InputError([CHANGE.error("train_mass_t", "required", _("fill this in, since tares are not known"))])
        return request["mass_t"] and mass.likely_t
    if not mass.least_t <= stated <= mass.most_t:
        text = _("these wagons would leave the train from {least} to {most} t", least=mass.least_t, most=mass.most_t)
        raise impossible("train_mass_t", text)
    return Decimal(stated)
