"""Offering a depot its earlier answers about a layout, and keeping new ones."""

from functools import cache, partial
from typing import Any

from brakeweb.accounts.access import member_of

from ..consists import Reading
from ..consists.memory import about_layout
from .models import RememberedLayout


def let_recall(reading: Reading, user: Any) -> None:
    if member := member_of(user):
        reading.look_up_layout = cache(partial(RememberedLayout.look_up, member.depot))


def may_remember(user: Any) -> bool:
    member = member_of(user)
    return member is not None and member.may_issue


def remember(reading: Reading, user: Any) -> None:
    """Keep the answers with which a file was read. A file read with none leaves the earlier ones as they are."""
    answers = about_layout(reading.answers)
    if answers and reading.layout_key and may_remember(user):
        RememberedLayout.keep(user.member.depot, reading.layout_key, answers)


def forget(reading: Reading, user: Any) -> None:
    if reading.layout_key and may_remember(user):
        user.member.depot.layouts.filter(key=reading.layout_key).delete()
        reading.remembered = {}
