"""The check as callers see it."""

from ..messages import message as _
from ..norms import Norms
from .advice import advise
from .marks import form_marks
from .model import INFO, PROVIDED, URGENCY, Finding, Result, Step, Train
from .remarks import remarks
from .speed import judge_pressing
from .verdict import judge

# The stopping distance only informs, so where there is no numpy, as in a browser, the check goes without it.
try:
    import numpy  # noqa: F401
except ImportError:
    _HAS_NUMPY = False
else:
    from .stopping import emergency_stop

    _HAS_NUMPY = True


def check(train: Train, norms: Norms) -> Result:
    """Judge a validated train. Then add what cannot change the verdict: remarks, marks, distance and advice."""
    result = judge(train, norms)
    result.findings += remarks(train, result.totals, result.category, norms)
    _add_plain_speed(train, result, norms)
    result.findings.sort(key=lambda finding: URGENCY[finding.severity])
    result.marks = form_marks(train, result.totals, result.category, norms)
    result.stopping = emergency_stop(train, result, norms) if _HAS_NUMPY else None
    if result.verdict != PROVIDED:
        result.advice = tuple(advise(train, result, norms))
    return result


def _add_plain_speed(train: Train, result: Result, norms: Norms) -> None:
    if not (train.three_aspect_block and result.max_speed_kmh):
        return
    plain = judge_pressing(train._replace(three_aspect_block=False), result.totals, result.category, norms, [], [])
    if plain.speed_kmh and plain.speed_kmh < result.max_speed_kmh:
        result.plain_speed_kmh = plain.speed_kmh
        text = _(
            "{speed} km/h needs a green cab signal. Without one, or under another kind of block, {plain} km/h.",
            speed=result.max_speed_kmh,
            plain=plain.speed_kmh,
        )
        result.steps.append(
            Step("green_signal", text, {"speed_kmh": plain.speed_kmh}, norms.bases["rule_green_signal"])
        )
        result.findings.append(Finding("green_signal", INFO, text))
