"""The brake test: each measurement held against its norm. What was not measured is never a pass."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from ..messages import Message
from ..messages import message as _
from ..norms import Basis, Norms, series_key
from .marks import in_loaded_mode
from .model import Result, Train

PASSED, FAILED, INCOMPLETE = "passed", "failed", "incomplete"
NOT_MEASURED, RECORDED, DOUBTFUL = "not_measured", "recorded", "doubtful"
STATUSES = {
    PASSED: _("within the norm"),
    FAILED: _("outside the norm"),
    INCOMPLETE: _("cannot be judged"),
    NOT_MEASURED: _("not measured"),
    RECORDED: _("recorded"),
    DOUBTFUL: _("check this"),
}


class Measurement(NamedTuple):
    field: str
    value: Any
    status: str
    limit: Message
    basis: Basis | None = None

    @property
    def blocks(self) -> bool:
        """A value that cannot be judged for want of another might be a failure, so it blocks too."""
        return self.status in (FAILED, INCOMPLETE)


class _Test:
    def __init__(self, train: Train, result: Result, given: Mapping[str, Any], norms: Norms) -> None:
        self.train, self.result, self.given, self.norms = train, result, given, norms
        self.passenger = result.category.kind == "passenger"
        self.charge: Decimal | None = given.get("charging_pressure_kgf_cm2")

    def outcome(self, field: str, status: str, limit: Message, basis: Basis | None = None) -> Measurement:
        value = self.given.get(field)
        return Measurement(field, value, NOT_MEASURED if value is None else status, limit, basis)

    def within(self, field: str, low: Any, high: Any, limit: Message, basis: Basis) -> Measurement:
        value = self.given.get(field)
        holds = value is not None and (low is None or value >= low) and (high is None or value <= high)
        return self.outcome(field, PASSED if holds else FAILED, limit, basis)

    def _charge_bands(self) -> list[str]:
        totals, wagons = self.result.totals, self.train.wagons
        if self.passenger:
            return ["normal"]
        if in_loaded_mode(totals):
            return ["loaded"]
        if self.result.category.empty_only or (wagons and not any(wagon.load_t for wagon in wagons)):
            return ["empty"]
        # On paper, 7 tf is a composite wagon in medium mode or a cast-iron one in loaded mode.
        return ["normal"] if wagons or totals.composite_percent == 100 else ["normal", "loaded"]

    def charging_pressure(self) -> Measurement:
        bands = self._charge_bands()
        ranges = [(self.norms[f"charge_{band}_min"], self.norms[f"charge_{band}_max"]) for band in bands]
        limit = _("from {low} to {high}", low=ranges[0][0], high=ranges[0][1])
        if len(ranges) > 1:
            limit = _(
                "{limit}; with wagons in loaded mode, {low} to {high}", limit=limit, low=ranges[1][0], high=ranges[1][1]
            )
        holds = self.charge is not None and any(low <= self.charge <= high for low, high in ranges)
        basis = self.norms.bases[f"charge_{bands[0]}_min"]
        return self.outcome("charging_pressure_kgf_cm2", PASSED if holds else FAILED, limit, basis)

    def tail_pressure(self) -> Measurement:
        field, axles, norms = "tail_pressure_kgf_cm2", self.result.totals.wagon_axles, self.norms
        length = (
            "short"
            if axles <= norms["tail_short_axles"]
            else "medium"
            if axles <= norms["tail_medium_axles"]
            else "long"
        )
        drop, basis = norms[f"tail_drop_{length}"], norms.bases[f"tail_drop_{length}"]
        if self.charge is None:
            limit = _("at most {drop} below the charging pressure, which must be entered", drop=drop)
            return self.outcome(field, INCOMPLETE, limit, basis)
        if (self.given.get(field) or 0) > self.charge:
            return self.outcome(field, DOUBTFUL, _("it is above the charging pressure"), basis)
        return self.within(field, self.charge - drop, None, _("at least {low}", low=self.charge - drop), basis)

    def tightness_ii(self) -> Measurement:
        field, norms = "tightness_ii_s", self.norms
        if self.passenger:
            return self.outcome(field, RECORDED, _("a passenger train is judged by the fall of pressure"))
        series = norms.series.get(series_key(self.given.get("locomotive_series") or ""))
        volume = self.given.get("reservoir_l") or (series.reservoir_l if series else None)
        if volume is None:
            return self.outcome(field, INCOMPLETE, _("enter the locomotive's series or its main reservoirs"))
        listed = max((row.reservoir_l for row in norms.tightness if row.reservoir_l <= volume), default=None)
        axles = self.result.totals.wagon_axles
        row = next((row for row in norms.tightness if row.reservoir_l == listed and axles <= row.to_axles), None)
        if row is None:
            return self.outcome(field, DOUBTFUL, _("the table has no norm for these reservoirs and axles"))
        least = row.seconds * (self.given.get("linked_locomotives") or 1)
        if self.charge and norms["tightness_high_charge_min"] <= self.charge <= norms["tightness_high_charge_max"]:
            least = least * (100 - norms["tightness_high_charge_less_percent"]) / 100
        limit = _("at least {low}, by the row for {volume} l", low=least, volume=row.reservoir_l)
        return self.within(field, least, None, limit, row.basis)

    def tightness_iv(self) -> Measurement:
        field, second, key = "tightness_iv_s", self.given.get("tightness_ii_s"), "tightness_iv_percent"
        if second is None:
            limit = _("at least {share} % of position II, which must be entered", share=self.norms[key])
            return self.outcome(field, INCOMPLETE, limit, self.norms.bases[key])
        least = second * self.norms[key] / 100
        return self.within(field, least, None, _("at least {low}", low=least), self.norms.bases[key])

    def pressure_fall(self) -> Measurement:
        field, key = "pressure_fall_kgf_cm2", "passenger_pressure_fall"
        if not self.passenger:
            return self.outcome(field, DOUBTFUL, _("a freight train is judged by its tightness in seconds"))
        return self.within(
            field, None, self.norms[key], _("at most {high}", high=self.norms[key]), self.norms.bases[key]
        )

    def _tail_brake(self) -> str | None:
        if stated := self.given.get("tail_brake"):
            return str(stated)
        if wagons := self.train.wagons:
            return "coach" if self.norms.car_types[wagons[-1].type].is_coach else wagons[-1].shoes
        return "coach" if self.passenger else "composite" if self.result.totals.composite_percent == 100 else None

    def piston_stroke(self) -> Measurement:
        field, kind = "piston_stroke_mm", self._tail_brake()
        if kind is None:
            return self.outcome(field, INCOMPLETE, _("choose the last wagon's brake"))
        key = f"stroke_{kind}_{self.given.get('stroke_stage') or 'first_step'}"
        low, high = self.norms[f"{key}_min"], self.norms[f"{key}_max"]
        return self.within(
            field, low, high, _("from {low} to {high}", low=low, high=high), self.norms.bases[f"{key}_min"]
        )

    def ep_voltage(self) -> Measurement:
        field, key = "ep_voltage_v", "ep_voltage_over_v"
        if self.train.ep_brake_failed:
            return self.outcome(field, RECORDED, _("the electro-pneumatic brake is recorded as failed"))
        status = PASSED if (self.given.get(field) or 0) > self.norms[key] else FAILED
        return self.outcome(field, status, _("over {low}", low=self.norms[key]), self.norms.bases[key])

    def release_time(self) -> Measurement:
        limit = _(
            "recorded for freight trains over {axles} axles; no limit is known", axles=self.norms["release_over_axles"]
        )
        return self.outcome("release_time_s", RECORDED, limit, self.norms.bases["release_over_axles"])

    def hand_brakes(self) -> Measurement:
        holding, present = self.result.holding, self.result.totals.hand_brake_axles
        if holding.skid_shoes is None:
            status, limit = RECORDED, _("this category has no norm")
        elif holding.hand_brake_axles is None:
            status, limit = (
                PASSED if holding.holds else INCOMPLETE,
                _("{shoes} skid shoes are needed", shoes=holding.skid_shoes),
            )
        else:
            status = PASSED if holding.holds else FAILED if present is not None else INCOMPLETE
            limit = _("at least {low}, or skid shoes to make them up", low=holding.hand_brake_axles)
        counted = present is not None or self.train.skid_shoes is not None
        return Measurement("hand_brake_axles", present, status if counted else NOT_MEASURED, limit)

    def named_wagons(self) -> Iterator[Measurement]:
        numbers = [wagon.number for wagon in self.train.wagons]
        tail, meeting = (self.given.get(name) for name in ("tail_wagon", "meeting_wagon"))
        if tail and numbers and tail != numbers[-1] and tail in numbers:
            limit = _("the list has it at position {position}; is the list reversed?", position=numbers.index(tail) + 1)
            yield self.outcome("tail_wagon", FAILED, limit)
        elif tail and numbers and numbers[-1] not in (None, tail):
            yield self.outcome("tail_wagon", DOUBTFUL, _("the list ends with {number}", number=numbers[-1]))
        if numbers and all(numbers):
            known = meeting in {*numbers, *map(str, range(1, len(numbers) + 1))}
            yield self.outcome(
                "meeting_wagon", PASSED if known else FAILED, _("a wagon of this train, by number or position")
            )
        else:
            yield self.outcome("meeting_wagon", RECORDED, _("a wagon of this train, by number or position"))


def judge_test(train: Train, result: Result, given: Mapping[str, Any], norms: Norms) -> list[Measurement]:
    """Every measurement with its limit, whether or not it was taken."""
    test = _Test(train, result, given, norms)
    return [
        test.charging_pressure(),
        test.tail_pressure(),
        test.tightness_ii(),
        test.tightness_iv(),
        test.pressure_fall(),
        test.outcome("feed_tightness_s", RECORDED, _("no limit is known")),
        test.piston_stroke(),
        test.release_time(),
        test.ep_voltage(),
        test.hand_brakes(),
        *test.named_wagons(),
    ]
