import re
import shutil
import subprocess
import sys

import polib
import pytest

from tests.trains import ROOT

CATALOGUE = "brakeweb/locale/ru/LC_MESSAGES/django.po"


def test_translations_keep_their_placeholders():
    for entry in polib.pofile(str(ROOT / CATALOGUE)):
        english, russian = (set(re.findall(r"\{\w+\}|%\(\w+\)s", text)) for text in (entry.msgid, entry.msgstr))
        assert english == russian, entry.msgid


@pytest.mark.skipif(not shutil.which("xgettext"), reason="needs the gettext tools")
def test_every_message_has_a_russian_text(tmp_path):
    for name in ("brakeweb", "calculations", "certificates", "fleet", "templates", "yard"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    command = [sys.executable, "-m", "django", "makemessages", "-l", "ru", "--settings", "brakeweb.settings"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    found = polib.pofile(str(tmp_path / CATALOGUE))
    assert [entry.msgid for entry in found if not entry.translated() and not entry.obsolete] == []
