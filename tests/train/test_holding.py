import pytest

from tests.helpers import findings, grouped, listed, outcome, result_of, wagon

pytestmark = pytest.mark.django_db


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
