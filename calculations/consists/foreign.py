"""Knowing the kinds of file that are not read, so that a refusal can say what it is and what to do."""

import io
import re
import zipfile
from contextlib import suppress

from ..core.errors import InputError, refusal
from ..core.messages import Message
from ..core.messages import message as _

_PDF = _("This is a PDF, which is not read. Ask for the list as a spreadsheet, or copy its table and paste it")
_PICTURE = _("This is a picture, which is not read. Ask for the list as a spreadsheet, or type the wagons in")
_DOCUMENT = _("This is a text document, not a spreadsheet. Copy its table and paste it")
_ARCHIVE = _("This is an archive. Unpack it and open the wagon list")
_LOCKED = _("The workbook is protected by a password. Save a copy without one")
_SIGNATURES = (
    (re.compile(rb"%PDF-"), _PDF),
    (
        re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|....ftyp|BM....\0\0", re.DOTALL),
        _PICTURE,
    ),
    (re.compile(rb"\{\\rtf"), _DOCUMENT),
    (re.compile(rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b\x08|BZh\d1AY|\xfd7zXZ"), _ARCHIVE),
    (
        re.compile(rb"[\x03\x30\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f]...\x00", re.DOTALL),
        _("This is a DBF table, which is not read. Open it in a spreadsheet and save it as xlsx"),
    ),
    (
        re.compile(rb"(?:\xef\xbb\xbf)?(?:MIME-Version|Return-Path|Received):", re.IGNORECASE),
        _("This is a letter or a web archive. Save the wagon list in it as xlsx or CSV"),
    ),
)
_STREAMS = (("EncryptedPackage", _LOCKED), ("WordDocument", _DOCUMENT))


def not_read(text: Message) -> InputError:
    return refusal("file", "unknown_format", text)


def _zipped_kind(content: bytes) -> Message | None:
    """None for a workbook, and for a damaged zip, which the workbook's reader reports."""
    with suppress(zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
        names = zipfile.ZipFile(io.BytesIO(content)).namelist()
        if "word/document.xml" in names or b"opendocument.text" in content[:100]:
            return _DOCUMENT
        if not any(name.lower().startswith(("xl/", "xl\\", "content.xml", "[content_types]")) for name in names):
            return _ARCHIVE
    return None


def refuse_other_bytes(content: bytes) -> None:
    kind = next((text for signature, text in _SIGNATURES if signature.match(content)), None)
    if content.startswith(b"PK\x03\x04"):
        kind = _zipped_kind(content)
    elif content.startswith(b"\xd0\xcf\x11\xe0") and "Workbook\0".encode("utf-16-le") not in content:
        kind = next((text for stream, text in _STREAMS if stream.encode("utf-16-le") in content), None)
    if kind:
        raise refusal("file", "damaged", kind) if kind is _LOCKED else not_read(kind)


def refuse_other_text(text: str) -> None:
    if not text or text.isspace():
        raise refusal("file", "no_wagons", _("The file is empty"))
    if re.match(r'\s*(?:\[\s*)?\{\s*"', text):
        raise not_read(_("This is JSON, not a consist file. Send it as a check, or save the wagons as a table"))
