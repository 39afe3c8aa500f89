"""Changes to a train in axle groups. `after` is the next request, which these functions fill in."""

from collections import Counter
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from ..errors import InputError
from ..fields import Invalid
from ..messages import Message
from ..messages import message as _
from .change_request import CHANGE, MOVES, impossible
from .plausibility import HEAVY_AXLE_T, require_possible
from .rounding import ceil_div


def axles_by_pressing(groups: list[dict[str, Any]]) -> Counter[Decimal]:
    axles: Counter[Decimal] = Counter()
    for group in groups:
        axles[group["pressing_tf"]] += group["axles"]
    return axles


def change_groups(after: dict[str, Any], change: dict[str, Any]) -> Message:
    if after["groups"] is None:
        raise impossible("kind", _("this train was taken without counting; issue a new certificate"))
    kind, axles, moved = change["kind"], axles_by_pressing(after["groups"]), axles_by_pressing(change["groups"])
    (axles.update if kind in ("attach", "cut_in") else axles.subtract)(moved)
    if short := [pressing for pressing, count in axles.items() if count < 0]:
        raise impossible("groups", _("the train has fewer braked axles of {pressing} tf", pressing=short))
    after["groups"] = [{"axles": count, "pressing_tf": pressing} for pressing, count in sorted(axles.items()) if count]
    if kind in MOVES:
        _require_room(moved.total(), change["axles"])
        words = _move(after, change)
    elif moved:
        words = _("axles: {axles}", axles=moved.total())
    else:
        raise InputError([CHANGE.missing("groups")])
    _require_room(axles.total(), after["axles"])
    share = after["composite_percent"]
    if kind in MOVES and share and change["composite_percent"] is None and not (kind == "detach" and share == 100):
        raise InputError([CHANGE.missing("composite_percent")])
    return words


def _require_room(braked: int, axles: int) -> None:
    if braked > axles:
        raise impossible("groups", _("{braked} braked axles in a train of {axles}", braked=braked, axles=axles))


def _move(after: dict[str, Any], change: dict[str, Any]) -> Message:
    mass, axles, sign = change["mass_t"], change["axles"], 1 if change["kind"] == "attach" else -1
    try:
        require_possible(mass, axles)
    except Invalid as fault:
        raise impossible("mass_t", fault.text) from None
    if after["mass_t"] + sign * mass <= 0 or after["axles"] + sign * axles <= 0:
        raise impossible("mass_t", _("no wagon would be left"))
    if sign < 0 and mass > HEAVY_AXLE_T * axles and after["mass_t"] <= HEAVY_AXLE_T * after["axles"]:
        raise impossible("mass_t", _("{axles} axles of this train cannot weigh {mass} t", axles=axles, mass=mass))
    if (change["composite_percent"] or 0) > (most := most_composite_percent(after, change)):
        raise impossible("composite_percent", _("these wagons can bring it to {most} % at most", most=most))
    after["mass_t"] += sign * mass
    after["axles"] += sign * axles
    return _("{mass} t, axles: {axles}", mass=mass, axles=axles)


def most_composite_percent(request: dict[str, Any], change: dict[str, Any]) -> Decimal:
    """The share if all that came was composite, or all that left was cast iron."""
    share, axles, moved = request["composite_percent"], request["axles"], change["axles"]
    if share is None:
        return Decimal(100)
    if change["kind"] == "attach":
        return Decimal(ceil_div(share * axles + 100 * moved, axles + moved))
    return Decimal(min(ceil_div(share * axles, axles - moved), 100))


def still_cut_out(
    cut_out: Mapping[Decimal, int], request: dict[str, Any], change: dict[str, Any], usual_most_tf: Decimal
) -> dict[Decimal, int]:
    """The axles cut out on the way, by pressing, after a change. Only what was cut out can be cut in.

    Axles that the front left out of its groups have no known pressing, so they may come back at any usual one.
    """
    known = Counter(cut_out)
    if change["kind"] == "cut_out":
        known.update(axles_by_pressing(change["groups"]))
    if change["kind"] == "cut_in":
        braked, moved = axles_by_pressing(request["groups"]), axles_by_pressing(change["groups"])
        unknown, extra = max(request["axles"] - braked.total() - known.total(), 0), moved - known
        if extra.total() > unknown or any(pressing > max([usual_most_tf, *braked]) for pressing in extra):
            raise impossible("groups", _("so many axles of {pressing} tf were not cut out", pressing=list(extra)))
        known -= moved
    if change["kind"] == "detach":
        # No more can come back than are still in the train.
        braked = axles_by_pressing(request["groups"]) - axles_by_pressing(change["groups"])
        known &= Counter(dict.fromkeys(known, request["axles"] - change["axles"] - braked.total()))
    return dict(known)
