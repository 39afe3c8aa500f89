"""Makes a release's fixture, once. An existing fixture is never remade."""

import gzip
import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from benchmarks.servers import command, environment, new_token, serving
from calculations.portable.examples import made_up_number
from tests.helpers import ISSUABLE
from tests.trains import FREIGHT, IDENTITY, listed, wagon
from tests.yard_events import full_test, mark, short_test, step

SITE = {"BRAKEWEB_PUBLIC_URL": "http://brakes.example.org", "BRAKEWEB_STALE_HOURS": "876000"}
LISTED = listed([wagon(number=made_up_number(n)) for n in range(1, 21)]) | IDENTITY | {"tail_wagon": made_up_number(20)}
WORK = [
    ("certificates/", ISSUABLE),
    ("certificates/1/void/", {"reason": "Неверный номер локомотива"}),
    ("certificates/", ISSUABLE | {"locomotive_number": "1243", "replaces": 1}),
    ("certificates/", LISTED),
    ("certificates/3/entries/", {"kind": "cut_out", "place": "Разъезд 12", "positions": [5]}),
    ("certificates/", ISSUABLE | {"train_number": "0015", "charging_pressure_kgf_cm2": 5.1, "hand_brake_axles": 40}),
    ("certificates/4/entries/", {"kind": "short_test", "place": "Тайга", "tail_pressure_kgf_cm2": 3}),
    ("trains/", FREIGHT | {"train_number": "2050", "track": "7", "reservoir_l": 2000}),
    ("trains/1/events/", [step(450, "tightness_ii", tightness_ii_s=40), *full_test()]),
    ("trains/1/issue/", {"late": True}),
    ("trains/", {"certificate": 5}),
    ("trains/2/events/", [*short_test(), mark(500, 9, "cut_out")]),
    ("trains/", FREIGHT | {"train_number": "2052"}),
    ("trains/3/events/", [*full_test(without=["released"]), mark(900, 9, "not_released")]),
]
ROUTES = [
    *(f"certificates/{n}/" for n in (1, 2, 3, 4, 5)),
    *(f"trains/{n}/" for n in (1, 2, 3)),
    f"certificates/?wagon={made_up_number(5)}",
]


def remember_a_layout(env):
    code = "RememberedLayout.keep(Depot.objects.get(), 'captions', {'direction': 'tail'})"
    code += "; Depot.objects.get().directions.create(name='на Тайгу', descent_permille=8)"
    command(env, "manage", "shell", "-c", code).check_returncode()


def lasting(route, answer):
    """A train is judged afresh at each reading, so a later release may word it otherwise."""
    kept = ("id", "state", "certificate", "train_number", "track", "test", "test_state", "ready", "wagons", "events")
    return {name: answer[name] for name in kept} if route.startswith("trains/") else answer


def make(name):
    folder = Path(__file__).parent / name
    folder.mkdir()
    with tempfile.TemporaryDirectory() as data:
        env = environment(data, **SITE)
        token = new_token(env)
        Path(data, "register.csv").write_text(f"number;tare_t;shoes\n{made_up_number(5)};23.7;composite\n")
        command(env, "register", f"{data}/register.csv").check_returncode()
        with serving(env) as server:
            own = {"Authorization": f"Token {token}"}
            assert all(server.call(f"/api/v1/{route}", body, **own).status < 300 for route, body in WORK)
            remember_a_layout(env)
            answers = {route: lasting(route, server.call(f"/api/v1/{route}", **own).json()) for route in ROUTES}
        command(env, "backup", str(folder / "backup.zip")).check_returncode()
        with closing(sqlite3.connect(f"{data}/brakeweb.sqlite3")) as database:
            database.execute("VACUUM INTO ?", [f"{data}/copy"])
        (folder / "brakeweb.sqlite3.gz").write_bytes(gzip.compress(Path(data, "copy").read_bytes()))
    (folder / "answers.json").write_text(json.dumps({"token": token, "answers": answers}, ensure_ascii=False), "utf-8")
