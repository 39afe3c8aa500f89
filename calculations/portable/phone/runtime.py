"""The way in for ``static/js/offline/workers/python.js``."""

import gc
import json
import pkgutil
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

import calculations

from ...core.messages import Voice
from ..exported import voice_of
from ..rendering import environment
from .functions import FUNCTIONS
from .site import Copy

_NOT_IN_A_BROWSER = ("numpy", "scipy", "resource")
_voices: dict[str, Voice] = {}


def prepare(words: str) -> None:
    """Do all that a memory snapshot can keep: the imports, the templates and the words. None of it is a site's data."""
    for module in pkgutil.walk_packages(calculations.__path__, "calculations.", onerror=lambda name: None):
        try:
            import_module(module.name)
        except ModuleNotFoundError as error:
            if error.name not in _NOT_IN_A_BROWSER:
                raise
    for name in environment().list_templates():
        environment().get_template(name)
    _voices.update({language: voice_of(language, texts) for language, texts in json.loads(words).items()})
    gc.collect()
    gc.freeze()


def load(editions: str, depot: str, register_path: str) -> Callable[[str, str, str, float], str]:
    """A function that calls one of `FUNCTIONS` by its name, on this data."""
    copy = Copy(editions, depot, lambda: Path(register_path).read_text("utf-8"))

    def call(name: str, payload: str, language: str, timestamp_s: float) -> str:
        return FUNCTIONS[name](copy.site(_voices[language], timestamp_s, _voices["ru"]), payload)

    return call
