"""Base views."""

from typing import Any

from django.conf import settings
from drf_spectacular.renderers import OpenApiJsonRenderer, OpenApiJsonRenderer2, OpenApiYamlRenderer
from drf_spectacular.views import SpectacularAPIView
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.views import APIView


class OpenUnlessClosed(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        return settings.OPEN_CHECKS or request.user.is_authenticated


class OpenView(APIView):
    """A stateless route: open to all, unless the operator has closed checks."""

    permission_classes = (OpenUnlessClosed,)


class Description(SpectacularAPIView):
    """OpenAPI as JSON, or as YAML with ``?format=yaml``."""

    renderer_classes = (OpenApiJsonRenderer2, OpenApiJsonRenderer, OpenApiYamlRenderer)  # type: ignore[assignment]
    content_negotiation_class = DefaultContentNegotiation
