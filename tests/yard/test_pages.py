import json
import uuid

import pytest

from brakeweb.accounts.models import AuditEvent
from certificates.models import Standing
from tests.helpers import ISSUABLE, codes
from tests.trains import FREIGHT
from tests.yard_events import TAIL, full_test, mark, step
from yard.models import Train

from .helpers import Prepared, just_now


def sync(person, *items, **asked):
    body = {"owner": str(person.user.pk), "items": list(items)} | asked
    return person.pages.post("/yard/sync/", body, content_type="application/json")


def item(train, kind, body):
    return {"train": str(train), "kind": kind, "body": body}


def test_a_phones_whole_night_arrives_in_one_request_and_twice_counts_once(owner):
    uid = uuid.uuid4()
    items = [item(uid, "start", FREIGHT), *(item(uid, "event", each) for each in full_test()), item(uid, "issue", {})]
    for _attempt in range(2):
        answer = sync(owner, *items).json()
        assert answer["answers"][:-1] == [{}] * 10
        assert answer["answers"][-1]["url"] == answer["kept"][0]["sheet"]["closed"]["url"]
    assert (Train.objects.get().events.count(), owner.member.depot.certificates.count()) == (9, 1)


def test_one_refused_entry_holds_up_no_other(owner):
    Prepared(owner)
    uid = Train.objects.get().uid
    entries = [step(0, "tightness_ii", tightness_ii_s="7 5"), step(0, "tail_pressure", charging_pressure_kgf_cm2="5,1")]
    answers = sync(owner, item("x", "event", entries[1]), *(item(uid, "event", each) for each in entries)).json()[
        "answers"
    ]
    assert [[error["code"] for error in each.get("errors", ())] for each in answers] == [
        ["not_found"],
        ["not_a_number"],
        [],
    ]


def test_nobody_else_signs_sees_or_writes(owner, colleague, viewer, outsider):
    Prepared(owner, FREIGHT | {"train_number": "secret-7"})
    uid = Train.objects.get().uid
    sent = item(uid, "event", mark(0, 9, "cut_out"))
    assert sync(colleague, sent, owner=str(owner.user.pk)).status_code == 401
    assert sync(viewer, sent).json()["answers"][0]["errors"][0]["code"] == "forbidden"
    for asked in ({"train": str(uid), "place": {}}, {"board": {}}):
        assert "secret-7" not in sync(outsider, sent, item(uid, "start", FREIGHT), item(uid, "issue", {}), **asked).text
    assert not Train.objects.get().events.exists()
    shown = sync(viewer, train=str(uid), place={"view": "applied.walk", "end": "head"}).json()["screen"]
    assert (shown["view"], "data-event" in shown["html"]) == ("review", False)


def test_a_poll_with_no_news_draws_nothing(owner, django_assert_max_num_queries):
    train, watch = Prepared(owner), {"train": str(Train.objects.get().uid), "place": {}}
    sync(owner, **watch)
    # Twice, since the version also moves with the minute.
    answers = []
    for _attempt in range(2):
        version = sync(owner, **watch).json()["version"]
        with django_assert_max_num_queries(14):
            answers.append(sync(owner, version=version, **watch).json())
    assert any("screen" not in answer for answer in answers)
    train.send(mark(0, 9, "not_released"))
    assert 'data-signal="stop"' in sync(owner, version=version, **watch).json()["screen"]["html"]


@pytest.mark.parametrize("body", [[], {"items": 3}, {"items": [3]}])
def test_a_malformed_request(owner, body):
    assert owner.pages.post("/yard/sync/", body, content_type="application/json").status_code == 400


def test_a_tail_wagon_typed_with_the_train_has_still_to_be_read(owner):
    sync(owner, item(uuid.uuid4(), "start", FREIGHT | {"tail_wagon": TAIL}))
    route = f"trains/{Train.objects.get().pk}/"
    events = [*full_test(without=["applied"]), step(800, "applied", piston_stroke_mm=60)]
    assert [each["message"] for each in owner.post(f"{route}events/", events).json()["missing"]] == [
        "Tail wagon — to do"
    ]


def test_users_text_stays_text(owner):
    text = "<img src=x>'\""
    Prepared(owner, FREIGHT | {"train_number": text, "track": text, "locomotive_series": text})
    uid = str(Train.objects.get().uid)
    shown = [sync(owner, board={}).json()["board"]]
    shown += [
        sync(owner, train=uid, place={"view": v, "end": "both"}).json()["screen"]["html"]
        for v in ("review", "details", "cancel")
    ]
    assert all("&lt;img" in html and "<img" not in html for html in shown)


def test_the_quick_check_is_no_way_round_a_failed_test(owner):
    train = Prepared(owner)
    train.send(mark(0, 9, "not_released"))
    draft = {"draft": json.dumps(ISSUABLE | {"train_number": "02046"})}
    assert codes(owner.pages.post("/certificates/issue/", draft), 422) == ["failed_on_the_board"]
    owner.post(f"{train.route}cancel/", {"reason": "Отменён"})
    Prepared(owner)
    shown = sync(owner, train=str(Train.objects.last().uid), place={}).json()["screen"]["html"]
    assert "не было пройдено" in shown


def test_the_print_queue(owner):
    def queued():
        return sync(owner, board={}).json()["queue"].count("data-certificate")

    certificate = owner.post("certificates/", ISSUABLE).json()
    address, shown = f"/certificates/{certificate['id']}/", {"standing": Standing.objects.get().pk}
    assert queued() == 1
    owner.pages.post(f"{address}printed/", shown)
    assert queued() == 0
    owner.post(f"{address[1:]}entries/", {"kind": "short_test", "place": "Тайга"})
    owner.pages.post(f"{address}printed/", shown)
    assert queued() == 1
    owner.post(f"{address[1:]}void/", {"reason": "x"})
    assert queued() == 0


@pytest.mark.parametrize(
    ("typed", "error"),
    [
        ({"descent_permille": "0,012"}, "12 ‰"),
        ({"descent_permille": "41"}, "до 40"),
        ({"descent_permille": "8", "long_steep_descent": "on"}, "18 ‰"),
        ({"name": "на Тайгу"}, "уже есть"),
    ],
)
def test_a_manager_keeps_the_directions(manager, typed, error):
    manager.pages.post("/yard/directions/", {"name": "на Тайгу", "descent_permille": "8,5"})
    refused = manager.pages.post("/yard/directions/", {"name": "на Юргу", "descent_permille": "6"} | typed)
    assert error in str(refused.context["form"].errors)
    (direction,) = manager.member.depot.directions.all()
    manager.pages.post(f"/yard/directions/?id={direction.pk}", {"name": "на Тайгу", "descent_permille": "9"})
    assert AuditEvent.objects.get(action="change").changes == [("descent_permille", 8.5, 9)]


@pytest.mark.parametrize(("minutes", "signal"), [(29, "go"), (31, "unproven")])
def test_an_old_test_is_not_shown_green(owner, minutes, signal):
    Prepared(owner).send(*just_now(minutes))
    shown = sync(owner, train=str(Train.objects.get().uid), place={"view": "review"}).json()["screen"]["html"]
    assert f'data-signal="{signal}"' in shown
