"""Laying the form out as HTML, and printing an issued certificate."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

import segno
from django.template.loader import render_to_string

from brakeweb.web.pdf import render_pdf
from calculations.core.train.request import SHOES
from calculations.portable.exact_json import dumps
from calculations.portable.submission import Submission
from calculations.portable.verdict_view import result_context

from .fitting import LEAST_PT, fitting_size
from .models import CLEARED, FORBIDDEN, STALE, SUPERSEDED, UNCONFIRMED, VOIDED, Certificate, Entry
from .present import Present, present_of
from .reverse_layout import reverse_pages

_ACROSS = {
    FORBIDDEN: "ОТПРАВЛЕНИЕ ЗАПРЕЩЕНО",
    VOIDED: "АННУЛИРОВАНА",
    SUPERSEDED: "ЗАМЕНЕНА",
    STALE: "УСТАРЕЛА",
    UNCONFIRMED: "НЕ ПОДТВЕРЖДЕНА",
}
ATTACHMENT_FORMAT = 1


def annex_context(submission: Submission) -> dict[str, Any]:
    context = result_context(submission)
    for car in context["cars"]:
        wagon = car["wagon"]
        car |= {"type": submission.norms.car_types[wagon.type].name, "shoes": SHOES[wagon.shoes]}
    return context


def _qr(link: str) -> dict[str, Any]:
    """The code as one SVG path, a stroke for each run of dark modules."""
    # The token is random, so no mask is much better than another, and rating all eight is most of the work.
    matrix, path = segno.make_qr(link, error="m", mask=2).matrix, []
    for y, row in enumerate(matrix):
        x = 0
        for dark, run in groupby(row):
            length = len(list(run))
            if dark:
                path.append(f"M{x} {y}.5h{length}")
            x += length
    return {"size": len(matrix), "path": "".join(path)}


def latest_records(printed: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    """The records of guided tests. One test can write several lines, and the last holds all of it."""
    return list({each["record"]["train"]: each["record"] for each in printed if "record" in each}.values())


def form_html(front: dict[str, Any], lines: Sequence[Any] = (), copies: int = 1, **more: Any) -> str:
    """One copy on A5, or two side by side on A4. `more` may hold `annex` and `banner`."""
    context = {
        "front": front,
        "copies": range(copies),
        "reverse": reverse_pages(lines),
        "in_full": {},
        "records": latest_records([front, *lines]),
        "qr": front.get("link") and _qr(front["link"]),
    }
    return render_to_string("print/vu45.html", context | more)


def _attachment(certificate: Certificate, entries: Sequence[Entry]) -> bytes:
    def signed(record: Certificate | Entry) -> dict[str, Any]:
        own = {"at": record.at.isoformat(), "by": record.by_name, "request": record.request, "result": record.result}
        return own | ({"test_record": record.printed["record"]} if "record" in record.printed else {})

    heading = {"format": ATTACHMENT_FORMAT, "depot": certificate.printed["depot"], "number": certificate.number}
    lines = [signed(entry) | {"change": entry.change} for entry in entries]
    return dumps(heading | {"edition": certificate.edition_id} | signed(certificate) | {"entries": lines})


def banner(certificate: Certificate, present: Present, entries: Sequence[Entry]) -> dict[str, Any] | None:
    """What goes across a front that no longer holds, and in place of its speed. `present` is in Russian."""
    if present.state != CLEARED:
        why = present.bans[0] if fitting_size(present.bans[0], 130, 3, LEAST_PT) else "Причина указана на обороте."
        return {"across": _ACROSS[present.state], "text": _ACROSS[present.state], "why": why, "ends": True}
    if (present.verdict, present.max_speed_kmh) == (certificate.verdict, certificate.max_speed_kmh):
        later = [reason["message"] for reason in present.reasons if reason["code"] == "issued_again"]
        if not later:
            return None
        # The speed stands, so the terms that this note takes the place of must be said again.
        speed, ground = certificate.printed["speed"], certificate.printed["ground"]
        terms = [speed.get("condition"), ground and f"Основание: {ground}."]
        return {"across": "", "text": speed["text"], "why": " ".join(filter(None, [*terms, later[0]]))}
    speed = entries[-1].printed["speed"]
    across = f"НЕ БОЛЕЕ {present.max_speed_kmh} км/ч" if present.max_speed_kmh else "СКОРОСТЬ ИЗМЕНЕНА"
    why = f"Скорость изменена отметкой {len(entries)} на обороте."
    if speed.get("condition"):
        why += " Там же указано, на каких условиях."
    risen = (present.max_speed_kmh or 0) > (certificate.max_speed_kmh or 0)
    return {
        "across": across,
        "text": speed["text"].replace("СНИЖЕНА", "ИЗМЕНЕНА") if risen else speed["text"],
        "why": why,
    }


def certificate_pdf(certificate: Certificate, entries: Sequence[Entry], present: Present | None = None) -> bytes:
    """PDF/A-3b with its data attached, made from what was stored and from nothing else."""
    across = present and banner(certificate, present, entries)
    html = form_html(certificate.printed, [entry.printed for entry in entries], banner=across)
    return render_pdf(html, "vu45", archived_with=("certificate.json", _attachment(certificate, entries)))


def two_copies_pdf(certificate: Certificate, sequence: int) -> bytes:
    """A print laid out afresh on A4. It is not the stored one, so it always shows the present state."""
    entries = list(certificate.entries.all())
    across = banner(certificate, present_of(certificate, "ru"), entries)
    return render_pdf(form_html(certificate.printed, [e.printed for e in entries[:sequence]], 2, banner=across), "vu45")
