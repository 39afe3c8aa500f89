"""Train checks over REST."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from brakeweb.web.api_views import OpenView
from brakeweb.web.language import voice
from brakeweb.web.problems import input_problem
from brakeweb.web.schema import BODY_ERRORS, PROBLEM, array_of, component, responses

from ..core.errors import InputError, refusal
from ..core.messages import message as _
from ..core.train.request import TRAIN
from ..portable.examples import SPECIMEN
from ..portable.result_json import result_json
from ..portable.submission import NO_PARTICULARS
from .result_schema import RESULT
from .submitting import read_submission

MAX_BATCH = 1000
_MOST_ERRORS_AN_ITEM = 100
CHECK = component("Check", TRAIN.schema() | {"example": SPECIMEN})


class Checks(OpenView):
    @extend_schema(
        operation_id="checks_create",
        tags=["checks"],
        request={"application/json": CHECK},
        responses=responses(RESULT, *BODY_ERRORS),
    )
    def post(self, request: Request) -> Response:
        """Check a train, given as `mass_t`, `axles` and `groups`, or as `wagons`. Any verdict is a 200."""
        return Response(result_json(read_submission(request.data, NO_PARTICULARS), voice()))


def _answer(data: Any) -> dict[str, Any]:
    try:
        return result_json(read_submission(data, NO_PARTICULARS), voice())
    except InputError as error:
        return input_problem(InputError(error.errors[:_MOST_ERRORS_AN_ITEM]))


class Batch(OpenView):
    @extend_schema(
        operation_id="checks_batch",
        tags=["checks"],
        request={"application/json": array_of(CHECK) | {"maxItems": MAX_BATCH}},
        responses=responses(array_of({"oneOf": [RESULT, PROBLEM]}), *BODY_ERRORS),
    )
    def post(self, request: Request) -> Response:
        """Check many trains. Each item of the answer is a result, or a problem with its first 100 `errors`."""
        items: Any = request.data
        if not isinstance(items, list):
            raise refusal("", "not_a_list", _("Expected a list of checks"))
        if len(items) > MAX_BATCH:
            raise refusal("", "too_many", _("A batch holds at most {most} checks", most=MAX_BATCH))
        return Response([_answer(item) for item in items])
