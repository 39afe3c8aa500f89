"""Holding a train that has stalled on the line: what is asked, and the answer."""

from typing import Any

from ..core.errors import InputError
from ..core.fields import Integer, Invalid, Number, Record
from ..core.messages import Voice
from ..core.messages import message as _
from ..core.norms import Norms
from ..core.train.holding import has_heavy_axles, hold_stalled
from ..core.train.plausibility import require_possible
from ..core.train.request import MAX_AXLES, MAX_MASS_T
from .typed_text import query_fraction

STALLED = Record(
    {
        "mass_t": Number(_("Mass of the wagons, t"), 5, MAX_MASS_T, required=True),
        "axles": Integer(_("Axles of the wagons"), 2, MAX_AXLES, required=True),
        "locomotive_mass_t": Number(_("Mass of the locomotives, t"), 0, 3000, required=True),
        "descent_permille": Number(_("Grade where it stands, ‰"), 0, 40, required=True),
        "skid_shoes": Integer(_("Skid shoes present"), 0, 2000, required=True),
    }
)
EXAMPLE = {"mass_t": 7100, "axles": 304, "locomotive_mass_t": 300, "descent_permille": 18, "skid_shoes": 5}


def solve(data: Any, norms: Norms, speaker: Voice) -> dict[str, Any]:
    given = STALLED.clean(data)
    mass, axles = given["mass_t"], given["axles"]
    try:
        require_possible(mass, axles)
    except Invalid as fault:
        raise InputError([STALLED.error("mass_t", fault.code, fault.text)]) from None
    heavy = has_heavy_axles(mass, axles, norms)
    held = hold_stalled(mass, given["locomotive_mass_t"], given["descent_permille"], heavy, given["skid_shoes"], norms)
    figures = {name: value for name, value in held._asdict().items() if name != "basis"}
    possible = held.hand_brake_axles is not None and held.hand_brake_axles <= axles
    return figures | {"can_be_held": possible, "source": speaker.say(held.basis.source), "grade": held.basis.grade}


def typed_context(typed: dict[str, Any], norms: Norms, speaker: Voice) -> dict[str, Any]:
    """What ``templates/check/held.html`` shows for the form's strings."""
    try:
        return {
            "held": solve(query_fraction(STALLED.from_text(typed)), norms, speaker) if typed else None,
            "errors": [],
        }
    except InputError as error:
        return {"held": None, "errors": error.errors}
