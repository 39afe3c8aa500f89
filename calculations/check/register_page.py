"""Loading the wagon register from a file."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required, permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext

from brakeweb.accounts.models import AuditEvent
from fleet.models import RegisteredWagon

from ..consists import Reading, read_register
from ..core.errors import InputError
from .importing import start_reading, uploaded


def load_register(content: bytes, reading: Reading, user: Any = None) -> str:
    """Load a file into the register, all or nothing, and say what was done."""
    wagons = [entry.values for entry in read_register(content, reading)]
    new = RegisteredWagon.load(wagons)
    AuditEvent.record(user, "load", gettext("Wagon register"), after={"added": new, "updated": len(wagons) - new})
    return gettext("Wagons added: %(new)s. Updated: %(updated)s.") % {"new": new, "updated": len(wagons) - new}


@login_required
@permission_required("fleet.change_registeredwagon", raise_exception=True)
def register_page(request: HttpRequest) -> HttpResponse:
    context: dict[str, Any] = {}
    if request.method == "POST":
        context["reading"] = reading = start_reading({})
        try:
            messages.success(request, load_register(uploaded(request), reading, request.user))
        except InputError as error:
            context["errors"] = error.errors
    return render(request, "fleet/register.html", context | {"count": RegisteredWagon.objects.count()})
