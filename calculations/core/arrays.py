"""What lets one formula take scalars and arrays alike, and refuse what lies outside its range."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import refusal
from .messages import Message
from .messages import message as _

Array = NDArray[np.float64]
# A number, or anything that numpy reads as an array of them. Scalars give scalars; arrays broadcast.
Values = Any
_HALVINGS = 40


def require(holds: Any, field: str, problem: Message) -> None:
    if holds is not True and not np.all(holds):
        raise refusal(field, "out_of_range", problem)


def within(field: str, values: Values, low: float, high: float) -> Values:
    """The values as floats, or `InputError` if any is outside the range. NaN is outside every range."""
    if type(values) in (float, int) and low <= values <= high:
        return float(values)
    array = np.asarray(values, dtype=float)
    if not ((array >= low) & (array <= high)).all():
        raise refusal(field, "out_of_range", _("{name} must be from {low} to {high}", name=field, low=low, high=high))
    return array[()]


def positive(field: str, values: Values) -> Values:
    return within(field, values, 1e-9, 1e12)


def where(condition: Any, then: Any, otherwise: Any) -> Values:
    return np.where(condition, then, otherwise)[()]


def optional(values: Values, exists: Any = True) -> Values:
    """None for a scalar that does not exist or is not finite; a masked array for many."""
    missing = ~(np.isfinite(values) & exists)
    if np.ndim(missing) == 0:
        return None if missing else float(values)
    return np.ma.masked_array(np.where(missing, 0.0, values), missing)


def last_that_holds(holds: Callable[[Values], Any], good: Values, bad: Values) -> Values:
    """Bisect between a value for which the test holds and one for which it fails, and end on the side that holds."""
    for _step in range(_HALVINGS):
        middle = (good + bad) / 2
        passed = holds(middle)
        good, bad = where(passed, middle, good), where(passed, bad, middle)
    return good


def positive_root(a: Values, b: Values, c: Values) -> Values:
    """The larger root of a x² + b x + c, for a > 0."""
    return (np.sqrt(b * b - 4 * a * c) - b) / (2 * a)


def filled(values: Values, missing: float) -> Values:
    """The reverse of `optional`."""
    return np.ma.filled(missing if values is None else values, missing)[()]
