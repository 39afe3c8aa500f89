"""The fields of a check request."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ..fields import Choice, Field, Flag, Integer, Invalid, Items, Number, Record, Text
from ..messages import message as _

MAX_WAGONS = 1000
MAX_AXLES = 8000
MAX_MASS_T = 200_000

SHOES = {"composite": _("composite"), "cast_iron": _("cast iron")}
MODES = {"empty": _("empty"), "medium": _("medium"), "loaded": _("loaded")}
COACH_CLASSES = {
    "luxury": _("sleeper or 20-seat soft"),
    "soft": _("other soft"),
    "compartment": _("compartment"),
    "open_berth": _("open berth"),
    "unreserved": _("unreserved or inter-regional"),
    "dining": _("dining"),
}


@dataclass(frozen=True)
class WagonNumber(Field):
    """Up to eight digits. A whole JSON number gets back the leading zeros that it cannot carry."""

    def read(self, value: Any) -> Any:
        if type(value) is str:
            if len(value) <= 8 and value.isascii() and value.isdigit():
                return value
            if not value:
                return None
        elif type(value) is int and 0 <= value < 10**8:
            return f"{value:08}"
        raise Invalid("bad_wagon_number", _("must be eight digits"))

    def from_text(self, value: Any) -> Any:
        return "".join(value.split()) if isinstance(value, str) else value

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "pattern": "^[0-9]{1,8}$"}


@dataclass(frozen=True)
class WagonNumbers(Field):
    """A JSON list of wagon numbers, or typed with commas or spaces between them."""

    def read(self, value: Any) -> Any:
        if isinstance(value, list) and 0 < len(value) <= MAX_WAGONS and "" not in value:
            return list(dict.fromkeys(WagonNumber(self.label).read(number) for number in value))
        raise Invalid("bad_wagon_number", _("enter wagon numbers of eight digits, with commas between them"))

    def from_text(self, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        parts = ["".join(part.split()) for part in re.split("[,;]", value)]
        return [part[at : at + 8] for part in parts for at in range(0, len(part), 8)]

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": WagonNumber(self.label).schema(), "minItems": 1, "maxItems": MAX_WAGONS}


@dataclass(frozen=True)
class Positions(Field):
    """Wagon positions from 1: a JSON list, or typed as "5, 12-18"."""

    def read(self, value: Any) -> Any:
        if isinstance(value, list) and value and all(type(at) is int and 1 <= at <= MAX_WAGONS for at in value):
            return sorted(set(value))
        raise Invalid("bad_positions", _("enter positions, such as 5 or 12-18, 30"))

    def from_text(self, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        parts = [re.fullmatch(r" *(\d{1,4}) *(?:[-–] *(\d{1,4}) *)?", p, re.ASCII) for p in value[:500].split(",")]
        ranges = [range(int(part[1]), int(part[2] or part[1]) + 1) for part in parts if part]
        return [at for each in ranges for at in each] if len(ranges) == len(parts) and all(ranges) else value

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": {"type": "integer", "minimum": 1, "maximum": MAX_WAGONS}, "minItems": 1}


def _pressing(*, required: bool = False) -> Number:
    return Number(_("Pressing per axle, tf"), Decimal("0.1"), 30, required=required)


WAGON = Record(
    {
        "number": WagonNumber(_("Wagon number")),
        "type": Text(_("Type"), 40, default="freight"),
        "axles": Integer(_("Axles"), 2, 32, default=4),
        "tare_t": Number(_("Tare, t"), 5, 400, hint=_("Needed unless the train's mass is given")),
        "load_t": Number(_("Load, t"), 0, 600, hint=_("Needed unless the coach class is given")),
        "shoes": Choice(_("Shoes"), SHOES, required=True),
        "mode": Choice(_("Mode"), MODES, hint=_("As set on the wagon; absent means what the payload calls for")),
        "brake_on": Flag(_("Brake cut in"), default=True),
        "hand_brake": Flag(_("Hand brake")),
        "pressing_tf": _pressing(),
        "load_sensing": Flag(_("Load-sensing valve"), default=False),
        "loaded_mode_ordered": Flag(_("Loaded mode prescribed (cement hopper or special order)"), default=False),
        "through_pipe": Flag(_("Special through-piped stock"), default=False),
        "stroke_mm": Number(_("Piston stroke, mm"), 1, 400),
        "tare_assumed": Flag(_("The tare is an assumption"), default=False),
        "coach_class": Choice(_("Coach class"), COACH_CLASSES),
        "dangerous_goods": Flag(_("Dangerous goods"), default=False),
    }
)
GROUP = Record({"axles": Integer(_("Axles"), 1, MAX_AXLES, required=True), "pressing_tf": _pressing(required=True)})
LOCOMOTIVE = Record(
    {
        "series": Text(_("Series"), 40),
        "mode": Choice(_("Mode"), MODES | {"high_speed": _("high-speed")}, hint=_("Absent means loaded or passenger")),
        "mass_t": Number(_("Mass, t"), 10, 1000),
        "axles": Integer(_("Axles"), 2, 48),
        "pressing_tf": _pressing(),
    }
)
CONSIST = Record(
    {
        "mass_t": Number(_("Mass, t"), 5, MAX_MASS_T, required=True),
        "actual_tf": Number(_("Actual, tf"), 0, MAX_MASS_T, required=True),
    }
)
GROUPS = Items(_("Axle groups"), GROUP, _("Group"), 100, hint=_("Axles in no group are cut out"))
WAGONS = Items(_("Wagons"), WAGON, _("Wagon"), MAX_WAGONS, hint=_("Head first"))
LOCOMOTIVES = Items(_("Locomotives"), LOCOMOTIVE, _("Locomotive"), 10)
TRAIN = Record(
    {
        "category": Text(_("Train category"), 40, required=True),
        "descent_permille": Number(_("Ruling descent, ‰"), 0, 40, required=True),
        "edition": Text(_("Edition of the norms"), 40, hint=_("Absent means the edition in force")),
        "three_aspect_block": Flag(_("Three-aspect automatic block"), default=False),
        "within_one_railway": Flag(_("Stays within one railway"), default=False),
        "symmetric_rigging": Flag(_("Symmetric rigging on every wagon"), default=False),
        "ep_brake_failed": Flag(_("Electro-pneumatic brake failed"), default=False),
        "from_forming_station": Flag(_("Leaves a forming station or maintenance point"), default=False),
        "multiple_unit": Flag(_("Multiple unit, with no locomotive"), default=False),
        "without_counting": Flag(_("All-metal passenger train taken without counting"), default=False),
        "locomotives": LOCOMOTIVES,
        "hand_brake_axles": Integer(_("Hand-brake axles present"), 0, MAX_AXLES),
        "skid_shoes": Integer(_("Skid shoes present"), 0, 2000),
        "mass_t": Number(_("Mass of the wagons, t"), 5, MAX_MASS_T),
        "axles": Integer(_("Axles of the wagons"), 2, MAX_AXLES),
        "groups": GROUPS,
        "composite_percent": Number(_("Wagons with composite shoes, %"), 0, 100),
        "has_heavy_wagons": Flag(_("Some wagons have over 21 t an axle"), default=False),
        "wagons": WAGONS,
        "joined_after": Positions(_("Joined train: last position of each consist but the rear one")),
        "consists": Items(
            _("Joined train: its consists"),
            CONSIST,
            _("Consist"),
            10,
            hint=_("Mass and pressing of each, as 6000: 2100; 6000: 1890"),
        ),
    }
)
