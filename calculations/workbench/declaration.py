"""What a calculation declares, and the report that a run of it fills in."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from types import SimpleNamespace
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ..core.errors import refusal
from ..core.fields import Record
from ..core.limits import Limit, all_hold
from ..core.messages import Message, Name
from ..core.messages import message as _
from ..core.norms import Norms
from ..core.train.model import INFO, WARNING, Finding
from ..portable.charts import Chart, Line


class Output(NamedTuple):
    """A number shown to so many places; a yes or no where `places` is None; or one of `options`."""

    label: Message
    places: int | None = None
    options: Mapping[str, Message] | None = None


class Formula(NamedTuple):
    """`symbolic` has the symbols, and `template` has them in braces for their values."""

    output: str
    symbolic: str
    template: str
    values: dict[str, float]


class Table(NamedTuple):
    title: Message
    columns: Sequence[object]
    rows: list[list[Any]]


def finite(value: Any) -> Any:
    """A plain Python value for JSON, or None for one that is missing. No NaN or infinity gets past."""
    if value is None or value is np.ma.masked:
        return None
    value = value.item() if isinstance(value, np.generic | np.ndarray) else value
    if isinstance(value, float) and not math.isfinite(value):
        raise refusal("", "out_of_range", _("These inputs lie outside the range of the formulas"))
    return value


def line(label: object, xs: Iterable[Any], ys: Iterable[Any], style: str = "line") -> Line:
    """A line through the points that exist."""
    pairs = ((finite(x), finite(y)) for x, y in zip(xs, ys, strict=True))
    return Line(label, [(x, y) for x, y in pairs if x is not None and y is not None], style)


@dataclass
class Report:
    figures: dict[str, Any] = field(default_factory=dict)
    formulas: list[Formula] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)

    def put(self, output: str, value: Any, formula: str = "", /, **symbols: Any) -> None:
        """Set an output. A formula names its symbols in braces: ``"t = {a} + {k}·{i}/{b}"``."""
        self.figures[output] = finite(value)
        if formula and self.figures[output] is not None:
            values = {name: float(finite(symbol)) for name, symbol in symbols.items()}
            self.formulas.append(Formula(output, re.sub(r"[{}]", "", formula), formula, values))

    def table(self, title: Message, columns: Mapping[Any, Iterable[Any]]) -> None:
        rows = [[finite(cell) for cell in row] for row in zip(*columns.values(), strict=True)]
        self.tables.append(Table(title, list(columns), rows))

    def warn(self, code: str, text: Message) -> None:
        self.findings.append(Finding(code, WARNING, text))

    def note(self, code: str, text: Message) -> None:
        self.findings.append(Finding(code, INFO, text))

    @property
    def passed(self) -> bool | None:
        """None where no limit decides."""
        return all_hold(self.limits) if any(not limit.advisory for limit in self.limits) else None


Run = Callable[[Any, Norms, Report], None]


def _floats(value: Any) -> Any:
    if isinstance(value, list):
        return [_floats(item) for item in value]
    if isinstance(value, dict):
        return SimpleNamespace(**{name: _floats(item) for name, item in value.items()})
    return float(value) if isinstance(value, Decimal) else value


@dataclass(frozen=True)
class Calculation:
    """`question` is what an engineer wants to find out. `run` takes the inputs as attributes, and fills the report."""

    name: str
    title: Message
    question: Message
    source: Name
    inputs: Record
    outputs: Mapping[str, Output]
    example: dict[str, Any]
    run: Run
    # Values to offer in a text field, such as the series that are listed.
    suggestions: Mapping[str, Callable[[Norms], list[str]]] = field(default_factory=dict)

    do_not_call_in_templates: ClassVar[bool] = True

    def __call__(self, data: Any, norms: Norms) -> Report:
        """Validate and calculate, or raise `InputError`."""
        report = Report(dict.fromkeys(self.outputs))
        with np.errstate(all="ignore"):
            self.run(_floats(self.inputs.clean(data)), norms, report)
        for limit in report.limits:
            finite(limit.value), finite(limit.bound)
        return report


def calculation(**declared: Any) -> Callable[[Run], Calculation]:
    return lambda run: Calculation(run=run, **declared | {"inputs": Record(declared["inputs"])})
