"""The audit trail's page."""

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from ..web.paging import page_of
from .access import member_of
from .models import AuditEvent


@never_cache
@login_required
def audit(request: HttpRequest) -> HttpResponse:
    """A manager sees their own depot's events. Managers and editors of the norms see edits to reference data."""
    member = member_of(request.user)
    depot = member.depot if member and member.manages else None
    if depot is None and not request.user.has_perm("fleet.change_edition"):
        raise PermissionDenied
    shared = depot is None or "norms" in request.GET
    events, older = page_of(AuditEvent.objects.filter(depot=None if shared else depot), "id", request.GET.get("before"))
    return render(request, "accounts/audit.html", {"events": events, "older": older, "shared": shared, "depot": depot})
