"""Handing out a certificate's PDF."""

import logging

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext

from brakeweb.web.failures import failure
from brakeweb.web.pdf import pdf_response
from calculations.core.fields import Flag, Integer, Record
from calculations.core.messages import message as _

from .drafts import LAYOUT
from .models import Certificate
from .present import present_of
from .printing import banner, certificate_pdf, two_copies_pdf

WANTED = Record(
    {
        "print": Integer(_("Print"), 0, 10_000, default=0),
        "copies": LAYOUT.fields["copies"],
        "present": Flag(_("Present state"), default=False),
    }
)


def print_response(request: HttpRequest, certificate: Certificate) -> HttpResponse:
    """The stored bytes of the print asked for, by default the certificate as issued; or the print for today."""
    wanted = WANTED.clean(WANTED.from_text(WANTED.pick(request.GET.dict())))
    entries = list(certificate.entries.all()) if wanted["present"] else []
    stored = get_object_or_404(certificate.prints, sequence=len(entries) if wanted["present"] else wanted["print"])
    name = f"vu45-{certificate.number}" + (f"-{stored.sequence}" if stored.sequence else "")
    if wanted["copies"] == 2:
        return pdf_response(two_copies_pdf(certificate, stored.sequence), f"{name}-a4.pdf")
    if wanted["present"] and banner(certificate, present := present_of(certificate, "ru"), entries):
        return pdf_response(certificate_pdf(certificate, entries, present), f"{name}-{present.state}.pdf")
    if not stored.intact:
        logging.getLogger(__name__).error("Print %s does not match its hash", stored.pk)
        return failure(
            request, 500, "damaged", gettext("The stored PDF is damaged. It must be restored from a backup.")
        )
    return pdf_response(bytes(stored.pdf), f"{name}.pdf")
