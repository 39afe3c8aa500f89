"""What each step of a brake test asks for. The norms say which steps a test has, in what order and for whom."""

from typing import NamedTuple

from ..messages import message as _
from ..norms import Norms, StepRow
from ..train.model import Result
from ..train.whole_test import CHARGE, FALL, STROKE, TIGHTNESS, VOLTAGE

HEAD, TAIL, BOTH, EITHER = "head", "tail", "both", "either"
ENDS = {HEAD: _("Head"), TAIL: _("Tail"), BOTH: _("Both ends")}
OTHER_END = {HEAD: TAIL, TAIL: HEAD}
FULL, PLANT, SHORT = "full", "plant", "short"
TESTS = {FULL: _("Full test"), PLANT: _("Short test after a yard plant"), SHORT: _("Short test")}
# A step's part is one of these, or the name of a reading.
ACT, WALK = "act", "walk"
TAIL_PRESSURE, TIGHTNESS_IV, RELEASE = "tail_pressure_kgf_cm2", "tightness_iv_s", "release_time_s"
HAND_BRAKES, SKID_SHOES, RESERVOIR = "hand_brake_axles", "skid_shoes", "reservoir_l"
TAIL_WAGON, MEETING = "tail_wagon", "meeting_wagon"
AGAIN = "again"

TITLES = {
    "prepare": _("Preparing the train"),
    "charging": _("Charging pressure"),
    "tail_pressure": _("Pressure at the tail"),
    "blow_through": _("Blowing through"),
    "release_time": _("Release time"),
    "tightness_ii": _("Tightness in position II"),
    "pressure_fall": _("Tightness of the pipe"),
    "ep_apply": _("Electro-pneumatic application"),
    "ep_applied": _("Walk: applied on ЭПТ"),
    "ep_released": _("Walk: released on ЭПТ"),
    "apply": _("Applying the brakes"),
    "tightness_iv": _("Tightness in position IV"),
    "applied": _("Walk: brakes applied"),
    "released": _("Walk: brakes released"),
}
PARTS = {
    "prepare": (ACT, HAND_BRAKES, SKID_SHOES),
    "charging": (CHARGE,),
    "tail_pressure": (CHARGE, TAIL_PRESSURE),
    "blow_through": (ACT,),
    "release_time": (RELEASE,),
    "tightness_ii": (RESERVOIR, TIGHTNESS),
    "pressure_fall": (ACT, FALL),
    "ep_apply": (ACT,),
    "ep_applied": (VOLTAGE, WALK),
    "ep_released": (WALK,),
    "apply": (ACT,),
    "tightness_iv": (TIGHTNESS_IV,),
    "applied": (TAIL_WAGON, STROKE, WALK),
    "released": (WALK, MEETING),
}
# The inspectors walk towards each other with the brakes on, and back to their ends with them off.
WAY_BACK = {"released": "applied", "ep_released": "ep_applied"}
# A short test has these only for a reading that the certificate owes.
_IF_OWED = ("prepare", "charging", "tail_pressure", "release_time", "pressure_fall", "tightness_iv")


class Needs(NamedTuple):
    """What decides which steps a train has. `owed` are the readings that a short test must take anew."""

    test: str
    passenger: bool
    frost: bool
    electric: bool
    long_hold: bool
    owed: frozenset[str] = frozenset()

    @property
    def table(self) -> str:
        return f"{'passenger' if self.passenger else 'freight'}_{self.test}"


def rows_of(table: str, norms: Norms) -> list[StepRow]:
    return [row for row in norms.test_steps if row.test == table]


def steps_due(needs: Needs, result: Result, norms: Norms) -> list[StepRow]:
    def due(step: str) -> bool:
        if step.startswith("ep_"):
            return needs.electric
        if needs.frost and step in ("release_time", "tail_pressure"):
            return True
        if needs.test == SHORT and step in _IF_OWED and needs.owed.isdisjoint(PARTS[step]):
            return False
        return step != "release_time" or result.totals.wagon_axles > norms["release_over_axles"]

    return [row for row in rows_of(needs.table, norms) if due(row.step)]


def wait_s(row: StepRow, needs: Needs, norms: Norms) -> int:
    held = needs.long_hold and row.after_step == "apply"
    return max(row.wait_s or 0, int(norms["long_hold_s"]) if held else 0)


def stages_s(step: str, needs: Needs, norms: Norms) -> tuple[int, ...]:
    """The moments at which a timed action needs attention. It is over at the last."""
    if step == "pressure_fall":
        return int(norms["pressure_fall_lead_s"]), int(norms["pressure_fall_lead_s"] + norms["pressure_fall_s"])
    return (int(norms["blow_through_min_s"]),) if step == "blow_through" and not needs.passenger else ()
