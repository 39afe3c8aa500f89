from calculations.core.yard.events import read_event
from calculations.core.yard.start import Start, require_fitting
from calculations.core.yard.state import state_of
from tests.calculations.core.train.helpers import NORMS, check_departure
from tests.trains import FREIGHT


def state(events, request=FREIGHT, **start):
    """An event may name its author under `by`."""
    begun = Start(request, **start)
    read = [read_event({k: v for k, v in each.items() if k != "by"}, each.get("by", "")) for each in events]
    for each in read:
        require_fitting(each, begun, NORMS)
    found = state_of(begun, read, NORMS)
    check_departure(found.departure)
    return found


def bans(found):
    return [(ban.field, ban.finding.code) for ban in found.departure.bans]


def outcome(found):
    return found.departure.signal, found.departure.test_state, found.ready


def unfinished(found):
    return {task.key: task.status for task in found.open_tasks}


GREEN, FAILED = ("go", "passed", True), ("stop", "failed", False)
