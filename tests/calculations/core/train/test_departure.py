"""The one judgement: green only where pressing, test, holding and ground all hold."""

from decimal import Decimal

import pytest

from calculations.core.train.whole_test import label_of
from tests.trains import IDENTITY, coach, consists, grouped, groups, listed, paper, wagon

from .helpers import CHARGE, FALL, II, IV, STROKE, TAIL, VOLTAGE, bans, departure_of, says

READINGS = {CHARGE: 5.1, TAIL: 5, II: 110, IV: 105, STROKE: 60, "tail_brake": "composite", "release_time_s": 30}
UNTESTED = paper(4000, 200, (200, 7)) | IDENTITY | {"hand_brake_axles": 24}
SOUND = UNTESTED | READINGS
SHORT = SOUND | {"mass_t": 4300, "hand_brake_axles": 26}
COACHES = listed([coach()] * 10, category="passenger_120", locomotives=[{"series": "ЧС7"}], **{CHARGE: 5.1, FALL: 0.1})
EXPRESS = COACHES | {"category": "passenger_160", "locomotives": [{"series": "ЧС7", "mode": "high_speed"}]}
IRON = EXPRESS | {"wagons": [coach()] * 9 + [coach(shoes="cast_iron")], VOLTAGE: 45}


@pytest.mark.parametrize(
    ("request_", "signal", "speed", "state", "reasons"),
    [
        (SOUND, "go", 80, "passed", []),
        (SOUND | {"groups": groups((120, 7), (80, 14))}, "unproven", 80, "passed", []),
        (SOUND | {"axles": 204}, "unproven", 80, "passed", []),
        (UNTESTED, "unproven", 80, "not_recorded", ["test_not_recorded"]),
        (SOUND | {IV: None}, "unproven", 80, "incomplete", ["test_incomplete"]),
        (SOUND | {TAIL: 5.2}, "unproven", 80, "incomplete", ["measurement_doubtful"]),
        (SOUND | {"hand_brake_axles": None}, "unproven", 80, "passed", ["holding_not_counted"]),
        (SOUND | {TAIL: 3.9}, "stop", None, "failed", [f"{TAIL}:measurement_failed"]),
        (SOUND | {"tail_brake": None}, "stop", None, "incomplete", [f"{STROKE}:measurement_incomplete"]),
        (SOUND | {"hand_brake_axles": 23}, "stop", None, "passed", ["hand_brake_axles:measurement_failed"]),
        (SOUND | {"hand_brake_axles": 23, "skid_shoes": 0}, "stop", None, "passed", ["hand_brake_axles:holding_short"]),
        (SOUND | {"mass_t": 5100, "skid_shoes": 20}, "stop", None, "passed", ["below_lowest"]),
        (SOUND | {"descent_permille": 0.01}, "stop", None, "passed", ["descent_permille:descent_as_fraction"]),
        (SOUND | {"descent_permille": 16, "skid_shoes": 20}, "restricted", None, "passed", []),
        (SHORT, "stop", None, "passed", ["ground:ground_needed"]),
        (SHORT | {"ground": "works"}, "restricted", 75, "passed", []),
        (COACHES, "go", 120, "passed", []),
        (COACHES | {"locomotives": None}, "stop", None, "passed", ["locomotives:locomotive_missing"]),
        (EXPRESS | {VOLTAGE: 45}, "go", 160, "passed", []),
        (EXPRESS | {"ep_brake_failed": True}, "restricted", 150, "passed", []),
        (IRON, "restricted", 120, "passed", []),
        (
            listed([wagon(number="62439641")] * 2 + [wagon(stroke_mm=60)], skid_shoes=1),
            "stop",
            None,
            "incomplete",
            ["wagons:repeated_number", "test_incomplete"],
        ),
    ],
)
def test_the_signal(request_, signal, speed, state, reasons):
    departure = departure_of(request_)
    assert departure[:3] == (signal, speed, state)
    assert bans(departure) + [gap.code for gap in departure.gaps] == reasons
    assert departure.may_go is (signal != "stop")
    assert departure.lacks_only_ground is (reasons == ["ground:ground_needed"])
    assert departure.holding_failed is ("hand_brake_axles" in "".join(reasons))


