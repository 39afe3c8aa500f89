"""Filling the form's blanks so that no text leaves its place."""

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from ..fitting import LEAST_PT, fitting_size, shortened

register = template.Library()

_COLUMN_SPACES = 22
_RULE_MM = 0.1


@register.simple_tag(takes_context=True)
def blank(
    context: template.Context,
    text: object,
    width_mm: float,
    height_mm: float = 4.4,
    size_pt: float = 9,
    kind: str = "blank",
) -> SafeString:
    """A blank of a fixed width, with the text as large as fits.

    What does not fit at a readable size is cut short with a reference, and added to the context's `in_full`.
    """
    shown = str(text or "")
    size = fitting_size(shown, width_mm, height_mm, size_pt) if shown else size_pt
    if size is None:
        in_full = context["in_full"]
        reference = in_full.setdefault(shown, len(in_full) + 1)
        shown, size = shortened(shown, f"…[{reference}]", width_mm, height_mm), LEAST_PT
    style = f"width:{width_mm}mm;font-size:{size}pt"
    return format_html('<span class="{}" style="{}">{}</span>', kind, style, shown or "\u00a0")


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
