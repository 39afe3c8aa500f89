"""The specimen train of instruction No 808, in both ways of entering it."""

from typing import Any

from ..core.train.wagons import check_digit_holds

SPECIMEN: dict[str, Any] = {
    "category": "freight_loaded",
    "descent_permille": 10,
    "mass_t": 4000,
    "axles": 240,
    "groups": [
        {"axles": 20, "pressing_tf": 3.5},
        {"axles": 8, "pressing_tf": 5},
        {"axles": 200, "pressing_tf": 7},
        {"axles": 12, "pressing_tf": 10},
    ],
}


def made_up_number(serial: int) -> str:
    """A gondola's number with a sound check digit."""
    return next(number for digit in range(10) if check_digit_holds(number := f"6{serial:06}{digit}"))


def specimen_wagons() -> list[dict[str, Any]]:
    """Sixty wagons that add up to the specimen. The instruction gives only the groups; tares and loads are ours."""
    freight = {"tare_t": 24, "shoes": "cast_iron"}
    coach = {"type": "coach", "tare_t": 54, "load_t": 4, "shoes": "cast_iron"}
    wagons = [coach] * 3 + [freight | {"load_t": 48}] * 44 + [freight | {"load_t": 53}] * 6
    wagons += [freight | {"load_t": 14}] * 2 + [freight | {"load_t": 0}] * 5
    return [{"number": made_up_number(100_000 + 137 * at)} | wagon for at, wagon in enumerate(wagons)]
