"""What must hold for any train, and advice tested by following it."""

from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fleet.files import shipped_norms
from tests.trains import grouped, listed, wagon

from .helpers import outcome, result_of

wagons = st.builds(
    wagon,
    st.sampled_from([0, 12, 24, 50, 60, 66, 68, 70, 75]),
    shoes=st.sampled_from(["composite", "composite", "cast_iron"]),
    mode=st.sampled_from([None] * 6 + ["empty", "medium", "loaded"]),
    brake_on=st.sampled_from([True] * 7 + [False]),
)
trains = st.builds(
    listed,
    st.lists(wagons, min_size=3, max_size=30),
    descent_permille=st.integers(0, 15),
    three_aspect_block=st.booleans(),
    edition=st.sampled_from(["rules-2025", "classic"]),
)


def standing(request):
    verdict, speed = outcome(request)
    return ["refused", "reduced_speed", "provided"].index(verdict), speed or 0


@pytest.mark.parametrize("edition", ["rules-2025", "classic"])
@pytest.mark.parametrize("descent", [6, 10, 12])
@pytest.mark.parametrize("block", [False, True])
def test_speed_never_falls_as_pressing_rises(edition, descent, block):
    for code, category in shipped_norms(edition).categories.items():
        axles = category.max_axles or 100
        fields = {"category": code, "edition": edition, "descent_permille": descent, "three_aspect_block": block}
        fields |= {
            "axles": axles,
            "mass_t": axles * (6 if category.empty_only else 22 if category.norm_tf < 60 else 14),
            "composite_percent": 100,
        }
        halves = range(2 * int(category.lowest_tf or category.norm_tf) - 2, 2 * int(category.norm_tf) + 3)
        ranks, speeds = zip(*(standing(grouped(half / 2, **fields)) for half in halves), strict=True)
        assert (list(ranks), list(speeds)) == (sorted(ranks), sorted(speeds)), code


@given(trains, st.integers(0, 29))
def test_cutting_out_a_brake_never_helps(train, index):
    index %= len(train["wagons"])
    worse = [one | {"brake_on": False} if at == index else one for at, one in enumerate(train["wagons"])]
    before, after = standing(train), standing(train | {"wagons": worse})
    assert after[0] <= before[0]
    assert after[1] <= before[1]


@given(trains)
def test_a_list_and_its_groups_agree(train):
    first = result_of(train)
    totals = first.totals
    paper = {name: value for name, value in train.items() if name != "wagons"} | {
        "mass_t": sum(one["tare_t"] + one["load_t"] for one in train["wagons"]),
        "axles": 4 * len(train["wagons"]),
        "groups": [{"axles": row.axles, "pressing_tf": row.pressing_tf} for row in totals.rows],
        "composite_percent": totals.composite_percent,
        "has_heavy_wagons": any(one["tare_t"] + one["load_t"] > 84 for one in train["wagons"]),
    }
    second = result_of(paper)
    assert (second.required_tf, second.totals.actual_tf, second.totals.rows, second.holding) == (
        first.required_tf,
        totals.actual_tf,
        totals.rows,
        first.holding,
    )
    if not any(finding.code.startswith("cut_out") for finding in first.findings):
        assert (second.verdict, second.max_speed_kmh) == (first.verdict, first.max_speed_kmh)


def without(train, positions):
    return train | {"wagons": [one for at, one in enumerate(train["wagons"], 1) if at not in positions]}


def follow(advice, train):
    if advice.code == "set_out":
        return without(train, advice.positions)
    mended = [dict(one) for one in train["wagons"]]
    for position in advice.figures["cut_in"]:
        mended[position - 1]["brake_on"] = True
    for change in advice.figures["set_modes"]:
        mended[change["position"] - 1]["mode"] = change["mode"]
    return train | {"wagons": mended}


@given(trains)
def test_advice_does_what_it_says(train):
    for advice in result_of(train).advice:
        if advice.positions:
            assert outcome(follow(advice, train)) == (advice.verdict, advice.max_speed_kmh)
            assert standing(follow(advice, train)) > standing(train)


@given(st.lists(wagons.map(lambda one: one | {"brake_on": True}), min_size=3, max_size=8))
def test_no_smaller_set_of_wagons_would_do(cars):
    train = listed(cars)
    advised = [len(advice.positions) for advice in result_of(train).advice if advice.code == "set_out"]
    working = (
        size
        for size in range(len(cars))
        for gone in combinations(range(1, len(cars) + 1), size)
        if outcome(without(train, gone))[0] == "provided"
    )
    assert next(working, 0) == (advised[0] if advised else 0)


def test_advice_for_a_short_train():
    """1,680 t needs 555 tf. Twenty wagons give 560; one cut out and one on empty leave 518."""
    cars = [wagon()] * 20
    cars[4], cars[9] = wagon(brake_on=False), wagon(mode="empty")
    missing, mend, set_out = result_of(listed(cars)).advice
    assert missing.figures == {"missing_tf": 37}
    assert mend.figures == {"cut_in": [5], "set_modes": [{"position": 10, "mode": "loaded"}]}
    assert set_out.positions == (5, 10)


def test_advice_for_groups():
    train = grouped(0, axles=200, mass_t=4200) | {"groups": [{"axles": 196, "pressing_tf": 7}]}
    assert result_of(train).advice[1].figures == {"axles": 2, "pressing_tf": 7}
    assert outcome(train | {"groups": [{"axles": 198, "pressing_tf": 7}]}) == ("provided", 80)
