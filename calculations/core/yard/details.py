"""What is said of a train in preparation, at its start and later."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..errors import InputError
from ..fields import Flag, Integer, Items, Label, Record, Text, quoted
from ..messages import message as _
from ..train.particulars import PARTICULARS
from ..train.request import TRAIN

# A depot's directions by name, each with the fields of `OF_DIRECTION`.
Directions = Mapping[str, Mapping[str, Any]]
OF_DIRECTION = ("descent_permille", "three_aspect_block", "long_steep_descent", "within_one_railway")

YARD = Record(
    {
        "track": Label(_("Track"), 20),
        "direction": Text(_("Direction"), 60, hint=_("One of the depot's, which gives the descent and the block")),
        "long_steep_descent": Flag(
            _("A steep long descent lies ahead"), hint=_("Absent means yes, if the ruling descent is steep")
        ),
        "plant_tested": Flag(_("Fully tested from a yard plant already"), default=False),
        "frost": Flag(_("Hard frost"), default=False),
        "documented_tail_wagon": Label(_("Tail wagon by the documents")),
        "reversed": Flag(_("The list begins at the tail"), default=False),
        "replaces": Integer(_("Replaces certificate"), 1, 2**62, hint=_("The id of a voided certificate")),
        "assumptions": Items(
            _("What the import assumed"), Record({"message": Text(_("Note"), 1000, required=True)}), _("Note"), 30
        ),
    }
)
START = TRAIN | PARTICULARS | YARD
_CORRECTED = (
    *("train_number", "locomotive_series", "locomotive_number", "track", "direction", *OF_DIRECTION, "category"),
    *("from_forming_station", "plant_tested", "frost", "reversed", "documented_tail_wagon", "ground", "ground_note"),
    *("reservoir_l", "linked_locomotives", "ep_brake_used", "ep_brake_partial", "ep_brake_failed"),
    *("extra_locomotives", "consists"),
)
DETAILS = Record({name: replace(START.fields[name], required=False, default=None) for name in _CORRECTED})
# The certificate says the rest of a train on the way.
ON_THE_WAY = ("track", "frost", "ground", "ground_note", "ep_brake_failed")


def with_direction(data: dict[str, Any], directions: Directions) -> dict[str, Any]:
    """A named direction gives its figures. They are copied, so that later edits leave the train as it was tested."""
    name = data.get("direction")
    if not isinstance(name, str) or not (name := name.strip()):
        return data
    if name not in directions:
        text = _("the depot has no “{name}”; choose one of: {names}", name=quoted(name), names=list(directions) or "—")
        raise InputError([YARD.error("direction", "unknown_code", text)])
    figures = START.fields
    for field, value in directions[name].items():
        # An unticked box says nothing, and any other difference may be a slip on either side.
        stated = data.get(field)
        if stated is not None and stated is not False and str(stated) != str(value) and stated != value:
            text = _("“{field}” differs from this direction's", field=figures[field].label)
            raise InputError([YARD.error("direction", "conflict", text)])
    return data | dict(directions[name])
