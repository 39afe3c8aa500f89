"""The one settings module. Everything that differs between sites comes from the environment."""

import os
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from .operations import environment as env

DATA_DIR = env.data_dir()
SECRET_KEY = env.secret_key(DATA_DIR)
DEBUG = False
ASSETS, SERVER_THREADS = env.ASSETS, env.THREADS
OPEN_CHECKS = env.flag("BRAKEWEB_OPEN_CHECKS", True)
PUBLIC_URL = env.public_url()
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", urlsplit(PUBLIC_URL).hostname or ""]
ALLOWED_HOSTS += os.environ.get("BRAKEWEB_HOSTS", "").replace(",", " ").split()
SECURE = PUBLIC_URL.startswith("https://")
PROXIES = env.whole("BRAKEWEB_PROXIES", int(SECURE))
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXIES else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = SECURE
SECURE_SSL_HOST = urlsplit(PUBLIC_URL).netloc
SECURE_REDIRECT_EXEMPT = ["^healthz$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 * SECURE
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = SECURE
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
CSRF_FAILURE_VIEW = "brakeweb.web.failures.csrf_failure"

INSTALLED_APPS = [
    "brakeweb",
    "fleet",
    "calculations",
    "certificates",
    "yard",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "brakeweb.web.middleware.edge_middleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "brakeweb.web.language.language_middleware",
    "brakeweb.web.middleware.GuardMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "brakeweb.accounts.access.depot_time_middleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "brakeweb.urls"
WSGI_APPLICATION = "brakeweb.wsgi.application"

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "check"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
# By name and address together: a whole yard may share one address, and a stranger must not lock an inspector out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_CALLABLE = "brakeweb.accounts.own_account.locked_out"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [env.ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "brakeweb.web.template_filters"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]


def _database() -> dict[str, Any]:
    if not (url := os.environ.get("DATABASE_URL")):
        # IMMEDIATE takes the write lock as a transaction opens, so writers queue and never deadlock.
        options = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA recursive_triggers=ON",
        }
        path = DATA_DIR / "brakeweb.sqlite3"
        return {"ENGINE": "django.db.backends.sqlite3", "NAME": path, "OPTIONS": options, "CONN_MAX_AGE": None}
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured("DATABASE_URL must start with postgres://; leave it unset for SQLite")
    database = dict(dj_database_url.parse(url, conn_health_checks=True))
    pool = {
        "min_size": 1,
        "max_size": env.whole("BRAKEWEB_DB_CONNECTIONS", 10, least=2),
        "timeout": 3,
        "reconnect_timeout": 2,
    }
    return database | {"OPTIONS": {"connect_timeout": 3, "pool": pool} | database.get("OPTIONS", {})}  # type: ignore[operator]


DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

LANGUAGE_CODE = "ru"
LANGUAGES = [("ru", "Русский"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [env.PACKAGE / "locale"]
TIME_ZONE = env.time_zone()

STATIC_URL = "/static/"
STATIC_ROOT = DATA_DIR / "static"
STATICFILES_DIRS = [env.ASSETS / "static"]
STORAGES = {"staticfiles": {"BACKEND": "brakeweb.operations.static_files.GzipStorage"}}

MAX_UPLOAD_BYTES = 5 * 1024 * 1024
# With room for the wrapping of a multipart upload.
MAX_BODY_BYTES = MAX_UPLOAD_BYTES + 64 * 1024
DATA_UPLOAD_MAX_MEMORY_SIZE = MAX_UPLOAD_BYTES
DATA_UPLOAD_MAX_NUMBER_FILES = 1
STALE_AFTER = timedelta(hours=min(env.whole("BRAKEWEB_STALE_HOURS", 72, least=1), 876_000))
RATES_PER_MINUTE = {
    "requests": env.whole("BRAKEWEB_REQUESTS_PER_MINUTE", 6000),
    "pdfs": env.whole("BRAKEWEB_PDFS_PER_MINUTE", 120),
}

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["brakeweb.accounts.tokens.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["brakeweb.web.api_json.ExactParser"],
    "DEFAULT_RENDERER_CLASSES": ["brakeweb.web.api_json.Renderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "brakeweb.web.api_json.Negotiation",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "brakeweb.web.problems.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Brakeweb",
    "DESCRIPTION": "Brake checks for 1520 mm railways. Send `Accept-Language: en` for messages in English.",
    "VERSION": "1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
    "POSTPROCESSING_HOOKS": ["brakeweb.web.schema.add_components"],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"()": "brakeweb.operations.logs.Formatter"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "brakeweb": {"level": "INFO"}, "weasyprint": {"level": "ERROR"}},
}
