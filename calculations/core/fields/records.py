"""Records of declared fields, and lists of records."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from ..errors import FieldError, InputError
from ..messages import Message
from ..messages import message as _
from .text import quoted
from .values import Field, Invalid

_MAX_UNKNOWN_FIELDS = 20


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
