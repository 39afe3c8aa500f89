"""Lever arms and rod lengths. Source: the practicum, lesson 3. Lengths are mm; one cylinder works all shoes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Values, positive, require, within
from ..errors import refusal
from ..messages import message as _
from .stock import Stock

ARM_STEP_MM = 5
SAFETY_GAP_MM = 30


def bogie_factor(stock: Stock, angle_deg: Values = 0, bypass_ratio: Values = None) -> Values:
    """The geometric ratio divided by the horizontal lever's a/b. An eight-axle wagon needs its bypass lever's d/e."""
    upper, lower = stock.vertical_arms_mm
    cosine = np.cos(np.radians(within("angle_deg", angle_deg, 0, 45)))
    if stock.kind != "freight":
        return 8 * upper / lower * cosine
    if stock.axles == 4:
        return 4 * (upper + lower) / lower * cosine
    if bypass_ratio is None:
        raise refusal("bypass_ratio", "required", _("An eight-axle wagon needs the ratio of its bypass lever"))
    return 2 * (upper + lower) / lower * cosine * (1 + positive("bypass_ratio", bypass_ratio))


def geometric_ratio(
    stock: Stock, a_mm: Values, b_mm: Values, angle_deg: Values = 0, bypass_ratio: Values = None
) -> Values:
    """The lever ratio that horizontal arms a and b give."""
    return positive("a_mm", a_mm) / positive("b_mm", b_mm) * bogie_factor(stock, angle_deg, bypass_ratio)


class Rigging(NamedTuple):
    wanted_ratio: Values
    exact_a_mm: Values
    a_mm: Values
    b_mm: Values
    lever_ratio: Values
    shoe_force_kn: Values


def rigging_design(
    stock: Stock,
    shoe_force_kn: Values,
    rod_force_kn: Values,
    *,
    angle_deg: Values = 0,
    bypass_ratio: Values = None,
) -> Rigging:
    """The horizontal arms, to the nearest 5 mm, for a wanted shoe force; and the ratio and force that result."""
    per_ratio = positive("rod_force_kn", rod_force_kn) * stock.efficiency / stock.shoes
    wanted, factor = positive("shoe_force_kn", shoe_force_kn) / per_ratio, bogie_factor(stock, angle_deg, bypass_ratio)
    exact = stock.lever_length_mm * wanted / (wanted + factor)
    a = ARM_STEP_MM * np.round(exact / ARM_STEP_MM)
    b = stock.lever_length_mm - a
    require((a > 0) & (b > 0), "shoe_force_kn", _("No arms on this lever give that force from that rod force"))
    return Rigging(wanted, exact, a, b, a / b * factor, a / b * factor * per_ratio)


def vertical_lever_room(frame_height_mm: Values, upper_mm: Sequence[Values], lower_mm: Sequence[Values]) -> Values:
    """The longest vertical lever that clears the frame above it and the gauge below: H − (hв + hн).

    Each end's allowances are wear, deflections, settlement and the eye's radius; the lower also has the gauge's height.
    """
    return positive("frame_height_mm", frame_height_mm) - sum(upper_mm) - sum(lower_mm) - 2 * SAFETY_GAP_MM


def rod_length(base_mm: Values, deductions_mm: Sequence[Values]) -> Values:
    """Half the base, less what is in line with the rod: lп, lц1, lу, lур at the head; lп, lц2, lх behind."""
    length = positive("base_mm", base_mm) / 2 - sum(deductions_mm)
    require(length > 0, "base_mm", _("The dimensions leave no length for the rod"))
    return length
