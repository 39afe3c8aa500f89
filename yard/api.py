"""Trains in preparation over REST. Every route works within the caller's depot."""

import uuid
from typing import Any

from django.conf import settings
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from brakeweb.accounts.access import require_member
from brakeweb.accounts.models import INSPECTOR, MANAGER, Member
from brakeweb.web.paging import page_of
from brakeweb.web.schema import BODY_ERRORS, INTEGER, STRING, array_of, component, nullable, object_of, responses
from calculations.core.errors import FieldError, InputError, refusal
from calculations.core.fields import Choice, Integer, Record
from calculations.core.messages import message as _
from calculations.core.yard.details import START
from calculations.core.yard.events import MOST_EVENTS
from calculations.portable.examples import SPECIMEN
from certificates.api import WHOLE, created

from .answers import EVENT_SCHEMA, TRAIN_SCHEMA, train_json
from .finishing import CANCELLING, ISSUING, cancel, finish
from .models import CANCELLED, ISSUED, PREPARING, Train
from .recording import record
from .sheets import blank_sheet
from .starting import start_short_test, start_train

_WRITE_ERRORS = (*BODY_ERRORS, 403, 404, 409)
_KEY = OpenApiParameter("Idempotency-Key", str, "header", description="A retry with the same key makes no second train")
_OF_CERTIFICATE = Record({"certificate": Integer(_("Certificate"), 1, 2**62, required=True)})
_STATES: dict[str, dict[str, Any]] = {
    PREPARING: {"closed_at": None},
    ISSUED: {"closed_at__isnull": False, "reason": ""},
    CANCELLED: {"reason__gt": ""},
}
_QUERY = Record(
    {"state": Choice(_("State"), dict.fromkeys(_STATES, _("State"))), "before": Integer(_("Before"), 1, 2**62)}
)
_STARTS = [
    component("TrainStart", START.schema() | {"example": SPECIMEN | {"train_number": "2046", "track": "7"}}),
    object_of(certificate=INTEGER | {"description": "Its id, for a short test on the way"}),
]


def _own(request: Request, pk: int, *roles: str) -> tuple[Member, Train]:
    train = get_object_or_404(require_member(request.user).depot.trains, pk=pk)
    return require_member(request.user, *roles), train


def _answer(member: Member, train: Train, status: int = 200) -> Response:
    return Response(train_json(Train.objects.get(pk=train.pk), blank_sheet(member)), status)


class Trains(APIView):
    @extend_schema(
        operation_id="trains_list",
        parameters=[OpenApiParameter("state", str, enum=list(_STATES)), OpenApiParameter("before", int)],
        responses=responses(object_of(results=array_of(TRAIN_SCHEMA), next=nullable(STRING)), 400, 403),
    )
    def get(self, request: Request) -> Response:
        """The depot's trains, newest first, 50 at a time."""
        member, query = require_member(request.user), request.GET.copy()
        state = _QUERY.clean(_QUERY.from_text(query.dict()))["state"]
        found = member.depot.trains.filter(**_STATES.get(state, {})).prefetch_related("events")
        (rows, before), blank = page_of(found, "id", query.get("before")), blank_sheet(member)
        query["before"] = str(before)
        following = before and f"{settings.PUBLIC_URL}{request.path}?{query.urlencode()}"
        return Response({"results": [train_json(train, blank) for train in rows], "next": following})

    @extend_schema(
        operation_id="trains_start",
        parameters=[_KEY],
        request={"application/json": {"oneOf": _STARTS}},
        responses=responses(TRAIN_SCHEMA, *_WRITE_ERRORS, status=201),
    )
    def post(self, request: Request) -> Response:
        """Put a train on the board. It takes a certificate's body, but only the check's fields are required."""
        member, key = require_member(request.user, INSPECTOR, MANAGER), request.headers.get("Idempotency-Key")
        if isinstance(request.data, dict) and "certificate" in request.data:
            pk = _OF_CERTIFICATE.clean(request.data)["certificate"]
            train, _new = start_short_test(member, get_object_or_404(member.depot.certificates, pk=pk))
        else:
            uid = uuid.uuid5(uuid.NAMESPACE_OID, f"{member.depot_id} {key!a}") if key else None
            train, _new = start_train(member, request.data, uid)
        response = _answer(member, train, 201)
        response["Location"] = f"/api/v1/trains/{train.pk}/"
        return response


class Detail(APIView):
    @extend_schema(operation_id="trains_read", responses=responses(TRAIN_SCHEMA, 403, 404))
    def get(self, request: Request, id: int) -> Response:
        """One train, with its check, its steps and its events."""
        return _answer(*_own(request, id))


def _placed(index: int, error: FieldError) -> FieldError:
    text = _("{item} {position}. {problem}", item=_("Event"), position=index + 1, problem=error.message)
    return FieldError(f"[{index}].{error.field}".rstrip("."), error.code, text)


class Events(APIView):
    @extend_schema(
        operation_id="trains_events",
        request={"application/json": array_of(EVENT_SCHEMA) | {"maxItems": MOST_EVENTS}},
        responses=responses(TRAIN_SCHEMA, *_WRITE_ERRORS),
    )
    def post(self, request: Request, id: int) -> Response:
        """Record events, in any order. One sent twice counts once. Beside a faulty one, only bad news is kept."""
        member, train = _own(request, id, INSPECTOR, MANAGER)
        if not isinstance(request.data, list) or len(request.data) > MOST_EVENTS:
            raise refusal("", "not_a_list", _("Send a list of at most {most} events", most=MOST_EVENTS))
        if faults := record(member, train, request.data, whole=True):
            error = InputError(_placed(index, each) for index, fault in faults.items() for each in fault.errors)
            error.status = min(fault.status for fault in faults.values())
            raise error
        return _answer(member, train)


class Issuing(APIView):
    @extend_schema(
        operation_id="trains_issue",
        request={"application/json": ISSUING.schema()},
        responses=responses(WHOLE, *_WRITE_ERRORS, 422, status=201),
    )
    def post(self, request: Request, id: int) -> Response:
        """Issue the certificate, or write a short test on its reverse. A failed or unfinished test is a 422."""
        return created(*finish(*_own(request, id, INSPECTOR, MANAGER), request.data or {}))


class Cancelling(APIView):
    @extend_schema(
        operation_id="trains_cancel",
        request={"application/json": CANCELLING.schema()},
        responses=responses(TRAIN_SCHEMA, *_WRITE_ERRORS),
    )
    def post(self, request: Request, id: int) -> Response:
        """Take a train off the board. Its events are kept."""
        member, train = _own(request, id, INSPECTOR, MANAGER)
        cancel(member, train, request.data)
        return _answer(member, train)
