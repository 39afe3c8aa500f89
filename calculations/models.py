"""Where Django looks for this app's models."""

from .check.models import RememberedLayout

__all__ = ["RememberedLayout"]
