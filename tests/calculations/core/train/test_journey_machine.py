"""Any sequence of lines gives the state that a fresh judgement of the same facts gives.

The facts are kept here as plain wagons and readings, with no use of the code that follows a line. A train in axle
groups is the same wagons, told to the core as sums.
"""

from copy import deepcopy
from decimal import Decimal
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from calculations.core.errors import InputError
from calculations.portable.examples import made_up_number
from tests.trains import IDENTITY, groups

from .helpers import CHARGE, II, NORMS, TAIL, VOLTAGE, add_line, bans, departure_of, result_of, start, through_json


class Car(NamedTuple):
    fields: dict
    mass_t: int
    pressing_tf: Decimal
    number: str = ""
    brake_on: bool = True


def freight(load_t, pressing_tf):
    return Car({"tare_t": 24, "load_t": load_t, "shoes": "composite"}, 24 + load_t, Decimal(pressing_tf))


def passenger(tare_t, pressing_tf):
    fields = {"type": "coach", "tare_t": tare_t, "load_t": 6, "shoes": "composite"}
    return Car(fields, tare_t + 6, Decimal(pressing_tf))


# The first of each kind is enough for its norm, so the train starts with those.
STOCK = {
    "freight_loaded": [freight(56, 7), freight(0, "3.5"), freight(24, "3.5"), freight(75, 7)],
    "passenger_160": [passenger(56, 13), passenger(52, "11.7"), passenger(64, 13)],
}
# On trains of at most 100 axles behind ЧС7, at a charge of 5.1: a value that passes, one that fails, and a slip.
VALUES = {TAIL: (5, 3.9, 5.9), II: (70, 20, 700), VOLTAGE: (45, 10, None)}
GOOD, BAD, SLIP = range(3)
MOST_CARS = 25
readings = st.one_of(
    st.just({}), st.dictionaries(st.sampled_from(list(VALUES)), st.sampled_from([GOOD, GOOD, BAD, SLIP]), max_size=2)
)
places = st.integers(0, MOST_CARS)


def rank(departure):
    return departure.may_go, departure.max_speed_kmh or 0


