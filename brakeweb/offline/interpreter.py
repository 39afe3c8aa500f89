"""Pyodide, as vendored in ``pyodide/``. It is kept out of the static files, which every new release copies."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from django.urls import reverse

from .parts import Listed

_FOLDER = Path(__file__).parent / "pyodide"
_RECORD = json.loads((_FOLDER / "vendored.json").read_text())
VERSION: str = _RECORD["version"]
FILES: dict[str, dict[str, Any]] = _RECORD["files"]
TYPES = {".mjs": "text/javascript", ".wasm": "application/wasm", ".zip": "application/zip", ".json": "application/json"}


def compressed(name: str) -> Path:
    return _FOLDER / f"{name}.br"


def address(name: str) -> str:
    return reverse("offline-pyodide", args=[VERSION, name])


@cache
def listed() -> dict[str, Listed]:
    return {address(name): Listed(size=compressed(name).stat().st_size, **file) for name, file in FILES.items()}
