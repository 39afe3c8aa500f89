"""Requests that are refused: figures that are missing, impossible, or that contradict each other."""

import pytest

from calculations.core.train import read_train
from tests.trains import coach, consists, grouped, listed, paper, wagon

from .helpers import NORMS, errors_of, faults, result_of, says

PAPER = paper(4000, 200, (200, 7))
PASSENGER = paper(800, 64, (64, 10), category="passenger_120")
COACHES = listed([coach()] * 4, category="passenger_120", locomotives=[{"series": "ЧС7"}], without_counting=True)
OWN = {"mass_t": 172, "axles": 8, "pressing_tf": 12}
THREE = listed([wagon()] * 3)


def hauled(*units):
    return PASSENGER | {"locomotives": list(units)}


def second(one, **fields):
    return listed([wagon(), one], **fields)


def joined(*rows):
    return PAPER | {"consists": consists(*rows)}


@pytest.mark.parametrize(
    ("request_", "errors", "words"),
    [
        (PAPER | {"category": None}, "category:required", []),
        (PAPER | {"category": "cargo"}, "category:unknown_code", ["“cargo”", "freight_loaded"]),
        (THREE | {"category": "cargo"}, "category:unknown_code", []),
        ({"category": "mixed", "descent_permille": 6}, "mass_t:required axles:required groups:required", []),
        (COACHES | {"wagons": None}, "mass_t:required axles:required", []),
        (PAPER | {"axles": 199}, "groups:too_many_axles", ["200 braked", "199"]),
        (PAPER | {"groups": [{"axles": 4}]}, "groups[0].pressing_tf:required", []),
        (PAPER | {"hand_brake_axles": 201}, "hand_brake_axles:too_many_axles", ["200 axles"]),
        (THREE | {"hand_brake_axles": 13}, "hand_brake_axles:too_many_axles", ["12 axles"]),
        (PAPER | {"mass_t": 500}, "mass_t:implausible", ["500 t on 200", "2.5 t"]),
        (PAPER | {"mass_t": 8801}, "mass_t:implausible", ["44 t"]),
        (THREE | {"mass_t": 2520}, "mass_t:implausible", ["210 t"]),
        (THREE | {"mass_t": 1, "category": "passenger_120"}, "mass_t:out_of_range", []),
        (
            THREE | {"axles": 12, "groups": [], "composite_percent": 0},
            "axles:conflict groups:conflict composite_percent:conflict",
            [],
        ),
        (listed([]), "wagons:required", ["at least one"]),
        (listed([wagon(), 5]), "wagons[1]:not_an_object", []),
        (second({}), "wagons[1].shoes:required wagons[1].load_t:required wagons[1].tare_t:required", []),
        (second({"load_t": 0}, mass_t=200), "wagons[1].shoes:required", []),
        (second(wagon(type="tram")), "wagons[1].type:unknown_code", ["“tram”"]),
        (second(wagon(type=" ")), "wagons[1].type:required", []),
        (second(wagon(type=5)), "wagons[1].type:not_text", []),
        (second(wagon(coach_class="soft")), "wagons[1].coach_class:conflict", []),
        (second(wagon(tare_t=10)), "wagons[1].tare_t:implausible", []),
        (second(wagon(tare_t=101)), "wagons[1].tare_t:implausible", []),
        (second(wagon(153)), "wagons[1].load_t:implausible", ["177 t on 4"]),
        (second(wagon(167, tare_t=None), mass_t=300), "wagons[1].load_t:implausible", ["177 t on 4"]),
        (second(coach(tare_t=None), mass_t=200), "wagons[1].tare_t:tare_needed", []),
        (second(wagon(tare_t=10), category="freight_empty"), "wagons[1].tare_t:implausible", []),
        (second(wagon(tare_t=None), mass_t=154), "mass_t:implausible", ["154 t", "wagon 2", "144 t"]),
        (listed([wagon(tare_t=None, axles=8), wagon()], mass_t=164), "mass_t:implausible", ["wagon 1"]),
        (
            second(wagon(type="container_fast")),
            "wagons[1].pressing_tf:no_pressing_figure",
            ["cast iron", "loaded mode"],
        ),
        (second(coach(tare_t=41)), "wagons[1].pressing_tf:no_pressing_figure", ["composite", "120 km/h"]),
        (hauled(OWN) | {"multiple_unit": True}, "multiple_unit:conflict", []),
        (hauled(OWN, {"axles": 8}), "locomotives[1].mass_t:required locomotives[1].pressing_tf:required", []),
        (hauled(OWN | {"mode": "empty"}), "locomotives[0].mode:conflict", []),
        (hauled(OWN | {"mass_t": 17}), "locomotives[0].mass_t:implausible", []),
        (hauled({"series": "ЧС7", "axles": 8}), "locomotives[0].axles:conflict", []),
        (
            hauled({"series": "Ы", "axles": 8}),
            "locomotives[0].axles:conflict locomotives[0].series:unknown_code",
            ["“Ы”"],
        ),
        (hauled({"series": "ВЛ10", "mode": "high_speed"}), "locomotives[0].mode:no_pressing_figure", []),
        (paper(4000, 200, (100, 7), (100, 15.1)), "groups[1].pressing_tf:implausible", ["Group 2", "15.1 tf"]),
        (paper(1000, 200, (200, 28)), "groups[0].pressing_tf:implausible", []),
        (PASSENGER | paper(800, 64, (64, 21.6), category="mixed"), "groups[0].pressing_tf:implausible", []),
        (second(wagon(pressing_tf=15.1), category="mixed"), "wagons[1].pressing_tf:implausible", ["15.1 tf"]),
        (second(coach(pressing_tf=21.6)), "wagons[1].pressing_tf:implausible", []),
        (hauled(OWN | {"pressing_tf": 21.6}), "locomotives[0].pressing_tf:implausible", ["21.6 tf"]),
        (paper(999, 100, (100, 15)), "groups:implausible", ["150.15 tf per 100 t"]),
        (listed([wagon(0, pressing_tf=10)]), "wagons:implausible", ["166.66"]),
        (PASSENGER | {"consists": consists((400, 320), (400, 320))}, "consists:conflict", ["only freight"]),
        (listed([coach()] * 2, category="mixed", joined_after=[1]), "joined_after:conflict", ["only freight"]),
        (THREE | {"joined_after": [1], "consists": consists((84, 28), (168, 56))}, "consists:conflict", ["either"]),
        (THREE | {"joined_after": [1, 2, 3]}, "joined_after:conflict", ["behind"]),
        (PAPER | {"joined_after": [1]}, "joined_after:conflict", []),
        (joined((4000, 1400)), "consists:conflict", ["at least two"]),
        (joined((2000, 700), (2002.1, 700)), "consists:conflict", ["4002.1 t and 1400 tf", "4000 t and 1400 tf"]),
        (joined((2000, 700), (2000, 697.9)), "consists:conflict", ["1397.9 tf"]),
        (
            THREE | {"category": "refrigerated_100"},
            "category:wrong_category",
            ["refrigerators", "fits: “Freight, loaded or partly empty” (freight_loaded)"],
        ),
        (listed([wagon(0)], category="passenger_120"), "category:wrong_category", ["for coaches", "(freight_empty)"]),
        (listed([coach()], category="passenger_ric_140"), "category:wrong_category", ["RIC", "(passenger_120)"]),
        (
            listed([coach(type="coach_disc"), coach()], category="high_speed_disc"),
            "category:wrong_category",
            ["wagon 2 has"],
        ),
        (grouped(60, category="freight_empty", mass_t=1501), "category:wrong_category", ["15.01 t an axle"]),
        (COACHES | {"category": "passenger_130"}, "without_counting:not_applicable", ["to 120 km/h"]),
        (COACHES | {"category": "mixed"}, "without_counting:not_applicable", ["passenger trains"]),
        (COACHES | {"wagons": [coach(), coach(brake_on=False)]}, "without_counting:not_applicable", ["every brake"]),
        (COACHES | {"wagons": [coach(), coach(through_pipe=True)]}, "without_counting:not_applicable", ["every brake"]),
        (COACHES | {"wagons": [coach(), coach(type="coach_other")]}, "without_counting:not_applicable", ["all-metal"]),
        (COACHES | {"locomotives": [{"series": "ЧС7"}, OWN]}, "without_counting:not_applicable", ["listed passenger"]),
        (COACHES | {"locomotives": None}, "without_counting:not_applicable", ["multiple unit"]),
    ],
)
def test_a_request_that_is_refused(request_, errors, words):
    found = faults(request_)
    assert " ".join(f"{field}:{error.code}" for field, error in found.items()) == errors
    assert says([*found.values()][-1].message, *words)


