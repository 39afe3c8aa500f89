"""Warnings of doubtful input, each on both sides of its bound. None of them changes the verdict."""

from dataclasses import replace

import pytest

from tests.trains import coach, grouped, listed, paper, wagon

from .helpers import NORMS, result_of, says

UNIT = {"category": "passenger_120", "multiple_unit": True}
EMPTY = {"category": "freight_empty"}
FRIDGE = wagon(0, type="refrigerator", tare_t=40, shoes="composite")
CALCULATED = replace(NORMS, car_types={code: replace(car, calculated=True) for code, car in NORMS.car_types.items()})


def second(one, **fields):
    return listed([wagon(), one, wagon(), wagon()], **fields)


def coaches(one, **fields):
    return listed([coach(), one], **UNIT) | fields


def remark(train, code):
    return [finding for finding in result_of(train).findings if finding.code == code]


@pytest.mark.parametrize(
    ("code", "doubtful", "sound", "words"),
    [
        ("descent_as_fraction", grouped(40, descent_permille=0.099), grouped(40, descent_permille=0.1), ["If 99 ‰"]),
        ("descent_as_fraction", grouped(40, descent_permille=0.01), grouped(40, descent_permille=0), ["0.01 ‰"]),
        ("locomotive_missing", grouped(60, category="mixed"), grouped(60, **UNIT), []),
        ("unusual_axle_load", grouped(40, mass_t=399), grouped(40, mass_t=400), ["3.99 t"]),
        ("unusual_axle_load", grouped(40, mass_t=2701), grouped(40, mass_t=2700), ["27.01 t"]),
        ("unusual_axle_load", grouped(60, mass_t=801, **EMPTY), grouped(60, mass_t=800, **EMPTY), []),
        ("unusual_size", grouped(35, mass_t=9001, axles=400), grouped(35, mass_t=9000, axles=400), ["9001 t on 400"]),
        ("unusual_size", grouped(35, mass_t=8000, axles=521), grouped(35, mass_t=8000, axles=520), []),
        (
            "unusual_size",
            grouped(60, mass_t=2501, **UNIT),
            grouped(35, mass_t=9001, axles=400, category="heavy_head_tail"),
            [],
        ),
        (
            "unusual_size",
            grouped(60, axles=161, **UNIT),
            grouped(35, mass_t=3000, axles=600, category="joined_empty"),
            [],
        ),
        ("only_empties", grouped(40, mass_t=800), grouped(40, mass_t=801), ["“Freight, empty, to 350 axles”"]),
        ("only_empties", listed([wagon(0, tare_t=40)] * 3), listed([wagon(0), wagon(1)]), []),
        ("only_empties", listed([wagon(0)] * 90), listed([wagon(0)] * 3, **EMPTY), ["351-400"]),
        ("only_empties", grouped(40, mass_t=800), grouped(60, mass_t=800, category="freight_120"), []),
        ("only_coaches", listed([coach()] * 3), listed([coach(), wagon()]), []),
        ("only_coaches", listed([coach()] * 3), listed([coach()] * 3, category="mixed"), []),
        (
            "composite_share_lowered",
            paper(2000, 100, (80, 7), (20, 5), composite_percent=80.1),
            paper(2000, 100, (80, 7), (20, 5), composite_percent=80),
            ["80 %", "80.1 %"],
        ),
        (
            "pressing_high",
            paper(600, 100, (99, 3.5), (1, 5), **EMPTY),
            paper(600, 100, (100, 4.9), **EMPTY),
            ["of 5 tf"],
        ),
        ("pressing_high", paper(2000, 100, (51, 8.6)), paper(2000, 100, (50, 8.6)), ["of 8.6 tf"]),
        ("pressing_high", paper(2000, 100, (96, 7), (4, 14)), paper(2000, 100, (96, 7), (4, 13.9)), ["of 14 tf"]),
        ("pressing_high", paper(2000, 100, (100, 12.5)), paper(2000, 100, (100, 12.5), category="freight_120"), []),
        ("pressing_high", paper(2000, 100, (100, 14)), paper(2000, 100, (100, 14), category="refrigerated_120"), []),
        ("pressing_high", paper(2000, 100, (100, 8.6)), paper(2000, 100, (100, 8.5)), []),
        # 4 t an axle of tare, and 6 t of payload on each axle that has a loaded wagon's pressing.
        ("pressing_high", paper(699, 100, (50, 7), (50, 3.5)), paper(700, 100, (50, 7), (50, 3.5)), ["50 axles"]),
        ("pressing_high", paper(399, 100, (1, 7)), paper(399, 100, (100, 3.5)), ["1 axles"]),
        ("no_heavy_wagons", second(wagon(), has_heavy_wagons=True), second(wagon(61), has_heavy_wagons=True), ["21 t"]),
        (
            "hand_brakes_lowered",
            second(wagon(hand_brake=False), hand_brake_axles=13),
            second(wagon(hand_brake=True)),
            ["12", "13"],
        ),
        ("mass_mismatch", second(wagon(), mass_t=334.9), second(wagon(), mass_t=335), ["336 t", "334.9 t"]),
        (
            "mass_mismatch",
            second(wagon(tare_t=None), mass_t=327.9),
            second(wagon(tare_t=None), mass_t=328),
            ["very little"],
        ),
        ("counted_instead", grouped(59, without_counting=True, **UNIT), grouped(60, without_counting=True, **UNIT), []),
    ],
)
def test_a_remark_on_the_train(code, doubtful, sound, words):
    (finding,) = remark(doubtful, code)
    assert (finding.severity, finding.positions, remark(sound, code)) == ("warning", (), [])
    assert says(finding.message, *words)


