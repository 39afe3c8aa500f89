"""The fields of a line on the reverse."""

from dataclasses import replace

from ..errors import InputError
from ..fields import Choice, Flag, Integer, Items, Number, Record, Text
from ..messages import Message
from ..messages import message as _
from .particulars import GROUND, IDENTITY, MARKS, MEASUREMENTS
from .request import GROUP, MAX_AXLES, MAX_MASS_T, MAX_WAGONS, TRAIN, WAGONS, Positions, WagonNumber, WagonNumbers

KINDS = {
    "short_test": _("Short test"),
    "attach": _("Wagons attached"),
    "detach": _("Wagons detached"),
    "cut_out": _("Brakes cut out"),
    "cut_in": _("Brakes cut in"),
}
# The train's own fields that a line may state anew.
RESTATED = (
    *("category", "composite_percent", "hand_brake_axles", "skid_shoes"),
    *("ep_brake_failed", "has_heavy_wagons", "consists", "joined_after"),
)
CHANGE = (
    Record(
        {
            "kind": Choice(_("What happened"), KINDS, required=True),
            "place": Text(_("Station or place"), 80, required=True),
            "after_entry": Integer(
                _("Lines already on the reverse"), 0, 10_000, hint=_("Refused if there are more by now")
            ),
            "numbers": WagonNumbers(_("Wagon numbers"), hint=_("With commas between them; or give positions")),
            "positions": Positions(_("Positions, such as 5 or 12-18, 30")),
            "wagons": replace(WAGONS, label=_("Wagons attached")),
            "after_position": Integer(
                _("Attached behind position"), 0, MAX_WAGONS, hint=_("0 is the head; blank is the tail")
            ),
            "train_mass_t": Number(_("New mass from the documents, t"), 5, MAX_MASS_T),
            "mass_t": Number(_("Mass of those wagons, t"), 5, MAX_MASS_T),
            "axles": Integer(_("Axles of those wagons"), 2, MAX_AXLES),
            "groups": Items(_("Their braked axles"), GROUP, _("Group"), 100),
            "reversed": Flag(_("The train has reversed: its head is now its tail"), default=False),
            "nothing_changed": Flag(_("The change recorded without its figures did not happen"), default=False),
            "wagon": WagonNumber(_("Wagon number"), hint=_("Among axle groups, the one wagon that is cut out or in")),
            "not_applied": WagonNumbers(_("Wagons that did not apply")),
            "not_released": WagonNumbers(_("Wagons that did not release")),
            "fault_cleared": WagonNumbers(_("Faulty wagons that are now retested, cut out or detached")),
            "steps_omitted": replace(MARKS.fields["steps_omitted"], default=None),
            "tail_wagon": IDENTITY.fields["tail_wagon"],
            **{name: replace(TRAIN.fields[name], required=False, default=None) for name in RESTATED},
        }
    )
    | GROUND
    | MEASUREMENTS
)
# What each kind of change needs, and may have, for a wagon list and for axle groups.
_OF_LIST = {"attach": ("wagons",), "detach": ("positions",), "cut_out": ("positions",), "cut_in": ("positions",)}
_OF_GROUPS = {
    "attach": ("mass_t", "axles", "groups"),
    "detach": ("mass_t", "axles", "groups"),
    "cut_out": ("groups",),
    "cut_in": ("groups",),
}
_OPTIONAL_OF_LIST = {
    "short_test": ("reversed",),
    "attach": ("after_position", "train_mass_t"),
    "detach": ("numbers", "train_mass_t"),
    "cut_out": ("numbers",),
    "cut_in": ("numbers",),
}
ABOUT_CONSIST = (
    *("numbers", "positions", "wagons", "after_position", "train_mass_t", "reversed"),
    *("mass_t", "axles", "groups", "composite_percent", "wagon"),
)
MOVES = ("attach", "detach")


def needed_fields(kind: str, listed: bool) -> tuple[str, ...]:
    return (_OF_LIST if listed else _OF_GROUPS).get(kind, ())


def consist_fields(kind: str, listed: bool) -> tuple[str, ...]:
    """The fields about the consist that this kind of change takes."""
    of_groups = ("composite_percent",) if kind in MOVES else () if kind == "short_test" else ("wagon",)
    optional = _OPTIONAL_OF_LIST[kind] if listed else of_groups
    return needed_fields(kind, listed) + optional


def impossible(field: str, text: Message) -> InputError:
    return InputError([CHANGE.error(field, "impossible_change", text)])
