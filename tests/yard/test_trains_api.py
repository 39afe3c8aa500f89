from datetime import timedelta

import pytest
from django.db import DatabaseError, transaction
from django.utils import timezone

from brakeweb.accounts.models import AuditEvent, Depot
from calculations.portable.examples import made_up_number
from certificates.models import Certificate
from tests.helpers import ISSUABLE, TESTED, codes, pdf_pages, printed_sizes
from tests.trains import FREIGHT
from tests.yard_events import TAIL, event, full_test, mark, step
from yard.models import Event

from .helpers import Prepared, just_now, present


@pytest.fixture
def train(owner):
    return Prepared(owner)


def test_a_new_train_has_its_check_and_cited_steps(train):
    started = train.started
    assert (started["check"]["verdict"], started["check"]["required_tf"]) == ("provided", 832)
    assert (started["test"], started["test_state"], started["departure"]["may_go"]) == ("full", "not_recorded", False)
    applied = started["steps"][7]
    assert (applied["code"], applied["after"], applied["wait_s"], applied["grade"]) == ("applied", "apply", 120, "A")
    assert "No 808" in applied["source"]


def test_from_the_board_to_a_certificate_that_keeps_the_record(train, owner, colleague):
    assert set(codes(train.issue(), 422)) == {"step_to_do"}
    failed = step(450, "tightness_ii", tightness_ii_s=40)
    assert train.send(failed, by=colleague)["test_state"] == "failed"
    assert "measurement_failed" in codes(train.issue(), 422)
    assert train.send(*reversed(full_test()))["test_state"] == "passed"
    response = train.issue()
    certificate = response.json()
    assert (response.status_code, present(owner, certificate)) == (201, ("cleared", "go", 80))
    assert (certificate["request"]["tightness_ii_s"], certificate["present"]["tail_wagon"]) == (75, TAIL)
    assert {"by": "Colleague", "values": {"tightness_ii_s": 40}}.items() <= certificate["test_record"]["events"][
        0
    ].items()
    pdf = owner.get(f"certificates/{certificate['id']}/pdf/").content
    # Kamchatka is 12 hours ahead of the events' UTC.
    assert "16.01 08:07:30 Colleague Плотность при II положении" in pdf_pages(pdf)[-1]
    assert min(printed_sizes(pdf)) >= 7
    again = train.issue()
    assert (again.json()["id"], again["Idempotent-Replayed"], train.read()["state"]) == (
        certificate["id"],
        "true",
        "issued",
    )


def test_an_event_counts_once_and_its_id_is_not_reused(train, owner):
    sent = mark(0, 9, "not_released")
    train.send(sent, sent)
    assert len(train.send(sent)["events"]) == 1
    assert codes(owner.post(f"{train.route}events/", [sent | {"state": "retested"}]), 409) == ["id_reused"]


def test_the_database_keeps_events_as_they_are(train):
    train.send(mark(0, 9, "not_released"))
    for change in (Event.objects.all().delete, lambda: Event.objects.update(body={})):
        with pytest.raises(DatabaseError), transaction.atomic():
            change()


def test_beside_a_faulty_event_only_bad_news_is_kept(train, owner):
    faulty = step(0, "tightness_ii", tightness_ii_s="soon")
    response = owner.post(f"{train.route}events/", [step(0, "apply"), faulty])
    assert [error["field"] for error in response.json()["errors"]] == ["[1].values.tightness_ii_s"]
    assert train.read()["events"] == []
    assert codes(owner.post(f"{train.route}events/", [mark(0, 9, "not_released"), faulty]), 400) == ["not_a_number"]
    assert train.read()["test_state"] == "failed"


def test_a_skipped_step_is_printed_and_no_line_makes_it_green(train, owner):
    train.send(*full_test(without=["blow_through"]), event(200, step="blow_through", skipped=True, reason="Приказ 7"))
    certificate = train.issue().json()
    face, *_back, annex = pdf_pages(owner.get(f"certificates/{certificate['id']}/pdf/").content)
    assert ("Опробование с отступлениями" in face, "пропущено; причина: Приказ 7" in annex) == (True, True)
    owner.post(
        f"certificates/{certificate['id']}/entries/", {"kind": "short_test", "place": "А", "steps_omitted": False}
    )
    assert present(owner, certificate) == ("cleared", "unproven", 80)


@pytest.mark.parametrize(
    "news", [mark(900, 9, "not_released"), mark(900, 9, "cut_out"), step(1600, "tightness_ii", tightness_ii_s=9)]
)
def test_bad_news_after_issuing_voids_the_certificate(train, owner, colleague, news):
    train.send(*full_test())
    certificate = train.issue().json()
    assert train.send(event(1700, end="tail"))["state"] == "issued"
    assert train.send(news, by=colleague)["state"] == "preparing"
    assert present(owner, certificate) == ("voided", "stop", None)
    train.send(mark(2000, 9, "retested"), step(2000, "tightness_ii", tightness_ii_s=75))
    assert train.issue().json()["replaces"] == certificate["id"]


