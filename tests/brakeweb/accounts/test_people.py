import pytest
from django.contrib.auth.models import User

from brakeweb.accounts.first_administrator import new_link
from brakeweb.accounts.models import Token
from brakeweb.cli import main
from tests.helpers import PASSWORD
from tests.trains import SPECIMEN

pytestmark = pytest.mark.django_db
NEW_USER = {"username": "new", "password1": PASSWORD, "password2": PASSWORD}


def test_the_first_administrator(client):
    link, other = new_link(), new_link()
    form = NEW_USER | {"code": "east", "station": "Узловая", "time_zone": "Asia/Almaty"}
    assert client.post("/setup/guess/", form).status_code == 404
    assert "Узловая" in client.post(link, form | {"password2": "other"}).text
    assert client.post(link, form).status_code == 302
    user = User.objects.get()
    assert (user.is_superuser, user.member.role, user.member.depot.time_zone) == (True, "manager", "Asia/Almaty")
    assert (client.get(link).status_code, client.get(other).status_code, new_link()) == (404, 404, None)


def test_lock_out_and_its_lifting(client, owner, manager):
    def log_in(password):
        return client.post("/login/", {"username": "owner", "password": password}).status_code

    assert [log_in("wrong") for _try in range(5)] == [200] * 4 + [429]
    assert log_in(PASSWORD) == 429
    manager.pages.post(f"/people/{owner.member.pk}/", {"role": "inspector", "is_active": "on"})
    assert log_in(PASSWORD) == 302


def test_tokens_are_hashed_and_revocable(owner, settings):
    settings.OPEN_CHECKS = False
    assert owner.token not in str(Token.objects.values().get())
    assert owner.post("checks/", SPECIMEN).status_code == 200
    owner.pages.post(f"/tokens/{Token.objects.get().pk}/revoke/")
    assert owner.post("checks/", SPECIMEN).status_code == 401


def test_a_manager_runs_their_own_depot(manager, owner):
    manager.pages.post("/people/", NEW_USER | {"role": "viewer"})
    assert User.objects.get(username="new").member.depot == manager.member.depot
    manager.pages.post(f"/people/{owner.member.pk}/", {"role": "inspector"})
    assert (owner.get("certificates/").status_code, owner.pages.get("/certificates/").status_code) == (401, 302)
    manager.pages.post(f"/people/{manager.member.pk}/", {"role": "viewer"})
    assert manager.pages.get("/people/").status_code == 200


def test_a_manager_cannot_take_over_an_administrator(manager, owner):
    User.objects.filter(pk=owner.user.pk).update(is_superuser=True)
    response = manager.pages.post(f"/people/{owner.member.pk}/", {"role": "viewer", "new_password": PASSWORD + "!"})
    assert response.status_code == 403


def test_adduser(client, capsys):
    assert main(["adduser", "new", "--depot", "ВЧДЭ-7", "--role", "inspector", "--token"]) == 0
    *_lines, link, token = capsys.readouterr().out.splitlines()
    assert client.get("/api/v1/certificates/", headers={"Authorization": f"Token {token}"}).status_code == 200
    form = client.get(link.split()[-1])["Location"]
    client.post(form, {"new_password1": PASSWORD, "new_password2": PASSWORD})
    assert User.objects.get().check_password(PASSWORD)
    assert main(["adduser", "new", "--depot", "other", "--role", "viewer"]) == 2
    assert main(["adduser", "next", "--depot", "other", "--role", "viewer", "--time-zone", "Mars"]) == 2
