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
_CYRILLIC = re.compile("[А-яЁё№]")
_UNDECODED = re.compile("[\udc80-\udcff]")
DAMAGED = "\ufffd"
_MOST_STRAY_CONTROLS = 2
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
        # Text in a code page gives hardly any Cyrillic as UTF-8, so much of it means UTF-8 with a stray byte.
        text = content.decode("utf-8", "replace")
        if _CYRILLIC.subn("", text)[1] > 2 * text.count(DAMAGED):
            return "utf-8"
        # General detectors misjudge files that are nearly all digits. Among Cyrillic code pages, letter counts do not.
        return max(_CODE_PAGES, key=lambda name: sum(map(sample.decode(name, "ignore").lower().count, _COMMON_LETTERS)))
    return "utf-8"


def decode(content: bytes) -> tuple[str, str]:
    """The text with plain line ends, and the encoding that it was read in."""
    encoding = _encoding(content)
    if encoding.startswith("utf-8"):
        # The commonest stray byte is a code page's no-break space.
        text = _UNDECODED.sub(DAMAGED, content.decode(encoding, "surrogateescape").replace("\udca0", " "))
    else:
        text = content.decode(encoding, "replace")
    text, controls = _BINARY.subn(DAMAGED, text.rstrip("\x00"), _MOST_STRAY_CONTROLS + 1)
    if controls > min(_MOST_STRAY_CONTROLS, len(text) // 50):
        raise refusal("file", "unknown_format", _("This is neither text nor an xlsx, xls or ods workbook"))
    return _INVISIBLE.sub("", text).replace("\r\n", "\n").replace("\r", "\n"), encoding
