"""Where released migrations import `protecting` from."""

from .web.immutability import protecting

__all__ = ["protecting"]
