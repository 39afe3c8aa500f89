import io
import math

import pytest
from pypdf import PdfReader

from calculations.check.submitting import read_submission
from calculations.core.errors import InputError
from tests.trains import IDENTITY, SPECIMEN

ISSUABLE = SPECIMEN | IDENTITY
# The specimen with every reading that is due within its limit, and its hand brakes counted.
TESTED = ISSUABLE | {
    "charging_pressure_kgf_cm2": 5.1,
    "tail_pressure_kgf_cm2": 5,
    "tightness_ii_s": 60,
    "tightness_iv_s": 58,
    "piston_stroke_mm": 60,
    "tail_brake": "composite",
    "release_time_s": 26,
    "hand_brake_axles": 48,
}
PASSWORD = "a long test password"


def codes(response, status):
    assert response.status_code == status, response.content
    return [error["code"] for error in response.json()["errors"]]


def result_of(request):
    return read_submission(request).result


def outcome(request):
    result = result_of(request)
    return result.verdict, result.max_speed_kmh


def findings(request):
    return {finding.code: finding.positions for finding in result_of(request).findings}


def faults(request):
    with pytest.raises(InputError) as raised:
        read_submission(request)
    return {error.field: error for error in raised.value.errors}


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def printed_sizes(content):
    """The size in points of every piece of text in a PDF."""
    sizes = set()

    def note(text, matrix, text_matrix, _font, size):
        if text.strip():
            sizes.add(round(size * math.hypot(*matrix[:2]) * math.hypot(*text_matrix[:2]), 2))

    for page in PdfReader(io.BytesIO(content)).pages:
        page.extract_text(visitor_text=note)
    return sizes
