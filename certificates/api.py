"""Certificates over REST. Every route works within the caller's depot."""

from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from brakeweb.accounts.access import require_member
from brakeweb.accounts.models import INSPECTOR, MANAGER, Member
from brakeweb.web.paging import page_of
from brakeweb.web.schema import (
    ANY_OBJECT,
    BINARY,
    BODY_ERRORS,
    FINDING,
    INTEGER,
    NUMBER,
    STRING,
    array_of,
    component,
    nullable,
    object_of,
    one_of,
    responses,
)
from calculations.core.train.changes import CHANGE
from calculations.core.train.departure import GO, RESTRICTED, STOP, UNPROVEN
from calculations.core.train.request import TRAIN
from calculations.core.train.whole_test import TEST_STATES
from calculations.portable.examples import SPECIMEN

from .amending import amend
from .drafts import COPIES
from .issuing import ISSUE, VOIDING, issue, void
from .journal import Journal
from .models import STATUSES, Certificate, Signed
from .pdf_delivery import print_response
from .present import STATES, Present, present_of, presents_of
from .storing import result_in_language

_PRESENT = object_of(
    state=one_of(*STATES),
    signal=one_of(GO, RESTRICTED, UNPROVEN, STOP) | {"description": "Show green for `go` alone"},
    max_speed_kmh=nullable(INTEGER) | {"description": "Null unless cleared"},
    test_state=one_of(*TEST_STATES),
    reasons=array_of(FINDING),
    locomotive=STRING,
    tail_wagon=nullable(STRING),
    superseded_by=nullable(INTEGER),
)
_SUMMARY = object_of(
    id=INTEGER,
    number=INTEGER,
    present=component("Present", _PRESENT),
    status=one_of(*STATUSES) | {"description": "Only whether it was voided. `present` says whether the train may go"},
    issued_at=STRING | {"format": "date-time"},
    inspector=STRING,
    edition=STRING,
    train_number=STRING,
    verdict=STRING,
    max_speed_kmh=nullable(INTEGER),
    mass_t=NUMBER,
    axles=INTEGER,
    required_tf=INTEGER,
    actual_tf=NUMBER,
    replaces=nullable(INTEGER),
    replaced_by=nullable(INTEGER),
    earlier=nullable(INTEGER) | {"description": "The id of one issued for this train number in the 12 hours before"},
    verification_url=STRING,
)
_RECORD = nullable(ANY_OBJECT) | {"description": "A guided test's `events`, and the `rows` that the annex prints"}
_ENTRY = object_of(
    sequence=INTEGER,
    at=STRING,
    inspector=STRING,
    change=ANY_OBJECT,
    result=ANY_OBJECT,
    sha256=STRING,
    test_record=_RECORD,
)
WHOLE = component(
    "Certificate",
    object_of(
        **_SUMMARY["properties"],
        sha256=STRING | {"description": "Of the PDF as issued"},
        request=ANY_OBJECT,
        result=ANY_OBJECT,
        test_record=_RECORD,
        entries=array_of(_ENTRY),
        void=nullable(object_of(at=STRING, by=STRING, reason=STRING)),
    ),
)
_EXAMPLE = SPECIMEN | {
    "train_number": "2046",
    "locomotive_series": "ВЛ80С",
    "locomotive_number": "1",
    "tail_wagon": "62439641",
}
_KEY = OpenApiParameter(
    "Idempotency-Key", str, "header", description="A retry with the same key and body makes nothing new"
)
_TODAY = OpenApiParameter("present", bool, description="The print for today, with any other state across its front")
_FILTERS = [OpenApiParameter(name, str) for name in (*Journal.base_filters, "before")]
_WRITE_ERRORS = (*BODY_ERRORS, 403, 409, 422)


def _time(record: Signed, certificate: Certificate) -> str:
    return certificate.local(record.at).isoformat(timespec="seconds")


def _present(certificate: Certificate, present: Present) -> dict[str, Any]:
    own = {name: getattr(present, name) for name in ("state", "signal", "max_speed_kmh", "test_state", "reasons")}
    train = {"locomotive": certificate.locomotive, "tail_wagon": present.tail_wagon or None}
    return own | train | {"superseded_by": present.successor_id}


def _summary(certificate: Certificate, present: Present) -> dict[str, Any]:
    replacement = getattr(certificate, "replacement", None) if hasattr(certificate, "void") else None
    own = ("id", "number", "status", "train_number", "verdict", "max_speed_kmh", "mass_t", "axles", "required_tf")
    return {name: getattr(certificate, name) for name in (*own, "actual_tf", "verification_url")} | {
        "present": _present(certificate, present),
        "earlier": present.earlier_id,
        "issued_at": _time(certificate, certificate),
        "inspector": certificate.by_name,
        "edition": certificate.edition_id,
        "replaces": certificate.replaces_id,
        "replaced_by": replacement and replacement.pk,
    }


