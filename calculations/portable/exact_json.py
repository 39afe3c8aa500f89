"""JSON in and out, with decimals read exactly."""

import json
from decimal import Decimal
from typing import Any

from ..core.errors import refusal
from ..core.messages import message as _

# More than any sound request of the allowed size has. Megabytes of tiny values would take a hundred times the memory.
_MOST_VALUES = 600_000
_DECODER = json.JSONDecoder(parse_float=Decimal, parse_constant=Decimal)


def loads(content: bytes | str) -> Any:
    """Parse JSON, or raise `InputError`. NaN and infinities pass, to be refused under their field's name."""
    try:
        source = content if isinstance(content, str) else content.decode(json.detect_encoding(content))
        if len(source) < _MOST_VALUES or sum(map(source.count, ",[{")) < _MOST_VALUES:
            return _DECODER.decode(source)
        text = _("The JSON holds too many values")
    except json.JSONDecodeError as error:
        text = _("Not valid JSON at line {line}, column {column}", line=error.lineno, column=error.colno)
    except RecursionError:
        text = _("The JSON is nested too deeply")
    except (ValueError, ArithmeticError):
        text = _("The JSON is not in UTF-8, or holds a number that is too long")
    raise refusal("", "invalid_json", text)


def _number(value: object) -> int | float:
    if not isinstance(value, Decimal):
        raise TypeError(f"{type(value).__name__} has no JSON form")
    number = float(value)
    return int(number) if number.is_integer() else number


_ENCODER = json.JSONEncoder(
    ensure_ascii=False, allow_nan=False, check_circular=False, separators=(",", ":"), default=_number
)


def dumps(data: Any) -> bytes:
    return _ENCODER.encode(data).encode()
