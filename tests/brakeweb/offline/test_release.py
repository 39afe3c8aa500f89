"""What the server offers a phone, and to whom."""

import gzip
import hashlib
import io
import json
import zipfile
from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import brotli
import pytest
from django.contrib.messages.storage.base import Message
from django.contrib.messages.storage.cookie import CookieStorage
from django.contrib.staticfiles import finders
from django.test import Client

from brakeweb.offline import pages
from calculations.check.models import RememberedLayout
from calculations.portable.in_force import Timetable
from fleet import catalogue
from fleet.models import Category, Edition, RegisteredWagon
from tests.trains import ROOT, SPECIMEN

pytestmark = pytest.mark.django_db


def standing(client):
    return client.get("/offline/version/").json()


def test_every_listed_file_is_served_with_its_checksum(client):
    files = client.get("/offline/release/").json()["files"]
    unpack = {"br": brotli.decompress, "gzip": gzip.decompress}
    for address, listed in files.items():
        if address.startswith("/static/"):
            content = (ROOT / finders.find(address.removeprefix("/static/"))).read_bytes()
        else:
            packed = client.get(address, headers={"Accept-Encoding": "gzip, br"})
            content = unpack[packed["Content-Encoding"]](packed.getvalue())
            assert client.get(address).getvalue() == content
        assert (hashlib.sha256(content).hexdigest(), len(content)) == (listed["sha256"], listed["length"]), address
    ours = [path for folder in ("js", "css") for path in (ROOT / "static" / folder).rglob("*.*")]
    assert {f"/{path.relative_to(ROOT)}" for path in ours} <= files.keys()
    for address in ("/offline/pyodide/0.1/pyodide.mjs", "/offline/parts/secret-key"):
        assert client.get(address).status_code == 404


def test_the_bundle_has_only_what_is_below_the_line(client):
    names = zipfile.ZipFile(io.BytesIO(client.get("/offline/parts/python.zip").content)).namelist()
    assert {name.split("/")[0] for name in names} == {"calculations", "jinja2", "markupsafe"}
    ours = {name.split("/")[1] for name in names if name.startswith("calculations/")}
    assert ours == {"__init__.py", "core", "consists", "portable"}


def test_the_version_follows_any_edition_and_the_register(client):
    edits = [
        lambda: None,
        lambda: Category.objects.filter(edition="classic").update(speed_step_kmh=10),
        lambda: Edition.objects.filter(code="classic").update(in_force_from=date(2100, 1, 1)),
        lambda: RegisteredWagon.load([{"number": "62439641", "tare_t": 24}]),
        lambda: RegisteredWagon(number="62439641", tare_t=25).save(),
        lambda: RegisteredWagon.objects.all().delete(),
    ]
    seen = set()
    for edit in edits:
        edit()
        seen.add(standing(client)["version"])
    assert len(seen) == len(edits)


def test_processes_agree_on_the_version_across_a_first_certificate(client, monkeypatch):
    before = standing(client)["version"]
    catalogue.freeze(None)
    monkeypatch.setattr(catalogue, "_copy", catalogue._Copy())
    assert standing(client)["version"] == before


def test_a_closed_site_tells_a_stranger_only_its_version(client, owner, settings):
    settings.OPEN_CHECKS = False
    for address in ("release/", "parts/norms.json", "parts/register.json"):
        assert [each.get(f"/offline/{address}").status_code for each in (client, owner.pages)] == [302, 200]
    assert client.post("/offline/stopping/", {"draft": json.dumps(SPECIMEN)}).status_code == 302
    assert (standing(client)["admitted"], standing(client)["version"]) == (False, standing(owner.pages)["version"])


def test_pages_and_layouts_are_the_users_own(client, owner, outsider, monkeypatch):
    monkeypatch.setattr(pages, "MEMBERS_PAGES", ("/certificates/",))
    stamp = standing(owner.pages)["stamp"]
    assert standing(owner.pages)["stamp"] == stamp
    RememberedLayout.keep(owner.member.depot, "east-layout", {"direction": "head"})
    assert standing(owner.pages)["stamp"] != stamp
    own, foreign, anonymous = (each.get("/offline/release/") for each in (owner.pages, outsider.pages, client))
    assert ["east-layout" in each.text for each in (own, foreign, anonymous)] == [True, False, False]
    assert ["/certificates/" in each.json()["pages"]["en"] for each in (own, anonymous)] == [True, False]
    assert "Brake check" in own.json()["pages"]["en"]["/"]
    assert "Проверка тормозов" in own.json()["pages"]["ru"]["/"]
    assert "owner" not in json.dumps(own.json()["needs_server"])
    assert "no-store" in own["Cache-Control"]


def test_keeping_pages_neither_stores_nor_swallows_a_notice(owner):
    owner.pages.cookies["messages"] = CookieStorage(None)._encode([Message(20, "A waiting notice")])
    assert "A waiting notice" not in owner.pages.get("/offline/release/").text
    assert "A waiting notice" in owner.pages.get("/").text


def test_the_policy_allows_webassembly_and_no_other_evaluation():
    policy = dict(part.strip().split(" ", 1) for part in Client().get("/")["Content-Security-Policy"].split(";"))
    assert policy["script-src"] == "'self' 'wasm-unsafe-eval'"
    assert set(" ".join(policy.values()).split()) == {"'none'", "'self'", "'wasm-unsafe-eval'", "data:"}


@pytest.mark.parametrize(
    ("hour", "zone", "code"), [(11, "Asia/Kamchatka", "old"), (12, "Asia/Kamchatka", "new"), (23, "UTC", "old")]
)
def test_an_edition_starts_at_the_depots_midnight(hour, zone, code):
    timetable = Timetable({"new": date(2030, 1, 1), "old": date(2020, 1, 1)}, "shipped")
    assert timetable.code_at(datetime(2029, 12, 31, hour, tzinfo=UTC), ZoneInfo(zone)) == code
    assert timetable.code_at(datetime(2019, 1, 1, tzinfo=UTC), ZoneInfo(zone)) == "shipped"
