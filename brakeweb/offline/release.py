"""One version of all that a phone keeps: code, static files, words, every edition and the wagon register."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings
from django.templatetags.static import static
from django.urls import reverse

from calculations.portable.phone.site import export_editions
from fleet import catalogue
from fleet.models import RegisteredWagon

from . import bundle, interpreter
from .parts import Listed, Part, digest

# Only PDFs use these fonts.
_NOT_KEPT = (".ttf", "LICENSE")


def _norms() -> Part:
    def build() -> Part:
        exported = {code: catalogue.exported(code) for code in catalogue.editions()}
        return Part.of(export_editions(exported, catalogue.timetable()).encode())

    return catalogue.remembered("offline norms", build)


def _register() -> Part:
    return catalogue.remembered("offline register", lambda: Part.of(RegisteredWagon.exported().encode()))


PARTS: dict[str, Callable[[], Part]] = {
    "python.zip": bundle.python,
    "words.json": bundle.all_words,
    "norms.json": _norms,
    "register.json": _register,
}


@cache
def _static_files() -> dict[str, Listed]:
    root, found = settings.ASSETS / "static", {}
    for path in sorted(root.rglob("*")):
        if path.is_file() and not path.name.endswith(_NOT_KEPT) and not path.name.startswith("."):
            found[static(path.relative_to(root).as_posix())] = Part.of(path.read_bytes()).listed
    return found


@cache
def code() -> str:
    """Changes with whatever is installed, the views and templates that make the kept pages included."""
    folders = [Path(app.path) for app in apps.get_app_configs() if not app.name.startswith("django.")]
    sources = [path for folder in folders for path in sorted(folder.rglob("*.py"))]
    sources += sorted((settings.ASSETS / "templates").rglob("*.html"))
    files = [
        *_static_files().values(),
        *interpreter.listed().values(),
        bundle.python().listed,
        bundle.all_words().listed,
    ]
    return digest(*(path.read_bytes() for path in sources), *(file.sha256 for file in files))[:16]


def version() -> str:
    return digest(code(), _norms().sha256, _register().sha256)[:16]


def manifest() -> dict[str, Any]:
    made = {reverse("offline-part", args=[name]): part().listed for name, part in PARTS.items()}
    files = interpreter.listed() | made | _static_files()
    return {
        "version": version(),
        "code": code(),
        "pyodide": interpreter.address("pyodide.mjs"),
        "files": {address: file._asdict() for address, file in files.items()},
    }
