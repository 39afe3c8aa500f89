"""Which edition of the norms is in force."""

from collections.abc import Mapping
from datetime import date, datetime, tzinfo
from typing import NamedTuple

from ..core.messages import Message
from ..core.messages import message as _
from ..core.norms import Norms


class Timetable(NamedTuple):
    """Editions' starting dates by their codes, and the edition that holds before the first of them."""

    starts: Mapping[str, date]
    default: str

    def code_at(self, moment: datetime, zone: tzinfo) -> str:
        """The edition most lately put in force, by the date in that zone."""
        today = moment.astimezone(zone).date()
        begun = [(start, code) for code, start in self.starts.items() if start <= today]
        return max(begun)[1] if begun else self.default


def in_force_label(norms: Norms) -> Message:
    return _("In force: {name}", name=norms.name)
