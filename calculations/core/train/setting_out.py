"""The search for the fewest wagons whose removal leaves a train provided."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from itertools import accumulate, islice
from operator import attrgetter
from typing import NamedTuple

from ..norms import Norms
from .eligibility import category_faults
from .model import BLOCKING, PROVIDED, Result, Train
from .totals import listed_mass
from .verdict import judge

# Candidates meet the pressing condition; placement or an axle limit can still fail one, so a few are tried.
_TRIES_PER_PLAN = 3


class _Car(NamedTuple):
    position: int
    axles: int
    gross_t: Decimal
    pressing_tf: Decimal
    composite: bool


class _Plan(NamedTuple):
    """A norm to reach, the composite share that it needs, wagons that must go, and a heavy one that must stay."""

    norm_tf: Decimal
    composite_percent: Decimal
    forced: frozenset[int]
    kept: _Car | None = None


def fewest_to_set_out(train: Train, result: Result, norms: Norms) -> tuple[list[int], Result] | None:
    """The positions to set out and the check of what remains, or None where no choice found helps."""
    cars = _cars(train, result)
    best: tuple[list[int], Result] | None = None
    for plan in _plans(train, cars, result, norms):
        fewer_than = len(best[0]) if best else len(cars)
        if len(plan.forced) >= fewer_than:
            continue
        for chosen in islice(_candidates(cars, plan, result, fewer_than), _TRIES_PER_PLAN):
            gone = {car.position for car in chosen}
            rest = train._replace(
                wagons=tuple(wagon for at, wagon in enumerate(train.wagons, 1) if at not in gone),
                mass_t=train.mass_t and result.totals.wagon_mass_t - sum(car.gross_t for car in chosen),
                hand_brake_axles=train.hand_brake_axles
                and max(train.hand_brake_axles - _hand_brake_axles_lost(train, gone), 0),
            )
            brakes = tuple(brake for at, brake in enumerate(result.totals.brakes, 1) if at not in gone)
            after = judge(rest, norms, brakes)
            totals = after.totals
            if after.verdict == PROVIDED and not category_faults(
                after.category, totals.wagon_mass_t, totals.wagon_axles, rest.wagons, norms
            ):
                best = sorted(gone), after
                break
    return best


def _hand_brake_axles_lost(train: Train, gone: set[int]) -> int:
    return sum(train.wagons[at - 1].axles for at in gone if train.wagons[at - 1].hand_brake)


def _cars(train: Train, result: Result) -> list[_Car]:
    """Unknown tares share the part of the documented mass that is not accounted for, rounded down."""
    untared_axles = sum(wagon.axles for wagon in train.wagons if wagon.tare_t is None)
    spare_t = result.totals.wagon_mass_t - listed_mass(train.wagons)
    return [
        _Car(
            position,
            wagon.axles,
            wagon.load_t + (wagon.tare_t or spare_t * wagon.axles // untared_axles),
            (brake.pressing_tf or Decimal(0)) * wagon.axles,
            wagon.shoes == "composite",
        )
        for position, (wagon, brake) in enumerate(zip(train.wagons, result.totals.brakes, strict=True), 1)
    ]


def _plans(train: Train, cars: list[_Car], result: Result, norms: Norms) -> list[_Plan]:
    brakes = list(enumerate(result.totals.brakes, 1))
    cut_out = frozenset(at for at, brake in brakes if brake.pressing_tf is None)
    blocking = [finding for finding in result.findings if finding.severity == BLOCKING]
    misplaced = frozenset(at for finding in blocking for at in finding.positions)
    least = frozenset(at for finding in blocking for at in _surplus(train, finding.code, finding.positions, norms))
    norm, any_share = result.category.norm_tf, Decimal(0)
    plans = [_Plan(norm, any_share, forced) for forced in dict.fromkeys((least, misplaced, cut_out))]
    if result.category.composite_allowance:
        loaded = {at for at, brake in brakes if brake.mode == "loaded" and train.wagons[at - 1].shoes == "composite"}
        forced, over_t = cut_out | loaded, norms["allowance_axle_load_t"]
        heavy = [car for car in cars if car.gross_t > over_t * car.axles and car.position not in forced]
        kinds = [kind for kind in ([car for car in heavy if car.composite is side] for side in (True, False)) if kind]
        for row in reversed(norms.allowances):
            plan = _Plan(row.norm_tf, row.composite_percent, forced)
            if heavy and len(heavy) + len(forced) == len(cars):
                # Whichever stay are heavy, so none need be chosen.
                plans.append(plan)
            else:
                usable = [kind for kind in kinds if kind[0].composite or row.composite_percent < 100]
                plans += [plan._replace(kept=max(kind, key=partial(_spare_tf, row.norm_tf))) for kind in usable]
    return plans


def _spare_tf(norm_tf: Decimal, car: _Car) -> Decimal:
    """What a wagon gives less what it needs, in hundredths."""
    return car.pressing_tf * 100 - car.gross_t * norm_tf


def _surplus(train: Train, code: str, positions: tuple[int, ...], norms: Norms) -> tuple[int, ...]:
    """The wagons of a placement breach that must go: all but the lightest few that the rule tolerates."""
    room = {"cut_out_group": norms["cut_out_group_axles"], "cut_out_before_tail": norms["cut_out_before_tail_axles"]}
    lightest = sorted(positions, key=lambda at: listed_mass([train.wagons[at - 1]]))
    axles = accumulate(train.wagons[at - 1].axles for at in lightest)
    return tuple(at for at, total in zip(lightest, axles, strict=True) if total > room.get(code, 0))


def _candidates(cars: list[_Car], plan: _Plan, result: Result, fewer_than: int) -> Iterator[list[_Car]]:
    """Sets of growing size that meet the plan.

    Removing a wagon helps by what it needs less what it gives, so the neediest go first. Cast-iron wagons
    jump the queue only as far as the composite share demands.
    """
    forced = [car for car in cars if car.position in plan.forced]
    free = [car for car in cars if car.position not in plan.forced and car is not plan.kept]
    kept = [plan.kept] if plan.kept else []
    iron_count = sum([not car.composite for car in free + kept])
    iron_share, whole = ((100 - plan.composite_percent) / 100).as_integer_ratio()

    def irons_to_go(count: int) -> int:
        """How many of that many free wagons must be cast iron, for those that stay to have the composite share."""
        return iron_count - (len(free) + len(kept) - count) * iron_share // whole

    counts = range(0 if forced else 1, min(len(free) + len(kept), fewer_than - len(forced)))
    counts = counts[bisect_left(counts, True, key=lambda count: irons_to_go(count) <= count) :]
    if not counts:
        return

    per_t = plan.norm_tf / 100
    if all(car.pressing_tf < car.gross_t * per_t for car in free + kept):
        return
    free.sort(key=lambda car: car.pressing_tf - car.gross_t * per_t)
    iron, composite = [car for car in free if not car.composite], [car for car in free if car.composite]

    def taken(name: str) -> Callable[[int, int], Decimal]:
        """What the forced wagons, and so many of each kind, take with them."""
        figure = attrgetter(name)
        of_iron = [*accumulate(map(figure, iron), initial=sum(map(figure, forced)))]
        of_composite = [*accumulate(map(figure, composite), initial=0)]
        return lambda irons, composites: of_iron[irons] + of_composite[composites]

    totals, mass, pressing = result.totals, taken("gross_t"), taken("pressing_tf")
    neediest_iron = [*accumulate([not car.composite for car in free], initial=0)]
    for count in counts:
        irons = max(neediest_iron[count], irons_to_go(count))
        gone = irons, count - irons
        if (
            irons <= len(iron)
            and (totals.actual_tf - pressing(*gone)) // 1 * 100 >= (totals.mass_t - mass(*gone)) * plan.norm_tf
        ):
            yield forced + iron[:irons] + composite[: count - irons]
