"""The verdict on pressing, and the speed that goes with it."""

from decimal import Decimal
from typing import NamedTuple

from ..messages import message as _
from ..norms import Allowance, Category, Norms
from .joined import weakest_consist
from .model import BLOCKING, INFO, PROVIDED, REDUCED_SPEED, REFUSED, WARNING, Consist, Finding, Step, Totals, Train
from .restrictions import restricted_speed
from .rounding import ceil_div, required_tf


class Sufficiency(NamedTuple):
    verdict: str
    speed_kmh: int | None
    norm_tf: Decimal
    required_tf: int


def judge_pressing(
    train: Train, totals: Totals, category: Category, norms: Norms, steps: list[Step], findings: list[Finding]
) -> Sufficiency:
    """Decide on pressing alone, adding the reasoning to `steps` and `findings`."""
    norm, required = category.norm_tf, required_tf(totals.mass_t, category.norm_tf)
    text = _("Norm for “{category}”: {norm} tf per 100 t.", category=category.name, norm=norm)
    steps.append(Step("norm", text, {"norm_tf_per_100t": norm}, category.basis))
    text = _(
        "Required pressing: {mass} t × {norm} / 100, rounded up, is {required} tf.",
        mass=totals.mass_t,
        norm=norm,
        required=required,
    )
    steps.append(Step("required", text, {"required_tf": required}, norms.bases["rule_required"]))

    verdict = PROVIDED
    judged = weakest_consist(train, totals, category, norms, steps, findings)
    if judged.actual_tf >= required_tf(judged.mass_t, norm):
        speed = _table_speed(train, category, norms, bracketed=True)
        _speed_step(speed, train, category, steps)
    elif allowance := _allowance(train, totals, category, norms, findings):
        norm, required = allowance.norm_tf, required_tf(totals.mass_t, allowance.norm_tf)
        speed = _allowance_speed(train, totals, category, allowance, norms, steps)
    elif category.lowest_tf is not None and judged.actual_tf * 100 >= category.lowest_tf * judged.mass_t:
        verdict, speed = REDUCED_SPEED, _shortfall_speed(train, judged, category, norms, steps)
        text = _(
            "The train is short of pressing. It may leave only on a stated ground: brakes cut out on the way, "
            "as far as the first maintenance point, or a kind of train that the Rules list."
        )
        findings.append(Finding("ground_needed", WARNING, text))
    else:
        if category.lowest_tf is None:
            text = _("The train is short of pressing, and this category may not run short at any speed.")
        else:
            text = _("Pressing is under the lowest permitted {lowest} tf per 100 t.", lowest=category.lowest_tf)
        findings.append(Finding("below_lowest", BLOCKING, text))
        steps.append(Step("lowest", text, {"lowest_tf_per_100t": category.lowest_tf}, category.basis))
        return Sufficiency(REFUSED, None, norm, required)

    if speed is None:
        text = _(
            "The tables give no speed on {descent} ‰ for this train. The infrastructure owner sets it.",
            descent=train.descent_permille,
        )
        findings.append(Finding("speed_set_by_owner", WARNING, text))
    speed = restricted_speed(speed, train, category, norms, steps, findings)
    if speed is not None and speed <= 0:
        findings.append(Finding("no_speed_left", BLOCKING, _("The reductions leave no speed to run at.")))
        return Sufficiency(REFUSED, None, norm, required)
    return Sufficiency(verdict, speed, norm, required)


def _table_speed(train: Train, category: Category, norms: Norms, *, bracketed: bool) -> int | None:
    if train.descent_permille > category.steepest_permille:
        return None
    if train.descent_permille > norms["moderate_descent_permille"]:
        return category.steep_speed_kmh
    if bracketed and train.three_aspect_block and category.block_speed_kmh:
        return category.block_speed_kmh
    return category.speed_kmh


def _speed_step(speed: int | None, train: Train, category: Category, steps: list[Step]) -> None:
    if speed is None:
        text = _("The pressing is enough. The descent lies past the table of speeds.")
    else:
        text = _(
            "The pressing is enough. On {descent} ‰ the table allows {speed} km/h.",
            descent=train.descent_permille,
            speed=speed,
        )
    steps.append(Step("speed", text, {"descent_permille": train.descent_permille, "speed_kmh": speed}, category.basis))


