"""What the check page asks for in order to issue."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from brakeweb.accounts.access import depot_page
from brakeweb.accounts.models import INSPECTOR, MANAGER, Member
from brakeweb.web.language import say
from brakeweb.web.problems import input_problem
from calculations.check.submitting import typed_request
from calculations.core.errors import InputError
from calculations.core.train.particulars import HEADING

from .issuing import earlier_finding, issue
from .standings import issued_lately


@require_POST
@depot_page(INSPECTOR, MANAGER)
def issue_draft(request: HttpRequest, member: Member) -> HttpResponse:
    try:
        data = {name: value for name, value in typed_request(request).items() if name not in HEADING.fields}
        wagons = data.get("wagons")
        if wagons and isinstance(wagons, list) and isinstance(wagons[-1], dict) and wagons[-1].get("number"):
            data.setdefault("tail_wagon", wagons[-1]["number"])
        certificate, _new = issue(member, data, request.POST.get("key", ""))
    except InputError as error:
        return JsonResponse(input_problem(error), status=error.status)
    messages.info(request, _("Certificate No %(number)s is issued.") % {"number": certificate.number})
    return JsonResponse({"url": certificate.get_absolute_url()}, status=201)


@require_safe
@depot_page()
def earlier(request: HttpRequest, member: Member) -> HttpResponse:
    """For the check page: the certificate that this train number was given lately, if any."""
    found = issued_lately(member.depot, request.GET.get("train", "")[:60].replace("\0", ""), timezone.now())
    answer = found and {"url": found.certificate.get_absolute_url(), "message": say(earlier_finding(found).message)}
    return JsonResponse({"earlier": answer})
