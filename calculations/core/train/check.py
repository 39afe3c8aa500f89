"""The check as callers see it."""

from ..norms import Norms
from .advice import advise
from .marks import form_marks
from .model import PROVIDED, URGENCY, Result, Train
from .remarks import remarks
from .stopping import emergency_stop
from .verdict import judge


def check(train: Train, norms: Norms) -> Result:
    """Judge a validated train. Then add what cannot change the verdict: remarks, marks, distance and advice."""
    result = judge(train, norms)
    result.findings += remarks(train, result.totals, result.category, norms)
    result.findings.sort(key=lambda finding: URGENCY[finding.severity])
    result.marks = form_marks(train, result.totals, result.category, norms)
    result.stopping = emergency_stop(train, result, norms)
    if result.verdict != PROVIDED:
        result.advice = tuple(advise(train, result, norms))
    return result
