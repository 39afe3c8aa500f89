"""Finding a depot's certificates, and exporting them."""

import re
from collections.abc import Iterator
from itertools import islice
from string import ascii_letters
from typing import Any

import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from brakeweb.accounts.models import Depot
from brakeweb.web.language import say, voice
from brakeweb.web.paging import every_row
from calculations.core.errors import FieldError, InputError
from calculations.core.messages import Message
from calculations.core.norms import series_key
from calculations.core.train.model import PROVIDED, REDUCED_SPEED
from calculations.portable.signs import VERDICTS

from .models import REPLACED, STATUSES, VALID, Certificate, CertifiedWagon, Standing
from .present import STATES, in_state, presents_of
from .standings import train_stem

Certificates = QuerySet[Certificate]
_DATE = forms.DateInput({"type": "date"})
_LETTERS = ascii_letters + "".join(map(chr, range(ord("А"), ord("я") + 1))) + "Ёё"
_GAP = " ./№-"


def listed(depot: Depot) -> Certificates:
    """A depot's certificates with their status, and without their bulk."""
    bulky = [*Certificate.BULKY, *(f"replacement__{name}" for name in Certificate.BULKY)]
    return depot.certificates.select_related("void", "replacement").defer(*bulky)


def _spellings(parts: list[str]) -> str:
    """A pattern for these numbers and letters, whatever their case, Latin look-alikes, gaps and leading zeros.

    It lists each letter's forms, because SQLite folds the case of ASCII alone.
    """
    pattern = ""
    for before, part in zip(["", *parts], parts, strict=False):
        if before:
            pattern += f"[{_GAP}]" + ("+" if before.isdecimal() and part.isdecimal() else "*")
        if part.isdecimal():
            pattern += f"0*{part}"
        else:
            forms = {part, *(letter for letter in _LETTERS if series_key(letter) == series_key(part))}
            pattern += f"[{re.escape(''.join(sorted(forms)))}]"
    return pattern


class _Whole(filters.NumberFilter):  # type: ignore[misc]
    field_class = forms.IntegerField


class Journal(filters.FilterSet):  # type: ignore[misc]
    train = filters.CharFilter(label=_("Train number"), method="by_train", max_length=60)
    locomotive = filters.CharFilter(label=_("Locomotive"), method="by_locomotive", max_length=60)
    wagon = filters.CharFilter(
        label=_("Wagon number"), method="by_wagon", max_length=20, widget=forms.TextInput({"inputmode": "numeric"})
    )
    number = _Whole(label=_("Certificate number"), min_value=1, max_value=2**62)
    date_from = filters.DateFilter("local_date", "gte", label=_("From date"), widget=_DATE)
    date_to = filters.DateFilter("local_date", "lte", label=_("To date"), widget=_DATE)
    state = filters.ChoiceFilter(label=_("Present state"), method="by_state", empty_label="—")
    inspector = filters.ChoiceFilter("by__username", label=_("Inspector"), empty_label="—")
    verdict = filters.ChoiceFilter(label=_("Verdict as issued"), empty_label="—")
    # For programs: it says only whether a certificate was voided, so the page offers the state instead.
    status = filters.ChoiceFilter(
        label=_("Status"), choices=list(STATUSES.items()), method="by_status", widget=forms.HiddenInput
    )

    def __init__(self, query: QueryDict, depot: Depot) -> None:
        super().__init__(query, listed(depot))
        self.depot = depot
        members = depot.members.select_related("user").order_by("user__last_name", "user__username")
        self.filters["inspector"].extra["choices"] = [(m.user.get_username(), str(m)) for m in members]
        self.filters["verdict"].extra["choices"] = [(code, say(VERDICTS[code])) for code in (PROVIDED, REDUCED_SPEED)]
        self.filters["state"].extra["choices"] = [(code, say(text)) for code, text in STATES.items()]

    def by_train(self, rows: Certificates, name: str, value: str) -> Certificates:
        """Leading zeros never matter, and a suffix only if one is asked for."""
        stem = train_stem(value)
        found = Standing.objects.filter(depot=self.depot, train_stem=stem).values("certificate_number")
        return rows.filter(number__in=found, train_key__contains=stem + series_key(value).partition(stem)[2])

    def by_locomotive(self, rows: Certificates, name: str, value: str) -> Certificates:
        """Any part of the series and number. The plain search for digits spares most rows the pattern."""
        parts = [part.lstrip("0") or "0" for part in re.findall(f"[0-9]+|[^{_GAP}]", value)]
        if not parts:
            return rows.none()
        digits = max(filter(str.isdecimal, parts), key=len, default="")
        return rows.filter(locomotive__contains=digits).filter(locomotive__regex=_spellings(parts))

    def by_state(self, rows: Certificates, name: str, value: str) -> Certificates:
        return in_state(rows, self.depot, value)

    def by_wagon(self, rows: Certificates, name: str, value: str) -> Certificates:
        wagons = CertifiedWagon.objects.filter(depot=self.depot, wagon_number="".join(value.split()))
        return rows.filter(number__in=wagons.values("certificate_number"))

    def by_status(self, rows: Certificates, name: str, value: str) -> Certificates:
        return rows.filter(void__isnull=value == VALID, replacement__isnull=value != REPLACED)

    def found(self) -> Certificates:
        """The matching certificates, or `InputError`: a filter that is ignored would look like an answer."""
        if not self.is_valid():
            raise InputError(
                FieldError(
                    name, "invalid", Message("{field}: {problem}", {"field": self.form[name].label, "problem": text})
                )
                for name, problems in self.errors.items()
                for text in problems
            )
        rows: Certificates = self.qs
        return rows


def export_rows(rows: Certificates) -> Iterator[list[Any]]:
    """Speed, status and reason are the present ones. The language is fixed now, as the rows are read later."""
    captions = [
        *("№", gettext("Issued"), gettext("Train number"), gettext("Locomotive"), gettext("Mass, t"), gettext("Axles")),
        *(gettext("Required, tf"), gettext("Actual, tf"), gettext("Verdict as issued"), gettext("Speed, km/h")),
        *(gettext("Inspector"), gettext("Status"), gettext("Reason"), gettext("Edition of the norms")),
        *(gettext("Tail wagon"), gettext("Brake test"), gettext("Speed as issued, km/h")),
    ]
    speaker = voice()

    def generate() -> Iterator[list[Any]]:
        yield captions
        certificates = every_row(rows, "number")
        while page := list(islice(certificates, 500)):
            for row, present in zip(page, presents_of(page, speaker.language), strict=True):
                reason = (
                    row.void.reason if hasattr(row, "void") else " ".join(r["message"] for r in present.reasons) or None
                )
                yield [
                    *(row.number, row.local_time, row.train_number, row.locomotive, row.mass_t, row.axles),
                    *(row.required_tf, row.actual_tf, speaker.say(VERDICTS[row.verdict]), present.max_speed_kmh),
                    *(row.by_name, present.name, reason, row.edition_id),
                    *(present.tail_wagon, speaker.say(present.test_name), row.max_speed_kmh),
                ]

    return generate()
