"""A joined train runs as its weakest consist would."""

import pytest

from tests.trains import consists, listed, paper, wagon

from .helpers import result_of

PAPER = paper(12000, 600, (600, 6.6), category="joined_common_pipe")
WEAK = ["weak_consist", "ground_needed"]


def joined(wagons, *joints, **fields):
    return listed(wagons, category="joined_common_pipe", joined_after=list(joints), **fields)


@pytest.mark.parametrize(
    ("train", "speed", "weakest", "found"),
    [
        (PAPER, 75, None, ["consists_not_given"]),
        (PAPER | {"category": "heavy_head_tail"}, 75, None, []),
        (PAPER | {"consists": consists((6000, 2160), (6000, 1800))}, 65, (2, 6000, 1800), WEAK),
        (PAPER | {"consists": consists((6000, 1980), (6000, 1980))}, 75, (1, 6000, 1980), []),
        (PAPER | {"consists": consists((9000, 2790), (3000, 1170))}, 70, (1, 9000, 2790), WEAK),
        (PAPER | {"consists": consists((6000, 1679), (6000, 2281))}, None, (1, 6000, 1679), ["below_lowest", WEAK[0]]),
        # 1,000.5 t needs 331 tf, so the consist with more for each 100 t is the one that is short.
        (PAPER | {"consists": consists((11000, 3630), (1000.5, 330.5))}, 70, (2, 1000.5, 330.5), WEAK),
        # The consists may be a tonne out each, and do not outvote the train's own figures.
        (PAPER | {"mass_t": 12001, "consists": consists((6000, 1980), (6000, 1980))}, 70, (1, 6000, 1980), WEAK[1:]),
        (joined([wagon(0)] * 2 + [wagon(64)] * 3 + [wagon(30)] * 4, 2, 5), 70, (2, 264, 84), WEAK),
        (joined([wagon(0, brake_on=False)] + [wagon(0)] * 2 + [wagon(0)] * 3, 3), 75, (1, 72, 28), []),
        (joined([wagon(50)] * 2 + [wagon(30)] * 6, 2, mass_t=512), 75, (1, 158, 56), ["mass_mismatch"]),
        (
            joined([wagon(50, tare_t=None), wagon(50)] + [wagon(30)] * 6, 2, mass_t=478),
            75,
            (1, 154, 56),
            ["consists_estimated"],
        ),
    ],
)
def test_the_weakest_consist_decides(train, speed, weakest, found):
    result = result_of(train)
    steps = [tuple(step.figures.values()) for step in result.steps if step.code == "weakest_consist"]
    assert (result.max_speed_kmh, steps) == (speed, [weakest] if weakest else [])
    assert [finding.code for finding in result.findings] == found
    assert all(finding.severity == "warning" for finding in result.findings if "consist" in finding.code)


@pytest.mark.parametrize("joint", [{"joined_after": [10]}, {"consists": consists((920, 280), (920, 280))}])
def test_a_joined_train_has_no_composite_allowance(joint):
    assert result_of(listed([wagon(68, shoes="composite")] * 20, **joint)).verdict == "reduced_speed"


def test_of_two_short_consists_the_weaker_for_its_mass_decides():
    result = result_of(
        PAPER
        | paper(12000, 600, (600, 6.1), category="joined_common_pipe", consists=consists((9000, 2700), (3000, 960)))
    )
    assert result.max_speed_kmh == 65
