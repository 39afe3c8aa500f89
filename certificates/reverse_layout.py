"""The lines of the reverse, shared out between pages. A line is as tall as its text needs."""

from collections.abc import Sequence
from typing import Any

from .fitting import height_mm

_PAGE_MM, _LEAST_ROW_MM, _MOST_TEXT_MM, _GAP_MM = 162, 27, 45, 0.9
_TEXT_WIDTH_MM = 42


def _row_mm(line: dict[str, Any]) -> float:
    speed = line["speed"]
    texts = [line["kind"], line["notes"], line.get("reason"), speed["text"], speed.get("condition")]
    heights = [min(height_mm(text, _TEXT_WIDTH_MM), _MOST_TEXT_MM) + _GAP_MM for text in texts if text]
    return max(sum(heights) + 2, _LEAST_ROW_MM)


def reverse_pages(lines: Sequence[dict[str, Any]]) -> list[list[dict[str, Any] | None]]:
    """Each page's lines, the last page filled up with blank rows."""
    pages: list[list[dict[str, Any] | None]] = [[]]
    room: float = _PAGE_MM
    for line in lines:
        height = _row_mm(line)
        if height > room and pages[-1]:
            pages.append([])
            room = _PAGE_MM
        pages[-1].append(line | {"height": f"{height:.1f}mm", "most_mm": _MOST_TEXT_MM})
        room -= height
    pages[-1] += [None] * int(room // _LEAST_ROW_MM)
    return pages
