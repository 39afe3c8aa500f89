from django.contrib import admin
from django.urls import include, path, re_path
from django.views.i18n import set_language
from drf_spectacular.views import SpectacularSwaggerSplitView

from calculations import api as calculations_api
from calculations import importing
from calculations import views as calculations
from certificates import drafts
from fleet import api as fleet_api
from fleet import views as fleet

from . import views
from .api.views import Description

api = [
    path("checks/", calculations_api.Checks.as_view()),
    path("checks/batch/", calculations_api.Batch.as_view()),
    path("checks/pdf/", drafts.DraftPdf.as_view()),
    path("consists/parse/", importing.Parse.as_view()),
    path("editions/", fleet_api.Editions.as_view()),
    path("editions/<str:code>/", fleet_api.EditionDetail.as_view()),
    path("car-types/", fleet_api.CarTypes.as_view()),
    path("shoe-types/", fleet_api.ShoeTypes.as_view()),
    path("locomotives/", fleet_api.Locomotives.as_view()),
    path("schema/", Description.as_view(), name="schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="schema"), name="api-docs"),
]
urlpatterns = [
    path("api/v1/", include(api)),
    path("", calculations.check_page, name="check"),
    path("check/result/", calculations.check_result, name="check-result"),
    path("check/pdf/", drafts.draft_page, name="check-pdf"),
    path("consist/preview/", importing.preview, name="consist-preview"),
    re_path(r"^consist/template\.(?P<kind>csv|xlsx)$", importing.template, name="consist-template"),
    re_path(r"^consist/export\.(?P<kind>csv|xlsx)$", importing.export, name="consist-export"),
    path("register/", importing.register_page, name="register"),
    path("norms/", fleet.reference, name="reference"),
    path("language/", set_language, name="language"),
    path("healthz", views.healthz),
    path("admin/", admin.site.urls),
]
admin.site.site_header = admin.site.site_title = "Brakeweb"

handler400 = views.bad_request
handler403 = views.forbidden
handler404 = views.not_found
handler500 = views.server_error
