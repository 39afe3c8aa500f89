"""Creating the first administrator through a link that the server prints. There is no default password."""

import secrets

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.models import User
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from .forms import DepotForm, NewUserForm
from .models import MANAGER, Depot, Member, SetupLink, digest
from .people import audit_member


def _has_administrator() -> bool:
    return User.objects.filter(is_superuser=True).exists()


def new_link() -> str | None:
    """A fresh link, while the site has no administrator."""
    if _has_administrator():
        return None
    secret = secrets.token_urlsafe(32)
    SetupLink.objects.create(digest=digest(secret))
    return settings.PUBLIC_URL + reverse("setup", args=[secret])


@never_cache
@transaction.atomic
def first_administrator(request: HttpRequest, secret: str) -> HttpResponse:
    get_object_or_404(SetupLink, digest=digest(secret))
    data = request.POST or None
    # Locking every link makes two people who hold different ones take turns.
    if not list(SetupLink.objects.select_for_update().order_by("pk")) or _has_administrator():
        raise Http404
    existing = Depot.objects.filter(code=request.POST.get("code", "").replace("\x00", "")).first()
    user_form, depot_form = NewUserForm(data), DepotForm(data, instance=existing)
    if not (user_form.is_valid() and depot_form.is_valid()):
        return render(request, "accounts/setup.html", {"user_form": user_form, "depot_form": depot_form})
    user_form.instance.is_staff = user_form.instance.is_superuser = True
    user = user_form.save()
    audit_member(user, "add", Member.objects.create(user=user, depot=depot_form.save(), role=MANAGER))
    SetupLink.objects.all().delete()
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    return redirect("people")
