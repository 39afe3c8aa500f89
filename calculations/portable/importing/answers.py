"""The answers that an import takes about a file."""

from ...consists import Reading
from ...consists.captions import FIELDS
from ...consists.crosschecks import DOUBTFUL_AXLES, LOCOMOTIVES
from ...consists.loads import MISSING_LOADS
from ...consists.memory import FORGET, USE
from ...consists.reading import DIRECTIONS, column_answer
from ...consists.repeats import REPEATED_ROWS
from ...consists.rows import BRAKE_MARKS
from ...consists.units import UNITS
from ...core.errors import refusal
from ...core.fields import quoted
from ...core.messages import message as _
from ...core.norms import Norms
from ...core.train.request import SHOES

# Each answer's codes. One with none is a number.
CHOICES: dict[str, tuple[str, ...]] = {
    "shoes": (*SHOES,),
    "train": (),
    "direction": (*DIRECTIONS,),
    **{f"{name}_unit": (*UNITS,) for name in ("tare", "load", "gross")},
    "blank_loads": ("empty", "refuse"),
    "stale_loads": ("drop", "keep"),
    "gaps": ("accept", "refuse"),
    "missing_loads": (*MISSING_LOADS,),
    "locomotives": (*LOCOMOTIVES,),
    "doubtful_axles": (*DOUBTFUL_AXLES,),
    "brake_marks": (*BRAKE_MARKS,),
    "repeated_rows": (*REPEATED_ROWS,),
    "remembered": (USE, FORGET),
    **{column_answer(field): () for field in FIELDS},
}
DESCRIPTIONS = {
    "train": "Which train of the file, from 1",
    "remembered": "What to do with the depot's answers for this layout",
    **{column_answer(field): "One of the rival columns, from 1" for field in FIELDS},
}


def reading_with(answers: dict[str, str], norms: Norms) -> Reading:
    for name in answers:
        if name not in CHOICES and not name.startswith(("column_", "axles_")):
            raise refusal(quoted(name), "unknown_field", _("Unknown field “{name}”", name=quoted(name)))
    if answers.get("remembered", "") not in ("", USE, FORGET):
        raise refusal("remembered", "unknown_code", _("choose one of: {codes}", codes=[USE, FORGET]))
    return Reading(norms, answers)
