"""The few tests of the train's core that go through Django."""

import pytest

from tests.trains import CASES


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_cases(post, case):
    answer = post("checks/", case["request"]).json()
    assert {name: answer[name] for name in case["expect"]} == case["expect"]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, (45, 106, 27, True)),
        ({"skid_shoes": 45}, (45, 0, 0, True)),
        ({"descent_permille": 22}, (52, None, None, False)),
    ],
)
def test_a_stalled_train(post, change, expected):
    train = {"mass_t": 7100, "axles": 304, "locomotive_mass_t": 300, "descent_permille": 18, "skid_shoes": 5}
    answer = post("holding/", train | change).json()
    assert (
        tuple(answer[n] for n in ("skid_shoes_required", "hand_brake_axles", "hand_brake_wagons", "can_be_held"))
        == expected
    )
