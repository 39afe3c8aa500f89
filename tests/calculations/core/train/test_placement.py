"""Cut-out brakes in long empty trains, at a forming station, and on coaches in a freight train."""

import pytest

from tests.trains import coach, listed, paper, wagon

from .helpers import result_of, says

FORMING = {"from_forming_station": True}


def breaches(train):
    return {f.code: f.positions for f in result_of(train).findings if f.severity == "blocking" or "cut_out" in f.code}


def empties(count, off, **fields):
    category = "freight_empty" if count < 88 else "freight_empty_400" if count <= 100 else "freight_empty_520"
    wagons = [wagon(0, tare_t=20, brake_on=at not in off) for at in range(1, count + 1)]
    return listed(wagons, category=category) | fields


QUARTER, THIRD = (*range(1, 94, 4), 95), tuple(range(1, 116, 3))


@pytest.mark.parametrize(
    ("train", "expected"),
    [
        (empties(87, [4], **FORMING), {"cut_out_at_forming_station": (4,)}),
        (empties(88, [4], **FORMING), {}),
        (empties(88, [4], category="freight_loaded", **FORMING), {}),
        (empties(88, [4], category="mixed", multiple_unit=True, **FORMING), {"cut_out_at_forming_station": (4,)}),
        (listed([wagon(0, brake_on=False)] + [wagon(1)] * 87, **FORMING), {"cut_out_at_forming_station": (1,)}),
        (empties(100, QUARTER, **FORMING), {}),
        (empties(100, (3, *QUARTER)), {"cut_out_too_many": tuple(sorted((3, *QUARTER)))}),
        (empties(120, (*THIRD, 2)), {}),
        (empties(120, (*THIRD, 2, 5)), {"cut_out_too_many": tuple(sorted((*THIRD, 2, 5)))}),
        (empties(100, [4, 96]), {"cut_out_tail": (96,)}),
        (empties(100, [95, 97]), {"cut_out_tail": (97,)}),
        (empties(100, [96]), {"cut_out_tail": (96,)}),
        (empties(100, [96], **FORMING), {"cut_out_tail": (96,)}),
        (empties(100, [4, 5, 9]), {}),
        (empties(100, [4, 5, 9], **FORMING), {"cut_out_together": (4, 5)}),
        # Half the train may hold half the allowance of 25, rounded up, and one more.
        (empties(100, range(24, 51, 2)), {}),
        (empties(100, range(22, 51, 2)), {"cut_out_uneven": tuple(range(22, 51, 2))}),
        (empties(100, range(23, 52, 2)), {}),
        (empties(100, range(51, 80, 2)), {"cut_out_uneven": tuple(range(51, 80, 2))}),
        (paper(2000, 400, (300, 3.5), category="freight_empty_400", **FORMING), {}),
        (paper(2000, 400, (299, 3.5), category="freight_empty_400"), {"cut_out_too_many": ()}),
        (paper(2100, 402, (268, 3.5), category="freight_empty_520"), {}),
        # Ten braking wagons leave eight gaps of 8 axles, and one of 4 ahead of the last two.
        (paper(800, 108, (40, 7)), {}),
        (paper(800, 109, (40, 7)), {"cut_out_unplaceable": ()}),
        (paper(2000, 350, (346, 3.5), category="freight_empty", **FORMING), {"cut_out_at_forming_station": ()}),
        (paper(2000, 400, (396, 3.5), **FORMING), {"cut_out_at_forming_station": ()}),
    ],
)
def test_long_empties(train, expected):
    assert breaches(train) == expected
    assert (result_of(train).verdict == "refused") is bool(expected.keys() - {"cut_out_uneven"})


REST = [wagon(0)] * 20
OFF, DISC = coach(brake_on=False), coach(type="coach_disc")


@pytest.mark.parametrize(
    ("wagons", "expected"),
    [
        ([wagon(brake_on=False, dangerous_goods=True), *REST], {}),
        (
            [wagon(0), wagon(through_pipe=True), wagon(0), wagon(brake_on=False), *REST],
            {"cut_out_at_forming_station": (4,)},
        ),
        ([OFF, OFF, *REST], {}),
        ([OFF, coach(), *REST], {"coach_should_be_cut_out": (2,)}),
        ([*REST, coach(), coach(), wagon()], {"coach_should_be_cut_out": (21,)}),
        ([OFF, coach(), coach(), *REST], {"cut_out_at_forming_station": (1,)}),
        ([coach(), DISC, coach(), *REST], {}),
        ([DISC, DISC, *REST], {}),
        ([DISC, DISC, wagon(0), DISC, *REST], {"too_many_disc_coaches": (1, 2, 4)}),
        ([*REST, DISC], {"cut_out_tail": (21,)}),
    ],
)
def test_what_may_leave_a_forming_station_cut_out(wagons, expected):
    assert breaches(listed(wagons, **FORMING)) == expected


def test_a_passenger_train_has_no_such_exception():
    train = listed([OFF] + [coach()] * 19, category="passenger_120", **FORMING)
    assert breaches(train) == {"cut_out_at_forming_station": (1,)}


@pytest.mark.parametrize(
    ("train", "severity", "words"),
    [
        (empties(60, [3, 4, 5]), "blocking", ["Wagons 3-5", "12", "8"]),
        (empties(60, [57, 58]), "blocking", ["Wagons 57-58", "8", "last 2", "4"]),
        (empties(60, [58, 59]), "blocking", ["Wagon 59:", "last 2"]),
        (empties(100, range(22, 51, 2)), "warning", ["evenly"]),
        (paper(2000, 100, (96, 7)), "warning", ["4 axles", "at most 8 axles"]),
        (paper(2000, 400, (396, 3.5), category="freight_empty_400"), "warning", ["4 axles", "in 4"]),
    ],
)
def test_a_breach_gives_its_figures(train, severity, words):
    (finding,) = result_of(train).findings
    assert finding.severity == severity
    assert says(finding.message, *words)
