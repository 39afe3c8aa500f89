"""A site's norms, its wagon register and a language's words as data, for a process with no database or Django."""

import json
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from ..consists.completing import Register
from ..core.errors import InputError, refusal
from ..core.fields import quoted
from ..core.messages import Voice
from ..core.messages import message as _
from ..core.norms import Norms
from .norms_data import Row, build_norms
from .submission import Editions

# Raise it whenever the code comes to read a table, a column or a figure that an earlier export lacks.
FORMAT = 2


def _written(value: Decimal | date) -> Any:
    """A decimal is tagged, since a JSON number would come back as a float or, if it is whole, as an integer."""
    return {"decimal": str(value)} if isinstance(value, Decimal) else value.isoformat()


def _read(value: dict[str, Any]) -> Any:
    return Decimal(value["decimal"]) if value.keys() == {"decimal"} else value


def export_norms(edition: str, table: Callable[[str], list[Row]], revision: str) -> str:
    """JSON with every table that `build_norms` reads. `revision` changes whenever the site edits any of them."""
    tables: dict[str, list[Row]] = {}
    build_norms(edition, lambda name: tables.setdefault(name, table(name)))
    data = {"format": FORMAT, "revision": revision, "edition": edition, "tables": tables}
    return json.dumps(data, ensure_ascii=False, default=_written)


def import_norms(text: str) -> Norms:
    data = json.loads(text, object_hook=_read)
    if data.get("format") != FORMAT:
        raise ValueError("These norms were exported for other rules than this code's. Export them again.")
    return build_norms(data["edition"], data["tables"].__getitem__)


def export_register(wagons: Mapping[str, Mapping[str, Any]]) -> str:
    return json.dumps(wagons, ensure_ascii=False, default=_written)


def import_register(text: str) -> Register:
    wagons = json.loads(text, object_hook=_read)
    return lambda numbers: {number: wagons[number] for number in numbers if number in wagons}


def unknown_edition(code: str | None, known: Iterable[str]) -> InputError:
    text = _("Unknown edition “{code}”; choose one of: {codes}", code=quoted(code), codes=list(known))
    return refusal("edition", "unknown_code", text)


def editions_of(in_force: Norms, *others: Norms) -> Editions:
    known = {norms.edition: norms for norms in (in_force, *others)}

    def find(code: str | None) -> Norms:
        if code and code not in known:
            raise unknown_edition(code, known)
        return known[code] if code else in_force

    return find


def voice_of(language: str, words: Mapping[str, str]) -> Voice:
    """`words` are the language's texts by their English templates."""
    return Voice(language, lambda template: words.get(template, template))
