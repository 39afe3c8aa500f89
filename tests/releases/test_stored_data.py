"""Each release's database and backup open whole, and survive a backup and a move to another database."""

import gzip
import hashlib
import json
import os
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from benchmarks.servers import command, environment, scratch_postgres, serving
from tests.helpers import ISSUABLE
from tests.servers import needs_postgres

from .make import SITE

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/answers.json"))
FIRST = Path(__file__).parent / "first"
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def as_far_as(stored, now):
    """A later release may add fields to an answer."""
    if isinstance(stored, dict):
        return {name: as_far_as(value, now[name]) for name, value in stored.items()}
    return [as_far_as(*pair) for pair in zip(stored, now, strict=True)] if isinstance(stored, list) else now


def assert_whole(env, release):
    kept = json.loads((release / "answers.json").read_text("utf-8"))
    own = {"Authorization": f"Token {kept['token']}"}
    records = [stored for stored in kept["answers"].values() if "sha256" in stored]
    with serving(env) as server:
        for route, stored in kept["answers"].items():
            assert as_far_as(stored, server.call(f"/api/v1/{route}", **own).json()) == stored
            if "sha256" in stored:
                assert hashlib.sha256(server.call(f"/api/v1/{route}pdf/", **own).body).hexdigest() == stored["sha256"]
                assert server.call(stored["verification_url"].removeprefix(SITE["BRAKEWEB_PUBLIC_URL"])).status == 200
        assert server.call("/api/v1/certificates/", ISSUABLE, **own).json()["number"] == len(records) + 1
        line = {"kind": "detach", "place": "Узловая", "positions": [5]}
        assert server.call("/api/v1/certificates/3/entries/", line, **own).json()["entries"][1]["sequence"] == 2
    prints = sum(1 + len(record["entries"]) for record in records) + 2
    assert command(env, "verify").stdout == f"PDFs checked: {prints}. Faults: 0.\n"


def opened(release, folder):
    (folder / "brakeweb.sqlite3").write_bytes(gzip.decompress((release / "brakeweb.sqlite3.gz").read_bytes()))
    return environment(folder, **SITE)


def succeeds(env, *words):
    done = command(env, *map(str, words))
    assert done.returncode == 0, done.stdout + done.stderr


def tables(backup):
    with zipfile.ZipFile(backup) as archive:
        names = [name for name in archive.namelist() if name.endswith(".jsonl")]
        return {name: [json.loads(line) for line in archive.read(name).splitlines()] for name in names}


@each_release
def test_the_database_opens(release, tmp_path):
    assert_whole(opened(release, tmp_path), release)


@each_release
def test_the_backup_restores_over_a_site_that_was_only_started(release, tmp_path):
    env = environment(tmp_path, **SITE)
    succeeds(env, "migrate")
    succeeds(env, "restore", release / "backup.zip")
    assert_whole(env, release)


@needs_postgres
@each_release
def test_from_sqlite_to_postgresql_and_back(release, tmp_path):
    source, back = opened(release, tmp_path), environment(tmp_path / "back", **SITE)
    succeeds(source, "migrate")
    succeeds(source, "backup", tmp_path / "1.zip")
    with scratch_postgres(os.environ["DATABASE_URL"]) as first, scratch_postgres(os.environ["DATABASE_URL"]) as second:
        moved, copy = (environment(tmp_path / "pg", DATABASE_URL=url, **SITE) for url in (first, second))
        succeeds(moved, "migrate")
        succeeds(moved, "restore", tmp_path / "1.zip")
        succeeds(moved, "backup", tmp_path / "2.zip")
        succeeds(copy, "restore", tmp_path / "2.zip")
        assert_whole(copy, release)
    succeeds(back, "restore", tmp_path / "2.zip")
    succeeds(back, "backup", tmp_path / "3.zip")
    assert tables(tmp_path / "1.zip") == tables(tmp_path / "2.zip") == tables(tmp_path / "3.zip")


def test_refusals_leave_everything_as_it_was(tmp_path):
    env, sound = opened(FIRST, tmp_path), (FIRST / "backup.zip").read_bytes()
    middle = len(sound) // 2
    attempts = {
        "in use": sound,
        "not a zip": sound[:middle],
        "damaged": sound[:middle] + bytes(9) + sound[middle + 9 :],
    }
    for reason, content in attempts.items():
        (tmp_path / "given.zip").write_bytes(content)
        done = command(env, "restore", str(tmp_path / "given.zip"))
        assert (done.returncode, reason in done.stderr) == (2, True), done.stderr
    assert "exists already" in command(env, "backup", str(tmp_path / "given.zip")).stderr
    assert command(env, "verify").stdout == "PDFs checked: 4. Faults: 0.\n"


def test_verify_names_what_was_tampered_with(tmp_path):
    env = opened(FIRST, tmp_path)
    with closing(sqlite3.connect(tmp_path / "brakeweb.sqlite3")) as database:
        database.executescript("""
            DROP TRIGGER certificates_print_update; DROP TRIGGER certificates_print_delete;
            UPDATE certificates_print SET pdf = CAST(pdf || ' ' AS BLOB) WHERE certificate_id = 2;
            DELETE FROM certificates_print WHERE certificate_id = 3 AND sequence = 1;
            UPDATE certificates_counter SET last_number = 4;
        """)
    done = command(env, "verify")
    assert done.returncode == 1
    assert done.stdout.splitlines() == [
        "bench No 2, print 0: the PDF does not match its hash",
        "bench No 3: 1 PDFs for 1 lines on the reverse",
        "bench: 3 certificates, with the counter at 4",
        "PDFs checked: 3. Faults: 3.",
    ]
