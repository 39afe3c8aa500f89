"""The public way for a program inside the application to check a train."""

from .check.submitting import read_submission
from .portable.submission import NO_PARTICULARS, Submission

__all__ = ["NO_PARTICULARS", "Submission", "read_submission"]
