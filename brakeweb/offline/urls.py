from django.urls import path

from . import views

urlpatterns = [
    path("service-worker.js", views.service_worker, name="service-worker"),
    path("app.webmanifest", views.app_manifest, name="app-manifest"),
    path("offline/version/", views.version, name="offline-version"),
    path("offline/release/", views.whole_release, name="offline-release"),
    path("offline/parts/<name>", views.part, name="offline-part"),
    path("offline/pyodide/<version>/<name>", views.pyodide, name="offline-pyodide"),
    path("offline/stopping/", views.stopping, name="offline-stopping"),
]
