"""Consist files over REST and on the page: reading, the template, export, and loading the register."""

from .api import Parse
from .common import import_consist, start_reading
from .page import preview
from .register import load_register, register_page
from .sheets import export, template

__all__ = [
    "Parse",
    "export",
    "import_consist",
    "load_register",
    "preview",
    "register_page",
    "start_reading",
    "template",
]