FREIGHT = [TAIL, II, IV]


@pytest.mark.parametrize(
    ("train", "due"),
    [
        (grouped(40, axles=101), [*FREIGHT, STROKE, "release_time_s"]),
        (grouped(40, axles=100), [*FREIGHT, STROKE]),
        (listed([wagon(0, stroke_mm=60)] * 2 + [wagon(0)]), [*FREIGHT, STROKE]),
        (listed([wagon(0)] * 2 + [wagon(0, stroke_mm=60)]), FREIGHT),
        (listed([wagon(0)] * 2 + [coach(type="coach_disc")], category="mixed"), FREIGHT),
        (COACHES | {FALL: None}, [FALL]),
        (EXPRESS, [VOLTAGE]),
        (COACHES | {"ep_brake_used": True}, [VOLTAGE]),
        (COACHES | {"ep_brake_partial": True}, [VOLTAGE]),
    ],
)
def test_the_readings_that_a_full_test_has(train, due):
    gap = departure_of(train | {CHARGE: 5}).gaps[0]
    assert str(gap.message) == f"The brake test on record lacks: {', '.join(f'“{label_of(name)}”' for name in due)}."


@pytest.mark.parametrize(
    ("request_", "text", "positions"),
    [
        (SOUND | {TAIL: 3.9}, "Tail pressure, kgf/cm²: 3.9, outside the norm (at least 4.8).", ()),
        (
            listed([wagon(0)] * 2 + [wagon(0, stroke_mm=101)]),
            "Wagon 3. Piston stroke, mm: 101, outside the norm (from 40 to 100).",
            (3,),
        ),
        (
            UNTESTED | {"hand_brake_axles": None, "skid_shoes": 1},
            "Hand-brake axles present: —, cannot be judged (at least 24, or skid shoes to make them up).",
            (),
        ),
    ],
)
def test_a_message_about_a_measurement_names_it(request_, text, positions):
    (ban,) = departure_of(request_).bans
    assert (str(ban.finding.message), ban.finding.positions) == (text, positions)
    assert ban.error == (ban.field, ban.finding.code, ban.finding.message)


OWN = {"mass_t": 172, "axles": 8, "pressing_tf": 12}
UNIT = {"locomotives": None, "multiple_unit": True}


@pytest.mark.parametrize(
    ("fields", "printed", "wrong"),
    [
        ({}, "чс 7", None),
        ({}, "ЧС7,", None),
        ({}, "ЧС8", "locomotive_series"),
        ({}, "ЧС7+ЧС8", "locomotive_series"),
        ({"locomotives": [{"series": "ЧС7"}, {"series": "ЧС8"}]}, "ЧС7 / ЧС8", None),
        ({"locomotives": [{"series": "ЧС7"}, OWN]}, "ЧС8", None),
        (UNIT, "ЭД4М", None),
        (UNIT, "ЧС7", "multiple_unit"),
        (UNIT, "ЧС7+ЧС7", "multiple_unit"),
        ({"category": "freight_loaded"}, "ЧС8", None),
    ],
)
def test_the_printed_locomotive_is_one_that_was_counted(fields, printed, wrong):
    found = bans(departure_of(COACHES | fields | {"locomotive_series": printed}))
    assert found == ([f"{wrong}:locomotive_mismatch"] if wrong else [])


def empties(tare_t, **fields):
    return listed([wagon(0, tare_t=tare_t, pressing_tf=Decimal("3.3"), **fields)] * 10, category="freight_empty")


# Wagons of 84 t and 28 tf have 33.3 tf per 100 t, and of 88 t 31.8.
def with_one(first, load_t=60):
    return listed([first] + [wagon(load_t)] * 19)


