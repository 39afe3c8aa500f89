"""Template filters and tags that every page and PDF has."""

from django import template
from django.utils.safestring import SafeString

from calculations.portable.rendering import render

from .language import say as say_text
from .language import voice

register = template.Library()


@register.filter
def say(value: object) -> str:
    """A core message, name or number in the active language; a dash for what is unknown."""
    return "—" if value is None else say_text(value)


@register.simple_tag
def portable(name: str, **context: object) -> SafeString:
    """One of the templates that a phone renders too. It escapes its own values."""
    return SafeString(render(name, context, voice()))
