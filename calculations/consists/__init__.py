"""Readers from the bytes of a consist file to wagons as a check takes them."""

from .files import read_consist, read_register
from .reading import Consist, Reading

__all__ = ["Consist", "Reading", "read_consist", "read_register"]
