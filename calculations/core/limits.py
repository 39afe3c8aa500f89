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
        """The room left, as a share of the bound. It is negative past the bound."""
        if self.value is None or not self.bound:
            return None
        return (self.bound - self.value if self.is_upper else self.value - self.bound) / abs(self.bound)

    @property
    def holds(self) -> bool:
        return self.margin is not None and self.margin >= -_NOISE


def at_most(code: str, label: Message, value: float | None, bound: float | None, *, advisory: bool = False) -> Limit:
    return Limit(code, label, value and float(value), bound and float(bound), True, advisory)


def at_least(code: str, label: Message, value: float | None, bound: float | None, *, advisory: bool = False) -> Limit:
    return at_most(code, label, value, bound, advisory=advisory)._replace(is_upper=False)


def all_hold(limits: list[Limit]) -> bool:
    return all(limit.holds or limit.advisory for limit in limits)
