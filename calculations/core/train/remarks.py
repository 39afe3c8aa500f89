"""Findings that point out doubtful input and wagons that need a look. None of them blocks departure."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..messages import message as _
from ..messages import spans
from ..norms import Category, Norms
from .doubtful_groups import group_remarks
from .eligibility import misfit
from .model import INFO, WARNING, Finding, Totals, Train
from .placement import coaches_to_cut_out
from .plausibility import HEAVY_AXLE_T, LIGHT_AXLE_T, ORDINARY_TRAINS, USUAL_EMPTY_AXLE_T
from .plausibility import MASS_TOLERANCE_T as MASS_TOLERANCE_T
from .speed import has_heavy_wagon
from .strokes import strokes_outside_every_stage
from .totals import listed_mass
from .wagons import check_digit_holds

_FRACTION_BELOW_PERMILLE = Decimal("0.1")

_ABOUT_WAGONS = {
    "mode_too_high": (WARNING, _("the mode is set higher than the payload calls for, which risks a skid")),
    "mode_too_low": (
        WARNING,
        _("the mode is set lower than the payload calls for, so the brake is weaker than it should be"),
    ),
    "mode_assumed": (INFO, _("this type has no medium mode, so the mode was chosen by a cautious reading")),
    "stencil_high": (
        WARNING,
        _("the stencilled pressing is above what this wagon usually gives as it is set; check it"),
    ),
    "stroke_outside": (WARNING, _("the piston stroke is outside its limits")),
    "disc_in_freight": (WARNING, _("disc brakes run cut out in a freight train, so they are not counted")),
    "coach_should_be_cut_out": (WARNING, _("one or two coaches in a freight train run cut out; these are counted")),
    "not_refrigerators": (WARNING, _("not of a refrigerator type; check that this speed is allowed")),
    "light_tare": (WARNING, _("the tare is too light for so many axles; check both")),
    "stroke_long": (WARNING, _("the piston stroke is long, so only part of the pressing counts")),
    "stroke_cut_out": (WARNING, _("the piston stroke is so long that the brake counts as cut out")),
    "pressing_calculated": (WARNING, _("the pressing of this type is calculated, not taken from the norms")),
    "coach_column_assumed": (WARNING, _("the table stops below this train's speed, so a slower column was used")),
    "freight_in_passenger": (WARNING, _("freight wagons in a passenger category; check their type and speed")),
    "tare_assumed": (WARNING, _("the tare is an assumption, not a documented figure")),
    "repeated_number": (WARNING, _("a wagon number is repeated")),
    "check_digit": (WARNING, _("the wagon number fails its check digit")),
}


def looks_like_fraction(descent_permille: Decimal) -> bool:
    """Railway documents often write 10 ‰ as 0,010."""
    return 0 < descent_permille < _FRACTION_BELOW_PERMILLE


def about_wagons(code: str, positions: Sequence[int]) -> Finding:
    severity, remark = _ABOUT_WAGONS[code]
    text = _("{positions:Wagon/Wagons} {positions}: {remark}.", positions=spans(list(positions)), remark=remark)
    return Finding(code, severity, text, tuple(positions))


def number_findings(numbers: Sequence[str | None]) -> Iterator[Finding]:
    given = [number for number in numbers if number]
    if len(set(given)) < len(given):
        seen = Counter(given)
        yield about_wagons("repeated_number", [at for at, n in enumerate(numbers, 1) if n and seen[n] > 1])
    if failed := [at for at, number in enumerate(numbers, 1) if number and not check_digit_holds(number)]:
        yield about_wagons("check_digit", failed)


def remarks(train: Train, totals: Totals, category: Category, norms: Norms) -> Iterator[Finding]:
    if looks_like_fraction(train.descent_permille):
        text = _(
            "A descent of {descent} ‰ is all but level. If {meant} ‰ was meant, enter that.",
            descent=train.descent_permille,
            meant=train.descent_permille * 1000,
        )
        yield Finding("descent_as_fraction", WARNING, text)
    if category.counts_locomotives and not train.locomotives and not train.multiple_unit:
        text = _("This category counts the locomotive, and none is entered. The result holds for a multiple unit only.")
        yield Finding("locomotive_missing", WARNING, text)
    mass, axles = totals.wagon_mass_t, totals.wagon_axles
    if not LIGHT_AXLE_T * axles <= mass <= (USUAL_EMPTY_AXLE_T if category.empty_only else HEAVY_AXLE_T) * axles:
        text = _(
            "{load} t an axle is unusual for this category. Check the mass and the axles.",
            load=totals.axle_load_t,
        )
        yield Finding("unusual_axle_load", WARNING, text)
    yield from _category_remarks(train, totals, category, norms)
    if train.without_counting and not totals.uncounted:
        text = _("The figures entered come to less than is taken without counting, so they are used.")
        yield Finding("counted_instead", WARNING, text)
    if train.wagons:
        yield from _list_remarks(train, totals, category, norms)
        yield from _documents_remarks(train, totals, norms)
    else:
        yield from group_remarks(train, totals, category, norms)


def _category_remarks(train: Train, totals: Totals, category: Category, norms: Norms) -> Iterator[Finding]:
    mass, axles, wagons = totals.wagon_mass_t, totals.wagon_axles, train.wagons
    most_t, most_axles = ORDINARY_TRAINS[category.kind]
    if not (category.max_mass_t or category.max_axles) and (mass > most_t or axles > most_axles):
        text = _("{mass} t on {axles} axles is past any ordinary train. Check the category.", mass=mass, axles=axles)
        yield Finding("unusual_size", WARNING, text)
    empty = not any(wagon.load_t for wagon in wagons) if wagons else mass <= USUAL_EMPTY_AXLE_T * axles
    if empty and not category.empty_only:
        for other in norms.categories.values():
            if other.empty_only and other.family == category.family and not misfit(other, mass, axles, wagons, norms):
                text = _(
                    "The train seems to be all empties. Those go as “{name}”, which has its own norm.", name=other.name
                )
                yield Finding("only_empties", WARNING, text)
                break
    if wagons and category.kind == "freight" and all(norms.car_types[wagon.type].is_coach for wagon in wagons):
        yield Finding("only_coaches", WARNING, _("The list has only coaches, and the category is a freight one."))


def _list_remarks(train: Train, totals: Totals, category: Category, norms: Norms) -> Iterator[Finding]:
    named: dict[str, list[int]] = {}
    for position, brake in enumerate(totals.brakes, 1):
        for code in brake.remarks:
            named.setdefault(code, []).append(position)
    named["tare_assumed"] = [position for position, wagon in enumerate(train.wagons, 1) if wagon.tare_assumed]
    if category.kind == "passenger":
        named["freight_in_passenger"] = [
            position for position, wagon in enumerate(train.wagons, 1) if not norms.car_types[wagon.type].is_coach
        ]
    if category.needs == "refrigerator":
        named["not_refrigerators"] = [
            at for at, wagon in enumerate(train.wagons, 1) if not norms.car_types[wagon.type].is_kind(category.needs)
        ]
    named["coach_should_be_cut_out"] = [
        at for at in coaches_to_cut_out(train, category, norms) if totals.brakes[at - 1].pressing_tf
    ]
    named["light_tare"] = [
        at for at, w in enumerate(train.wagons, 1) if w.axles > 4 and w.tare_t and w.tare_t < LIGHT_AXLE_T * w.axles
    ]
    named["stroke_outside"] = strokes_outside_every_stage(train, norms)
    yield from (about_wagons(code, positions) for code, positions in named.items() if positions)
    yield from number_findings([wagon.number for wagon in train.wagons])


def _documents_remarks(train: Train, totals: Totals, norms: Norms) -> Iterator[Finding]:
    """What was stated of the whole train, against its list."""
    if train.has_heavy_wagons and not has_heavy_wagon(train, totals, norms):
        text = _(
            "The list has no wagon of over {load} t an axle, and the list stands.", load=norms["allowance_axle_load_t"]
        )
        yield Finding("no_heavy_wagons", WARNING, text)
    if train.hand_brake_axles != totals.hand_brake_axles and train.hand_brake_axles is not None:
        text = _(
            "The list leaves room for {listed} hand-brake axles, not {stated}. The lower count is used.",
            listed=totals.hand_brake_axles,
            stated=train.hand_brake_axles,
        )
        yield Finding("hand_brakes_lowered", WARNING, text)
    if train.mass_t is None:
        return
    listed = listed_mass(train.wagons)
    if untared := sum(wagon.axles for wagon in train.wagons if wagon.tare_t is None):
        if train.mass_t - listed < LIGHT_AXLE_T * untared:
            text = _("The train's mass leaves very little for the tares that are not given. Check it.")
            yield Finding("mass_mismatch", WARNING, text)
    elif abs(listed - train.mass_t) > MASS_TOLERANCE_T:
        text = _(
            "The wagons add up to {listed} t and the documents say {documented} t. The larger is used.",
            listed=listed,
            documented=train.mass_t,
        )
        yield Finding("mass_mismatch", WARNING, text)
