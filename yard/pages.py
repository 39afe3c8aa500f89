"""The yard's pages. The board and a train are shells, which `sync` fills."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_POST, require_safe

from brakeweb.accounts.access import depot_page, require_member
from brakeweb.accounts.models import INSPECTOR, MANAGER, Member
from brakeweb.web.failures import invalid
from brakeweb.web.problems import input_problem
from brakeweb.web.widgets import controls
from calculations.check.page import entry_context
from calculations.check.submitting import typed_request
from calculations.core.errors import FieldError, InputError
from calculations.core.fields import Record
from calculations.core.messages import message as _
from calculations.core.yard.details import START
from certificates.issuing_page import issue_draft
from certificates.standings import train_stem
from certificates.storing import Unfit

from . import finishing
from .models import Printed
from .sheets import failed_namesakes
from .starting import start_short_test

_ASKED_OTHERWISE = Record(
    {
        "track": START.fields["track"],
        "tail_wagon": START.fields["documented_tail_wagon"],
        # Where trains are prepared this is the usual case, and it is the stricter.
        "from_forming_station": replace(START.fields["from_forming_station"], default=True),
    }
)


@require_safe
@ensure_csrf_cookie
@depot_page()
def board(request: HttpRequest, member: Member) -> HttpResponse:
    return render(request, "yard/board.html")


@require_safe
@ensure_csrf_cookie
@depot_page()
def train(request: HttpRequest, member: Member) -> HttpResponse:
    return render(request, "yard/train.html")


@require_safe
@ensure_csrf_cookie
@depot_page(INSPECTOR, MANAGER)
def new_train(request: HttpRequest, member: Member) -> HttpResponse:
    own = controls(_ASKED_OTHERWISE)
    return render(request, "yard/new.html", entry_context() | {"yard": own})


@require_POST
@depot_page()
def short_test(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    certificate = get_object_or_404(member.depot.certificates, pk=pk)
    try:
        return redirect(start_short_test(require_member(request.user, INSPECTOR, MANAGER), certificate)[0])
    except InputError as error:
        return invalid(request, error)


@require_POST
@depot_page()
def reopen(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    certificate = get_object_or_404(member.depot.certificates, pk=pk)
    require_member(request.user, INSPECTOR, MANAGER)
    try:
        return redirect(f"{finishing.reopen(certificate).get_absolute_url()}#review")
    except InputError as error:
        return invalid(request, error)


@require_POST
@depot_page()
def printed(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    """It names the standing that the queue showed, so a line that came since still waits."""
    certificate, shown = get_object_or_404(member.depot.certificates, pk=pk), request.POST.get("standing", "")
    standing = get_object_or_404(certificate.standings, pk=shown if shown.isdecimal() and len(shown) < 18 else 0)
    Printed.objects.get_or_create(standing=standing, defaults={"by": member.user})
    return redirect("board")


@require_POST
@depot_page(INSPECTOR, MANAGER)
def issue_unless_failed(request: HttpRequest, member: Member) -> HttpResponseBase:
    """The quick check is no way round a test that has failed on the board."""
    try:
        number = str(typed_request(request).get("train_number", ""))[:60].replace("\0", "")
        if failed_namesakes(member.depot, train_stem(number)).filter(closed_at=None).exists():
            text = _("This train is on the board, and its brake test has failed. Finish it there.")
            raise Unfit([FieldError("train_number", "failed_on_the_board", text)])
    except InputError as error:
        return JsonResponse(input_problem(error), status=error.status)
    return issue_draft(request)
