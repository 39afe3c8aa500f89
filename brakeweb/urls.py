from django.contrib import admin
from django.contrib.auth import views as auth
from django.urls import include, path, re_path, reverse_lazy
from django.views.generic import TemplateView
from django.views.i18n import set_language
from drf_spectacular.views import SpectacularSwaggerSplitView

from calculations.check import api as check_api
from calculations.check import consist_export, import_api, import_preview, register_page, stalled_train
from calculations.check import page as check_page
from calculations.workbench import api as workbench_api
from calculations.workbench import car_type_saving
from calculations.workbench import views as workbench
from certificates import api as certificates_api
from certificates import certificate_page, drafts, issuing_page, journal_page, reverse_page
from fleet import api as fleet_api
from fleet import editions
from fleet import views as fleet
from yard import api as yard_api
from yard import directions, pages, sync

from .accounts import audit, first_administrator, own_account, people
from .accounts.access import open_page
from .operations.health import healthz
from .web import failures
from .web.api_views import Description

choose_password = auth.PasswordResetConfirmView.as_view(
    template_name="accounts/password.html", success_url=reverse_lazy("login")
)
api = [
    path("checks/", check_api.Checks.as_view()),
    path("checks/batch/", check_api.Batch.as_view()),
    path("checks/pdf/", drafts.DraftPdf.as_view()),
    path("consists/parse/", import_api.Parse.as_view()),
    path("holding/", stalled_train.Stalled.as_view()),
    path("certificates/", certificates_api.Certificates.as_view()),
    path("certificates/<int:id>/", certificates_api.Detail.as_view()),
    path("certificates/<int:id>/pdf/", certificates_api.Pdf.as_view()),
    path("certificates/<int:id>/entries/", certificates_api.Entries.as_view()),
    path("certificates/<int:id>/void/", certificates_api.Voiding.as_view()),
    path("trains/", yard_api.Trains.as_view()),
    path("trains/<int:id>/", yard_api.Detail.as_view()),
    path("trains/<int:id>/events/", yard_api.Events.as_view()),
    path("trains/<int:id>/issue/", yard_api.Issuing.as_view()),
    path("trains/<int:id>/cancel/", yard_api.Cancelling.as_view()),
    path("editions/", fleet_api.Editions.as_view()),
    path("editions/<slug:code>/", fleet_api.EditionDetail.as_view()),
    path("car-types/", fleet_api.CarTypes.as_view()),
    path("shoe-types/", fleet_api.ShoeTypes.as_view()),
    path("locomotives/", fleet_api.Locomotives.as_view()),
    *workbench_api.routes,
    path("schema/", Description.as_view(), name="schema"),
    path(
        "docs/", SpectacularSwaggerSplitView.as_view(url_name="schema", template_name="api_docs.html"), name="api-docs"
    ),
]
urlpatterns = [
    path("api/v1/", include(api)),
    path("", check_page.check_page, name="check"),
    path("check/result/", check_page.check_result, name="check-result"),
    path("check/pdf/", drafts.draft_page, name="check-pdf"),
    path("consist/preview/", import_preview.preview, name="consist-preview"),
    re_path(r"^consist/template\.(?P<kind>csv|xlsx)$", consist_export.template, name="consist-template"),
    re_path(r"^consist/export\.(?P<kind>csv|xlsx)$", consist_export.export, name="consist-export"),
    path("register/", register_page.register_page, name="register"),
    path("norms/", fleet.reference, name="reference"),
    path("norms/editions/", editions.edition_list, name="editions"),
    path("norms/editions/<slug:code>/", editions.edition_detail, name="edition"),
    path("holding/", stalled_train.page, name="holding"),
    path("calculations/", workbench.index, name="workbench"),
    path("calculations/wagon-design/save/", car_type_saving.save_car_type, name="save-car-type"),
    path("calculations/<slug:name>/", workbench.page, name="calculation"),
    path("calculations/<slug:name>/pdf/", workbench.report_pdf, name="calculation-pdf"),
    path("guide/", open_page(TemplateView.as_view(template_name="guide.html")), name="guide"),
    path("certificates/", journal_page.journal, name="journal"),
    path("certificates/earlier/", issuing_page.earlier, name="earlier"),
    path("certificates/issue/", pages.issue_unless_failed, name="issue"),
    re_path(r"^certificates/journal\.(?P<kind>csv|xlsx)$", journal_page.export, name="journal-export"),
    path("certificates/<int:pk>/", certificate_page.detail, name="certificate"),
    path("certificates/<int:pk>/stamp/", certificate_page.stamp, name="certificate-stamp"),
    path("certificates/<int:pk>/pdf/", certificate_page.pdf, name="certificate-pdf"),
    path("certificates/<int:pk>/reverse/", reverse_page.add_entry, name="entry"),
    path("certificates/<int:pk>/short-test/", pages.short_test, name="short-test"),
    path("certificates/<int:pk>/reopen/", pages.reopen, name="reopen-train"),
    path("certificates/<int:pk>/printed/", pages.printed, name="printed"),
    path("yard/", pages.board, name="board"),
    path("yard/new/", pages.new_train, name="new-train"),
    path("yard/train/", pages.train, name="train"),
    path("yard/sync/", sync.sync, name="yard-sync"),
    path("yard/directions/", directions.directions, name="directions"),
    path("v/<slug:token>", certificate_page.verify, name="verify"),
    path("login/", auth.LoginView.as_view(template_name="accounts/login.html"), name="login"),
    path("logout/", auth.LogoutView.as_view(), name="logout"),
    path("password/<uidb64>/<token>/", choose_password, name="password"),
    path("setup/<slug:secret>/", first_administrator.first_administrator, name="setup"),
    path("account/", own_account.account, name="account"),
    path("tokens/<int:pk>/revoke/", own_account.revoke, name="revoke"),
    path("people/", people.people, name="people"),
    path("people/<int:pk>/", people.person, name="person"),
    path("audit/", audit.audit, name="audit"),
    path("language/", set_language, name="language"),
    path("", include("brakeweb.offline.urls")),
    path("healthz", healthz, name="healthz"),
    path("admin/", admin.site.urls),
]
admin.site.site_header = admin.site.site_title = "Brakeweb"

handler400 = failures.bad_request
handler403 = failures.forbidden
handler404 = failures.not_found
handler500 = failures.server_error
