"""The core with the shipped norms and no Django. Whatever it says on the way through here is checked for its form."""

import json
import re
from decimal import Decimal
from string import Formatter

import polib
import pytest

from calculations.core.errors import InputError
from calculations.core.messages import Message
from calculations.core.norms import Basis
from calculations.core.train import check, read_train
from calculations.core.train.braketest import STATUSES, particulars_faults
from calculations.core.train.departure import judge_departure
from calculations.core.train.journey import Journey
from calculations.core.train.lines import follow
from calculations.core.train.particulars import PARTICULARS
from calculations.core.train.request import TRAIN
from fleet.files import shipped_norms
from tests.trains import IDENTITY, ROOT

NORMS = shipped_norms()
CHARGE, TAIL, FALL = "charging_pressure_kgf_cm2", "tail_pressure_kgf_cm2", "pressure_fall_kgf_cm2"
II, IV, STROKE, VOLTAGE = "tightness_ii_s", "tightness_iv_s", "piston_stroke_mm", "ep_voltage_v"

_CODE = re.compile("[a-z][a-z0-9_]*")
_PLACES = {
    entry.msgid: {name for _text, name, _spec, _conversion in Formatter().parse(entry.msgid) if name}
    for entry in polib.pofile(ROOT / "brakeweb/locale/ru/LC_MESSAGES/django.po")
    if entry.msgstr and "{" not in re.sub(r"{\w+(:[^{}]*)?}", "", entry.msgid)
}


def check_message(message):
    """It has a Russian translation, and a value for every place in it."""
    assert _PLACES[message.template] == message.values.keys()
    for value in message.values.values():
        for part in value if isinstance(value, list) else [value]:
            assert part is not None
            if isinstance(part, Message):
                check_message(part)


def check_findings(found):
    for finding in found:
        assert _CODE.fullmatch(finding.code)
        assert finding.severity in ("blocking", "warning", "info")
        assert type(finding.positions) is tuple
        check_message(finding.message)


def check_result(result):
    check_findings(result.findings)
    for step in result.steps:
        assert all(map(_CODE.fullmatch, [step.code, *step.figures]))
        assert isinstance(step.basis, Basis)
        check_message(step.message)
    return result


def check_departure(departure):
    check_findings([*(ban.finding for ban in departure.bans), *departure.gaps])
    assert all(ban.finding.severity == "blocking" and type(ban.field) is str for ban in departure.bans)
    assert all(gap.severity == "warning" for gap in departure.gaps)
    for measurement in departure.test:
        assert measurement.status in STATUSES
        assert type(measurement.credible) is bool
        check_message(measurement.limit)
    return departure


def errors_of(call, *arguments):
    with pytest.raises(InputError) as raised:
        call(*arguments)
    for error in raised.value.errors:
        assert _CODE.fullmatch(error.code)
        check_message(error.message)
    return raised.value.errors


def norms_of(request):
    """A request may carry edited norms under this key."""
    return request.get("norms") or shipped_norms(request.get("edition", "rules-2025"))


def _read(request):
    norms = norms_of(request)
    given = PARTICULARS.clean(PARTICULARS.pick(request))
    assert request.keys() <= {*TRAIN.fields, *given, "norms"}
    train = read_train(TRAIN.pick(request), norms)
    if errors := list(particulars_faults(train, given, norms)):
        raise InputError(errors)
    return train, check_result(check(train, norms)), given, norms


def result_of(request):
    return _read(request)[1]


def departure_of(request):
    return check_departure(judge_departure(*_read(request)))


def outcome(request):
    result = result_of(request)
    return result.verdict, result.max_speed_kmh


def findings(request):
    return {finding.code: finding.positions for finding in result_of(request).findings}


def faults(request):
    return {error.field: error for error in errors_of(_read, request)}


def says(message, *parts):
    """Whether the English text has these parts, in this order, with no number cut short."""
    return re.search(".*".join(rf"(?<![\d.]){re.escape(part)}(?!\.?\d)" for part in parts), str(message))


def through_json(journey):
    stored = json.dumps([journey.plain_request, journey.memory], default=float)
    return Journey.resume(*json.loads(stored, parse_float=Decimal))


def start(request):
    """The journey of a train that may be issued."""
    request = IDENTITY | request
    departure = departure_of(request)
    assert not departure.bans
    return Journey.start(request, departure)


def add_line(journey, change):
    """A short test at some place, unless the change says otherwise."""
    line = follow(journey, {"place": "Тайга", "kind": "short_test"} | change, NORMS)
    check_result(line.judged.result)
    check_departure(line.judged.departure)
    if line.words:
        check_message(line.words)
    assert through_json(line.journey) == line.journey
    return line


def travel(train, *changes):
    """The last of these lines. `train` is a request, or a journey under way."""
    journey = train if isinstance(train, Journey) else start(train)
    for change in changes:
        line = add_line(journey, change)
        journey = line.journey
    return line


def refusal(train, *changes):
    """The errors for the last of these lines, when those before it are recorded."""
    journey = travel(train, *changes[:-1]).journey if changes[:-1] else train
    return errors_of(add_line, journey if isinstance(journey, Journey) else start(journey), changes[-1])


def bans(departure):
    return [f"{ban.field}:{ban.finding.code}".lstrip(":") for ban in departure.bans]


def standing(line):
    """The bans after a line as "field:code", or the speed where there are none."""
    return bans(line.judged.departure) or line.judged.departure.max_speed_kmh
