"""Each process's copy of the reference data, kept until any of it changes."""

import time
from collections.abc import Callable
from typing import Any, TypeVar

from django.dispatch import receiver

from calculations.core.errors import refusal
from calculations.core.fields import quoted
from calculations.core.messages import message as _
from calculations.core.norms import Norms

from .building import build_norms
from .models import Edition, Revision
from .models.base import changed

DEFAULT_EDITION = "rules-2025"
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


def _current() -> _Copy:
    global _copy
    now = time.monotonic()
    if now >= _copy.trusted_until:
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


def norms(code: str | None = None) -> Norms:
    """The norms of one edition, or of the default one. Raises `InputError` for an unknown code."""
    known = editions()
    edition = known.get(code or DEFAULT_EDITION)
    if edition is None:
        text = _("Unknown edition “{code}”; choose one of: {codes}", code=quoted(code), codes=list(known))
        raise refusal("edition", "unknown_code", text)
    return remembered(("norms", edition.code), lambda: build_norms(edition))
