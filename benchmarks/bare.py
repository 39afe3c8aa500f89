"""The baseline: a DRF view with no middleware, which only validates a check's body with a nested serializer."""

from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import path

settings.configure(
    ROOT_URLCONF=__name__,
    ALLOWED_HOSTS=["127.0.0.1"],
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": [],
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
        "UNAUTHENTICATED_USER": None,
    },
)
application = get_wsgi_application()

from rest_framework import serializers  # noqa: E402
from rest_framework.request import Request  # noqa: E402
from rest_framework.response import Response  # noqa: E402
from rest_framework.views import APIView  # noqa: E402


class Wagon(serializers.Serializer[Any]):
    number = serializers.CharField(max_length=8)
    type = serializers.CharField()
    axles = serializers.IntegerField(min_value=2)
    tare_t = serializers.DecimalField(7, 3)
    load_t = serializers.DecimalField(7, 3)
    shoes = serializers.ChoiceField(["composite", "cast_iron"])
    brake_on = serializers.BooleanField()


class Check(serializers.Serializer[Any]):
    category = serializers.CharField()
    descent_permille = serializers.DecimalField(5, 2)
    wagons = Wagon(many=True)


class Validate(APIView):
    def post(self, request: Request) -> Response:
        Check(data=request.data).is_valid(raise_exception=True)
        return Response({})


urlpatterns = [path("api/v1/checks/", Validate.as_view())]
