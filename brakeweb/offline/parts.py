"""A piece of what a phone keeps, known by its checksum."""

import gzip
import hashlib
from typing import NamedTuple


def digest(*pieces: bytes | str) -> str:
    """The SHA-256 of one piece, or of several joined by zero bytes."""
    return hashlib.sha256(b"\0".join(p.encode() if isinstance(p, str) else p for p in pieces)).hexdigest()


class Listed(NamedTuple):
    """A file as a release lists it. `size` is about what it costs to download, and `length` is its own, in bytes."""

    sha256: str
    size: int
    length: int


class Part(NamedTuple):
    """A file that the server makes, held compressed."""

    sha256: str
    gzipped: bytes
    length: int

    @classmethod
    def of(cls, content: bytes) -> "Part":
        return cls(digest(content), gzip.compress(content, 6, mtime=0), len(content))

    @property
    def listed(self) -> Listed:
        return Listed(self.sha256, len(self.gzipped), self.length)
