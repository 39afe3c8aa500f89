"""Filling the form's blanks so that no text leaves its place."""

import math
from functools import cache

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from brakeweb.pdf import FONTS

register = template.Library()

_MM_PER_PT = 25.4 / 72
_LINE_HEIGHT = 1.05
_COLUMN_SPACES = 22
_RULE_MM = 0.1
_WIDEST_EM = 1.3


@cache
def _advances() -> dict[str, float]:
    """Each character's width in the bold font, in em."""
    from fontTools.ttLib import TTFont

    with TTFont(FONTS[1]) as font:
        widths, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): widths[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def _lines(text: str, width_em: float) -> int:
    """How many lines the text takes when broken at spaces, and inside words that are too long."""
    advances = _advances()
    lines, used = 1, 0.0
    for word in text.split():
        widths = [advances.get(character, _WIDEST_EM) for character in word]
        if used and used + sum(widths) > width_em:
            lines, used = lines + 1, 0.0
        for width in widths:
            if used + width > width_em:
                lines, used = lines + 1, 0.0
            used += width
        used += advances[" "]
    return lines


def fitting_size(text: str, width_mm: float, height_mm: float, size_pt: float) -> float:
    while size_pt > 2:
        em_mm = size_pt * _MM_PER_PT
        if _lines(text, 0.97 * width_mm / em_mm) <= math.floor(height_mm / (em_mm * _LINE_HEIGHT)):
            break
        size_pt -= 0.25
    return size_pt


@register.simple_tag
def blank(text: object, width_mm: float, height_mm: float = 4.4, size_pt: float = 9, kind: str = "blank") -> SafeString:
    """An underlined blank of a fixed width, with the text as large as fits."""
    size = fitting_size(str(text), width_mm, height_mm, size_pt) if text else size_pt
    style = f"width:{width_mm}mm;font-size:{size}pt"
    return format_html('<span class="{}" style="{}">{}</span>', kind, style, text or "\u00a0")


@register.filter
def row_height(rows: list[object], table_mm: float) -> str:
    return f"{table_mm / max(len(rows), 1) - _RULE_MM:.3f}mm"


@register.filter
def columns(cells: list[str]) -> str:
    """A table row as one line with a tab for each column, which renders much faster than cells.

    In this font two spaces are as wide as a digit, which lets figures stand right-aligned.
    """
    return "\t".join(
        cell and " " * (_COLUMN_SPACES - 2 * len(cell) + cell.count(",")) + cell for cell in cells
    ).rstrip()


@register.simple_tag
def total_row(axles: str, pressing: str) -> str:
    return columns(["Всего", axles, pressing])
