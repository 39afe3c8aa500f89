import re
import shutil
import subprocess
import sys

import polib
import pytest

from tests.trains import ROOT

CATALOGUE = "brakeweb/locale/ru/LC_MESSAGES/django.po"


def shown(text):
    """The values that a text prints. A choice of word forms prints its value only if every form has a #."""
    names = set(re.findall(r"%\(\w+\)s", text))
    for name, spec in re.findall(r"\{(\w+)(?::([^{}]*))?\}", text):
        if not spec or all("#" in form for form in spec.split("/")):
            names.add(name)
    return names


def test_word_forms_are_well_formed():
    for entry in polib.pofile(str(ROOT / CATALOGUE)):
        given = set(re.findall(r"\{(\w+)[:}]", entry.msgid))
        for text, counts in ((entry.msgid, {2}), (entry.msgstr, {2, 3})):
            for name, spec in re.findall(r"\{(\w+):([^{}]*)\}", text):
                assert name in given, text
                assert len(spec.split("/")) in counts, text


def test_translations_keep_their_placeholders():
    for entry in polib.pofile(str(ROOT / CATALOGUE)):
        assert shown(entry.msgid) == shown(entry.msgstr), entry.msgid


def test_makemessages_finds_every_text_of_the_templates_that_a_phone_renders():
    known = {entry.msgid for entry in polib.pofile(str(ROOT / CATALOGUE))}
    sources = [path.read_text("utf-8") for path in (ROOT / "calculations/portable/templates").rglob("*.html")]
    texts = {text for source in sources for text in re.findall(r'\b_\("(.*?)"\)', source)}
    assert (len(texts) > 100, texts - known) == (True, set())


@pytest.mark.skipif(not shutil.which("xgettext"), reason="needs the gettext tools")
def test_every_message_has_a_russian_text(tmp_path):
    for name in ("brakeweb", "calculations", "certificates", "fleet", "templates", "yard"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    command = [sys.executable, "-m", "django", "makemessages", "-l", "ru", "--settings", "brakeweb.settings"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    found = polib.pofile(str(tmp_path / CATALOGUE))
    assert [entry.msgid for entry in found if not entry.translated() and not entry.obsolete] == []