class Way(RuleBasedStateMachine):
    listed: bool
    category: str

    @initialize(count=st.integers(6, 16), charged=st.booleans(), ground=st.sampled_from([None, "other_listed"]))
    def issue(self, count, charged, ground):
        self.serial, self.freight = 0, self.category == "freight_loaded"
        self.cars = [self.new_car(0) for _ in range(count)]
        self.charged, self.ep_failed, self.stated_ground = charged, False, ground
        # The value that stands for each reading, and what lines of bad news have left out.
        self.last, self.owed = {}, set()
        self.departure = departure_of(self.facts())
        self.journey = start(self.facts())

    def new_car(self, kind):
        self.serial += 1
        stock = STOCK[self.category]
        return stock[kind % len(stock)]._replace(number=made_up_number(self.serial))

    def told(self, cars):
        if self.listed:
            return {"wagons": [car.fields | {"number": car.number, "brake_on": car.brake_on} for car in cars]}
        braked = groups(*((4, car.pressing_tf) for car in cars if car.brake_on))
        return {"mass_t": sum(car.mass_t for car in cars), "axles": 4 * len(cars), "groups": braked}

    def facts(self):
        return {
            **IDENTITY,
            **self.told(self.cars),
            **self.last,
            "category": self.category,
            "descent_permille": 8,
            "locomotive_series": "ЧС7",
            "locomotives": [{"series": "ЧС7", "mode": "high_speed"}],
            "tail_wagon": self.cars[-1].number,
            "ep_brake_failed": self.ep_failed,
            "ground": self.stated_ground,
            "ground_note": self.stated_ground and "order 1",
            CHARGE: 5.1 if self.charged else None,
        }

    def measured(self, taken):
        # A passenger train's tightness has no norm, and a tail pressure cannot be known for a slip with no charge.
        usable = {name: how for name, how in taken.items() if name != II or self.freight}
        usable = {name: how for name, how in usable.items() if (name, how) != (TAIL, SLIP) or self.charged}
        return {name: VALUES[name][how] for name, how in usable.items() if VALUES[name][how] is not None}

    def note(self, values):
        for name, value in values.items():
            if value != VALUES[name][SLIP] or self.last.get(name) != VALUES[name][BAD]:
                self.last[name] = value

    def failing(self, values):
        bad = {name for name, value in values.items() if value == VALUES[name][BAD]}
        return bad - ({VOLTAGE} if self.ep_failed else set()) | ({TAIL} & values.keys() if not self.charged else set())

    def attempt(self, change):
        """The line, or None where it is refused. Either way the journey that it was tried on is untouched."""
        before = deepcopy(self.journey)
        try:
            return add_line(self.journey, change)
        except InputError:
            return None
        finally:
            assert self.journey == before

    def enter(self, change, taken, worse=None):
        """Record a sound line, after comparing it with the same line made worse in each way."""
        values = self.measured(taken)
        line = self.attempt(change | values)
        assert line
        for spoilt in (
            {TAIL: VALUES[TAIL][BAD]},
            {"ep_brake_failed": True} if not self.failing(self.last | values) else None,
            {"hand_brake_axles": 0, "skid_shoes": 0},
            worse,
        ):
            if spoilt:
                assert rank(self.attempt(change | values | spoilt).judged.departure) <= rank(line.judged.departure)
        self.accept(line, values)

    def accept(self, line, values):
        self.note(values)
        self.journey, self.departure = line.journey, line.judged.departure

    def naming(self, kind, indexes, by_number):
        cars = [self.cars[at] for at in indexes]
        if not self.listed:
            return {"kind": kind, "groups": groups(*((4, car.pressing_tf) for car in cars))}
        if by_number:
            return {"kind": kind, "numbers": [car.number for car in cars]}
        return {"kind": kind, "positions": [at + 1 for at in indexes]}

    def tail_named(self):
        self.owed.discard("tail_wagon")
        return {"tail_wagon": self.cars[-1].number}

    @rule(taken=readings, charge=st.booleans(), tail=st.booleans())
    def short_test(self, taken, charge, tail):
        self.charged |= charge
        self.enter(({CHARGE: 5.1} if charge else {}) | (self.tail_named() if tail else {}), taken)

    @rule(failed=st.booleans(), taken=readings)
    def ep_brake(self, failed, taken):
        self.ep_failed = failed
        self.enter({"ep_brake_failed": failed}, taken)

    @rule(place=places, taken=readings, by_number=st.booleans())
    def cut_out(self, place, taken, by_number):
        if braking := [at for at, car in enumerate(self.cars) if car.brake_on]:
            at = braking[place % len(braking)]
            change, worse = (self.naming("cut_out", sorted(each), by_number) for each in ({at}, {at, braking[0]}))
            before = self.departure
            self.cars[at] = self.cars[at]._replace(brake_on=False)
            self.owed.discard("cut_out")
            self.enter(change, taken, worse)
            if not taken and "kind:change_incomplete" not in bans(before):
                assert rank(self.departure) <= rank(before)

    @rule(place=places, taken=readings, by_number=st.booleans())
    def cut_in(self, place, taken, by_number):
        idle = [at for at, car in enumerate(self.cars) if not car.brake_on]
        if idle:
            at = idle[place % len(idle)]
            change = self.naming("cut_in", [at], by_number)
            self.cars[at] = self.cars[at]._replace(brake_on=True)
            self.enter(change, taken)

    def attaching(self, added, place):
        at = min(place, len(self.cars)) if self.listed else len(self.cars)
        self.cars[at:at] = added
        return {"kind": "attach", **self.told(added)} | ({"after_position": at} if self.listed else {})

    @rule(kinds=st.lists(st.integers(0, 3), min_size=1, max_size=4), place=places, taken=readings)
    def attach(self, kinds, place, taken):
        if len(self.cars) + len(kinds) <= MOST_CARS:
            added = [self.new_car(kind) for kind in kinds]
            worse = self.told([added[0]._replace(brake_on=False), *added[1:]])
            self.enter(self.attaching(added, place) | self.tail_named(), taken, worse)

    @rule(place=places, taken=readings, by_number=st.booleans())
    def detach(self, place, taken, by_number):
        at = place % len(self.cars)
        # A wagon with a load is always left, since a train of empties takes another charge.
        if sum(car.mass_t > 24 for car in self.cars) > 1:
            change = self.naming("detach", [at], by_number) if self.listed else self.told([self.cars[at]])
            del self.cars[at]
            self.enter(change | {"kind": "detach"} | self.tail_named(), taken)

    @rule(taken=readings)
    def cut_out_without_saying_which(self, taken):
        values = self.measured(taken)
        line = self.attempt({"kind": "cut_out"} | values)
        stands = {
            name for name in values if self.last.get(name) == VALUES[name][BAD] and values[name] == VALUES[name][SLIP]
        }
        assert bool(line) is bool(self.failing(values) | stands)
        if line:
            self.owed.add("cut_out")
            self.accept(line, values)

    @rule(taken=readings)
    def attach_without_the_tail_wagon(self, taken):
        if self.listed or len(self.cars) == MOST_CARS:
            return
        values = self.measured(taken)
        line = self.attempt(self.attaching([self.new_car(3)], 0) | values)
        assert line or not self.failing(values)
        if line:
            self.owed.add("tail_wagon")
            self.accept(line, values)
        else:
            self.cars.pop()

    @rule(taken=readings)
    def cut_out_what_is_not_there(self, taken):
        change = {"positions": [len(self.cars) + 1]} if self.listed else {"groups": groups((4, 6))}
        assert not self.attempt(change | {"kind": "cut_out"} | self.measured(taken))

    @invariant()
    def a_fresh_judgement_agrees(self):
        facts, (_train, result, _given, resumed) = self.facts(), through_json(self.journey).judged(NORMS)
        fresh, expected = departure_of(facts), result_of(facts)
        for name in ("mass_t", "axles", "rows", "actual_tf", "cut_out_axles"):
            assert getattr(result.totals, name) == getattr(expected.totals, name)
        assert (result.verdict, result.max_speed_kmh) == (expected.verdict, expected.max_speed_kmh)
        assert (resumed.signal, bans(resumed)) == (self.departure.signal, bans(self.departure))

        # A fresh judgement knows nothing of what lines owe, nor of why a brake is cut out.
        owed = {"kind:change_incomplete" if name == "cut_out" else f"{name}:still_needed" for name in self.owed}
        found, due = set(bans(resumed)), set(bans(fresh)) | owed
        grounds = {"ground:ground_needed", "ground:ground_belied"}
        assert found - grounds == due - grounds
        assert not found & grounds or due & grounds
        if due & grounds and not found & grounds:
            assert self.a_cut_out_brake_explains_the_shortage()
        assert resumed.max_speed_kmh == (None if found else expected.max_speed_kmh)

    def a_cut_out_brake_explains_the_shortage(self):
        if not self.listed:
            return not all(car.brake_on for car in self.cars)
        mended = self.told([car._replace(brake_on=True) for car in self.cars])
        return result_of(self.facts() | mended).verdict == "provided"

    @invariant()
    def a_reading_forbids_until_it_is_shown_good(self):
        assert {ban.field for ban in self.departure.bans} & VALUES.keys() == self.failing(self.last)


@pytest.mark.parametrize("category", list(STOCK))
@pytest.mark.parametrize("listed", [True, False], ids=["list", "groups"])
def test_any_sequence_of_lines(listed, category):
    machine = type("Way", (Way,), {"listed": listed, "category": category})
    seeded = settings(
        max_examples=25,
        stateful_step_count=16,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(machine, settings=seeded)
