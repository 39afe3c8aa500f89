import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.db.backends.base.operations import BaseDatabaseOperations
from django.test import Client
from django.utils import translation
from hypothesis import HealthCheck, settings

from brakeweb.accounts.models import Depot, Member, Token
from brakeweb.web.immutability import permanent_tables, protect, unprotect
from fleet import catalogue
from tests.helpers import PASSWORD

settings.register_profile(
    "quick", derandomize=True, max_examples=80, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def _clean_process_state():
    """A rolled-back test may have left its own norms in the cache, or its language active."""
    catalogue.recheck()
    translation.deactivate()


@pytest.fixture
def norms(db):
    return catalogue.norms()


@pytest.fixture
def post(client, db):
    """POST JSON to the API, in English."""

    def send(route, body, **headers):
        headers = {"Accept-Language": "en"} | {name.replace("_", "-"): value for name, value in headers.items()}
        return client.post(f"/api/v1/{route}", body, content_type="application/json", headers=headers)

    return send


@pytest.fixture(scope="session", autouse=True)
def _flush_permanent_tables():
    """Emptying the test database is the one thing that may get past the triggers."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def unguarded(self, statements):
        unprotect(connection, permanent_tables())
        flush(self, statements)
        protect(connection, permanent_tables())

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unguarded)
        yield


class Person:
    """A member of a depot, with a logged-in browser and a token."""

    def __init__(self, name, depot, role):
        self.user = User.objects.create_user(name, password=PASSWORD, last_name=name.title())
        self.member = Member.objects.create(user=self.user, depot=depot, role=role)
        self.token = Token.make(self.user, "tests")
        self.pages = Client()
        self.pages.force_login(self.user)
        self.api = Client(headers={"Authorization": f"Token {self.token}", "Accept-Language": "en"})

    def get(self, route):
        return self.api.get(f"/api/v1/{route}")

    def post(self, route, body, key=None):
        headers = {"Idempotency-Key": key} if key else {}
        return self.api.post(f"/api/v1/{route}", body, content_type="application/json", headers=headers)


@pytest.fixture
def depot(db):
    return Depot.objects.create(code="east", railway="Восточная дорога", station="Узловая", time_zone="Asia/Kamchatka")


@pytest.fixture
def owner(depot):
    return Person("owner", depot, "inspector")


@pytest.fixture
def colleague(depot):
    return Person("colleague", depot, "inspector")


@pytest.fixture
def manager(depot):
    return Person("manager", depot, "manager")


@pytest.fixture
def viewer(depot):
    return Person("viewer", depot, "viewer")


@pytest.fixture
def outsider(db):
    return Person("outsider", Depot.objects.create(code="west", station="Западная", time_zone="UTC"), "manager")
