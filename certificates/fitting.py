"""How much room a text takes on the form. It is measured in the bold font, which is the wider."""

import math
from bisect import bisect_left
from functools import cache

from brakeweb.web.pdf import FONTS

LEAST_PT = 7
_MM_PER_PT = 25.4 / 72
_LINE_HEIGHT = 1.05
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


def height_mm(text: str, width_mm: float, size_pt: float = LEAST_PT) -> float:
    em_mm = size_pt * _MM_PER_PT
    return _lines(text, 0.97 * width_mm / em_mm) * em_mm * _LINE_HEIGHT


def _fits(text: str, width_mm: float, most_mm: float, size_pt: float) -> bool:
    """A figure is never broken in two."""
    line_mm = height_mm("", width_mm, size_pt)
    figures = [word for word in text.split() if word.replace(",", "").isdigit()]
    whole = all(math.isclose(height_mm(figure, width_mm, size_pt), line_mm) for figure in figures)
    return whole and height_mm(text, width_mm, size_pt) <= most_mm


def fitting_size(text: str, width_mm: float, most_mm: float, size_pt: float) -> float | None:
    """The largest size up to `size_pt` at which the text fits, or None if it would be too small to read."""
    while size_pt >= LEAST_PT:
        if _fits(text, width_mm, most_mm, size_pt):
            return size_pt
        size_pt -= 0.25
    return None


def shortened(text: str, ending: str, width_mm: float, most_mm: float) -> str:
    """As many whole words as fit at the least size with `ending` after them."""
    words = text.split()

    def too_long(count: int) -> bool:
        return not _fits(" ".join([*words[:count], ending]), width_mm, most_mm, LEAST_PT)

    return " ".join([*words[: max(bisect_left(range(len(words)), True, key=too_long) - 1, 0)], ending])