def test_an_application_after_issuing_with_no_release_voids_it_too(train, owner):
    train.send(*full_test())
    certificate = train.issue().json()
    train.send(step(1600, "apply"))
    assert present(owner, certificate) == ("voided", "stop", None)


def test_a_certificate_voided_for_a_slip_goes_back_with_its_test(train, owner):
    train.send(*full_test())
    old = train.issue().json()
    assert owner.pages.post(f"/certificates/{old['id']}/reopen/").status_code == 409
    owner.post(f"certificates/{old['id']}/void/", {"reason": "Номер локомотива"})
    assert owner.pages.post(f"/certificates/{old['id']}/reopen/").status_code == 302
    train.send(event(1700, details={"locomotive_number": "1243"}, slip=True))
    new = train.issue().json()
    assert (new["replaces"], new["present"]["locomotive"]) == (old["id"], "ВЛ80С 1243")


def test_nobody_signs_figures_that_they_have_not_seen(train):
    seen = train.send(*full_test())["figures"]
    now = train.send(step(1600, "release_time", release_time_s=40))["figures"]
    assert codes(train.issue(seen=seen), 409) == ["outdated"]
    assert train.issue(seen=now).status_code == 201


@pytest.mark.parametrize(("minutes", "status"), [(29, 201), (31, 409)])
def test_a_test_that_ended_over_half_an_hour_ago_is_asked_about(train, minutes, status):
    train.send(*just_now(minutes), event(0, timezone.now(), step="release_time", values={"release_time_s": 30}))
    assert train.issue(late=False).status_code == status
    last_row = train.issue().json()["test_record"]["rows"][-1]["text"]
    assert ("через 31 мин" in last_row) == (minutes == 31)


def test_a_blank_handed_over_is_entered_with_both_times(train, depot):
    figures, now = train.send(*just_now(120))["figures"], timezone.now()
    handed_at = now - timedelta(minutes=115)
    train.send(event(0, now, handed_at=handed_at.isoformat(), figures=figures))
    assert train.issue(late=False, seen=figures).status_code == 201
    times = [f"{at.astimezone(depot.zone):%d.%m %H:%M}" for at in (handed_at, Certificate.objects.get().at)]
    assert "Выдана от руки {}, внесена {}".format(*times) in Certificate.objects.get().printed["marks"]


def test_a_blank_with_other_figures_does_not_excuse_the_delay(train):
    figures, now = train.send(*just_now(120))["figures"], timezone.now()
    train.send(event(0, now, handed_at=(now - timedelta(minutes=115)).isoformat(), figures=figures))
    train.send(event(0, now, details={"locomotive_number": "7"}, slip=True))
    assert codes(train.issue(late=False), 409) == ["test_too_old"]


def test_a_blank_entered_late_supersedes_nothing_newer(owner):
    hour_ago = (timezone.now() - timedelta(hours=1)).isoformat()
    assert owner.post("certificates/", ISSUABLE | {"handed_at": hour_ago}).status_code == 201
    assert codes(owner.post("certificates/", ISSUABLE | {"handed_at": hour_ago}), 409) == ["outdated"]
    assert codes(owner.post("certificates/", ISSUABLE | {"handed_at": "2999-01-01T00:00Z"}), 400) == ["out_of_range"]


def test_a_direction_gives_the_descent_and_later_edits_leave_the_train(owner, depot):
    direction = depot.directions.create(name="на Тайгу", descent_permille=12)
    level = {name: FREIGHT[name] for name in FREIGHT if name != "descent_permille"}
    train = Prepared(owner, level | {"direction": "на Тайгу"})
    direction.delete()
    assert train.read()["check"]["max_speed_kmh"] == 70
    assert codes(owner.post("trains/", level | {"direction": "на Тайгу"}), 400) == ["unknown_code"]
    depot.directions.create(name="на Юргу", descent_permille=12)
    assert codes(owner.post("trains/", FREIGHT | {"direction": "на Юргу"}), 400) == ["conflict"]


def test_reservoirs_are_remembered_by_the_depot_alone(owner, outsider):
    """2,000 l and 120 axles need 75 s."""
    unlisted, reading = FREIGHT | {"locomotive_series": "2ЭС6"}, step(0, "tightness_ii", tightness_ii_s=74)
    Prepared(owner, unlisted).send(step(0, "tightness_ii", reservoir_l=2000))
    assert Prepared(owner, unlisted | {"locomotive_number": "5"}).send(reading)["test_state"] == "failed"
    assert Prepared(outsider, unlisted).send(reading)["measurements"][0]["status"] == "incomplete"


