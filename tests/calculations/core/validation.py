"""The validation table. ``python -m tests.calculations.core.validation`` writes it into the docs."""

from pathlib import Path

from . import published_papers, published_wagons

FIGURES = published_wagons.FIGURES + published_papers.FIGURES
PAGE = Path(__file__).resolve().parents[3] / "docs/validation.md"
_HEADER = "| Source | Figure | Printed | Exact | Ours | Tolerance |\n|---|---|---|---|---|---|\n"


def _row(figure):
    printed = f"**{figure.printed}**" if figure.printed and figure.exact else figure.printed or ""
    tolerance = (
        figure.tolerance if isinstance(figure.tolerance, str) else f"{figure.allowed:.5f}".rstrip("0").rstrip(".")
    )
    ours = f"{figure.ours + 1e-9:.{figure.places + 1}f}"
    return f"| {figure.source} | {figure.what} | {printed} | {figure.exact or ''} | {ours} | ±{tolerance} |\n"


def page_text():
    return PAGE.read_text("utf-8").partition(_HEADER)[0] + _HEADER + "".join(map(_row, FIGURES))


if __name__ == "__main__":
    PAGE.write_text(page_text(), "utf-8")
