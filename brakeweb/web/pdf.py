"""HTML to PDF. WeasyPrint is slow to import, so it loads with the first document."""

import atexit
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from django.conf import settings
from django.db import connection
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from . import rates

STATIC = settings.ASSETS / "static"
FONTS = [STATIC / "fonts" / name for name in ("DejaVuSansCondensed.ttf", "DejaVuSansCondensed-Bold.ttf")]

# Pango's font map is shared between documents and is not thread-safe.
_rendering = threading.Lock()
_has_turn: ContextVar[bool] = ContextVar("has_turn", default=False)
# The queue leaves some of a worker's threads free for checks.
_places = threading.BoundedSemaphore(settings.SERVER_THREADS - 16)


@cache
def fetcher() -> Any:
    """A fetcher that reads the bundled fonts and nothing else."""
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class BundledFonts(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            parts = urlsplit(url)
            path = Path(url2pathname(parts.path))
            if parts.scheme != "file" or parts.netloc or path not in FONTS:
                raise ValueError("Only the bundled fonts may be fetched")
            return URLFetcherResponse(url, path.read_bytes())

    return BundledFonts()


@cache
def _fonts() -> Any:
    """One configuration for the life of the process: making one is slow, and each leaks memory."""
    from weasyprint.text.fonts import FontConfiguration

    if missing := [str(path) for path in FONTS if not path.is_file()]:
        raise RuntimeError(f"Bundled fonts are missing, and another font would be used silently: {missing}")
    # It removes its temporary folder when collected, which cannot wait until the interpreter is half gone.
    atexit.register(_fonts.cache_clear)
    return FontConfiguration()


@cache
def _stylesheet(name: str) -> Any:
    from weasyprint import CSS

    path = STATIC / "css" / f"{name}.css"
    return CSS(string=path.read_text("utf-8"), base_url=path.as_uri(), font_config=_fonts(), url_fetcher=fetcher())


@contextmanager
def turn_to_render() -> Iterator[None]:
    """Wait for the renderer. Take this before opening a transaction, so that the wait holds no lock or connection."""
    if _has_turn.get():
        yield
        return
    rates.spend(rates.PDFS)
    if not _places.acquire(blocking=False):
        raise rates.TryLater(503, "busy", _("Too many documents are being printed. Try again in a moment."), 5)
    try:
        if _rendering.locked() and connection.vendor == "postgresql" and not connection.in_atomic_block:
            connection.close()
        with _rendering:
            _has_turn.set(True)
            yield
    finally:
        _has_turn.set(False)
        _places.release()


def render_pdf(html: str, stylesheet: str, archived_with: tuple[str, bytes] | None = None) -> bytes:
    """Render a document with the shared print styles and one named sheet from ``static/css``.

    `archived_with` is a file's name and content: it is attached, and the document becomes PDF/A-3b.
    """
    with turn_to_render():
        from weasyprint import HTML, Attachment

        options: dict[str, Any] = {"stylesheets": [_stylesheet("print"), _stylesheet(stylesheet)]}
        if archived_with:
            name, content = archived_with
            data = Attachment(string=content, name=name, description=name, relationship="Data", url_fetcher=fetcher())
            options |= {"pdf_variant": "pdf/a-3b", "attachments": [data]}
        return bytes(HTML(string=html, url_fetcher=fetcher()).write_pdf(font_config=_fonts(), **options))


def pdf_response(content: bytes, filename: str) -> HttpResponse:
    disposition = content_disposition_header(False, filename) or "inline"
    return HttpResponse(content, "application/pdf", headers={"Content-Disposition": disposition})
