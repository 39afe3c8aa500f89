"""Each process's copy of the reference data, kept until any of it changes."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from django.dispatch import receiver
from django.utils import timezone

from calculations.core.norms import Norms
from calculations.portable.exported import export_norms, unknown_edition
from calculations.portable.in_force import Timetable
from calculations.portable.norms_data import build_norms

from .files import DEFAULT_EDITION
from .models import Edition, Revision
from .models.base import changed
from .tables import stored_rows

# How long a process trusts its copy before it compares the revision token again.
TRUST_SECONDS = 0.5

T = TypeVar("T")


class _Copy:
    def __init__(self, token: str | None = None) -> None:
        self.token = token
        self.trusted_until = 0.0
        self.values: dict[Any, Any] = {}


_copy = _Copy()


@receiver(changed)
def recheck(**kwargs: Any) -> None:
    """Make the next use compare the revision token, however lately that was done."""
    _copy.trusted_until = 0.0


def _current(*, fresh: bool = False) -> _Copy:
    global _copy
    now = time.monotonic()
    if fresh or now >= _copy.trusted_until:
        token = Revision.objects.filter(pk=1).values_list("token", flat=True).first()
        if token != _copy.token:
            _copy = _Copy(token)
        _copy.trusted_until = now + TRUST_SECONDS
    return _copy


def revision() -> str:
    return _current().token or ""


def remembered(key: Any, build: Callable[[], T]) -> T:
    """A value derived from reference data, built once for each revision."""
    values = _current().values
    if key not in values:
        values[key] = build()
    return values[key]  # type: ignore[no-any-return]


def editions() -> dict[str, Edition]:
    return remembered("editions", lambda: {edition.code: edition for edition in Edition.objects.all()})


def timetable() -> Timetable:
    def build() -> Timetable:
        return Timetable({e.code: e.in_force_from for e in editions().values() if e.in_force_from}, DEFAULT_EDITION)

    return remembered("timetable", build)


def code_in_force() -> str:
    """The edition most lately put in force, by the active time zone's date; failing that, the shipped default."""
    return timetable().code_at(timezone.now(), timezone.get_current_timezone())


def may_certify_by(code: str) -> bool:
    """Until a railway puts an edition in force, either shipped one will do."""
    current = editions()[code_in_force()]
    undecided = current.in_force_from is None or current.in_force_from > timezone.localdate()
    return code == current.code or (undecided and editions()[code].copied_from_id is None)


def freeze(code: Any) -> str | None:
    """Freeze an edition for the certificate that the open transaction makes, and return its code if it is known.

    Afterwards `norms` gives the edition exactly as it will stay.
    """
    _current(fresh=True)
    code = code_in_force() if code in (None, "") else code
    if not isinstance(code, str) or code not in editions():
        return None
    unfrozen = Edition._base_manager.filter(pk=code, frozen=False)
    if unfrozen.exists():
        list(Revision.objects.select_for_update())
        unfrozen.update(frozen=True)
        _current(fresh=True)
    return str(code)


def _known(code: str | None) -> str:
    found = code or code_in_force()
    if found not in editions():
        raise unknown_edition(code, editions())
    return found


def norms(code: str | None = None) -> Norms:
    """The norms of one edition, or of the one in force. Raises `InputError` for an unknown code."""
    edition = _known(code)
    return remembered(("norms", edition), lambda: build_norms(edition, partial(stored_rows, edition=edition)))


def exported(code: str | None = None) -> str:
    """The same as JSON, the site's edits included, for `calculations.portable.exported.import_norms`."""
    edition = _known(code)

    def table(name: str) -> list[dict[str, Any]]:
        # Freezing leaves the revision as it is, and one revision must have one export.
        return [{column: row[column] for column in row if column != "frozen"} for row in stored_rows(name, edition)]

    return export_norms(edition, table, revision())
