"""A site's norms and a language's words as plain data, for a process that has no database and no Django."""

import json
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from ..core.errors import InputError, refusal
from ..core.fields import quoted
from ..core.messages import Voice
from ..core.messages import message as _
from ..core.norms import Norms
from .norms_data import Row, build_norms
from .submission import Editions


def _written(value: Decimal | date) -> Any:
    """A decimal is tagged, since a JSON number would come back as a float or, if it is whole, as an integer."""
    return {"decimal": str(value)} if isinstance(value, Decimal) else value.isoformat()


def _read(value: dict[str, Any]) -> Any:
    return Decimal(value["decimal"]) if value.keys() == {"decimal"} else value


def export_norms(edition: str, table: Callable[[str], list[Row]]) -> str:
    """JSON with every table that `build_norms` reads."""
    tables: dict[str, list[Row]] = {}
    build_norms(edition, lambda name: tables.setdefault(name, table(name)))
    return json.dumps({"edition": edition, "tables": tables}, ensure_ascii=False, default=_written)


def import_norms(text: str) -> Norms:
    data = json.loads(text, object_hook=_read)
    return build_norms(data["edition"], data["tables"].__getitem__)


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
