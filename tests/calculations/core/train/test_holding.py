from dataclasses import replace
from decimal import Decimal

import pytest

from calculations.core.train.holding import hold_stalled, holding_row
from tests.trains import grouped, listed, wagon

from .helpers import NORMS, errors_of, findings, outcome, result_of, says


@pytest.mark.parametrize(
    ("fields", "axles", "shoes"),
    [
        ({"descent_permille": 0}, 6, 2),
        ({"descent_permille": 6, "within_one_railway": True}, 4, 2),
        ({"descent_permille": 6.1, "within_one_railway": True}, 6, 2),
        ({"descent_permille": 8.1}, 8, 3),
        ({"descent_permille": 9, "edition": "classic"}, 7, 3),
        ({"descent_permille": 20}, 18, 6),
        ({"descent_permille": 20.1}, None, 7),
        ({"descent_permille": 40}, None, 13),
        ({"descent_permille": 40, "mass_t": 999.9}, None, 38),
        ({"category": "passenger_120"}, None, None),
        ({"category": "mixed", "locomotives": [{"series": "ВЛ85"}]}, 6, 2),
    ],
)
def test_required(fields, axles, shoes):
    assert result_of(grouped(70) | fields).holding[:2] == (axles, shoes)


def test_local_rules_over_twelve():
    assert not findings(grouped(40, descent_permille=12))
    assert "local_holding_rules" in findings(grouped(40, descent_permille=12.1))


@pytest.mark.parametrize(
    ("fields", "verdict", "finding"),
    [
        ({"hand_brake_axles": 8}, "provided", None),
        ({"hand_brake_axles": 7}, "provided", "holding_unproven"),
        ({"hand_brake_axles": 7, "skid_shoes": 0}, "refused", "holding_short"),
        ({"hand_brake_axles": 5, "skid_shoes": 1}, "provided", "holding_made_up"),
        ({"hand_brake_axles": 4, "skid_shoes": 1}, "refused", "holding_short"),
        ({"hand_brake_axles": 5, "skid_shoes": 2, "mass_t": 999}, "refused", "holding_short"),
        ({"skid_shoes": 2}, "provided", "holding_unproven"),
        ({"skid_shoes": 3}, "provided", None),
    ],
)
def test_what_the_train_has(fields, verdict, finding):
    train = grouped(40, descent_permille=10) | fields
    assert outcome(train)[0] == verdict
    assert list(findings(train)) == ([finding] if finding else [])


def test_only_shoes_hold_on_the_steepest_descents():
    assert outcome(grouped(40, descent_permille=22, hand_brake_axles=100, skid_shoes=6))[0] == "refused"
    assert outcome(grouped(40, descent_permille=22, skid_shoes=7))[0] == "provided"


def test_a_list_counts_its_hand_brakes():
    assert result_of(listed([wagon(hand_brake=True), wagon(hand_brake=False), wagon()])).totals.hand_brake_axles == 4
    assert result_of(listed([wagon()] * 3)).totals.hand_brake_axles is None


@pytest.mark.parametrize(
    ("fields", "holding", "finding", "words"),
    [
        ({}, (8, 3, None, None, None), None, ()),
        ({"hand_brake_axles": 9}, (8, 3, 0, True, 9), None, ()),
        ({"hand_brake_axles": 2, "skid_shoes": 5}, (8, 3, 2, True, 2), ("holding_made_up", "info"), ("2 skid",)),
        ({"hand_brake_axles": 0}, (8, 3, 3, None, 0), ("holding_unproven", "warning"), ("0 of 8", "3 skid")),
        ({"skid_shoes": 2}, (8, 3, None, None, None), ("holding_unproven", "warning"), ("2 skid", "8 hand")),
        (
            {"hand_brake_axles": 1, "skid_shoes": 2},
            (8, 3, 3, False, 1),
            ("holding_short", "blocking"),
            ("1 of 8", "3", "2"),
        ),
        ({"skid_shoes": 6, "mass_t": 700}, (6, 6, None, True, None), None, ()),
        ({"descent_permille": 22}, (None, 7, None, None, None), ("local_holding_rules", "info"), ()),
        ({"descent_permille": 22, "skid_shoes": 7}, (None, 7, None, True, None), ("local_holding_rules", "info"), ()),
        (
            {"descent_permille": 22, "skid_shoes": 6},
            (None, 7, None, False, None),
            ("holding_short", "blocking"),
            ("7", "6"),
        ),
    ],
)
def test_what_is_said_of_holding(fields, holding, finding, words):
    result = result_of(grouped(40, descent_permille=10) | fields)
    found = [f for f in result.findings if "holding" in f.code]
    assert (result.holding, found[0][:2] if found else None) == (holding, finding)
    assert not found or says(found[0].message, *words)


@pytest.mark.parametrize(("stated", "counted"), [(4, 4), (8, 8), (9, 8)])
def test_a_stated_count_cannot_include_wagons_that_have_none(stated, counted):
    train = listed([wagon(hand_brake=True), wagon(hand_brake=False), wagon()], hand_brake_axles=stated)
    assert result_of(train).totals.hand_brake_axles == counted
    assert ("hand_brakes_lowered" in findings(train)) is (stated > counted)


@pytest.mark.parametrize(
    ("descent", "heavy", "shoes", "expected"),
    [
        (18, True, 5, (45, 833, 106, 27)),
        (18, True, 45, (45, 7400, 0, 0)),
        (18, True, 44, (45, 7333, 2, 1)),
        (18, False, 5, (119, 312, 114, 29)),
        (22, True, 5, (52, 714, None, None)),
    ],
)
def test_a_stalled_train_counts_its_locomotive(descent, heavy, shoes, expected):
    stalled = hold_stalled(Decimal(7100), Decimal(300), Decimal(descent), heavy, shoes, NORMS)
    assert (stalled[:4], stalled.basis.grade) == (expected, "C")


def test_a_descent_past_an_edited_table():
    (error,) = errors_of(holding_row, Decimal(40), replace(NORMS, holding=NORMS.holding[:-1]))
    assert (error.field, error.code) == ("descent_permille", "out_of_range")


def test_skid_shoes_round_up():
    assert result_of(grouped(40, mass_t=1000.1)).holding.skid_shoes == 3
