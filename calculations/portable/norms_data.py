"""Table rows turned into the core's frozen `Norms`. The rows may come from the database or from the shipped files."""

import dataclasses
from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal
from operator import attrgetter, itemgetter
from types import MappingProxyType
from typing import Any, TypeVar

from calculations.core import norms as core
from calculations.core.messages import Name

T = TypeVar("T")
Row = dict[str, Any]
_CALCULATED = core.Basis(Name("Расчёт тормоза вагона", "The wagon's brake design"), "D")


def _value(kind: type[T], row: Row, **given: Any) -> T:
    """A core value whose fields, but for those given, are the row's columns of the same names."""
    names = (field.name for field in dataclasses.fields(kind))  # type: ignore[arg-type]
    return kind(**{name: given[name] if name in given else row[name] for name in names})


def _name(row: Row) -> Name:
    return Name(row["name_ru"], row["name_en"])


def build_norms(edition: str, table: Callable[[str], list[Row]]) -> core.Norms:
    sources = {row["code"]: _name(row) for row in table("sources")}

    def rows(name: str) -> list[Row]:
        return [row | {"basis": core.Basis(sources[row["source"]], row["grade"])} for row in table(name)]

    def ordered(kind: type[T], name: str, *key: str) -> tuple[T, ...]:
        return tuple(sorted((_value(kind, row) for row in rows(name)), key=attrgetter(*key)))

    thresholds = defaultdict(list)
    for row in sorted(rows("mode_thresholds"), key=lambda row: row["mode"] != "loaded"):
        thresholds[row["rule"], row["shoes"]].append(_value(core.ModeThreshold, row))
    figures = rows("figures")
    cars = _car_types(table("car_types"), rows("wagon_pressing"), rows("coach_pressing"), table("calculated_pressing"))
    adhesion = {
        (row["bogie"], row["speed_kmh"], row["axle_load_kn"]): float(row["adhesion"]) for row in table("adhesion")
    }
    return core.Norms(
        edition=edition,
        name={row["code"]: _name(row) for row in table("editions")}[edition],
        categories=MappingProxyType({row["code"]: _category(row) for row in rows("categories")}),
        car_types=MappingProxyType(cars),
        mode_thresholds=MappingProxyType({key: tuple(found) for key, found in thresholds.items()}),
        series=MappingProxyType({core.series_key(row["series"]): _series(row) for row in rows("locomotives")}),
        allowances=ordered(core.Allowance, "allowances", "composite_percent"),
        holding=ordered(core.HoldingRow, "holding", "grade_permille"),
        tightness=ordered(core.TightnessRow, "tightness", "reservoir_l", "to_axles"),
        form_rows_tf=tuple(sorted(map(itemgetter("pressing_tf"), table("form_rows")))),
        figures=MappingProxyType({row["code"]: row["value"] for row in figures if row["value"] is not None}),
        bases=MappingProxyType({row["code"]: row["basis"] for row in figures}),
        shoes=MappingProxyType({row["code"]: _shoe(row) for row in rows("shoe_types")}),
        adhesion=MappingProxyType(adhesion),
        ratio_limits=ordered(core.RatioLimit, "ratio_limits", "ratio"),
        allowed_distances=ordered(core.AllowedDistance, "allowed_distances", "to_speed_kmh"),
        test_steps=ordered(core.StepRow, "test_steps", "test", "position"),
    )


def _category(row: Row) -> core.Category:
    bands = ("gentle", "moderate", "steep")
    speeds, rates = (tuple(row[column.format(band)] for band in bands) for column in ("lowest_{}_kmh", "rate_{}"))
    return _value(core.Category, row, name=_name(row), lowest_speeds_kmh=speeds, rates_kmh=rates)


def _series(row: Row) -> core.Series:
    basis = core.weakest([row["basis"], row["basis"]._replace(grade=row["mass_grade"])])
    return _value(core.Series, row, name=row["series"], basis=basis)


def _shoe(row: Row) -> core.Shoe:
    floats = {name: float(value) if isinstance(value, Decimal) else value for name, value in row.items()}
    return _value(core.Shoe, floats, name=_name(row))


def _by_mode(row: Row, basis: core.Basis) -> core.WagonPressing:
    modes = {mode: row[f"{mode}_tf"] for mode in ("empty", "medium", "loaded") if row[f"{mode}_tf"] is not None}
    return core.WagonPressing(MappingProxyType(modes), basis)


def _car_types(
    cars: list[Row], wagon_rows: list[Row], coach_rows: list[Row], calculated_rows: list[Row]
) -> dict[str, core.CarType]:
    wagons: dict[str, dict[str, core.WagonPressing]] = defaultdict(dict)
    coaches = defaultdict(list)
    for row in wagon_rows:
        wagons[row["car_type"]][row["shoes"]] = _by_mode(row, row["basis"])
    for row in sorted(coach_rows, key=lambda row: (-(row["min_tare_t"] or 0), row["to_speed_kmh"], not row["shoes"])):
        coaches[row["car_type"]].append(_value(core.CoachPressing, row))
    for row in calculated_rows:
        wagons[row["car_type"]].setdefault(row["shoes"], _by_mode(row, _CALCULATED))
        coaches[row["car_type"]].append(
            core.CoachPressing(row["shoes"], None, row["to_speed_kmh"], row["empty_tf"], _CALCULATED)
        )
    calculated = {row["car_type"] for row in calculated_rows}
    return {
        car["code"]: _value(
            core.CarType,
            car,
            name=_name(car),
            calculated=car["code"] in calculated,
            pressing=MappingProxyType(wagons[car["code"]]),
            coach_pressing=tuple(coaches[car["code"]]),
        )
        for car in cars
    }