@pytest.mark.parametrize(
    ("request_", "actual_tf"),
    [
        (PAPER | {"mass_t": 8800, "hand_brake_axles": 200}, 1400),
        (paper(1000, 100, (100, 15)), 1500),
        (paper(1500, 100, (100, 9), category="freight_empty"), 900),
        (paper(800, 64, (64, 21.5), category="passenger_120", locomotives=[OWN | {"pressing_tf": 21.5}]), 1548),
        (listed([wagon(pressing_tf=15), coach(pressing_tf=21.5)]), 146),
        (listed([wagon(0, type="refrigerator_120", shoes="composite", tare_t=20)]), 34),
        (listed([wagon(type=" freight ")]), 28),
        (second(wagon(152)), 56),
        (second(wagon(tare_t=None), mass_t=154.1), 56),
        (THREE | {"joined_after": [2]}, 84),
        (joined((2000, 700), (2002, 698)), 1400),
        (listed([wagon(), coach()], category="passenger_120"), 68),
        (listed([coach(type="coach_ric"), coach()], category="passenger_ric_140"), 102),
        (listed([coach(type="coach_talgo")], category="high_speed_disc"), 80),
        (paper(2000, 351, (351, 3), category="freight_empty_400"), 1053),
        (COACHES | {"locomotives": None, "multiple_unit": True}, 144),
    ],
)
def test_the_last_figures_that_are_believed(request_, actual_tf):
    assert result_of(request_).totals.actual_tf == actual_tf


def fitting(request):
    return [part.partition(")")[0] for part in str(faults(request)["category"].message).split("” (")[1:]]


def test_the_categories_that_are_offered():
    assert fitting(THREE | {"category": "refrigerated_100"}) == ["freight_loaded"]
    assert fitting(listed([wagon(0)], category="refrigerated_100")) == ["freight_empty"]
    assert fitting(paper(2100, 351, (351, 3), category="freight_empty")) == ["freight_empty_400", "joined_empty"]
    assert fitting(listed([wagon(68)] * 174, category="heavy_last_third")) == []


def test_a_request_must_be_an_object():
    assert [error.code for error in errors_of(read_train, [], NORMS)] == ["not_an_object"]


@pytest.mark.parametrize(("load_t", "mass_t"), [(None, 59), (2, 59), (5, 61)])
def test_a_coach_class_gives_the_least_load(load_t, mass_t):
    assert result_of(listed([coach(load_t=load_t, coach_class="soft")])).totals.mass_t == mass_t
