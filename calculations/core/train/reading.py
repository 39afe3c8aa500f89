"""From a request to a validated `Train`, with every fault reported at once."""

from decimal import Decimal
from operator import itemgetter
from typing import Any

from ..errors import FieldError, InputError
from ..fields import Invalid, quoted
from ..messages import message as _
from ..messages import spans
from ..norms import Category, Norms, series_key
from .contradictions import contradictions
from .eligibility import category_faults, uncounted_faults
from .model import Consist, Group, Locomotive, Train, Wagon
from .plausibility import LEAST_AXLE_T, require_possible, require_possible_load, require_possible_tare
from .request import LOCOMOTIVE, LOCOMOTIVES, TRAIN, WAGON, WAGONS
from .totals import wagon_mass
from .wagons import coach_load_t, require_figure

_FLAGS = [name for name, default in Train._field_defaults.items() if default is False and name in TRAIN.fields]
_WAGON_VALUES = itemgetter(*Wagon._fields)
_OWN_FIGURES = ("mass_t", "axles", "pressing_tf")


def read_train(data: Any, norms: Norms, *, on_record: bool = False) -> Train:
    """Validate a request against one edition, or raise `InputError`.

    A train that is `on_record` is read even if it misfits its category or has `contradictions`, so that what
    happens to it can still be written down.
    """
    errors: list[FieldError] = []
    values = TRAIN.read(data, errors)
    if not isinstance(data, dict):
        raise InputError(errors)
    category = norms.categories.get(values["category"])
    if category is None and values["category"] is not None:
        text = _(
            "“{code}” is not in this edition; choose one of: {codes}",
            code=quoted(values["category"]),
            codes=list(norms.categories),
        )
        errors.append(TRAIN.error("category", "unknown_code", text))
    locomotives = _read_locomotives(values["locomotives"] or [], norms, errors)
    if values["multiple_unit"] and values["locomotives"]:
        errors.append(TRAIN.error("multiple_unit", "conflict", _("cannot be combined with locomotives")))

    wagons: tuple[Wagon, ...] = ()
    if data.get("wagons") is not None:
        wagons = _read_list(data, values, category, norms, errors)
        axles = sum([wagon.axles for wagon in wagons])
        mass = wagon_mass(wagons, values["mass_t"]) if wagons else None
    else:
        _check_groups(data, values, errors)
        axles, mass = values["axles"], values["mass_t"]
    if mass and axles:
        try:
            require_possible(mass, axles)
        except Invalid as fault:
            errors.append(TRAIN.error("mass_t", fault.code, fault.text))
        else:
            if category and not on_record:
                errors += category_faults(category, mass, axles, wagons, norms)
    if axles and (values["hand_brake_axles"] or 0) > axles:
        text = _("more than the train's {axles} axles", axles=axles)
        errors.append(TRAIN.error("hand_brake_axles", "too_many_axles", text))
    if errors:
        raise InputError(errors)

    train = Train(
        values["category"],
        values["descent_permille"],
        values["mass_t"],
        values["axles"],
        tuple(Group(**group) for group in values["groups"] or ()),
        values["composite_percent"] or Decimal(0),
        wagons,
        locomotives,
        values["hand_brake_axles"],
        values["skid_shoes"],
        composite_stated=values["composite_percent"] is not None,
        joined_after=tuple(values["joined_after"] or ()),
        consists=tuple(Consist(**consist) for consist in values["consists"] or ()),
        **{name: values[name] for name in _FLAGS},
    )
    if not on_record:
        errors = contradictions(train, norms) + (uncounted_faults(train, norms) if train.without_counting else [])
    if errors:
        raise InputError(errors)
    return train


def _check_groups(data: dict[str, Any], values: dict[str, Any], errors: list[FieldError]) -> None:
    needed = ("mass_t", "axles") if values["without_counting"] else ("mass_t", "axles", "groups")
    errors += [TRAIN.missing(name) for name in needed if data.get(name) is None]
    braked = sum(group["axles"] for group in values["groups"] or () if group)
    if values["axles"] and braked > values["axles"]:
        text = _("{braked} braked axles in a train of {axles}", braked=braked, axles=values["axles"])
        errors.append(TRAIN.error("groups", "too_many_axles", text))


def _read_list(
    data: dict[str, Any], values: dict[str, Any], category: Category | None, norms: Norms, errors: list[FieldError]
) -> tuple[Wagon, ...]:
    """The wagons, or none unless all of them are sound."""
    for name in ("axles", "groups", "composite_percent"):
        if data.get(name) is not None:
            errors.append(TRAIN.error(name, "conflict", _("cannot be combined with a wagon list, which gives it")))
    if values["wagons"] == []:
        errors.append(TRAIN.error("wagons", "required", _("add at least one wagon")))
    has_mass = data.get("mass_t") is not None
    wagons: list[Wagon] = []
    faults: list[FieldError] = []
    for index, entry in enumerate(values["wagons"] or ()):
        if entry is None:
            _add_gaps(data["wagons"][index], has_mass, norms, faults)
        elif wagon := _read_wagon(entry, has_mass, category, norms, faults):
            wagons.append(wagon)
        if faults:
            errors += [WAGONS.placed("wagons", index, fault) for fault in faults]
            faults.clear()
    if len(wagons) < len(values["wagons"] or ()) or (has_mass and values["mass_t"] is None):
        return ()
    if has_mass and (fault := _documented_mass_fault(wagons, values["mass_t"])):
        errors.append(fault)
        return ()
    return tuple(wagons)