CUT_OUT = "cut_out_en_route"
PASSENGER = grouped(55, category="passenger_120", multiple_unit=True)
HALVES = {"category": "joined_common_pipe", "consists": consists((2000, 720), (2000, 652))}


@pytest.mark.parametrize(
    ("train", "ground", "why"),
    [
        (with_one(wagon(brake_on=False)), CUT_OUT, None),
        (with_one(wagon(stroke_mm=200)), CUT_OUT, None),
        (with_one(wagon(stroke_mm=240)), CUT_OUT, None),
        (with_one(wagon(64, type="container_fast", brake_on=False), 64), CUT_OUT, None),
        (with_one(wagon(brake_on=False), 61), CUT_OUT, "short with every brake cut in"),
        (with_one(wagon(through_pipe=True), 58), CUT_OUT, "short with every brake cut in"),
        (with_one(wagon(stroke_mm=200), 61), CUT_OUT, "short with every brake cut in"),
        (with_one(wagon(), 64), CUT_OUT, "no brake in this train is cut out"),
        (with_one(wagon(stroke_mm=200)) | {"from_forming_station": True}, CUT_OUT, "only now leaving"),
        # 1,372 tf, and four axles that cannot give over 34: enough for 4,260 t.
        (paper(4260, 200, (196, 7)), CUT_OUT, None),
        (paper(4261, 200, (196, 7)), CUT_OUT, "short with every brake cut in"),
        (paper(3030, 100, (96, 10)), CUT_OUT, None),
        (paper(4600, 200, (196, 7), composite_percent=100), CUT_OUT, None),
        (paper(4000, 200, (196, 7)) | HALVES, CUT_OUT, None),
        (listed([wagon(64)] * 10 + [wagon(30, brake_on=False)] + [wagon(30)] * 9, joined_after=[10]), CUT_OUT, None),
        (PASSENGER, "pick_up", "for freight trains"),
        (PASSENGER | {"ground_note": "order 5"}, "other_listed", None),
        (grouped(32), "hopper_dosers", None),
        (with_one(wagon(type="hopper_dvz"), 64), "hopper_dosers", None),
        (with_one(wagon(), 64), "hopper_dosers", "no hopper-doser"),
        (with_one(wagon(), 64), "transfer", None),
        (empties(26.1), "heavy_empties", None),
        (empties(26), "heavy_empties", "over 26 t"),
        (empties(None) | {"mass_t": 250}, "heavy_empties", None),
        (grouped(32, mass_t=1500), "heavy_empties", None),
        (grouped(32, mass_t=1600), "heavy_empties", "not empty"),
        (listed([wagon(1, tare_t=44)] * 10), "heavy_empties", "not empty"),
    ],
)
def test_a_ground_that_the_train_belies(train, ground, why):
    departure = departure_of(train | {"ground": ground})
    assert departure.signal == ("stop" if why else "restricted")
    if why:
        assert bans(departure) == ["ground:ground_belied"]
        assert says(departure.bans[0].finding.message, why)


def test_another_listed_train_must_be_named():
    assert bans(departure_of(SHORT | {"ground": "other_listed"})) == ["ground_note:ground_needed"]


@pytest.mark.parametrize(("mass_t", "signal"), [(1721, "restricted"), (1721.3, "stop")])
def test_the_ground_holds_exactly_while_the_mended_train_would_be_provided(mass_t, signal):
    """Mended, 36 + 28 + 18 × 28 = 568 tf, which is enough for 1,721 t. The through-piped wagon gives nothing."""
    wagons = [coach(tare_t=48, load_t=0, brake_on=False), wagon(64), wagon(0, tare_t=19, through_pipe=True)]
    train = listed(wagons + [wagon(63)] * 18, ground=CUT_OUT)
    assert departure_of(train | {"mass_t": mass_t}).signal == signal
