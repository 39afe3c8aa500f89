"""Where things are, and configuration read from the environment. A bad value stops the start."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

from django.core.exceptions import ImproperlyConfigured

PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries templates and static files inside the package; a checkout has them beside it.
IN_CHECKOUT = not (PACKAGE / "templates").is_dir()
ASSETS = PACKAGE.parent if IN_CHECKOUT else PACKAGE
# Requests that wait for the PDF renderer each hold a thread, asleep. There must be threads left over for checks.
THREADS = 128
LOCAL_URL = "http://127.0.0.1:8000"
_LEAST_SECRET_LENGTH = 50


def data_dir() -> Path:
    default = PACKAGE.parent / "var" if IN_CHECKOUT else Path("brakeweb-data")
    path = Path(os.environ.get("BRAKEWEB_DATA_DIR") or default).resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"BRAKEWEB_DATA_DIR: cannot create {path}: {error.strerror}") from None
    return path


def flag(name: str, default: bool) -> bool:
    value = os.environ.get(name, "").strip().lower()
    if value not in ("", "1", "true", "yes", "0", "false", "no"):
        raise ImproperlyConfigured(f"{name} must be 1 or 0, not {value!r}")
    return value in ("1", "true", "yes") if value else default


def whole(name: str, default: int, least: int = 0) -> int:
    value = os.environ.get(name, "").strip() or str(default)
    if not value.isdecimal() or int(value) < least:
        raise ImproperlyConfigured(f"{name} must be a whole number from {least}, not {value!r}")
    return int(value)


def public_url() -> str:
    """The site's address as people reach it. QR codes carry it, so it is never taken from a request."""
    url = (os.environ.get("BRAKEWEB_PUBLIC_URL") or LOCAL_URL).rstrip("/")
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.hostname or url != f"{parts.scheme}://{parts.netloc}":
        raise ImproperlyConfigured(f"BRAKEWEB_PUBLIC_URL must be like https://brakes.example.org, not {url!r}")
    return url


def time_zone() -> str:
    name = os.environ.get("BRAKEWEB_TIME_ZONE") or "UTC"
    try:
        return ZoneInfo(name).key
    except (KeyError, ValueError, OSError):
        raise ImproperlyConfigured(f"BRAKEWEB_TIME_ZONE must be like Europe/Moscow, not {name!r}") from None


def _write_once(path: Path, content: bytes) -> None:
    """Of several processes that start together one wins, and none reads half a file."""
    with tempfile.NamedTemporaryFile(dir=path.parent) as draft:
        draft.write(content)
        draft.flush()
        with suppress(FileExistsError):
            os.link(draft.name, path)


def secret_key(folder: Path) -> str:
    if key := os.environ.get("BRAKEWEB_SECRET_KEY"):
        if len(key) < _LEAST_SECRET_LENGTH:
            raise ImproperlyConfigured(f"BRAKEWEB_SECRET_KEY needs at least {_LEAST_SECRET_LENGTH} characters")
        return key
    path = folder / "secret-key"
    if not path.exists():
        _write_once(path, secrets.token_urlsafe(_LEAST_SECRET_LENGTH).encode())
    return path.read_text().strip()
