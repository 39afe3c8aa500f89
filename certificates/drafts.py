"""The VU-45 as a marked draft, with no number."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request

from brakeweb.accounts.access import open_page
from brakeweb.web.api_views import OpenView
from brakeweb.web.failures import invalid
from brakeweb.web.pdf import pdf_response, render_pdf
from brakeweb.web.schema import BINARY, BODY_ERRORS, component, responses
from calculations.check.submitting import read_submission, typed_request
from calculations.core.errors import InputError
from calculations.core.fields import Flag, Integer, Record
from calculations.core.messages import message as _
from calculations.portable.examples import SPECIMEN
from calculations.portable.submission import Submission
from calculations.portable.typed_text import TYPED

from .form_strings import front
from .printing import annex_context, form_html

LAYOUT = Record({"copies": Integer(_("Copies"), 1, 2, default=1), "annex": Flag(_("Annex"), default=False)})
COPIES = OpenApiParameter("copies", int, enum=[1, 2], description="2 puts both copies on one A4 sheet")
_FILENAME = "vu45-draft.pdf"


def draft_pdf(submission: Submission, copies: int = 1, annex: bool = False) -> bytes:
    html = form_html(front(submission), copies=copies, annex=annex_context(submission) if annex else None)
    return render_pdf(html, "vu45")


class DraftPdf(OpenView):
    @extend_schema(
        operation_id="checks_pdf",
        tags=["checks"],
        parameters=[COPIES, OpenApiParameter("annex", bool, description="Add the wagon list and the derivation")],
        request={"application/json": component("Draft", TYPED.schema() | {"example": SPECIMEN})},
        responses=responses(BINARY, *BODY_ERRORS, media_type="application/pdf"),
    )
    def post(self, request: Request) -> HttpResponse:
        """The VU-45 for a check, marked as a draft."""
        layout = LAYOUT.clean(LAYOUT.from_text(request.query_params.dict()))
        return pdf_response(draft_pdf(read_submission(request.data), **layout), _FILENAME)


@csrf_exempt
@require_POST
@open_page
def draft_page(request: HttpRequest) -> HttpResponse:
    try:
        layout = LAYOUT.clean(LAYOUT.from_text(LAYOUT.pick(request.POST.dict())))
        return pdf_response(draft_pdf(read_submission(typed_request(request)), **layout), _FILENAME)
    except InputError as error:
        return invalid(request, error)
