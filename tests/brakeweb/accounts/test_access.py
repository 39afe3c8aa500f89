"""Every route, as each kind of caller."""

import json

import pytest
from django.test import Client
from django.urls import get_resolver, resolve

from certificates.issuing import issue
from tests.helpers import ISSUABLE
from tests.trains import FREIGHT
from tests.yard_events import mark
from yard.starting import start_train

pytestmark = pytest.mark.django_db
CALLERS = ("owner", "colleague", "manager", "viewer", "outsider", "anonymous")
SHORT_TEST = {"kind": "short_test", "place": "Разъезд"}
READ, OWN_LIST = (200, 200, 200, 200, 404), (200,) * 5
MANAGERS, NOBODY = (403, 403, 200, 403, 200), (403,) * 5
ROUTES = [
    ("/api/v1/certificates/", None, OWN_LIST),
    ("/api/v1/certificates/", ISSUABLE, (201, 201, 201, 403, 201)),
    ("/api/v1/certificates/{id}/", None, READ),
    ("/api/v1/certificates/{id}/pdf/", None, READ),
    ("/api/v1/certificates/{id}/entries/", SHORT_TEST, (201, 201, 201, 403, 404)),
    ("/api/v1/certificates/{id}/void/", {"reason": "test"}, (200, 403, 200, 403, 404)),
    ("/certificates/", None, OWN_LIST),
    ("/certificates/earlier/?train=secret-7", None, OWN_LIST),
    ("/certificates/journal.csv", None, OWN_LIST),
    ("/certificates/issue/", {"draft": json.dumps(ISSUABLE)}, (201, 201, 201, 403, 201)),
    ("/certificates/{id}/", None, READ),
    ("/certificates/{id}/", {"reason": "test"}, (302, 403, 302, 403, 404)),
    ("/certificates/{id}/stamp/", None, READ),
    ("/certificates/{id}/pdf/", None, READ),
    ("/certificates/{id}/reverse/", SHORT_TEST, (200, 200, 200, 403, 404)),
    ("/api/v1/trains/", None, OWN_LIST),
    ("/api/v1/trains/", FREIGHT, (201, 201, 201, 403, 201)),
    ("/api/v1/trains/{train}/", None, READ),
    ("/api/v1/trains/{train}/events/", [mark(0, 9, "cut_out")], (200, 200, 200, 403, 404)),
    ("/api/v1/trains/{train}/issue/", {"late": True}, (422, 422, 422, 403, 404)),
    ("/api/v1/trains/{train}/cancel/", {"reason": "test"}, (200, 200, 200, 403, 404)),
    ("/certificates/{id}/short-test/", {"sure": 1}, (302, 302, 302, 403, 404)),
    ("/certificates/{id}/reopen/", {"sure": 1}, (409, 409, 409, 403, 404)),
    ("/certificates/{id}/printed/", {"standing": 0}, (404,) * 5),
    ("/yard/", None, OWN_LIST),
    ("/yard/new/", None, (200, 200, 200, 403, 200)),
    ("/yard/train/", None, OWN_LIST),
    ("/yard/sync/", {"not": "JSON"}, (400,) * 5),
    ("/yard/directions/", None, MANAGERS),
    ("/account/", None, OWN_LIST),
    ("/tokens/{token}/revoke/", {"sure": 1}, (302, 404, 302, 404, 404)),
    ("/people/", None, MANAGERS),
    ("/people/{member}/", None, (403, 403, 200, 403, 404)),
    ("/audit/", None, MANAGERS),
    ("/register/", None, NOBODY),
    ("/calculations/wagon-design/save/", None, NOBODY),
    ("/norms/editions/", None, NOBODY),
    ("/norms/editions/classic/", None, NOBODY),
]
# Routes that hold no depot's records, or are reached by a secret in the address.
SHARED = ("calculations.", "fleet.api", "fleet.views", "certificates.drafts", "django.", "drf_spectacular.")
# These have tests of their own.
SHARED += ("brakeweb.offline.",)
BY_SECRET_OR_OPEN = {"verify", "setup", "healthz", "schema"}


@pytest.mark.parametrize(("url", "body", "statuses"), ROUTES)
def test_route(request, owner, url, body, statuses):
    is_api = url.startswith("/api/")
    certificate, (train, _new) = None, start_train(owner.member, FREIGHT | {"train_number": "secret-7"})
    for caller, expected in zip(CALLERS, (*statuses, 401 if is_api else 302), strict=True):
        if certificate is None or (body and "reason" in body):
            certificate, _new = issue(owner.member, ISSUABLE | {"train_number": "secret-7"})
        token = owner.user.tokens.create(label="spare", digest=caller)
        address = url.format(id=certificate.pk, train=train.pk, token=token.pk, member=owner.member.pk)
        client = (
            Client()
            if caller == "anonymous"
            else getattr(request.getfixturevalue(caller), "api" if is_api else "pages")
        )
        options = {"content_type": "application/json"} if is_api else {}
        response = client.post(address, body, **options) if body else client.get(address)
        assert response.status_code == expected, caller
        if caller == "anonymous" and not is_api:
            assert response["Location"].startswith("/login/")
        if caller in ("outsider", "anonymous"):
            assert b"secret-7" not in response.getvalue()
            assert b"Owner" not in response.getvalue()


def test_no_route_is_left_out():
    def patterns(entries):
        for entry in entries:
            if not hasattr(entry, "url_patterns"):
                yield entry
            elif entry.app_name != "admin":
                yield from patterns(entry.url_patterns)

    covered = {resolve(url.format(id=1, train=1, token=1, member=1).partition("?")[0]).func for url, *_rest in ROUTES}
    private = [p for p in patterns(get_resolver().url_patterns) if not p.lookup_str.startswith(SHARED)]
    assert {p.name for p in private if p.callback not in covered} == BY_SECRET_OR_OPEN


def test_an_administrator_sees_no_depots_records(owner, admin_client):
    certificate, _new = issue(owner.member, ISSUABLE)
    assert admin_client.get(certificate.get_absolute_url()).status_code == 403
    assert "ВУ-45" not in admin_client.get("/audit/").text
