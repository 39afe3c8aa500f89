"""A site that ran the first release gets the corrected norms, and keeps what is its own."""

import json
import sqlite3
from contextlib import closing

import pytest

from benchmarks.servers import command, environment, serving
from tests.trains import listed, wagon

from .test_stored_data import FIRST, opened, succeeds

ISSUED = [f"certificates_{name}" for name in ("certificate", "entry", "print", "void", "certifiedwagon")]
COACH_140 = "car_type_id = 'coach' AND shoes = 'composite' AND to_speed_kmh = 140"


def rows(folder, query):
    with closing(sqlite3.connect(folder / "brakeweb.sqlite3")) as database:
        return database.execute(query).fetchall()


def tables(folder):
    """Every reference table, whatever the order and the ids of its rows and the order of its columns."""
    found = {}
    for (table,) in rows(folder, "SELECT name FROM sqlite_master WHERE type = 'table' AND name LIKE 'fleet_%'"):
        if table not in ("fleet_revision", "fleet_registeredwagon"):
            names = sorted({column[1] for column in rows(folder, f"PRAGMA table_info({table})")} - {"id", "frozen"})
            found[table] = sorted(rows(folder, f"SELECT {', '.join(names)} FROM {table}"), key=repr)
    return found


def test_an_untouched_site_ends_as_a_new_one(tmp_path):
    old, new = opened(FIRST, tmp_path), environment(tmp_path / "new")
    issued = [rows(tmp_path, f"SELECT * FROM {table}") for table in ISSUED]
    for env in (old, new):
        succeeds(env, "migrate")
    assert tables(tmp_path) == tables(tmp_path / "new")
    assert [rows(tmp_path, f"SELECT * FROM {table}") for table in ISSUED] == issued
    audit = "SELECT before, after FROM brakeweb_auditevent WHERE subject = 'Category: rules-2025 · passenger_130'"
    assert [[json.loads(state) for state in row] for row in rows(tmp_path, audit)] == [
        [{"coach_speed_kmh": 140}, {"coach_speed_kmh": 130}]
    ]
    assert rows(tmp_path / "new", "SELECT * FROM brakeweb_auditevent") == []


@pytest.fixture
def edited(tmp_path):
    """The first release's site, with a copy of the default edition and some edits in that copy."""
    env = opened(FIRST, tmp_path)
    with closing(sqlite3.connect(tmp_path / "brakeweb.sqlite3")) as database:
        database.execute("INSERT INTO fleet_edition (code, name_ru, name_en, frozen) VALUES ('own', 'Своя', 'Own', 0)")
        for (table,) in database.execute(
            "SELECT name FROM sqlite_master WHERE sql LIKE 'CREATE TABLE \"fleet%edition_id%'"
        ):
            names = ", ".join({c[1] for c in database.execute(f"PRAGMA table_info({table})")} - {"id", "edition_id"})
            source = f"FROM {table} WHERE edition_id = 'rules-2025'"
            database.execute(f"INSERT INTO {table} (edition_id, {names}) SELECT 'own', {names} {source}")
        database.executescript(f"""
            UPDATE fleet_coachpressing SET pressing_tf = 9.5
            WHERE edition_id = 'own' AND min_tare_t = 48 AND {COACH_140};
            UPDATE fleet_figure SET value = 5.4 WHERE edition_id = 'own' AND code = 'tightness_high_charge_max';
            INSERT INTO fleet_coachpressing (edition_id, car_type_id, shoes,
                to_speed_kmh, pressing_tf, source_id, grade)
            VALUES ('classic', 'coach_ric', 'composite', 120, 9, 'rules', 'C');
            INSERT INTO fleet_cartype (code, name_ru, name_en, is_coach, mode_rule, all_metal, mark)
            VALUES ('coach_talgo', 'Свой', 'Own', 1, '', 0, '');
        """)
    return env


def test_a_sites_own_edits_stay(edited, tmp_path):
    coaches = [wagon(2, type="coach", shoes="composite", tare_t=tare) for tare in (53, 48)]
    with serving(edited) as server:
        counted = {
            edition: server.call("/api/v1/checks/", listed(coaches, category="passenger_130", edition=edition)).json()
            for edition in ("own", "rules-2025")
        }
    assert [one["pressing_tf"] for one in counted["own"]["wagons"]] == [11, 9.5]
    assert [one["pressing_tf"] for one in counted["rules-2025"]["wagons"]] == [11, 10]
    figure = "SELECT edition_id, value FROM fleet_figure WHERE code = 'tightness_high_charge_max'"
    assert dict(rows(tmp_path, figure)) == {"own": 5.4, "rules-2025": 5.5, "classic": 5.5}
    coach = "SELECT pressing_tf FROM fleet_coachpressing WHERE edition_id = 'classic' AND to_speed_kmh = 120"
    assert rows(tmp_path, f"{coach} AND car_type_id = 'coach_ric' AND shoes = 'composite'") == [(9,)]
    assert rows(tmp_path, f"{coach} AND car_type_id = 'coach_talgo'") == []


def test_old_certificates_get_their_present_state(tmp_path):
    """The third is changed to what the first release let through: a wagon's pressing typed as the axle's."""
    env = opened(FIRST, tmp_path)
    with closing(sqlite3.connect(tmp_path / "brakeweb.sqlite3")) as database:
        database.executescript("""
            DROP TRIGGER certificates_entry_update;
            UPDATE certificates_entry SET request = json_set(request, '$.wagons[0].pressing_tf', 28);
        """)
    own = {"Authorization": f"Token {json.loads((FIRST / 'answers.json').read_text('utf-8'))['token']}"}
    with serving(env) as server:
        found = [row["present"] for row in server.call("/api/v1/certificates/?train=02046", **own).json()["results"]]
        line = {"kind": "short_test", "place": "Тайга"}
        after = server.call("/api/v1/certificates/3/entries/", line, **own).json()["present"]
    assert [(p["state"], p["signal"], p["max_speed_kmh"], p["test_state"]) for p in found] == [
        ("cleared", "restricted", 75, "not_recorded"),
        ("cleared", "unproven", 80, "not_recorded"),
        ("voided", "stop", None, "not_recorded"),
    ]
    assert (after["state"], after["reasons"][0]["code"]) == ("forbidden", "implausible")
    assert command(env, "verify").returncode == 0