def _whole(certificate: Certificate) -> dict[str, Any]:
    hashes = list(certificate.prints.values_list("sha256", flat=True))
    entries = certificate.entries.all() if len(hashes) > 1 else ()
    voided = getattr(certificate, "void", None)
    return _summary(certificate, present_of(certificate)) | {
        "sha256": hashes[0],
        "request": certificate.request,
        "result": result_in_language(certificate),
        "test_record": certificate.printed.get("record"),
        "entries": [
            {"sequence": e.sequence, "at": _time(e, certificate), "inspector": e.by_name, "change": e.change}
            | {"result": result_in_language(e), "sha256": sha256, "test_record": e.printed.get("record")}
            for e, sha256 in zip(entries, hashes[1:], strict=False)
        ],
        "void": voided and {"at": _time(voided, certificate), "by": voided.by_name, "reason": voided.reason},
    }


def created(certificate: Certificate, new: bool) -> Response:
    headers = {"Location": f"/api/v1/certificates/{certificate.pk}/"} | ({} if new else {"Idempotent-Replayed": "true"})
    return Response(_whole(certificate), 201, headers=headers)


def _own(request: Request, pk: int, *roles: str) -> tuple[Member, Certificate]:
    certificate = get_object_or_404(require_member(request.user).depot.certificates, pk=pk)
    return require_member(request.user, *roles), certificate


class Certificates(APIView):
    @extend_schema(
        operation_id="certificates_list",
        parameters=_FILTERS,
        responses=responses(object_of(results=array_of(_SUMMARY), next=nullable(STRING)), 400, 403),
    )
    def get(self, request: Request) -> Response:
        """The depot's journal, newest first, 50 at a time."""
        query = request.GET.copy()
        rows, before = page_of(
            Journal(query, require_member(request.user).depot).found(), "number", query.get("before")
        )
        query["before"] = str(before)
        following = before and f"{settings.PUBLIC_URL}{request.path}?{query.urlencode()}"
        return Response({"results": list(map(_summary, rows, presents_of(rows))), "next": following})

    @extend_schema(
        operation_id="certificates_issue",
        parameters=[_KEY],
        request={"application/json": component("Issue", (TRAIN | ISSUE).schema() | {"example": _EXAMPLE})},
        responses=responses(WHOLE, *_WRITE_ERRORS, status=201),
    )
    def post(self, request: Request) -> Response:
        """Issue a certificate. A refused train, a failed measurement or a missing ground is a 422."""
        member = require_member(request.user, INSPECTOR, MANAGER)
        return created(*issue(member, request.data, request.headers.get("Idempotency-Key", "")))


class Detail(APIView):
    @extend_schema(operation_id="certificates_read", responses=responses(WHOLE, 403, 404))
    def get(self, request: Request, id: int) -> Response:
        """One certificate as issued, with the lines on its reverse."""
        return Response(_whole(_own(request, id)[1]))


class Pdf(APIView):
    @extend_schema(
        operation_id="certificates_pdf",
        parameters=[OpenApiParameter("print", int, description="With this many lines on the reverse"), _TODAY, COPIES],
        responses=responses(BINARY, 400, 403, 404, media_type="application/pdf"),
    )
    def get(self, request: Request, id: int) -> HttpResponse:
        """The stored PDF: as issued, unless a later print is asked for."""
        return print_response(request, _own(request, id)[1])


class Entries(APIView):
    @extend_schema(
        operation_id="certificates_amend",
        parameters=[_KEY],
        request={"application/json": CHANGE.schema()},
        responses=responses(WHOLE, *_WRITE_ERRORS, 404, status=201),
    )
    def post(self, request: Request, id: int) -> Response:
        """Add a line to the reverse. Read `present`: a line that forbids departure is recorded too."""
        member, certificate = _own(request, id, INSPECTOR, MANAGER)
        _entry, new = amend(member, certificate, request.data, request.headers.get("Idempotency-Key", ""))
        return created(certificate, new)


class Voiding(APIView):
    @extend_schema(
        operation_id="certificates_void",
        request={"application/json": VOIDING.schema()},
        responses=responses(WHOLE, *_WRITE_ERRORS, 404),
    )
    def post(self, request: Request, id: int) -> Response:
        """Void a certificate. Its author or a manager may."""
        member, certificate = _own(request, id)
        void(member, certificate, request.data)
        return Response(_whole(certificate))
