"""A published figure, and how ours is held to it."""

from typing import NamedTuple

from calculations.workbench.index import CALCULATIONS
from fleet.files import shipped_norms

NORMS = shipped_norms()


class Published(NamedTuple):
    """`printed` is as printed, or None where the source has no figure. `exact` replaces it where the source slipped.

    `tolerance` is absolute, or a percentage as text. By default it is half a unit of the last printed digit.
    """

    source: str
    what: str
    printed: str | None
    ours: float
    tolerance: float | str | None = None
    exact: str | None = None

    @property
    def target(self):
        return self.exact or self.printed

    @property
    def places(self):
        return len(self.target.partition(".")[2])

    @property
    def allowed(self):
        if isinstance(self.tolerance, str):
            return abs(float(self.target)) * float(self.tolerance.rstrip(" %")) / 100
        return 0.5 * 10**-self.places if self.tolerance is None else self.tolerance


def report(name, **changes):
    """A calculation's example with some inputs changed; None takes one out."""
    calculation = CALCULATIONS[name]
    return calculation({k: v for k, v in (calculation.example | changes).items() if v is not None}, NORMS)


def figures(name, **changes):
    return report(name, **changes).figures
