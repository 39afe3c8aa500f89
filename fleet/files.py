"""The shipped data files. This module needs no Django, so a plain program can take its norms from here."""

import csv
import re
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from calculations.core.norms import Norms
from calculations.portable.norms_data import build_norms

DATA = Path(__file__).parent / "data"
DEFAULT_EDITION = "rules-2025"
_TEXT_COLUMNS = ("shoes", "mode_rule", "mark", "needs", "after_step")
_WHOLE = re.compile(r"(?!per_).*(_kmh|_l|_kn|_m)|axles|position|wait_s|(min|max|to)_axles")


def _read(path: Path) -> list[dict[str, str]]:
    if not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def text_rows(table: str, edition: str | None = None) -> list[dict[str, str]]:
    """A table's rows as written. An edition's own rows come after the common ones that they replace."""
    if edition is None:
        return _read(DATA / f"{table}.csv")
    return _read(DATA / "common" / f"{table}.csv") + _read(DATA / edition / f"{table}.csv")


def _typed(name: str, text: str) -> Any:
    if text == "":
        return "" if name in _TEXT_COLUMNS else None
    if re.fullmatch(r"-?[\d.]+", text):
        return int(text) if _WHOLE.fullmatch(name) else Decimal(text)
    return {"yes": True, "no": False}.get(text, text)


@cache
def shipped_norms(edition: str = DEFAULT_EDITION) -> Norms:
    """An edition as shipped, without whatever a site has edited in its database."""

    def table(name: str) -> list[dict[str, Any]]:
        rows = text_rows(name) or text_rows(name, edition)
        return [{column: _typed(column, text) for column, text in row.items()} for row in rows]

    return build_norms(edition, table)