def test_a_depot_may_require_a_recorded_test(train, owner):
    Depot.objects.update(requires_test=True)
    for body in (ISSUABLE, ISSUABLE | {"charging_pressure_kgf_cm2": 5.1}):
        assert codes(owner.post("certificates/", body), 422) == ["test_required"]
    assert owner.post("certificates/", TESTED).status_code == 201
    train.send(*full_test(without=["release_time"]), event(0, step="release_time", skipped=True, reason="Приказ"))
    assert codes(train.issue(), 422) == ["test_required"]
    train.send(step(400, "release_time", release_time_s=26))
    assert train.issue().status_code == 201


def test_a_test_with_steps_skipped_does_not_replace_a_forbidden_certificate(train, owner):
    old = owner.post("certificates/", TESTED).json()
    owner.post(f"certificates/{old['id']}/entries/", {"kind": "short_test", "place": "А", "tail_brakes_work": False})
    train.send(*full_test(without=["released"]), event(1500, step="released", skipped=True, reason="-"))
    assert codes(train.issue(), 422) == ["test_required"]


def test_cancelling_keeps_the_events_and_is_audited(train, owner):
    train.send(mark(0, 9, "not_released"))
    assert owner.post(f"{train.route}cancel/", {"reason": "Отменён"}).json()["state"] == "cancelled"
    assert codes(train.issue(), 409) == ["cancelled"]
    assert AuditEvent.objects.get(action="cancel").after == {"reason": "Отменён", "failed": True}
    listed = {name: owner.get(f"trains/?state={name}").json()["results"] for name in ("preparing", "cancelled")}
    assert (listed["preparing"], listed["cancelled"][0]["wagons"][0]["number"]) == ([], made_up_number(9))


def test_a_retry_starts_no_second_train(owner):
    first, second = (owner.post("trains/", FREIGHT, key="k").json()["id"] for _attempt in range(2))
    assert first == second
    assert codes(owner.post("trains/", FREIGHT | {"track": "3"}, key="k"), 409) == ["key_reused"]


def test_a_train_may_start_without_its_locomotive_and_not_end_so(owner):
    train = Prepared(owner, {name: FREIGHT[name] for name in FREIGHT if name != "locomotive_number"})
    train.send(*full_test())
    assert [error["field"] for error in train.issue().json()["errors"]] == ["locomotive_number"]


@pytest.mark.parametrize(
    "news",
    [
        event(900, position=9, state="not_released"),
        event(900, position=9, values={"mode": "empty"}),
        step(9000, "tightness_ii", tightness_ii_s=9),
    ],
)
def test_bad_news_for_a_train_that_was_entered_again_reaches_its_certificate(train, owner, colleague, news):
    owner.post(f"{train.route}cancel/", {"reason": "Другой список"})
    again = Prepared(owner, FREIGHT | {"wagons": [*FREIGHT["wagons"][-2::-1], FREIGHT["wagons"][-1]]})
    again.send(*full_test(shift_s=2000))
    certificate = again.issue().json()
    train.send(news, by=colleague)
    assert present(owner, certificate) == ("voided", "stop", None)
    assert [(each["number"], each["position"]) for each in again.read()["wagons"]] in ([], [(made_up_number(9), 21)])


def test_a_test_that_ends_in_the_future_is_asked_about(train):
    train.send(*just_now(-10))
    assert codes(train.issue(late=False), 409) == ["test_too_old"]


def test_a_blank_is_not_handed_over_before_the_test_ends(train, owner):
    figures, now = train.send(*just_now(40))["figures"], timezone.now()
    yesterday = event(0, now, handed_at=(now - timedelta(hours=23)).isoformat(), figures=figures)
    assert codes(owner.post(f"{train.route}events/", [yesterday]), 400) == ["out_of_range"]


@pytest.mark.parametrize("body", [FREIGHT, ISSUABLE], ids=["list", "groups"])
@pytest.mark.parametrize("mended", [False, True])
def test_entering_a_train_again_mends_no_wagon(owner, body, mended):
    old = Prepared(owner, body)
    old.send(mark(0, 9, "not_released"), *[mark(5, 9, "retested")] * mended)
    owner.post(f"{old.route}cancel/", {"reason": "Другой список"})
    assert [each["state"] for each in Prepared(owner, body).started["wagons"]] == ([] if mended else ["not_released"])


def test_a_full_test_begins_with_the_certificates_faulty_wagons(train, owner):
    train.send(*full_test())
    line = {"kind": "short_test", "place": "А", "not_applied": [made_up_number(9)]}
    owner.post(f"certificates/{train.issue().json()['id']}/entries/", line)
    again = Prepared(owner)
    again.send(*full_test())
    assert "wagon_not_applied" in codes(again.issue(), 422)


def test_tightness_that_lacks_its_reservoirs_asks_for_them(train):
    train.send(*full_test())
    found = train.send(event(1600, details={"locomotive_series": "2ЭС6"}, slip=True))["missing"]
    assert "Main reservoirs, l — to do" in [each["message"] for each in found]
