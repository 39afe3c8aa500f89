"""Paging by key, newest first. Unlike an offset or a count, it costs the same however many rows there are."""

from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet

PAGE_SIZE = 50


def page_of(rows: QuerySet[Any], key: str, before: Any, size: int = PAGE_SIZE) -> tuple[list[Any], int | None]:
    """A page of rows whose key is under `before`, and the `before` of the next page if there is one."""
    if (text := str(before)).isdecimal() and len(text) < 18:
        rows = rows.filter(**{f"{key}__lt": int(text)})
    found = list(rows.order_by(f"-{key}")[: size + 1])
    return found[:size], getattr(found[size - 1], key) if len(found) > size else None


def every_row(rows: QuerySet[Any], key: str) -> Iterator[Any]:
    before = None
    while True:
        page, before = page_of(rows, key, before, 1000)
        yield from page
        if before is None:
            return
