"""Laying the form out as HTML."""

from typing import Any

from django.template.loader import render_to_string

from calculations.checking import Submission
from calculations.core.train.request import SHOES
from calculations.views import result_context

REVERSE_ROWS = 10


def annex_context(submission: Submission) -> dict[str, Any]:
    context = result_context(submission)
    for car in context["cars"]:
        wagon = car["wagon"]
        car |= {"type": submission.norms.car_types[wagon.type].name, "shoes": SHOES[wagon.shoes]}
    return context


def form_html(front: dict[str, Any], *, copies: int = 1, annex: dict[str, Any] | None = None) -> str:
    """One copy on A5, or two side by side on A4."""
    context = {"front": front, "copies": range(copies), "reverse": [[None] * REVERSE_ROWS], "annex": annex}
    return render_to_string("print/vu45.html", context)
