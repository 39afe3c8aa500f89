"""The test's record as a certificate keeps it."""

from collections.abc import Sequence
from typing import Any

from django.utils import timezone

from brakeweb.web.language import voice
from calculations.core.messages import Message
from calculations.core.yard.state import State
from calculations.core.yard.steps import TESTS
from calculations.portable.yard.record import record_rows
from calculations.portable.yard.sheet import Sheet

from .models import Train


def kept_record(train: Train, sheet: Sheet, state: State, remarks: Sequence[Message] = ()) -> dict[str, Any]:
    """`remarks` are about how the test was ended, and close its rows."""
    russian, test = voice("ru"), state.clock.needs.test
    signed = {"time": f"{sheet.local(timezone.now()):%d.%m %H:%M:%S}", "by": sheet.me, "bad": True}
    rows = record_rows(state, sheet, russian) + [signed | {"text": russian.say(remark)} for remark in remarks]
    return {"train": train.pk, "test": test, "title": russian.say(TESTS[test]), "rows": rows, "events": sheet.events}
