"""Figures that are each possible, and cannot be true together."""

from collections.abc import Iterator
from decimal import Decimal

from ..errors import FieldError
from ..messages import Message
from ..messages import message as _
from ..norms import Norms
from .model import Train
from .plausibility import MASS_TOLERANCE_T, MOST_AXLE_TF, MOST_FREIGHT_AXLE_TF, MOST_FREIGHT_TF_PER_100T
from .request import GROUP, GROUPS, LOCOMOTIVE, LOCOMOTIVES, TRAIN, WAGON, WAGONS
from .rounding import floor_hundredths
from .totals import add_up


def contradictions(train: Train, norms: Norms) -> list[FieldError]:
    return [*(list(_axle_pressings(train, norms)) or _train_pressing(train, norms)), *_joints(train, norms)]


def _too_high(pressing_tf: Decimal) -> tuple[str, str, Message]:
    text = _("no such axle has {pressing} tf. Is it the whole wagon's figure? Enter one axle's", pressing=pressing_tf)
    return "pressing_tf", "implausible", text


def _axle_pressings(train: Train, norms: Norms) -> Iterator[FieldError]:
    most = MOST_FREIGHT_AXLE_TF if norms.categories[train.category].kind == "freight" else MOST_AXLE_TF
    for index, group in enumerate(train.groups):
        if group.pressing_tf > most:
            yield GROUPS.placed("groups", index, GROUP.error(*_too_high(group.pressing_tf)))
    for index, wagon in enumerate(train.wagons):
        if wagon.pressing_tf is not None:
            most = MOST_AXLE_TF if norms.car_types[wagon.type].is_coach else MOST_FREIGHT_AXLE_TF
            if wagon.pressing_tf > most:
                yield WAGONS.placed("wagons", index, WAGON.error(*_too_high(wagon.pressing_tf)))
    for index, unit in enumerate(train.locomotives):
        if unit.pressing_tf > MOST_AXLE_TF and not unit.series:
            yield LOCOMOTIVES.placed("locomotives", index, LOCOMOTIVE.error(*_too_high(unit.pressing_tf)))


def _train_pressing(train: Train, norms: Norms) -> Iterator[FieldError]:
    """Only typed pressings are doubted: the tables' own are what they are."""
    category = norms.categories[train.category]
    if category.kind != "freight" or not (train.groups or any(wagon.pressing_tf for wagon in train.wagons)):
        return
    totals = add_up(train, category, norms)
    if totals.actual_tf * 100 > MOST_FREIGHT_TF_PER_100T * totals.mass_t:
        text = _(
            "they come to {per_100t} tf per 100 t, which no freight train has. "
            "Check the mass, and that each pressing is one axle's and not the wagon's",
            per_100t=floor_hundredths(totals.actual_tf * 100, totals.mass_t),
        )
        yield TRAIN.error("wagons" if train.wagons else "groups", "implausible", text)


def _joints(train: Train, norms: Norms) -> Iterator[FieldError]:
    category = norms.categories[train.category]
    for name in ("joined_after", "consists"):
        if getattr(train, name) and category.kind != "freight":
            yield TRAIN.error(name, "conflict", _("only freight trains are joined"))
    if train.joined_after and train.consists:
        yield TRAIN.error("consists", "conflict", _("give either the consists or where they are joined"))
    elif train.joined_after and train.joined_after[-1] >= len(train.wagons):
        yield TRAIN.error("joined_after", "conflict", _("it needs a wagon list with wagons behind that position"))
    elif len(train.consists) == 1:
        yield TRAIN.error("consists", "conflict", _("a joined train has at least two"))
    elif train.consists:
        totals, slack = add_up(train, category, norms), MASS_TOLERANCE_T * len(train.consists)
        mass, actual = map(sum, zip(*train.consists, strict=True))
        if abs(mass - totals.mass_t) > slack or abs(actual - totals.actual_tf) > slack:
            text = _(
                "they add up to {mass} t and {actual} tf, and the train has {train_mass} t and {train_actual} tf",
                mass=mass,
                actual=actual,
                train_mass=totals.mass_t,
                train_actual=totals.actual_tf,
            )
            yield TRAIN.error("consists", "conflict", text)
