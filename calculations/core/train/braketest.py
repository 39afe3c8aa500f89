"""The brake test: each measurement held against its norm. What was not measured is never a pass."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from ..errors import FieldError
from ..messages import Message
from ..messages import message as _
from ..norms import Basis, Norms, Series, series_key
from .marks import in_loaded_mode
from .model import Result, Train
from .particulars import PARTICULARS
from .plausibility import INCREDIBLE_TIGHTNESS_TIMES, LEAST_TIGHTNESS_SHARE
from .strokes import judged_strokes, possible_brakes, stroke_limits
from .totals import usual_pressings

PASSED, FAILED, INCOMPLETE = "passed", "failed", "incomplete"
NOT_MEASURED, RECORDED, DOUBTFUL, OUTDATED = "not_measured", "recorded", "doubtful", "outdated"
STATUSES = {
    PASSED: _("within the norm"),
    FAILED: _("outside the norm"),
    INCOMPLETE: _("cannot be judged"),
    NOT_MEASURED: _("not measured"),
    RECORDED: _("recorded"),
    DOUBTFUL: _("check this"),
    OUTDATED: _("out of date"),
}


class Measurement(NamedTuple):
    field: str
    value: Any
    status: str
    limit: Message
    basis: Basis | None = None
    # False for a value that cannot be right. It is queried, and lifts no ban.
    credible: bool = True
    # The position of the wagon whose entry in the list gave the value.
    position: int | None = None

    @property
    def blocks(self) -> bool:
        """A value that cannot be judged for want of another might be a failure, so it blocks too."""
        return self.status in (FAILED, INCOMPLETE)


def printed_series(given: Mapping[str, Any], norms: Norms) -> Series | None:
    return norms.series.get(series_key(given.get("locomotive_series") or ""))


def particulars_faults(train: Train, given: Mapping[str, Any], norms: Norms) -> Iterator[FieldError]:
    """Particulars that the locomotive or the train rules out."""
    series, volume = printed_series(given, norms), given.get("reservoir_l")
    if series and series.reservoir_l and volume and volume < series.reservoir_l:
        text = _("{series} has {volume} l, and cannot have less", series=series.name, volume=series.reservoir_l)
        yield PARTICULARS.error("reservoir_l", "implausible", text)
    count, axles = given.get("wagon_count"), train.axles
    if count and train.wagons and count != len(train.wagons):
        yield PARTICULARS.error("wagon_count", "conflict", _("the list has {count}", count=len(train.wagons)))
    elif count and axles and not 2 * count <= axles <= 32 * count:
        yield PARTICULARS.error("wagon_count", "conflict", _("so many cannot have {axles} axles", axles=axles))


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

    def _band(self, band: str) -> tuple[Message, bool]:
        low, high = self.norms[f"charge_{band}_min"], self.norms[f"charge_{band}_max"]
        return _("from {low} to {high}", low=low, high=high), self.charge is not None and low <= self.charge <= high

    def charging_pressure(self) -> Measurement:
        field, bands = "charging_pressure_kgf_cm2", self._charge_bands()
        (limit, holds), (higher, holds_higher) = self._band(bands[0]), self._band("loaded")
        status, basis = PASSED if holds else FAILED, self.norms.bases[f"charge_{bands[0]}_min"]
        steep = self.train.descent_permille >= self.norms["steep_charge_permille"]
        if steep and bands[0] == "normal" and not self.passenger:
            limit = _("{higher} on a long steep descent; {limit} only if it is a short one", higher=higher, limit=limit)
            status = PASSED if holds_higher else DOUBTFUL if holds else FAILED
        elif len(bands) > 1:
            limit = _("{limit}; with wagons in loaded mode, {higher}", limit=limit, higher=higher)
            status = PASSED if holds or holds_higher else FAILED
        return self.outcome(field, status, limit, basis)

    def _resting_on(self, measurement: Measurement, other: Measurement) -> Measurement:
        """To match a value that has itself failed, or cannot be right, proves nothing."""
        if measurement.status != PASSED:
            return measurement
        if other.status != FAILED:
            return measurement._replace(credible=other.credible)
        limit = _("it is judged by “{other}”, which is outside the norm", other=PARTICULARS.fields[other.field].label)
        return measurement._replace(status=INCOMPLETE, limit=limit)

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
            return self.outcome(field, DOUBTFUL, _("it is above the charging pressure"), basis)._replace(credible=False)
        judged = self.within(field, self.charge - drop, None, _("at least {low}", low=self.charge - drop), basis)
        return self._resting_on(judged, self.charging_pressure())

    def tightness_ii(self) -> Measurement:
        field, norms = "tightness_ii_s", self.norms
        if self.passenger:
            return self.outcome(field, RECORDED, _("a passenger train is judged by the fall of pressure"))
        series = printed_series(self.given, norms)
        volume = self.given.get("reservoir_l") or (series.reservoir_l if series else None)
        if volume is None:
            return self.outcome(field, INCOMPLETE, self._why_volume())
        if not norms.tightness:
            return self.outcome(field, DOUBTFUL, _("the table has no norm for these reservoirs and axles"))
        volumes, axles = {row.reservoir_l for row in norms.tightness}, self.result.totals.wagon_axles
        listed = max((each for each in volumes if each <= volume), default=min(volumes))
        cells = [row for row in norms.tightness if row.reservoir_l == listed]
        row = next((cell for cell in cells if axles <= cell.to_axles), cells[-1])
        least = row.seconds * (self.given.get("linked_locomotives") or 1)
        if self.charge and norms["tightness_high_charge_min"] <= self.charge <= norms["tightness_high_charge_max"]:
            least = least * (100 - norms["tightness_high_charge_less_percent"]) / 100
        if (self.given.get(field) or 0) > least * INCREDIBLE_TIGHTNESS_TIMES:
            limit = _("far above the norm of {low}; check the figure, and that every cock is open", low=least)
            return self.outcome(field, DOUBTFUL, limit, row.basis)._replace(credible=False)
        if listed <= volume and axles <= row.to_axles:
            limit = _("at least {low}, with reservoirs of {volume} l", low=least, volume=listed)
            return self.within(field, least, None, limit, row.basis)
        low = least * LEAST_TIGHTNESS_SHARE
        limit = _(
            "the table has no norm for these reservoirs and axles; its nearest is {nearest}, and under {low} fails",
            nearest=least,
            low=low,
        )
        return self.outcome(field, FAILED if (self.given.get(field) or 0) < low else DOUBTFUL, limit, row.basis)

    def _why_volume(self) -> Message:
        if name := self.given.get("locomotive_series"):
            return _(
                "the norm depends on the main reservoirs, and their volume is not on file for {series}: "
                "enter it from the notice in the cab",
                series=name,
            )
        return _("the norm depends on the main reservoirs: enter the locomotive's series, or their volume")

    def tightness_iv(self) -> Measurement:
        field, second, key = "tightness_iv_s", self.given.get("tightness_ii_s"), "tightness_iv_percent"
        if second is None:
            limit = _("at least {share} % of position II, which must be entered", share=self.norms[key])
            return self.outcome(field, INCOMPLETE, limit, self.norms.bases[key])
        least = second * self.norms[key] / 100
        judged = self.within(field, least, None, _("at least {low}", low=least), self.norms.bases[key])
        return self._resting_on(judged, self.tightness_ii())

    def pressure_fall(self) -> Measurement:
        field, key = "pressure_fall_kgf_cm2", "passenger_pressure_fall"
        if not self.passenger:
            return self.outcome(field, DOUBTFUL, _("a freight train is judged by its tightness in seconds"))
        return self.within(
            field, None, self.norms[key], _("at most {high}", high=self.norms[key]), self.norms.bases[key]
        )

    def _tail_brakes(self) -> tuple[str, ...]:
        """The kinds of brake that the last wagon may have, the usual one first."""
        if wagons := self.train.wagons:
            return possible_brakes(wagons[-1], self.norms)
        if self.passenger:
            return ("coach",)
        # Among axle groups, only the mark П or a coach's pressing shows that there is a coach.
        ordinary = all(row.pressing_tf in usual_pressings(self.norms) for row in self.result.totals.rows)
        coach = () if ordinary and not self.given.get("extra_locomotives") else ("coach",)
        iron = () if self.result.totals.composite_percent == 100 else ("cast_iron",)
        return ("composite", *iron, "bogie", *coach)

    def _stroke(self, field: str, value: Any, brake: str, stage: str | None) -> Measurement:
        stage = stage or "first_step"
        low, high = stroke_limits(brake, stage, self.norms)
        status = NOT_MEASURED if value is None else PASSED if low <= value <= high else FAILED
        limit, basis = _("from {low} to {high}", low=low, high=high), self.norms.bases[f"stroke_{brake}_{stage}_min"]
        return Measurement(field, value, status, limit, basis)

    def piston_stroke(self) -> Measurement:
        field, stated, possible = "piston_stroke_mm", self.given.get("tail_brake"), self._tail_brakes()
        if not (stated or self.train.wagons) and "cast_iron" in possible:
            return self.outcome(field, INCOMPLETE, _("choose the last wagon's brake"))
        if stated and stated not in possible:
            return self.outcome(field, INCOMPLETE, _("the brake chosen for the last wagon does not fit this train"))
        return self._stroke(field, self.given.get(field), stated or possible[0], self.given.get("stroke_stage"))

    def listed_strokes(self) -> Iterator[Measurement]:
        """`listed_stroke_stage` is given on the way, where the list's strokes are older than the line's."""
        stage = self.given.get("listed_stroke_stage", self.given.get("stroke_stage"))
        for position, wagon, stroke_mm in judged_strokes(self.train, self.norms):
            possible, stated = possible_brakes(wagon, self.norms), self.given.get("tail_brake")
            brake = stated if stated in possible else possible[0]
            yield self._stroke(f"wagons[{position - 1}].stroke_mm", stroke_mm, brake, stage)._replace(position=position)

    def ep_voltage(self) -> Measurement:
        field, key = "ep_voltage_v", "ep_voltage_over_v"
        if self.train.ep_brake_failed:
            return self.outcome(field, RECORDED, _("the electro-pneumatic brake is recorded as failed"))
        status = PASSED if (self.given.get(field) or 0) > self.norms[key] else FAILED
        return self.outcome(field, status, _("over {low}", low=self.norms[key]), self.norms.bases[key])

    def tail_brakes(self) -> Measurement:
        field = "tail_brakes_work"
        status, limit = PASSED if self.given.get(field) else FAILED, _("they must apply and release")
        return self.outcome(field, status, limit, self.norms.bases["braked_tail_wagons"])

    def release_time(self) -> Measurement:
        limit = _(
            "recorded for freight trains over {axles} axles; no limit is known", axles=self.norms["release_over_axles"]
        )
        return self.outcome("release_time_s", RECORDED, limit, self.norms.bases["release_over_axles"])

    def hand_brakes(self) -> Measurement:
        holding, present = self.result.holding, self.result.totals.hand_brake_axles
        present = holding.present if self.train.hand_brake_bounds else present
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
        awaits_recount = self.train.hand_brake_bounds and status == INCOMPLETE and holding.hand_brake_axles
        counted = (present is not None or self.train.skid_shoes is not None) and not awaits_recount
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
        test.tail_brakes(),
        *test.named_wagons(),
        *test.listed_strokes(),
    ]
