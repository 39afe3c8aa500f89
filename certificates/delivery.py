"""Handing out a certificate's PDF."""

import logging

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext

from brakeweb.pdf import pdf_response
from brakeweb.views import failure
from calculations.core.fields import Integer, Record
from calculations.core.messages import message as _

from .drafts import LAYOUT
from .models import Certificate
from .printing import two_copies_pdf

WANTED = Record({"print": Integer(_("Print"), 0, 10_000, default=0), "copies": LAYOUT.fields["copies"]})


def print_response(request: HttpRequest, certificate: Certificate) -> HttpResponse:
    """The stored bytes of the print asked for, which by default is the certificate as issued."""
    wanted = WANTED.clean(WANTED.from_text(WANTED.pick(request.GET.dict())))
    stored = get_object_or_404(certificate.prints, sequence=wanted["print"])
    name = f"vu45-{certificate.number}" + (f"-{stored.sequence}" if stored.sequence else "")
    if wanted["copies"] == 2:
        return pdf_response(two_copies_pdf(certificate, stored.sequence), f"{name}-a4.pdf")
    if not stored.intact:
        logging.getLogger(__name__).error("Print %s does not match its hash", stored.pk)
        return failure(
            request, 500, "damaged", gettext("The stored PDF is damaged. It must be restored from a backup.")
        )
    return pdf_response(bytes(stored.pdf), f"{name}.pdf")
