"""What a certificate says beyond the check: which train it is, and what the brake test measured."""

from decimal import Decimal

from ..fields import Choice, Flag, Integer, Label, Number, Record, Text
from ..messages import message as _
from .request import MAX_WAGONS

GROUNDS = {
    "cut_out_en_route": _("brakes cut out on the way, as far as the first maintenance point"),
    "hopper_dosers": _("a train of hopper-dosers"),
    "pick_up": _("a pick-up train"),
    "transfer": _("a transfer train"),
    "works": _("a works train"),
    "heavy_empties": _("empty wagons of high tare, as the Rules list them"),
    "other_listed": _("another train that the Rules list"),
}
STROKE_STAGES = {"first_step": _("first step"), "full_service": _("full service")}
TAIL_BRAKES = {
    "composite": _("freight, composite shoes"),
    "cast_iron": _("freight, cast-iron shoes"),
    "bogie": _("braked bogie by bogie"),
    "coach": _("coach"),
}

IDENTITY = Record(
    {
        "train_number": Label(_("Train number")),
        "locomotive_series": Label(_("Locomotive series")),
        "locomotive_number": Label(_("Locomotive number")),
        "tail_wagon": Label(_("Tail wagon")),
    }
)
GROUND = Record(
    {
        "ground": Choice(_("Ground for leaving short"), GROUNDS),
        "ground_note": Text(_("Order or details of the ground"), 120),
    }
)
MARKS = Record(
    {
        "ep_brake_used": Flag(_("Runs on the electro-pneumatic brake (ЭПТ)"), default=False),
        "ep_brake_partial": Flag(_("One or two coaches lack it (ЭПП)"), default=False),
        "ten_minute_hold": Flag(_("Held braked for ten minutes (В10)"), default=False),
        "extra_locomotives": Flag(_("Coaches or locomotives in a freight train (П)"), default=False),
        "steps_omitted": Flag(_("A step of the test was skipped, or a wait cut short"), default=False),
    }
)
MEASUREMENTS = Record(
    {
        "charging_pressure_kgf_cm2": Number(_("Charging pressure, kgf/cm²"), 1, 10),
        "tail_pressure_kgf_cm2": Number(_("Tail pressure, kgf/cm²"), 0, 10),
        "tightness_ii_s": Number(_("Tightness in position II, s"), 0, 3600),
        "tightness_iv_s": Number(_("Tightness in position IV, s"), 0, 3600),
        "reservoir_l": Integer(_("Main reservoirs, l"), 100, 20000, hint=_("Blank takes it from the series")),
        "linked_locomotives": Integer(_("Locomotives with linked reservoirs"), 1, 4),
        "feed_tightness_s": Number(_("Feed line tightness, s"), 0, 3600),
        "pressure_fall_kgf_cm2": Number(_("Passenger train: fall in 60 s, kgf/cm²"), 0, Decimal(6)),
        "piston_stroke_mm": Number(_("Last wagon's piston stroke, mm"), 0, 400),
        "stroke_stage": Choice(_("Stroke measured at"), STROKE_STAGES, default="first_step"),
        "tail_brake": Choice(_("Last wagon's brake"), TAIL_BRAKES),
        "release_time_s": Number(_("Release time of the last two wagons, s"), 1, 600),
        "ep_voltage_v": Number(_("Electro-pneumatic voltage at the tail, V"), 0, 200),
        "tail_brakes_work": Flag(_("The last wagons' brakes apply and release")),
        "meeting_wagon": Label(_("Wagon where the inspectors met")),
        "inspectors": Integer(_("Inspectors who tested"), 1, 20, hint=_("Three or more are printed as «Т»")),
    }
)
# An issued certificate takes these from the depot and the account.
HEADING = Record(
    {
        "railway": Text(_("Railway"), 120),
        "station": Text(_("Station"), 120),
        "inspector": Text(_("Inspector's surname"), 120),
    }
)
LENGTH = Record({"wagon_count": Integer(_("Number of wagons"), 1, MAX_WAGONS, hint=_("A wagon list gives it"))})
PARTICULARS = IDENTITY | LENGTH | GROUND | MARKS | MEASUREMENTS
DRAFT_PARTICULARS = PARTICULARS | HEADING