@pytest.mark.parametrize(
    ("code", "doubtful", "sound"),
    [
        ("mode_too_high", second(wagon(0, mode="medium")), second(wagon(0, mode="loaded", load_sensing=True))),
        ("mode_too_low", second(wagon(mode="medium")), second(wagon(mode="loaded"))),
        ("mode_assumed", second(wagon(20, type="hopper_cnii")), second(wagon(20, type="hopper_cnii", mode="empty"))),
        ("stencil_high", second(wagon(pressing_tf=7.1)), second(wagon(pressing_tf=7))),
        (
            "stencil_high",
            second(wagon(0, load_sensing=True, pressing_tf=7)),
            second(wagon(type="container_fast", pressing_tf=9)),
        ),
        ("stencil_high", coaches(coach(pressing_tf=10.1)), coaches(coach(pressing_tf=10))),
        ("stencil_high", coaches(coach(pressing_tf=10.1)), coaches(coach(tare_t=30, pressing_tf=12))),
        ("stroke_long", second(wagon(stroke_mm=181)), second(wagon(stroke_mm=180))),
        ("stroke_cut_out", second(wagon(stroke_mm=231)), second(wagon(stroke_mm=230))),
        ("stroke_outside", listed([wagon(), wagon(stroke_mm=126)]), listed([wagon(), wagon(stroke_mm=125)])),
        ("stroke_outside", listed([wagon(), wagon(stroke_mm=24)]), listed([wagon(), wagon(stroke_mm=25)])),
        ("stroke_outside", coaches(coach(stroke_mm=125)), coaches(coach(stroke_mm=130))),
        ("disc_in_freight", second(coach(type="coach_disc")), second(coach(type="coach_disc"), category="mixed")),
        ("coach_should_be_cut_out", second(coach()), second(coach(brake_on=False))),
        ("not_refrigerators", listed([FRIDGE, wagon()], category="refrigerated_100"), listed([FRIDGE, wagon()])),
        ("light_tare", second(wagon(axles=6, tare_t=23.9)), second(wagon(axles=6, tare_t=24))),
        ("light_tare", second(wagon(axles=5, tare_t=15)), second(wagon(tare_t=15))),
        ("pressing_calculated", listed([wagon(brake_on=False), wagon()], norms=CALCULATED), second(wagon())),
        ("pressing_calculated", listed([wagon(brake_on=False), coach()], norms=CALCULATED), second(coach())),
        (
            "coach_column_assumed",
            listed([coach(type="coach_talgo"), coach(type="coach_disc")], category="high_speed_disc"),
            coaches(coach(type="coach_disc"), category="passenger_160"),
        ),
        ("freight_in_passenger", coaches(wagon()), coaches(wagon(), category="mixed")),
        ("tare_assumed", second(wagon(tare_assumed=True)), second(wagon())),
        ("check_digit", second(wagon(number="62439642")), second(wagon(number="62439641"))),
        ("check_digit", second(wagon(number="0")), second(wagon(number="00000000"))),
    ],
)
def test_a_remark_on_the_second_wagon(code, doubtful, sound):
    (finding,) = remark(doubtful, code)
    assert (finding.positions, remark(sound, code)) == ((2,), [])
    assert finding.severity == ("info" if code == "mode_assumed" else "warning")
    assert says(finding.message, "Wagon 2:")


def test_one_wagon_may_earn_several_remarks():
    one = wagon(0, mode="medium", pressing_tf=6, stroke_mm=200)
    assert [f.code for f in result_of(second(one)).findings if f.positions] == [
        "mode_too_high",
        "stencil_high",
        "stroke_long",
    ]
