"""The check as callers see it."""

from ..norms import Norms
from .advice import advise
from .model import PROVIDED, Result, Train
from .stopping import emergency_stop
from .verdict import judge


def check(train: Train, norms: Norms) -> Result:
    """Judge a validated train. Add its stopping distance, and what would mend it if it is not provided."""
    result = judge(train, norms)
    result.stopping = emergency_stop(train, result, norms)
    if result.verdict != PROVIDED:
        result.advice = advise(train, result, norms)
    return result
