"""The sign that answers "may this train go?", on whichever page it stands."""

from collections.abc import Iterable
from typing import Any

from ..core.messages import Message
from ..core.messages import message as _
from ..core.train.braketest import PASSED
from ..core.train.departure import DOUBTS, RESTRICTED, STOP, UNPROVEN, Departure
from ..core.train.model import BLOCKING, INFO, PROVIDED, REDUCED_SPEED, REFUSED, URGENCY, WARNING, Finding, Result
from ..core.train.whole_test import TEST_STATES

VERDICTS = {
    PROVIDED: _("Provided with brakes"),
    REDUCED_SPEED: _("Reduced speed only"),
    REFUSED: _("Departure forbidden"),
}
_BESIDE_THE_SPEED = ("issued_again", "holding_not_counted", "ep_brake_failed", "cast_iron_too_fast", "green_signal")
_TERMS = ("ground_needed", "green_signal", "speed_set_by_owner")
_ON_A_GROUND = Finding(
    "on_a_ground", WARNING, _("The train is short of pressing, and runs on the ground that is recorded.")
)
SAID_IN_THE_SIGN = ("test_not_recorded", "holding_not_counted")
_UNCOUNTED = (*_BESIDE_THE_SPEED, *SAID_IN_THE_SIGN, "test_incomplete")


def speed_line(verdict: str, speed_kmh: int | None) -> Message | None:
    if speed_kmh is not None:
        return _("up to {speed} km/h", speed=speed_kmh)
    return None if verdict == REFUSED else _("the infrastructure owner sets the speed")


def sign(
    signal: str, verdict: str, speed_kmh: int | None, test_state: str, findings: Iterable[tuple[str, str, Any]]
) -> dict[str, Any]:
    """What ``templates/verdict.html`` shows. `findings` are each a code, a severity and a text."""
    found = list(findings)
    if signal == STOP:
        verdict, notes = REFUSED, [text for _code, severity, text in found if severity == BLOCKING][:1]
    else:
        notes = [] if test_state == PASSED else [_("Brake test: {state}.", state=TEST_STATES[test_state])]
        notes += [text for code, _severity, text in found if code in _BESIDE_THE_SPEED]
        if signal == UNPROVEN and any(code in DOUBTS for code, _severity, _text in found):
            notes.append(_("Some figures are in doubt: see the warnings."))
    return {
        "signal": signal,
        "code": verdict,
        "test_state": test_state,
        "verdict": _("Provided with brakes, by the sum alone") if signal == UNPROVEN else VERDICTS[verdict],
        "speed": speed_line(verdict, speed_kmh),
        "notes": notes,
        "warnings": sum(severity == WARNING and code not in _UNCOUNTED for code, severity, _text in found),
    }


def departure_findings(result: Result, departure: Departure) -> list[Finding]:
    """All that bears on leaving, the most urgent first."""
    bans = [ban.finding for ban in departure.bans]
    # Under a ban, nothing may go on saying on what terms the train can leave.
    spoken = {*(ban.code for ban in bans), *(_TERMS if bans else ())}
    others = [finding for finding in result.findings if finding.code not in spoken]
    others = [_ON_A_GROUND if finding.code == "ground_needed" else finding for finding in others]
    return sorted([*bans, *departure.gaps, *others], key=lambda finding: URGENCY[finding.severity])


def departure_sign(result: Result, departure: Departure, *, on_the_way: bool = False) -> dict[str, Any]:
    """A train that lacks only its ground is shown the speed that the ground would give it. On the way it is banned."""
    findings = [(f.code, f.severity, f.message) for f in departure_findings(result, departure)]
    if departure.lacks_only_ground and not on_the_way:
        shown = sign(RESTRICTED, REDUCED_SPEED, result.max_speed_kmh, departure.test_state, findings)
        return shown | {"notes": [_("It may not leave until a ground is stated."), *shown["notes"]]}
    return sign(departure.signal, result.verdict, departure.max_speed_kmh, departure.test_state, findings)


def listed_findings(result: Result, departure: Departure) -> list[Finding]:
    """The findings under a sign. What the sign says of every train not yet tested is not said twice."""
    return [finding for finding in departure_findings(result, departure) if finding.code not in SAID_IN_THE_SIGN]


SEVERITIES = {BLOCKING: _("Blocks departure"), WARNING: _("Warning"), INFO: _("Note")}