def _add_gaps(entry: Any, has_mass: bool, norms: Norms, faults: list[FieldError]) -> None:
    """Faults that show in a wagon's raw fields, whatever else is wrong with it."""
    if not isinstance(entry, dict):
        return
    if entry.get("load_t") is None and entry.get("coach_class") is None:
        faults.append(WAGON.missing("load_t"))
    if entry.get("tare_t") is None and not has_mass:
        faults.append(WAGON.error("tare_t", "required", _("fill this in, or give the train's mass")))
    code = entry.get("type")
    if isinstance(code, str) and code not in norms.car_types and code.strip() not in ("", *norms.car_types):
        faults.append(WAGON.error("type", "unknown_code", _("unknown car type “{code}”", code=quoted(code))))


def _read_wagon(
    entry: dict[str, Any], has_mass: bool, category: Category | None, norms: Norms, faults: list[FieldError]
) -> Wagon | None:
    _add_gaps(entry, has_mass, norms, faults)
    if faults:
        return None
    if coach_class := entry["coach_class"]:
        if not norms.car_types[entry["type"]].is_coach:
            faults.append(WAGON.error("coach_class", "conflict", _("applies to coaches only")))
            return None
        entry["load_t"] = coach_load_t(entry["load_t"], coach_class, norms)
    wagon = Wagon._make(_WAGON_VALUES(entry))
    field = "tare_t"
    try:
        require_possible_tare(wagon.tare_t, wagon.axles)
        field = "load_t"
        require_possible_load(wagon.load_t, wagon.tare_t, wagon.axles)
        field = "pressing_tf"
        if category:
            require_figure(wagon, category, norms)
    except Invalid as fault:
        faults.append(WAGON.error("tare_t" if fault.code == "tare_needed" else field, fault.code, fault.text))
        return None
    return wagon


def _documented_mass_fault(wagons: list[Wagon], mass_t: Decimal) -> FieldError | None:
    """Where tares are missing the documented mass is all there is, so it must leave room for them."""
    unknown = [position for position, wagon in enumerate(wagons, 1) if wagon.tare_t is None]
    known_t = sum(wagon.load_t + (wagon.tare_t or 0) for wagon in wagons)
    if not unknown or mass_t - known_t > LEAST_AXLE_T * sum(wagons[position - 1].axles for position in unknown):
        return None
    text = _(
        "{mass} t leaves no room for the tare of {positions:wagon/wagons} {positions}: "
        "loads and known tares come to {known} t",
        mass=mass_t,
        positions=spans(unknown),
        known=known_t,
    )
    return TRAIN.error("mass_t", "implausible", text)


def _read_locomotives(
    entries: list[dict[str, Any] | None], norms: Norms, errors: list[FieldError]
) -> tuple[Locomotive, ...]:
    locomotives = []
    for index, entry in enumerate(entries):
        try:
            if entry:
                locomotives.append(_listed_locomotive(entry, norms) if entry["series"] else _own_locomotive(entry))
        except InputError as error:
            errors += [LOCOMOTIVES.placed("locomotives", index, fault) for fault in error.errors]
    return tuple(locomotives)


def _own_locomotive(entry: dict[str, Any]) -> Locomotive:
    faults = [LOCOMOTIVE.missing(name) for name in _OWN_FIGURES if entry[name] is None]
    if entry["mode"]:
        faults.append(LOCOMOTIVE.error("mode", "conflict", _("applies only to a listed series")))
    if faults:
        raise InputError(faults)
    try:
        require_possible(entry["mass_t"], entry["axles"])
    except Invalid as fault:
        raise InputError([LOCOMOTIVE.error("mass_t", fault.code, fault.text)]) from None
    return Locomotive(entry["mass_t"], entry["axles"], entry["pressing_tf"])


def _listed_locomotive(entry: dict[str, Any], norms: Norms) -> Locomotive:
    conflict = _("give either the series or the locomotive's own figures")
    faults = [LOCOMOTIVE.error(name, "conflict", conflict) for name in _OWN_FIGURES if entry[name] is not None]
    series = norms.series.get(series_key(entry["series"]))
    if series is None:
        text = _("“{code}” is not listed; enter its mass, axles and pressing", code=quoted(entry["series"]))
        raise InputError([*faults, LOCOMOTIVE.error("series", "unknown_code", text)])
    pressing = {
        "loaded": series.loaded_tf,
        "medium": series.loaded_tf * norms["locomotive_medium_percent"] / 100,
        "empty": series.empty_tf,
        "high_speed": series.high_speed_tf,
    }[entry["mode"] or "loaded"]
    if pressing is None:
        faults.append(LOCOMOTIVE.error("mode", "no_pressing_figure", _("this series has no figure for that mode")))
    if faults or pressing is None:
        raise InputError(faults)
    return Locomotive(series.mass_t, series.axles, pressing, series.name)
