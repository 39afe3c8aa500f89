"""A result as lines of text."""

import math

from ..core.messages import Message, Voice
from ..core.messages import message as _
from ..core.train.departure import Departure
from ..core.train.model import Result, Stopping
from .signs import SEVERITIES, departure_sign, listed_findings


def stopping_line(stop: Stopping) -> Message:
    if stop.distance_m is None:
        return _("By the calculation, the train would not stop from this speed on this descent.")
    return _("Emergency stopping distance, for information: {distance} m.", distance=math.ceil(stop.distance_m))


def result_text(result: Result, departure: Departure, speaker: Voice) -> str:
    say, shown, findings = speaker.say, departure_sign(result, departure), listed_findings(result, departure)
    lines = [say(shown["verdict"]).upper() + (f": {say(shown['speed'])}" if shown["speed"] else "")]
    lines += [*map(say, shown["notes"]), ""]
    lines += [f"{number}. {say(step.message)} [{step.basis.grade}]" for number, step in enumerate(result.steps, 1)]
    lines += [say(stopping_line(result.stopping))] if result.stopping else []
    lines += [f"! {say(SEVERITIES[finding.severity])}. {say(finding.message)}" for finding in findings]
    lines += [f"> {say(advice.message)}" for advice in result.advice]
    return "\n".join(lines)
