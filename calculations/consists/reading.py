"""What a reader is told, and what it reports back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from ..core.errors import FieldError, InputError, refusal
from ..core.fields import quoted
from ..core.messages import Message, spans
from ..core.messages import message as _
from ..core.norms import Norms
from ..core.train.model import INFO, WARNING, Finding
from ..core.train.request import MAX_WAGONS

MAX_BYTES = 5 * 1024 * 1024
MAX_CELLS = 1_000_000
MAX_ROWS = 100_000
MAX_SECONDS = 10
_MOST_ERRORS = 3000
DIRECTIONS = {"head": _("from the head"), "tail": _("from the tail")}
IGNORE = "ignore"


def unit_answer(field: str) -> str:
    return f"{field.removesuffix('_t')}_unit"


def column_answer(field: str) -> str:
    """The name of the answer that picks one of several columns for a field."""
    return f"{field.removesuffix('_t')}_column"


class Question(NamedTuple):
    """A choice that the user can make, under the answer's `name`. `chosen` is None while it blocks the import."""

    name: str
    text: Message
    options: Mapping[str, object]
    chosen: str | None

    def as_error(self, code: str = "answer_needed") -> FieldError:
        listed = [_("{code}: {meaning}", code=option, meaning=meaning) for option, meaning in self.options.items()]
        return FieldError(self.name, code, _("{question} ({options})", question=self.text, options=listed[:50]))


class Column(NamedTuple):
    number: int
    caption: str
    field: str | None
    sample: str


class Entry(NamedTuple):
    """One wagon as the file gives it, and the file's row."""

    row: int
    values: dict[str, Any]


@dataclass
class Consist:
    entries: list[Entry]
    train_number: str | None = None
    documented_mass_t: Decimal | None = None

    @property
    def wagons(self) -> list[dict[str, Any]]:
        return [entry.values for entry in self.entries]

    @property
    def axles(self) -> int:
        return sum(wagon["axles"] for wagon in self.wagons)

    @property
    def mass_t(self) -> Decimal | None:
        """The larger of the documents' mass and the wagons' sum, or None where neither is known."""
        if any("tare_t" not in wagon or "load_t" not in wagon for wagon in self.wagons):
            return self.documented_mass_t
        listed: Decimal = sum(wagon["tare_t"] + wagon["load_t"] for wagon in self.wagons)
        return max(listed, self.documented_mass_t or listed)


