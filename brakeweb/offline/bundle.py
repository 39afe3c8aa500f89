"""Our Python as one archive for the phone, made from the installed files."""

import io
import json
import zipfile
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from django.conf import settings

from ..operations.translations import words
from .parts import Part

PACKAGES = ("calculations.core", "calculations.consists", "calculations.portable", "jinja2", "markupsafe")


def _sources() -> Iterator[tuple[str, bytes]]:
    yield "calculations/__init__.py", b""
    for package in PACKAGES:
        folder = Path(find_spec(package).origin).parent  # type: ignore[arg-type, union-attr]
        for path in sorted(folder.rglob("*")):
            if path.suffix in (".py", ".html"):
                yield f"{package.replace('.', '/')}/{path.relative_to(folder).as_posix()}", path.read_bytes()


@cache
def python() -> Part:
    """Undated and uncompressed inside, so that every machine of a site makes the same bytes."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as bundle:
        for name, content in _sources():
            bundle.writestr(zipfile.ZipInfo(name), content)
    return Part.of(archive.getvalue())


@cache
def all_words() -> Part:
    texts = {language: {} if language == "en" else words(language) for language, _name in settings.LANGUAGES}
    return Part.of(json.dumps(texts, ensure_ascii=False).encode())
