"""Every page opens in both languages."""

import re

import pytest

from calculations.portable.stalled_train import EXAMPLE
from certificates.issuing import issue
from tests.helpers import ISSUABLE

pytestmark = pytest.mark.django_db
PAGES = [
    *("/", "/guide/", "/holding/", "/norms/", "/norms/editions/", "/norms/editions/classic/", "/register/", "/login/"),
    *("/account/", "/people/", "/audit/", "/certificates/", "/certificates/{id}/", "/certificates/{id}/reverse/"),
    "/v/{token}",
]


@pytest.mark.parametrize(("language", "word"), [("ru", "Нормативы"), ("en", "Norms")])
def test_pages(manager, language, word):
    manager.user.is_superuser = True
    manager.user.save()
    certificate, _new = issue(manager.member, ISSUABLE)
    manager.pages.post("/language/", {"language": language})
    for url in PAGES:
        response = manager.pages.get(url.format(id=certificate.pk, token=certificate.token))
        assert (response.status_code, word in response.text) == (200, True), url


def test_the_stalled_train_page(client):
    assert re.findall(r"<dd>(\d+)</dd>", client.get("/holding/", EXAMPLE).text) == ["45", "833", "106", "27"]
    assert "имелось в виду 18 ‰" in client.get("/holding/", EXAMPLE | {"descent_permille": "0,018"}).text
