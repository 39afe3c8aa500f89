"""The brake sufficiency check, on exact decimals: ``check(read_train(data, norms), norms)``."""

from .check import check
from .model import Result, Train
from .reading import read_train

__all__ = ["Result", "Train", "check", "read_train"]
