"""A joined train runs as its weakest consist would."""

from decimal import Decimal
from itertools import pairwise

from ..messages import message as _
from ..norms import Category, Norms
from .model import WARNING, Consist, Finding, Step, Totals, Train
from .rounding import ceil_div, floor_hundredths, required_tf
from .totals import listed_mass


def _listed_consists(train: Train, totals: Totals) -> list[Consist]:
    """Mass that the list does not account for goes to the wagons with no tare, or else to all, by their axles."""
    untared = any(wagon.tare_t is None for wagon in train.wagons)
    sharing = [0 if untared and wagon.tare_t else wagon.axles for wagon in train.wagons]
    pressing = [
        (brake.pressing_tf or 0) * wagon.axles for wagon, brake in zip(train.wagons, totals.brakes, strict=True)
    ]
    spare_t = totals.wagon_mass_t - listed_mass(train.wagons)
    return [
        Consist(
            listed_mass(train.wagons[first:last]) + ceil_div(spare_t * sum(sharing[first:last]), sum(sharing)),
            Decimal(sum(pressing[first:last])),
        )
        for first, last in pairwise((0, *train.joined_after, len(train.wagons)))
    ]


def weakest_consist(
    train: Train, totals: Totals, category: Category, norms: Norms, steps: list[Step], findings: list[Finding]
) -> Consist:
    """The mass and pressing that decide the speed: the whole train's, unless one of its consists is weaker."""
    whole = Consist(totals.mass_t, totals.actual_tf)
    # A joint that lies outside the list is a contradiction, which is reported as such.
    listed = train.joined_after and train.joined_after[-1] < len(train.wagons)
    consists = _listed_consists(train, totals) if listed else train.consists
    if not consists:
        if category.joined:
            text = _(
                "A joined train runs as its weakest consist would. Enter the consists, or this speed may be too high."
            )
            findings.append(Finding("consists_not_given", WARNING, text))
        return whole

    def strength(consist: Consist) -> tuple[bool, Decimal]:
        return consist.actual_tf >= required_tf(consist.mass_t, category.norm_tf), consist.actual_tf / consist.mass_t

    weakest = min(consists, key=strength)
    number, per_100t = consists.index(weakest) + 1, floor_hundredths(weakest.actual_tf * 100, weakest.mass_t)
    text = _(
        "Consist {number} is the weakest, and decides: {actual} tf on {mass} t, or {per_100t} tf per 100 t.",
        number=number,
        actual=weakest.actual_tf,
        mass=weakest.mass_t,
        per_100t=per_100t,
    )
    steps.append(Step("weakest_consist", text, {"consist": number} | weakest._asdict(), norms.bases["rule_joined"]))
    if not strength(weakest)[0]:
        findings.append(Finding("weak_consist", WARNING, text))
    if listed and any(wagon.tare_t is None for wagon in train.wagons):
        text = _("The consists' masses are estimates, since tares are not known. Enter each from its documents.")
        findings.append(Finding("consists_estimated", WARNING, text))
    return min(weakest, whole, key=strength)
