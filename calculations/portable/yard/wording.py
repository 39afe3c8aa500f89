"""What each screen of the test tells the inspector to do. Every figure in it comes from the norms."""

from ...core.messages import Message
from ...core.messages import message as _
from ...core.norms import Norms
from ...core.train.whole_test import CHARGE, FALL, STROKE, TIGHTNESS, VOLTAGE
from ...core.yard import progress
from ...core.yard.events import STEP_NAMES, VALUES
from ...core.yard.progress import Task
from ...core.yard.steps import (
    ACT,
    FULL,
    HAND_BRAKES,
    MEETING,
    RELEASE,
    RESERVOIR,
    SKID_SHOES,
    TAIL_PRESSURE,
    TAIL_WAGON,
    TIGHTNESS_IV,
    WALK,
    Needs,
)

STATUS_NAMES = {
    progress.TO_DO: _("to do"),
    progress.DONE: _("done"),
    progress.SKIPPED: _("skipped"),
    progress.FAILED: _("outside the norm"),
    progress.HURRIED: _("wait cut short"),
    progress.TOO_EARLY: _("done too early"),
}
_CONFIRMATIONS = {
    "prepare": _("All is ready"),
    "blow_through": _("Air passes"),
    "apply": _("Brakes are on"),
    "ep_apply": _("Brakes are on"),
}
_READINGS = {
    HAND_BRAKES: _("Count the axles that have a working hand brake."),
    SKID_SHOES: _("Hand brakes alone will not hold this train. Ask the driver how many skid shoes there are."),
    CHARGE: _("With the train fully charged, ask the driver for the pressure in the brake pipe."),
    TAIL_PRESSURE: _("With the train fully charged, put the gauge on the last hose."),
    RESERVOIR: _("Their volume is not on file for this series. It is on the notice in the cab, and is remembered."),
    VOLTAGE: _("Measure it on the last coach, with the brakes on."),
    TAIL_WAGON: _("Read the number painted on the last wagon, and not the one in the list."),
    STROKE: _("Measure it on the last wagon, with the brakes on."),
    MEETING: _("The number of the wagon at which you met."),
}


def title_of(task: Task) -> Message:
    return STEP_NAMES[task.row.step] if task.part in (ACT, WALK) else VALUES.fields[task.part].label


def confirmation(task: Task) -> Message:
    return _CONFIRMATIONS.get(task.row.step, _("Done"))


def instruction(task: Task, needs: Needs, norms: Norms) -> list[Message]:
    if task.part == WALK:
        return [_walk(task, needs, norms)]
    if task.part == ACT:
        return _preparation(needs, norms) if task.row.step == "prepare" else [_action(task.row.step, needs, norms)]
    return [text] if (text := _READINGS.get(task.part) or _timing(task.part, needs, norms)) else []


def _preparation(needs: Needs, norms: Norms) -> list[Message]:
    lines = [_("Hoses are joined, and end cocks open."), _("Brakes are cut in, and modes fit the load.")]
    if needs.long_hold and not needs.passenger:
        lines.append(_("A steep long descent lies ahead: distributors go on mountain mode."))
    if needs.frost:
        lines.append(
            _("Frost: the driver first applies and releases {count} times.", count=norms["frost_applications"])
        )
    if needs.passenger:
        lines.append(_("The electro-pneumatic brake is switched off."))
    return lines


def _action(step: str, needs: Needs, norms: Norms) -> Message:
    if step == "blow_through":
        if needs.passenger:
            return _("Warn the driver. Open the last end cock until the emergency accelerators fire.")
        low, high = norms["blow_through_min_s"], norms["blow_through_max_s"]
        return _("Warn the driver. Open the last end cock for {low}–{high} s.", low=low, high=high)
    if step == "pressure_fall":
        return _(
            "After recharging, the driver closes the combined cock. Read the gauge after {lead} s, "
            "and again {time} s later. The phone buzzes both times.",
            lead=norms["pressure_fall_lead_s"],
            time=norms["pressure_fall_s"],
        )
    if step == "ep_apply":
        low, high = norms["ep_cylinder_min"], norms["ep_cylinder_max"]
        return _(
            "The driver applies on ЭПТ, to {low}–{high} kgf/cm² in the locomotive's cylinders.", low=low, high=high
        )
    low, high = (norms[f"reduction_{'light' if needs.passenger else 'freight'}_{bound}"] for bound in ("min", "max"))
    text = _("The driver reduces by {low}–{high} kgf/cm². Press the button at that moment.", low=low, high=high)
    return _("ЭПТ is switched off. {then}", then=text) if needs.electric else text


def _timing(field: str, needs: Needs, norms: Norms) -> Message | None:
    if field == FALL:
        return _("By how much did the pressure fall in those {time} s?", time=norms["pressure_fall_s"])
    if field == TIGHTNESS:
        return _(
            "Once the compressors stop, let the main reservoirs fall by {low}–{high}, then time the next {fall}.",
            low=norms["tightness_lead_min"],
            high=norms["tightness_lead_max"],
            fall=norms["tightness_fall"],
        )
    if field == TIGHTNESS_IV:
        return _("With the brakes on, time a fall of {fall} in the main reservoirs.", fall=norms["tightness_fall"])
    if field != RELEASE:
        return None
    text = _("From the driver's release, time the last two wagons until the shoes start to leave. The longer counts.")
    if needs.test != FULL:
        return text
    return _(
        "At least {pause} s after blowing through, the driver reduces by {low}–{high}. {then}",
        pause=norms["release_pause_s"],
        low=norms["reduction_light_min"],
        high=norms["reduction_light_max"],
        then=text,
    )


def _walk(task: Task, needs: Needs, norms: Norms) -> Message:
    if task.row.step.endswith("released"):
        text = _("The driver releases. Rods are in, and shoes clear of the wheels.")
    else:
        text = _("Rods are out, and shoes against the wheels.")
    return _("{text} Disc brakes show it on their indicators.", text=text) if needs.passenger else text
