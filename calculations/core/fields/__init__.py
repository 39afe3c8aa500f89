"""Declared input fields."""

from .records import Items, Record
from .text import number_from_text, quoted
from .values import MAX_PLACES, Choice, Field, Flag, Integer, Invalid, Label, Moment, Number, Numbers, Size, Text

__all__ = [
    "MAX_PLACES",
    "Choice",
    "Field",
    "Flag",
    "Integer",
    "Invalid",
    "Items",
    "Label",
    "Moment",
    "Number",
    "Numbers",
    "Record",
    "Size",
    "Text",
    "number_from_text",
    "quoted",
]