@dataclass
class Reading:
    """One attempt at a file. It outlives a refusal, so that a preview can show how far the reader got.

    `look_up_layout` gives the answers kept under a layout's key. Those for this file's are `remembered`, and those of
    them that the user has accepted are `recalled`.
    """

    norms: Norms
    answers: Mapping[str, str] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    errors: list[FieldError] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    look_up_layout: Callable[[str], Mapping[str, str]] = field(default=lambda key: {}, kw_only=True)
    layout_key: str | None = field(default=None, init=False)
    remembered: dict[str, str] = field(default_factory=dict, init=False)
    recalled: dict[str, str] = field(default_factory=dict, init=False)
    _causes: dict[int, FieldError] = field(default_factory=dict, init=False)
    _about_rows: dict[tuple[str, str], tuple[Message, set[int]]] = field(default_factory=dict)

    def ask(self, name: str, text: Message, options: Mapping[str, object], default: str | None = None) -> str | None:
        """The user's answer, else the default. With neither, the question becomes an error."""
        if asked := next((question for question in self.questions if question.name == name), None):
            return asked.chosen
        if name in self.recalled and self.recalled[name] not in options:
            self._set_aside(name)
        given = self.answers.get(name)
        chosen = (given if given in options else None) if given else default
        self.questions.append(Question(name, text, options, chosen))
        if chosen is None:
            self.errors.append(self.questions[-1].as_error("unknown_code" if given else "answer_needed"))
        return chosen

    def query(self, name: str, text: Message, options: Mapping[str, object]) -> str | None:
        """Ask without stopping the reading. The caller leaves a blocking finding while there is no answer."""
        if self.answers.get(name):
            return self.ask(name, text, options)
        self.questions.append(Question(name, text, options, None))
        return None

    def _set_aside(self, name: str) -> None:
        """Do without a remembered answer that does not suit this file."""
        del self.recalled[name]
        self.answers = {other: value for other, value in self.answers.items() if other != name}

    def choose_train(self, titles: Sequence[object]) -> int:
        """The index of the train to read."""
        if len(titles) == 1 and not self.answers.get("train"):
            return 0
        options = {str(number): title for number, title in enumerate(titles, 1)}
        chosen = self.ask("train", _("The file holds several trains. Which one?"), options)
        self.stop_on_errors()
        if len(titles) > 1:
            self.note("other_trains", _("Of the file's trains, this was read: {train}.", train=options[chosen or ""]))
        return int(chosen or 0) - 1

    def from_tail(self, default: str | None, words: str = "") -> bool:
        """`words` are the file's own about its ends. They count for more than what was answered of another file."""
        question = _("From which end are the wagons listed?")
        if words and "direction" in self.recalled:
            self._set_aside("direction")
        if words and default is None:
            question = _("The file says “{words}”. From which end are the wagons listed?", words=quoted(words))
        chosen = self.ask("direction", question, DIRECTIONS, default)
        if words and chosen and default and chosen != default:
            text = _("The direction is as answered, though the file says “{words}”.", words=quoted(words))
            self.note("direction_doubtful", text, WARNING)
        if chosen == "tail":
            self.note("direction", _("The file lists wagons from the tail, so they were reversed."), WARNING)
        elif chosen:
            self.note("direction", _("The wagons are taken as listed from the head."))
        return chosen == "tail"

    def note(self, code: str, text: Message, severity: str = INFO) -> None:
        self.findings.append(Finding(code, severity, text))

    def note_row(self, row: int, code: str, remark: Message, severity: str = WARNING) -> None:
        """Remark on a row's wagon. It becomes one finding for all such wagons once their positions are known."""
        self._about_rows.setdefault((code, severity), (remark, set()))[1].add(row)

    def move_notes(self, row: int, to: int) -> None:
        """What was remarked on a wagon's further row belongs to its first."""
        for _remark, rows in self._about_rows.values():
            if row in rows:
                rows.add(to)

    def place_notes(self, entries: Sequence[Entry]) -> None:
        for (code, severity), (remark, rows) in self._about_rows.items():
            if positions := [position for position, entry in enumerate(entries, 1) if entry.row in rows]:
                text = _("{positions:Wagon/Wagons} {positions}: {remark}.", positions=spans(positions), remark=remark)
                self.findings.append(Finding(code, severity, text, tuple(positions)))

    def blame(self, row: int, code: str, text: Message) -> None:
        """Should the row prove faulty, report this cause once in place of its symptoms."""
        self._causes[row] = _row_error(row, code, text)

    def fail(self, code: str, text: Message, row: int | None = None) -> None:
        if row is None:
            self.errors.append(FieldError("file", code, text))
        elif row not in self._causes:
            self.errors.append(_row_error(row, code, text))
        elif self._causes[row] not in self.errors:
            self.errors.append(self._causes[row])
        if len(self.errors) >= _MOST_ERRORS:
            self.stop_on_errors()

    def fail_cell(self, row: int, code: str, label: object, cell: str, problem: Message) -> None:
        self.fail(code, _("{field} “{cell}”: {problem}", field=label, cell=quoted(cell), problem=problem), row)

    def stop_on_errors(self) -> None:
        if self.errors:
            raise InputError(self.errors)


def _row_error(row: int, code: str, text: Message) -> FieldError:
    return FieldError(f"file.row[{row}]", code, _("Row {row}. {problem}", row=row, problem=text))


def too_slow() -> InputError:
    return refusal(
        "file", "too_many_cells", _("The file takes too long to open. Save only the wagon list, as xlsx or CSV")
    )


def too_big() -> InputError:
    return refusal("file", "too_many_cells", _("The file unpacks to far more than a consist. Save only the wagon list"))


def limit_wagons(count: int) -> None:
    if count > MAX_WAGONS:
        raise refusal("file", "too_many", _("A train holds at most {most} wagons", most=MAX_WAGONS))
