"""What people type: numbers in their own spelling, and values that are safe to repeat."""

import re
from decimal import Decimal

_TYPED_NUMBER = re.compile(r"[+-]?(?:(?:\d{1,3}(?: \d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+)", re.ASCII)
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def number_from_text(text: str) -> Decimal | None:
    """Read a number as people type it.

    >>> number_from_text("4 000,5"), number_from_text("4 0")
    (Decimal('4000.5'), None)
    """
    text = " ".join(text.replace("\u2212", "-").split())
    if len(text) > 40 or not _TYPED_NUMBER.fullmatch(text):
        return None
    return Decimal(text.replace(" ", "").replace(",", "."))


def quoted(value: object) -> str:
    """A user's value, short and printable enough to repeat in a message."""
    text = UNPRINTABLE.sub("?", str(value)[:61])
    return text if len(text) <= 60 else text[:59] + "…"
