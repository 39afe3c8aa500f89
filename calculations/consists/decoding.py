"""Bytes to text."""

import codecs
import re

from ..core.errors import refusal
from ..core.messages import message as _

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1251", "cp866", "koi8-r")
_COMMON_LETTERS = "оеаинтсрвлгкм"
_SAMPLE = 100_000
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u00ad\x1a]")
_BINARY = re.compile("[\x00-\x02\x05-\x08\x0e-\x19]")


def _encoding(content: bytes) -> str:
    for mark, name in _MARKED:
        if content.startswith(mark):
            return name
    sample = content[:_SAMPLE]
    if sample.count(0) > len(sample) // 10:
        return "utf-16-be" if sample[::2].count(0) > sample[1::2].count(0) else "utf-16-le"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(content)
    except UnicodeDecodeError:
        # General detectors misjudge files that are nearly all digits. Among Cyrillic code pages, letter counts do not.
        return max(_CODE_PAGES, key=lambda name: sum(map(sample.decode(name, "ignore").lower().count, _COMMON_LETTERS)))
    return "utf-8"


def decode(content: bytes) -> tuple[str, str]:
    """The text with plain line ends, and the encoding that it was read in."""
    encoding = _encoding(content)
    text = content.decode(encoding, "replace").rstrip("\x00")
    if _BINARY.search(text):
        raise refusal("file", "unknown_format", _("This is neither text nor an xlsx, xls or ods workbook"))
    return _INVISIBLE.sub("", text).replace("\r\n", "\n").replace("\r", "\n"), encoding
