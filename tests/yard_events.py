"""Events for made-up trains, as a program sends them. They need no Django."""

import uuid
from datetime import UTC, datetime, timedelta
from itertools import count

from calculations.portable.examples import made_up_number

TAIL = made_up_number(30)
BEGAN = datetime(2026, 1, 15, 20, tzinfo=UTC)
_serials = count(1)


def event(second, began=BEGAN, **fields):
    return {"id": str(uuid.UUID(int=next(_serials))), "at": (began + timedelta(seconds=second)).isoformat()} | fields


def step(second, code, **values):
    return event(second, step=code, **({"values": values} if values else {}))


def mark(second, position, state, **fields):
    return event(second, wagon=made_up_number(position), state=state, **fields)


def full_test(*, without=(), hold_s=120, shift_s=0):
    """Every step for `FREIGHT`, within its limits. The brakes go on at 600 s."""
    steps = [
        (0, "prepare", {"hand_brake_axles": 16}),
        (100, "tail_pressure", {"charging_pressure_kgf_cm2": 5.1, "tail_pressure_kgf_cm2": 5}),
        (200, "blow_through", {}),
        (400, "release_time", {"release_time_s": 26}),
        (500, "tightness_ii", {"tightness_ii_s": 75}),
        (600, "apply", {}),
        (690, "tightness_iv", {"tightness_iv_s": 70}),
        (600 + hold_s, "applied", {"piston_stroke_mm": 60, "tail_wagon": TAIL}),
        (1500, "released", {}),
    ]
    return [step(shift_s + second, code, **values) for second, code, values in steps if code not in without]


def short_test(tail=TAIL, tightness_s=75):
    return [
        step(0, "tightness_ii", tightness_ii_s=tightness_s),
        step(100, "blow_through"),
        step(220, "apply"),
        step(340, "applied", tail_wagon=tail),
        step(400, "released"),
    ]
