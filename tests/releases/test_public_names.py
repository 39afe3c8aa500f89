"""A program written against a release keeps working, and whoever was logged in stays so."""

import importlib
import inspect
import json
import re
from datetime import timedelta
from operator import attrgetter

import pytest
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.utils import timezone

from tests.trains import ROOT


def listed_names():
    modules = {}
    for line in (ROOT / "docs/public-names.txt").read_text("utf-8").splitlines():
        if line.startswith(" "):
            modules[next(reversed(modules))].append(re.fullmatch(r" +([\w.]+)(?:\((.*)\))?", line).groups())
        elif not line.startswith("#"):
            modules[line] = []
    return modules


def assert_takes(thing, arguments):
    """It can be called as it was: with all of these or only the required ones, in this order."""
    by_place, _star, by_name = (re.findall(r"\w+=?", part) for part in arguments.partition("*"))
    signature, names = inspect.signature(thing), [argument.rstrip("=") for argument in by_place]
    assert list(signature.parameters)[: len(names)] == names, thing
    signature.bind(*names, **dict.fromkeys(argument.rstrip("=") for argument in by_name))
    required = [[argument for argument in part if not argument.endswith("=")] for part in (by_place, by_name)]
    signature.bind(*required[0], **dict.fromkeys(required[1]))


@pytest.mark.parametrize(("module", "names"), listed_names().items(), ids=listed_names())
def test_public_names(module, names):
    imported = importlib.import_module(module)
    for name, arguments in names:
        thing = attrgetter(name)(imported)
        if arguments is not None:
            assert_takes(thing, arguments)


def test_a_session_that_the_first_release_stored(db, client, settings):
    kept = json.loads((ROOT / "tests/releases/first-session.json").read_text("utf-8"))
    settings.SECRET_KEY = kept["secret_key"]
    User.objects.create(pk=1, username="inspector", password=kept["password"])
    Session.objects.create(pk=kept["key"], session_data=kept["data"], expire_date=timezone.now() + timedelta(days=1))
    client.cookies["sessionid"] = kept["key"]
    assert client.get("/account/").context["user"].username == "inspector"
