"""What the check page sends: the request's own fields, as the strings that were typed."""

from decimal import Decimal
from typing import Any

from ..core.errors import InputError, refusal
from ..core.messages import message as _
from ..core.train.particulars import DRAFT_PARTICULARS
from ..core.train.remarks import looks_like_fraction
from ..core.train.request import TRAIN
from .exact_json import loads

TYPED = TRAIN | DRAFT_PARTICULARS


def read_draft(draft: str) -> dict[str, Any]:
    """The page's draft as a check request."""
    data = TYPED.from_text(loads(draft))
    if not isinstance(data, dict):
        raise refusal("", "not_an_object", _("Expected an object with named fields"))
    return query_fraction(data)


def query_fraction(data: dict[str, Any]) -> dict[str, Any]:
    """A descent typed as 0,010 is asked about, not read as level."""
    descent = data.get("descent_permille")
    if isinstance(descent, Decimal) and descent.is_finite() and looks_like_fraction(descent):
        text = _("did you mean {meant} ‰? Enter it in per mille, or 0 for level track", meant=descent * 1000)
        raise InputError([TRAIN.error("descent_permille", "descent_as_fraction", text)])
    return data
