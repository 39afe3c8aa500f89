"""Templates that need no Django, so that a phone draws what the server would. They are Jinja2, in ``templates/``.

A text is ``{{ _("Text") }}``, or ``{{ _("{count} in all").format(count=3) }}``: makemessages finds no other form
between those braces. Anywhere else in an expression, it needs ``{% print ... %}`` around it.
"""

from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context

from ..core.messages import Message, Voice


class _Text(str):
    """A translated text whose values are filled in as a message's are, word forms included."""

    template: str
    speaker: Voice

    def format(self, *_unnamed: object, **values: object) -> str:
        return self.speaker.say(Message(self.template, values))


def _translate(speaker: Voice, template: str) -> _Text:
    text = _Text(speaker.translate(template))
    text.template, text.speaker = template, speaker
    return text


@pass_context
def _say(context: Context, value: object) -> str:
    """A message, a name or a number in the reader's language; a dash for what is unknown."""
    speaker: Voice = context["speaker"]
    return "—" if value is None else speaker.say(value)


@cache
def environment() -> Environment:
    made = Environment(
        loader=PackageLoader("calculations.portable"),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters["say"] = _say
    made.filters["capfirst"] = lambda text: text[:1].upper() + text[1:]
    return made


def render(template: str, context: Mapping[str, Any], speaker: Voice) -> str:
    return environment().get_template(template).render(context, speaker=speaker, _=partial(_translate, speaker))
