"""What an xlsx sheet shows besides its values: comments, the printed header, struck-out and merged cells."""

import html
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

_MOST = 5000
_ATTRIBUTE = re.compile(r"""(?<![\w:])(?:\w+:)?(\w+)=["']([^"']*)["']""")
_CELL = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_STRIKE = re.compile(r"""<(?:\w+:)?strike\b(?!\s+val=["'](?:0|false))""")
_PRINT_CODE = re.compile(r'&(?:"[^"]{0,80}"|K\w{6}|\d+|[A-Z])')


class Markings(NamedTuple):
    """Rows count from 1 and columns from 0. A merged cell is its first row, its last row and its column."""

    comments: tuple[tuple[int, str], ...] = ()
    printed: tuple[str, ...] = ()
    struck: frozenset[tuple[int, int]] = frozenset()
    merged: tuple[tuple[int, int, int], ...] = ()

    def joined(self, other: "Markings", shift: int) -> "Markings":
        """With those of a sheet that continues this one after row `shift`."""
        return Markings(
            self.comments + tuple((row + shift, text) for row, text in other.comments),
            self.printed + other.printed,
            self.struck | {(row + shift, column) for row, column in other.struck},
            self.merged + tuple((first + shift, last + shift, column) for first, last, column in other.merged),
        )


def _elements(xml: str, name: str, most: int = _MOST) -> Iterator[tuple[dict[str, str], str]]:
    """The attributes and the content of elements that do not nest."""
    opening = re.compile(rf"<(?:\w{{1,9}}:)?(?:{name})(?=[\s/>])([^<>]{{0,2000}})>")
    closing = re.compile(rf"</(?:\w{{1,9}}:)?(?:{name})>")
    found = list(islice(opening.finditer(xml), most + 1))
    for at, tag in enumerate(found[:most]):
        limit = found[at + 1].start() if at + 1 < len(found) else len(xml)
        end = closing.search(xml, tag.end(), limit)
        yield dict(_ATTRIBUTE.findall(tag[1])), xml[tag.end() : end.start()] if end else ""


def _content(xml: str, name: str) -> str:
    return next((content for _attributes, content in _elements(xml, name, 1)), "")


def _plain(xml: str) -> str:
    return " ".join(html.unescape(re.sub(r"<[^<>]*>", "", xml[:5000])).split())[:300]


def _cells(reference: str) -> list[tuple[int, int]]:
    return [
        (int(row), sum((ord(letter) - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1)
        for letters, row in _CELL.findall(reference)
    ]


class _Book:
    def __init__(self, content: bytes) -> None:
        self.archive = zipfile.ZipFile(io.BytesIO(content))
        # Each part is read once, so that many sheets cannot point to one large part.
        self.unread = set(self.archive.namelist())
        styles = self.part("xl/styles.xml")
        fonts = _elements(_content(styles, "fonts"), "font")
        struck = {str(at) for at, (_attributes, font) in enumerate(fonts) if _STRIKE.search(font)}
        formats = _elements(_content(styles, "cellXfs"), "xf")
        self.struck = {str(at) for at, (attributes, _xf) in enumerate(formats) if attributes.get("fontId") in struck}

    def part(self, name: str) -> str:
        if name not in self.unread:
            return ""
        self.unread.remove(name)
        return self.archive.read(name).decode(errors="replace")

    def related(self, name: str) -> dict[str, str]:
        folder, file = posixpath.split(name)
        return {
            link.get("Id", ""): posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            for link, _text in _elements(self.part(f"{folder}/_rels/{file}.rels"), "Relationship")
        }

    def sheet(self, name: str) -> Markings:
        xml = self.part(name)
        notes = "".join(self.part(path) for path in self.related(name).values() if "comment" in path)
        printed = _elements(xml, "(?:odd|even|first)(?:Header|Footer)", 6)
        ranges = (_cells(merge.get("ref", "")) for merge, _text in _elements(xml, "mergeCell"))
        styled = _elements(xml, "c", 20 * _MOST) if self.struck else ()
        return Markings(
            tuple(
                (row, _plain(text))
                for note, text in _elements(notes, "comment")
                for row, _column in _cells(note.get("ref", ""))[:1]
            ),
            tuple(_PRINT_CODE.sub(" ", _plain(text)).strip() for _attributes, text in printed),
            frozenset(at for cell, _text in styled if cell.get("s") in self.struck for at in _cells(cell.get("r", ""))),
            tuple((ends[0][0], ends[1][0], ends[0][1]) for ends in ranges if ends[1:] and ends[1][0] > ends[0][0]),
        )


def sheet_markings(content: bytes) -> dict[str, Markings]:
    """By the sheet's name. Other kinds of workbook give none."""
    try:
        book = _Book(content)
        paths = book.related("xl/workbook.xml")
        return {
            html.unescape(sheet.get("name", "")): book.sheet(paths.get(sheet.get("id", ""), ""))
            for sheet, _text in _elements(book.part("xl/workbook.xml"), "sheet")
        }
    except (zipfile.BadZipFile, zlib.error, ValueError, RuntimeError, EOFError):
        return {}
