"""A user's own account: password and API tokens."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.contrib.auth.forms import PasswordChangeForm
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from ..web.failures import failure
from .access import member_of
from .forms import TokenForm
from .models import Token
from .people import audit_member, may_manage


@never_cache
@login_required
def account(request: HttpRequest) -> HttpResponse:
    user: Any = request.user
    token_form = TokenForm(request.POST if "label" in request.POST else None)
    password_form = PasswordChangeForm(user, request.POST if "old_password" in request.POST else None)
    password_form.fields["old_password"].widget.attrs.pop("autofocus")
    password_form.fields["new_password1"].help_text = _("At least 8 characters, and not a common password.")
    secret = None
    if password_form.is_valid():
        update_session_auth_hash(request, password_form.save())
        messages.success(request, _("Saved."))
        return redirect("account")
    if token_form.is_valid():
        secret, token_form = Token.make(user, token_form.cleaned_data["label"]), TokenForm()
    context = {"token_form": token_form, "password_form": password_form, "secret": secret}
    return render(request, "accounts/account.html", context | {"tokens": user.tokens.filter(revoked_at=None)})


@require_POST
@login_required
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=pk, revoked_at=None)
    actor, owner = member_of(request.user), member_of(token.user)
    if token.user != request.user and not (actor and owner and may_manage(actor, owner)):
        raise Http404
    token.revoked_at = timezone.now()
    token.save()
    if owner:
        audit_member(request.user, "change", owner, revoked_token=str(token))
    messages.success(request, _("The token is revoked."))
    return redirect("account" if token.user == request.user else "people")


def locked_out(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
    text = _("Too many wrong passwords. Try again in 15 minutes, or ask your depot's manager to lift the lock.")
    return failure(request, 429, "locked_out", text)
