"""A figure held against a bound."""

from typing import NamedTuple

from .messages import Message

# Floating-point noise must not fail a value that sits exactly on its bound.
_NOISE = 1e-9


class Limit(NamedTuple):
    """An advisory limit informs and does not fail a design. With no value or no bound, a limit does not hold."""

    code: str
    label: Message
    value: float | None
    bound: float | None
    is_upper: bool
    advisory: bool = False

    @property
    def margin(self) -> float | None:
        """The room left, as a share of the bound. It is negative past the bound, and None for a bound of zero."""
        if self.value is None or not self.bound:
            return None
        return (self.bound - self.value if self.is_upper else self.value - self.bound) / abs(self.bound)

    @property
    def holds(self) -> bool:
        if self.value is None or self.bound is None:
            return False
        return (self.value - self.bound if self.is_upper else self.bound - self.value) <= _NOISE * abs(self.bound)


def _plain(number: float | None) -> float | None:
    return None if number is None else float(number)


def at_most(code: str, label: Message, value: float | None, bound: float | None, *, advisory: bool = False) -> Limit:
    return Limit(code, label, _plain(value), _plain(bound), True, advisory)


def at_least(code: str, label: Message, value: float | None, bound: float | None, *, advisory: bool = False) -> Limit:
    return at_most(code, label, value, bound, advisory=advisory)._replace(is_upper=False)


def all_hold(limits: list[Limit]) -> bool:
    return all(limit.holds or limit.advisory for limit in limits)
