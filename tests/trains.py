"""Made-up trains, as requests. They need no Django."""

import json
from pathlib import Path

from calculations.portable.examples import made_up_number

ROOT = Path(__file__).resolve().parent.parent
CASES = json.loads((ROOT / "tests/cases/checks.json").read_text("utf-8"))
SPECIMEN = CASES[0]["request"]
IDENTITY = {"train_number": "2046", "locomotive_series": "ВЛ80С", "locomotive_number": "1234", "tail_wagon": "62439641"}


def wagon(load_t=60, **fields):
    return {"tare_t": 24, "load_t": load_t, "shoes": "cast_iron"} | fields


def coach(**fields):
    return {"type": "coach", "tare_t": 56, "load_t": 4, "shoes": "composite"} | fields


def listed(wagons, **fields):
    return {"category": "freight_loaded", "descent_permille": 6, "wagons": wagons} | fields


def groups(*rows):
    return [{"axles": axles, "pressing_tf": pressing} for axles, pressing in rows]


def paper(mass_t, axles, *rows, **fields):
    """A train as on paper. Each row is (axles, pressing per axle)."""
    train = {"category": "freight_loaded", "descent_permille": 6, "mass_t": mass_t, "axles": axles}
    return train | {"groups": groups(*rows)} | fields


def grouped(per_100t, *, axles=100, mass_t=1000, **fields):
    """A train in one group that has exactly this pressing per 100 t."""
    return paper(mass_t, axles, (axles, round(per_100t * mass_t / 100 / axles, 10))) | fields


def consists(*rows):
    return [{"mass_t": mass_t, "actual_tf": actual_tf} for mass_t, actual_tf in rows]


def numbered(count=30, make=lambda number: wagon(shoes="composite", number=number)):
    return [make(made_up_number(serial)) for serial in range(1, count + 1)]


_NAMED = {name: value for name, value in IDENTITY.items() if name != "tail_wagon"}
# 2,520 t on 120 axles of 7 tf: 840 tf where 832 are needed. It takes 16 hand-brake axles, and tightness of 69 s.
FREIGHT = listed(numbered()) | _NAMED
# Ten coaches of 60 t and a locomotive of 135 t: 484 tf where 441 are needed.
PASSENGER = listed(numbered(10, lambda number: coach(number=number)), category="passenger_120") | _NAMED
PASSENGER |= {"train_number": "0015", "locomotive_series": "ЭП2К"}
