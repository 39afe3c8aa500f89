"""Template filters that every page and PDF has."""

from django import template

from .language import say as say_text

register = template.Library()


@register.filter
def say(value: object) -> str:
    """A core message, name or number in the active language; a dash for what is unknown."""
    return "—" if value is None else say_text(value)
