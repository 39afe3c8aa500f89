"""``Authorization: Token …``"""

from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from ..web import rates
from .access import member_of
from .models import Token, digest


class TokenAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[Any, Token] | None:
        """Every request is counted here: against its user, or against its address if it has none."""
        user = None
        try:
            found = self._token(request)
            user = found.user if found else None
        finally:
            rates.admit(request, user)
        if member := member_of(user):
            timezone.activate(member.depot.zone)
        return (user, found) if found else None

    def _token(self, request: Request) -> Token | None:
        scheme, _space, secret = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
        if scheme.lower() != "token":
            return None
        live = Token.objects.filter(revoked_at=None, user__is_active=True).select_related("user__member__depot")
        try:
            return live.get(digest=digest(secret.strip()))
        except Token.DoesNotExist:
            raise AuthenticationFailed(_("The token is unknown or revoked.")) from None

    def authenticate_header(self, request: Request) -> str:
        return "Token"


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "apiKey", "in": "header", "name": "Authorization", "description": "`Token` and the token"}