def has_heavy_wagon(train: Train, totals: Totals, norms: Norms) -> bool:
    """Whether some wagon is heavy enough for the composite allowance. A list with every tare speaks for itself."""
    over_t = norms["allowance_axle_load_t"]
    if any(wagon.load_t + (wagon.tare_t or 0) > over_t * wagon.axles for wagon in train.wagons):
        return True
    if train.wagons and all(wagon.tare_t for wagon in train.wagons):
        return False
    return train.has_heavy_wagons or totals.wagon_mass_t > over_t * totals.wagon_axles


def _allowance(
    train: Train, totals: Totals, category: Category, norms: Norms, findings: list[Finding]
) -> Allowance | None:
    """The highest lowered norm that the train both earns and meets."""
    if not category.composite_allowance or train.consists or train.joined_after:
        return None
    met = [
        allowance
        for allowance in norms.allowances
        if totals.composite_percent >= allowance.composite_percent
        and totals.actual_tf >= required_tf(totals.mass_t, allowance.norm_tf)
    ]
    if not met:
        return None
    if totals.cut_out_axles:
        reason = _("not every brake is cut in")
    elif totals.composite_in_loaded_mode:
        reason = _("composite wagons run in loaded mode")
    elif not has_heavy_wagon(train, totals, norms):
        reason = _("no wagon is shown to have over {load} t an axle", load=norms["allowance_axle_load_t"])
    else:
        return max(met, key=lambda allowance: allowance.norm_tf)
    findings.append(Finding("no_allowance", INFO, _("No composite allowance: {reason}.", reason=reason)))
    return None


def _allowance_speed(
    train: Train, totals: Totals, category: Category, allowance: Allowance, norms: Norms, steps: list[Step]
) -> int | None:
    required = required_tf(totals.mass_t, allowance.norm_tf)
    text = _(
        "Composite allowance: with {share} % composite wagons the norm may be {norm}, which requires {required} tf.",
        share=totals.composite_percent,
        norm=allowance.norm_tf,
        required=required,
    )
    figures = {"norm_tf_per_100t": allowance.norm_tf, "required_tf": required}
    steps.append(Step("composite_allowance", text, figures, allowance.basis))

    speed = _table_speed(train, category, norms, bracketed=True)
    if speed is None or norms["allowance_keeps_speed"]:
        _speed_step(speed, train, category, steps)
        return speed
    if train.descent_permille > norms["moderate_descent_permille"]:
        key = "allowance_steep_speed_kmh"
    elif (
        train.symmetric_rigging
        and train.three_aspect_block
        and totals.composite_percent >= norms["allowance_symmetric_percent"]
    ):
        key = "allowance_symmetric_speed_kmh"
    else:
        key = "allowance_speed_kmh"
    speed = min(speed, int(norms[key]))
    text = _("Under the allowance the speed is {speed} km/h.", speed=speed)
    steps.append(Step("speed", text, {"speed_kmh": speed}, norms.bases[key]))
    return speed


def _shortfall_speed(train: Train, judged: Consist, category: Category, norms: Norms, steps: list[Step]) -> int | None:
    gap = category.norm_tf * judged.mass_t - judged.actual_tf * 100
    missing = ceil_div(gap, judged.mass_t) if gap > 0 else 1
    descent = train.descent_permille
    band = (descent > norms["gentle_descent_permille"]) + (descent > norms["moderate_descent_permille"])
    base = _table_speed(train, category, norms, bracketed=bool(norms["reduction_from_block_speed"]))
    rate, at_lowest = category.rates_kmh[band], category.lowest_speeds_kmh[band]
    figures = {"missing_tf_per_100t": missing, "base_speed_kmh": base, "rate_kmh": rate, "speed_kmh": None}
    if base is None or rate is None:
        text = _("Short by {missing} tf per 100 t, on a descent that lies past the table of speeds.", missing=missing)
        steps.append(Step("shortfall", text, figures, category.basis))
        return None
    speed = int((base - rate * missing) // category.speed_step_kmh) * category.speed_step_kmh
    text = _(
        "Short by {missing} tf per 100 t, part of a tonne counting whole: "
        "{base} − {rate} × {missing}, rounded down to a multiple of {step}, is {speed} km/h.",
        missing=missing,
        base=base,
        rate=rate,
        step=category.speed_step_kmh,
        speed=speed,
    )
    steps.append(Step("shortfall", text, figures | {"speed_kmh": speed}, category.basis))
    assert category.lowest_tf is not None
    if missing >= category.norm_tf - category.lowest_tf and at_lowest is not None and at_lowest < speed:
        speed = at_lowest
        text = _("At the lowest pressing the table allows only {speed} km/h.", speed=speed)
        steps.append(Step("at_lowest", text, {"speed_kmh": speed}, category.basis))
    return speed
