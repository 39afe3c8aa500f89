"""The check as callers see it."""

from ..norms import Norms
from .advice import advise
from .model import PROVIDED, Result, Train
from .verdict import judge


def check(train: Train, norms: Norms) -> Result:
    """Judge a validated train, and say what would mend it if it is not provided."""
    result = judge(train, norms)
    if result.verdict != PROVIDED:
        result.advice = advise(train, result, norms)
    return result
