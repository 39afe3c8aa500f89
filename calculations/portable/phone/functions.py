"""What a page may ask of the phone's Python. Each function takes the site and a JSON text, and returns text."""

import base64
import json
from collections.abc import Callable

from ...consists import Reading, read_consist
from ...consists.grids import is_workbook
from ..importing.answers import reading_with
from ..importing.preview import preview_html
from ..in_force import in_force_label
from ..rendering import render
from ..stalled_train import STALLED, typed_context
from ..verdict_view import verdict_html
from . import yard
from .site import Site


def check(site: Site, draft: str) -> str:
    return verdict_html(draft, site.editions, site.voice)


def preview(site: Site, payload: str) -> str:
    """Takes ``{file, answers}``, the file in Base64. Gives nothing for a workbook, which only the server reads."""
    given = json.loads(payload)
    content = base64.b64decode(given["file"])
    if is_workbook(content):
        return ""

    def start() -> Reading:
        reading = reading_with(given["answers"], site.editions(None))
        reading.look_up_layout = lambda key: site.layouts.get(key, {})
        return reading

    return preview_html(
        start, lambda reading: read_consist(content, reading, site.register), site.voice, may_remember=site.may_remember
    )


def holding(site: Site, payload: str) -> str:
    context = typed_context(STALLED.pick(json.loads(payload)), site.editions(None), site.voice)
    return render("check/held.html", context, site.voice)


def in_force(site: Site, payload: str) -> str:
    norms = site.editions(None)
    return json.dumps({"code": norms.edition, "label": site.voice.say(in_force_label(norms))})


FUNCTIONS: dict[str, Callable[[Site, str], str]] = {
    "check": check,
    "preview": preview,
    "holding": holding,
    "in_force": in_force,
    "yard_draw": yard.draw,
    "yard_start": yard.start,
    "yard_trains": yard.trains,
}
