"""Requests and the page's drafts, checked under the site's own norms."""

from typing import Any

from django.http import HttpRequest

from fleet import catalogue

from ..core.fields import Record
from ..core.train.particulars import DRAFT_PARTICULARS
from ..portable.submission import Submission, submit
from ..portable.typed_text import read_draft


def read_submission(data: Any, extra: Record = DRAFT_PARTICULARS) -> Submission:
    """Validate and check a request that may also hold the fields of `extra`. Raises `InputError` with every fault."""
    return submit(data, catalogue.norms, extra)


def typed_request(request: HttpRequest) -> dict[str, Any]:
    return read_draft(request.POST.get("draft", ""))
