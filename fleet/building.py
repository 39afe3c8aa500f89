"""Database rows turned into the core's frozen `Norms`."""

import dataclasses
from collections import defaultdict
from types import MappingProxyType
from typing import Any, TypeVar

from calculations.core import norms as core

from . import models

T = TypeVar("T")


def _value(kind: type[T], row: Any, **given: Any) -> T:
    """A core value whose fields, but for those given, are the row's attributes of the same names."""
    names = (field.name for field in dataclasses.fields(kind))  # type: ignore[arg-type]
    return kind(**{name: given[name] if name in given else getattr(row, name) for name in names})


def build_norms(edition: models.Edition) -> core.Norms:
    def rows(model: type[models.EditionRow]) -> list[Any]:
        return list(model.objects.filter(edition=edition).select_related("source"))

    thresholds = defaultdict(list)
    for row in sorted(rows(models.ModeThreshold), key=lambda row: row.mode != "loaded"):
        thresholds[row.rule, row.shoes].append(_value(core.ModeThreshold, row))
    figures = rows(models.Figure)
    return core.Norms(
        edition=edition.code,
        name=edition.name,
        categories=MappingProxyType({row.code: _category(row) for row in rows(models.Category)}),
        car_types=MappingProxyType(_car_types(rows(models.WagonPressing), rows(models.CoachPressing))),
        mode_thresholds=MappingProxyType({key: tuple(found) for key, found in thresholds.items()}),
        series=MappingProxyType(
            {core.series_key(row.series): _series(row) for row in models.Locomotive.objects.select_related("source")}
        ),
        allowances=tuple(_value(core.Allowance, row) for row in rows(models.CompositeAllowance)),
        holding=tuple(_value(core.HoldingRow, row) for row in rows(models.Holding)),
        tightness=tuple(_value(core.TightnessRow, row) for row in rows(models.Tightness)),
        form_rows_tf=tuple(row.pressing_tf for row in rows(models.FormRow)),
        figures=MappingProxyType({row.code: row.value for row in figures if row.value is not None}),
        bases=MappingProxyType({row.code: row.basis for row in figures}),
    )


def _category(row: models.Category) -> core.Category:
    return _value(
        core.Category,
        row,
        lowest_speeds_kmh=(row.lowest_gentle_kmh, row.lowest_moderate_kmh, row.lowest_steep_kmh),
        rates_kmh=(row.rate_gentle, row.rate_moderate, row.rate_steep),
    )


def _series(row: models.Locomotive) -> core.Series:
    basis = core.weakest([row.basis, row.basis._replace(grade=row.mass_grade)])
    return _value(core.Series, row, name=row.series, basis=basis)


def _car_types(wagon_rows: list[Any], coach_rows: list[Any]) -> dict[str, core.CarType]:
    wagons: dict[str, dict[str, core.WagonPressing]] = defaultdict(dict)
    for row in wagon_rows:
        modes = {"empty": row.empty_tf, "medium": row.medium_tf, "loaded": row.loaded_tf}
        by_mode = MappingProxyType({mode: value for mode, value in modes.items() if value is not None})
        wagons[row.car_type_id][row.shoes] = core.WagonPressing(by_mode, row.basis)
    coaches = defaultdict(list)
    for row in sorted(coach_rows, key=lambda row: (-(row.min_tare_t or 0), row.to_speed_kmh, not row.shoes)):
        coaches[row.car_type_id].append(_value(core.CoachPressing, row))
    return {
        car.code: _value(
            core.CarType,
            car,
            calculated=False,
            pressing=MappingProxyType(wagons[car.code]),
            coach_pressing=tuple(coaches[car.code]),
        )
        for car in models.CarType.objects.all()
    }
