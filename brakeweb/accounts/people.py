"""A manager's pages: the depot and its people."""

from typing import Any

from axes.utils import reset as lift_lockout
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.forms.models import model_to_dict
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from .access import depot_page
from .forms import MemberForm, NewMemberForm, OwnDepotForm
from .models import MANAGER, AuditEvent, Depot, Member


def _state(member: Member) -> dict[str, Any]:
    return {"name": str(member), "role": member.role, "active": member.user.is_active}


def audit_member(actor: Any, action: str, member: Member, before: dict[str, Any] | None = None, **more: Any) -> None:
    after = _state(member) | more
    AuditEvent.record(actor, action, member.user.get_username(), member.depot, before=before or {}, after=after)


def may_manage(manager: Member, person: Member) -> bool:
    """Resetting the password of someone with site-wide rights would hand those rights to a depot's manager."""
    user = person.user
    privileged = user.is_staff or user.is_superuser or user.groups.exists() or user.user_permissions.exists()
    return manager.manages and person.depot_id == manager.depot_id and (manager.user.is_superuser or not privileged)


@depot_page(MANAGER)
@transaction.atomic
def people(request: HttpRequest, member: Member) -> HttpResponse:
    editing_depot = "station" in request.POST
    depot = Depot.objects.get(pk=member.depot_id)
    before = model_to_dict(depot)
    depot_form = OwnDepotForm(request.POST if editing_depot else None, instance=depot)
    form = NewMemberForm(None if editing_depot else request.POST or None)
    if depot_form.is_valid():
        AuditEvent.record(
            request.user, "change", depot.code, depot, before=before, after=model_to_dict(depot_form.save())
        )
    elif form.is_valid():
        audit_member(request.user, "add", depot.members.create(user=form.save(), role=form.cleaned_data["role"]))
    else:
        members = depot.members.select_related("user").order_by("-user__is_active", "user__username")
        return render(request, "accounts/people.html", {"members": members, "form": form, "depot_form": depot_form})
    messages.success(request, _("Saved."))
    return redirect("people")


@depot_page(MANAGER)
@transaction.atomic
def person(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    subject = get_object_or_404(member.depot.members.select_related("user"), pk=pk)
    if not may_manage(member, subject):
        raise PermissionDenied
    before = _state(subject)
    form = MemberForm(request.POST or None, instance=subject.user, initial={"role": subject.role})
    if subject == member:
        # So that a depot cannot be left with no manager by a slip.
        form.fields["role"].disabled = form.fields["is_active"].disabled = True
    if not form.is_valid():
        tokens = subject.user.tokens.filter(revoked_at=None)
        return render(request, "accounts/person.html", {"person": subject, "form": form, "tokens": tokens})
    if password := form.cleaned_data["new_password"]:
        subject.user.set_password(password)
    form.save()
    subject.role = form.cleaned_data["role"]
    subject.save()
    lift_lockout(username=subject.user.get_username())
    audit_member(request.user, "change", subject, before, **({"password": "•••"} if password else {}))
    messages.success(request, _("Saved."))
    return redirect("people")
