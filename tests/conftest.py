import pytest
from django.utils import translation
from hypothesis import HealthCheck, settings

from fleet import catalogue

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
