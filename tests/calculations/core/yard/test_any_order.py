"""Random sets of events: one state whatever their order, never ready over bad news, and every screen can be drawn."""

from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.core.messages import ENGLISH
from calculations.core.yard.events import read_event
from calculations.portable.exported import editions_of
from calculations.portable.submission import submit
from calculations.portable.yard.review_view import missing
from calculations.portable.yard.screens import Place, screen
from calculations.portable.yard.sheet import Sheet, figures_seen
from tests.calculations.core.train.helpers import NORMS
from tests.trains import FREIGHT
from tests.yard_events import BEGAN, TAIL, event, full_test

from .helpers import bans, outcome, state

EDITIONS = editions_of(NORMS)
READINGS = {
    "tightness_ii": ("tightness_ii_s", [40, 75, 80, 3000]),
    "tightness_iv": ("tightness_iv_s", [30, 70, 75]),
    "tail_pressure": ("tail_pressure_kgf_cm2", [4, 5, 6]),
    "charging": ("charging_pressure_kgf_cm2", [4, 5.1, 5.2]),
    "applied": ("tail_wagon", [TAIL, "60000015"]),
    "prepare": ("hand_brake_axles", [0, 16]),
}
CODES = [each["step"] for each in full_test()]
BODIES = st.one_of(
    *(st.sampled_from([{"step": c, "values": {name: v}} for v in values]) for c, (name, values) in READINGS.items()),
    st.fixed_dictionaries(
        {
            "position": st.sampled_from([9, 10, 30]),
            "state": st.sampled_from(["not_applied", "not_released", "cut_out", "retested", "retested", "detached"]),
        }
    ),
    st.fixed_dictionaries(
        {"position": st.just(9), "values": st.sampled_from([{"mode": "empty"}, {"shoes": "cast_iron"}])}
    ),
    st.fixed_dictionaries(
        {"step": st.sampled_from(CODES), "reason": st.just("x")},
        optional={"end": st.sampled_from(["head", "tail"]), "skipped": st.booleans(), "position": st.integers(1, 30)},
    ),
    st.sampled_from(
        [{"details": {name: True}} for name in ("reversed", "frost", "plant_tested", "long_steep_descent")]
        + [{"details": {"locomotive_series": "2ЭС6"}}, {"details": {"ground": "pick_up"}}, {"end": "tail"}]
        + [{"restart": True, "reason": "x"}]
    ),
)


@st.composite
def histories(draw):
    events = full_test(without=draw(st.lists(st.sampled_from(CODES), max_size=1)))
    for body in draw(st.lists(BODIES, max_size=8)):
        seen = draw(st.none() | st.lists(st.sampled_from([each["id"] for each in events]), max_size=4))
        events.append(event(draw(st.sampled_from([0, 500, 720, 1500, 1600])), **body) | {"seen": seen})
    return events


@given(histories(), st.randoms())
def test_the_order_of_arrival_and_repeats_change_nothing(events, random):
    again = events + random.sample(events, 2)
    random.shuffle(again)
    first, second = state(events), state(again)
    assert (figures_seen(first), outcome(first), bans(first), first.tasks) == (
        figures_seen(second),
        outcome(second),
        bans(second),
        second.tasks,
    )


@given(histories())
def test_a_ready_train_is_one_that_issuing_judges_alike(events):
    found = state(events)
    assert found.ready == (not missing(found))
    if found.ready:
        issued = submit(found.body, EDITIONS).departure
        assert (issued.bans, issued.signal) == ([], found.departure.signal)
    else:
        assert found.departure.signal != "go"


@given(
    histories(),
    st.sampled_from(
        [{"position": 12, "state": "not_released"}, {"step": "tightness_ii", "values": {"tightness_ii_s": 5}}]
    ),
)
def test_bad_news_that_nobody_has_seen_forbids_departure(events, news):
    assert state([*events, event(5000, seen=[], **news)]).departure.signal == "stop"


@settings(max_examples=25)
@given(histories(), st.sampled_from(["head", "tail", "both"]))
def test_whatever_is_missing_leads_to_a_screen(events, end):
    sheet = Sheet(FREIGHT, [read_event(each).plain | {"by": "<b>"} for each in events])
    found = sheet.state(EDITIONS)
    for view in {"start", "record", *(item["view"] for item in missing(found)), *(task.key for task in found.tasks)}:
        drawn = screen(sheet, found, Place(view, end), BEGAN, ENGLISH, ENGLISH)
        assert (drawn["view"], "<b></b>" in drawn["html"] or "<b>," in drawn["html"]) == (view, False)
