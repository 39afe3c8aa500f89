"""Declared input fields. One declaration validates JSON, reads typed text and describes itself as JSON Schema."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from .errors import FieldError, InputError
from .messages import Message
from .messages import message as _

# Keeps every sum and product of inputs exact within the default 28-digit decimal context.
MAX_PLACES = 18
_FINEST = Decimal(1).scaleb(-MAX_PLACES)
_TYPED_NUMBER = re.compile(r"[+-]?(?:(?:\d{1,3}(?: \d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+)", re.ASCII)
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_FLAG_WORDS = {"on": True, "true": True, "1": True, "false": False, "0": False}
_MAX_UNKNOWN_FIELDS = 20


class Invalid(Exception):
    """One value is unacceptable; the record that holds it adds the field's name."""

    def __init__(self, code: str, text: Message) -> None:
        self.code = code
        self.text = text


def number_from_text(text: str) -> Decimal | None:
    """Read a number as people type it.

    >>> number_from_text("4 000,5"), number_from_text("4 0")
    (Decimal('4000.5'), None)
    """
    text = " ".join(text.replace("\u2212", "-").split())
    if len(text) > 40 or not _TYPED_NUMBER.fullmatch(text):
        return None
    return Decimal(text.replace(" ", "").replace(",", "."))


def quoted(value: object) -> str:
    """A user's value, short and printable enough to repeat in a message."""
    text = _UNPRINTABLE.sub("?", str(value)[:61])
    return text if len(text) <= 60 else text[:59] + "…"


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
        if _UNPRINTABLE.search(value):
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
class Record:
    """A JSON object with known fields."""

    fields: Mapping[str, Field]

    def __post_init__(self) -> None:
        required = [name for name, spec in self.fields.items() if spec.required]
        object.__setattr__(self, "_required", required)
        object.__setattr__(self, "_blank", {name: spec.default for name, spec in self.fields.items()})

    _required: list[str] = field(init=False, repr=False)
    _blank: dict[str, Any] = field(init=False, repr=False)

    def __or__(self, other: "Record") -> "Record":
        return Record({**self.fields, **other.fields})

    def read(self, data: Any, errors: list[FieldError]) -> dict[str, Any]:
        """Return every field's value, with None for the absent and the faulty, and add the faults to `errors`."""
        values = self._blank.copy()
        if not isinstance(data, dict):
            errors.append(FieldError("", "not_an_object", _("Expected an object with named fields")))
            return values
        fields, unknown = self.fields, 0
        for name, value in data.items():
            spec = fields.get(name)
            if spec is None:
                if (unknown := unknown + 1) <= _MAX_UNKNOWN_FIELDS:
                    text = _("Unknown field “{name}”", name=quoted(name))
                    errors.append(FieldError(quoted(name), "unknown_field", text))
            elif type(spec) is Items and value is not None:
                values[name] = spec.read_into(name, value, errors)
            elif value is not None or spec.default is not None:
                try:
                    values[name] = spec.read(value)
                except Invalid as fault:
                    values[name] = None
                    errors.append(self.error(name, fault.code, fault.text))
        for name in self._required:
            if data.get(name) is None:
                errors.append(self.missing(name))
        return values

    def clean(self, data: Any) -> dict[str, Any]:
        """Like `read`, but raise `InputError` on any fault."""
        errors: list[FieldError] = []
        values = self.read(data, errors)
        if errors:
            raise InputError(errors)
        return values

    def error(self, name: str, code: str, text: Message) -> FieldError:
        return FieldError(name, code, _("{field}: {problem}", field=self.fields[name].label, problem=text))

    def missing(self, name: str) -> FieldError:
        return self.error(name, "required", _("fill this in"))

    def pick(self, data: Mapping[str, Any]) -> dict[str, Any]:
        """The part of `data` that this record declares."""
        return {name: value for name, value in data.items() if name in self.fields}

    def from_text(self, data: Any) -> Any:
        """Turn a form's strings into JSON values, leaving out what is blank."""
        if not isinstance(data, dict):
            return data
        return {
            name: self.fields[name].from_text(value) if name in self.fields else value
            for name, value in data.items()
            if not (value is None or (isinstance(value, str) and not value.strip()))
        }

    def schema(self) -> dict[str, Any]:
        properties = {}
        for name, spec in self.fields.items():
            entry = spec.schema() | {"title": str(spec.label)}
            if spec.hint:
                entry["description"] = str(spec.hint)
            if spec.default is not None:
                entry["default"] = float(spec.default) if isinstance(spec.default, Decimal) else spec.default
            properties[name] = entry
        required = {"required": self._required} if self._required else {}
        return {"type": "object", "properties": properties, "additionalProperties": False} | required


@dataclass(frozen=True)
class Items(Field):
    """A list of records. A faulty item reads as None, so that the rest keep their positions."""

    record: Record
    item: Message
    most: int

    def read_into(self, name: str, value: Any, errors: list[FieldError]) -> list[dict[str, Any] | None] | None:
        if not isinstance(value, list | tuple):
            errors.append(FieldError(name, "not_a_list", _("{field}: must be a list", field=self.label)))
            return None
        if len(value) > self.most:
            text = _("{field}: at most {most} items", field=self.label, most=self.most)
            errors.append(FieldError(name, "too_many", text))
            return None
        items: list[dict[str, Any] | None] = []
        faults: list[FieldError] = []
        for index, entry in enumerate(value):
            values = self.record.read(entry, faults)
            items.append(None if faults else values)
            if faults:
                errors.extend(self.placed(name, index, fault) for fault in faults)
                faults.clear()
        return items

    def placed(self, name: str, index: int, fault: FieldError) -> FieldError:
        """Name the item in an error about one of its fields."""
        text = _("{item} {position}. {problem}", item=self.item, position=index + 1, problem=fault.message)
        return FieldError(f"{name}[{index}].{fault.field}".rstrip("."), fault.code, text)

    def from_text(self, value: Any) -> Any:
        """A list of numeric records may be typed on one line, as "500: 6; 300: 10"."""
        if isinstance(value, str):
            rows = [row.split(":", len(self.record.fields) - 1) for row in value.split(";") if row.strip()]
            value = [dict(zip(self.record.fields, row, strict=False)) for row in rows]
        return [self.record.from_text(entry) for entry in value] if isinstance(value, list) else value

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": self.record.schema(), "maxItems": self.most}
