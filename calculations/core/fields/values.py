"""Single values. One declaration validates JSON, reads typed text and describes itself as JSON Schema."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

from ..messages import Message
from ..messages import message as _
from .text import UNPRINTABLE, number_from_text

# Keeps every sum and product of inputs exact within the default 28-digit decimal context.
MAX_PLACES = 18
_FINEST = Decimal(1).scaleb(-MAX_PLACES)
_FLAG_WORDS = {"on": True, "true": True, "1": True, "false": False, "0": False}


class Invalid(Exception):
    """One value is unacceptable; the record that holds it adds the field's name."""

    def __init__(self, code: str, text: Message) -> None:
        self.code = code
        self.text = text


@dataclass(frozen=True)
class Field:
    label: Message
    required: bool = field(default=False, kw_only=True)
    default: Any = field(default=None, kw_only=True)
    hint: Message | None = field(default=None, kw_only=True)

    def read(self, value: Any) -> Any:
        """Validate a JSON value, or raise `Invalid`."""
        raise NotImplementedError

    def from_text(self, value: Any) -> Any:
        """Turn what a form sent into a JSON value. What cannot be turned is left for `read` to refuse."""
        return value

    def schema(self) -> dict[str, Any]:
        raise NotImplementedError


@dataclass(frozen=True)
class Number(Field):
    low: Decimal | int
    high: Decimal | int

    def read(self, value: Any) -> Any:
        if type(value) is int:
            if self.low <= value <= self.high:
                return Decimal(value)
        else:
            if type(value) is not Decimal and isinstance(value, float):
                value = Decimal(str(value))
            if type(value) is not Decimal or not value.is_finite():
                raise Invalid("not_a_number", _("enter a number"))
            if self.low <= value <= self.high:
                if value.quantize(_FINEST) != value:
                    raise Invalid("too_precise", _("at most {places} decimal places", places=MAX_PLACES))
                return +value if value else Decimal(0)
        raise Invalid("out_of_range", _("must be from {low} to {high}", low=self.low, high=self.high))

    def from_text(self, value: Any) -> Any:
        number = number_from_text(value) if isinstance(value, str) else None
        return value if number is None else number

    def schema(self) -> dict[str, Any]:
        return {"type": "number", "minimum": float(self.low), "maximum": float(self.high)}


@dataclass(frozen=True)
class Integer(Number):
    def read(self, value: Any) -> Any:
        if type(value) is int and self.low <= value <= self.high:
            return value
        number = super().read(value)
        if number != int(number):
            raise Invalid("not_an_integer", _("enter a whole number"))
        return int(number)

    def schema(self) -> dict[str, Any]:
        return {"type": "integer", "minimum": int(self.low), "maximum": int(self.high)}


@dataclass(frozen=True)
class Numbers(Number):
    """A short list of numbers, typed as "60; 80; 100"."""

    most: int = 8

    def read(self, value: Any) -> Any:
        if not isinstance(value, list) or not 1 <= len(value) <= self.most:
            raise Invalid("not_a_list", _("enter from 1 to {most} numbers", most=self.most))
        return [Number.read(self, item) for item in value]

    def from_text(self, value: Any) -> Any:
        return [Number.from_text(self, item) for item in value.split(";")] if isinstance(value, str) else value

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": super().schema(), "minItems": 1, "maxItems": self.most}


@dataclass(frozen=True)
class Size(Integer):
    """One of a few whole numbers."""

    sizes: tuple[int, ...]

    def read(self, value: Any) -> Any:
        if type(value) in (int, float, Decimal) and value in self.sizes:
            return int(value)
        raise Invalid("unknown_code", _("choose one of: {codes}", codes=list(self.sizes)))

    def schema(self) -> dict[str, Any]:
        return {"type": "integer", "enum": list(self.sizes)}


@dataclass(frozen=True)
class Flag(Field):
    def read(self, value: Any) -> Any:
        if value is True or value is False:
            return value
        raise Invalid("not_a_boolean", _("must be true or false"))

    def from_text(self, value: Any) -> Any:
        return _FLAG_WORDS.get(value, value) if isinstance(value, str) else value

    def schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


@dataclass(frozen=True)
class Choice(Field):
    options: Mapping[str, Message]

    def read(self, value: Any) -> Any:
        if type(value) is str and value in self.options:
            return value
        raise Invalid("unknown_code", _("choose one of: {codes}", codes=list(self.options)))

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "enum": list(self.options)}


@dataclass(frozen=True)
class Text(Field):
    length: int = 60

    def read(self, value: Any) -> Any:
        if not isinstance(value, str):
            raise Invalid("not_text", _("must be text"))
        if len(value) > self.length:
            raise Invalid("too_long", _("at most {length} characters", length=self.length))
        if UNPRINTABLE.search(value):
            raise Invalid("unprintable", _("must be one line with no control characters"))
        if not (value := value.strip()) and (self.required or self.default is not None):
            raise Invalid("required", _("fill this in"))
        return value or None

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "maxLength": self.length} | ({"minLength": 1} if self.required else {})


@dataclass(frozen=True)
class Label(Text):
    """Text that is often all digits, such as a train number, so a whole JSON number is taken too."""

    def read(self, value: Any) -> Any:
        return super().read(str(value) if type(value) is int and value >= 0 else value)


@dataclass(frozen=True)
class Moment(Field):
    def read(self, value: Any) -> Any:
        try:
            moment = datetime.fromisoformat(value)
            if moment.tzinfo and 1970 <= moment.year < 9000:
                return moment.astimezone(UTC)
        except (TypeError, ValueError):
            pass
        raise Invalid("not_a_time", _("must be a time with its zone, such as 2026-01-31T23:05:00+07:00"))

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "format": "date-time"}
