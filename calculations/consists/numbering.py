"""What a wagon's number says about it. All of it is a guess, and is reported as one."""

from decimal import Decimal

_AXLES = {"69": 8, "79": 8, "36": 6}
USUAL_AXLES = 4
# The top of the usual range for four axles, by first digit: a heavier guess errs on the safe side.
_USUAL_TARE_T = {"2": "26", "4": "22", "5": "29", "6": "23.8", "7": "27"}
# No more than this per axle is expected where the first digit gives no range.
_MOST_TARE_AXLE_T = {"0": Decimal(17), "3": Decimal(12), "8": Decimal(20)}
_OTHER_TARE_AXLE_T = Decimal("7.25")


def is_transporter(number: str) -> bool:
    return number.startswith("39")


def is_coach(number: str) -> bool:
    return number.startswith("0")


def is_locomotive(number: str) -> bool:
    return len(number) == 8 and number.startswith("1")


def is_ordinary(number: str) -> bool:
    """Covered wagons, flats, gondolas and tanks: the number settles their kind and their axles."""
    return len(number) == 8 and number.startswith(("2", "4", "6", "7"))


def may_be_special(number: str) -> bool:
    """Insulated wagons, hopper-dosers and dump cars, whose pressing differs, are numbered here."""
    return number.startswith(("3", "8"))


def axles(number: str) -> int:
    return _AXLES.get(number[:2], USUAL_AXLES)


def usual_tare_t(number: str, axle_count: int) -> Decimal | None:
    known = _USUAL_TARE_T.get(number[:1]) if axle_count == USUAL_AXLES else None
    return Decimal(known) if known else None


def most_tare_t(number: str, axle_count: int) -> Decimal:
    return usual_tare_t(number, axle_count) or _MOST_TARE_AXLE_T.get(number[:1], _OTHER_TARE_AXLE_T) * axle_count
