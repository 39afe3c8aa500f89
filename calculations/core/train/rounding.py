"""Quotients rounded in a stated direction, with no inexact division on the way. Arguments are not negative."""

from decimal import Decimal


def ceil_div(dividend: Decimal | int, divisor: Decimal | int) -> int:
    """
    >>> ceil_div(Decimal("33016.5"), 100), ceil_div(33000, 100)
    (331, 330)
    """
    whole, rest = divmod(Decimal(dividend), divisor)
    return int(whole) + (rest > 0)


def floor_hundredths(dividend: Decimal | int, divisor: Decimal | int) -> Decimal:
    """
    >>> floor_hundredths(14, 3)
    Decimal('4.66')
    """
    return (Decimal(dividend) * 100 // divisor) / 100


def required_tf(mass_t: Decimal, norm_tf: Decimal) -> int:
    return ceil_div(mass_t * norm_tf, 100)
