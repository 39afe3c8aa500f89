"""A report in the user's language: as JSON, and for a page or a PDF."""

import re
from typing import Any

from brakeweb.web import schema
from brakeweb.web.language import voice
from brakeweb.web.schema import FINDING

from ..core.fields import Choice, Flag
from ..core.messages import yes_or_no
from ..portable.plotting import plot
from ..portable.result_json import findings_json
from ..portable.signs import SEVERITIES
from .declaration import Calculation, Formula, Output, Report


def _marked(text: str) -> str:
    """With the language's decimal mark."""
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text) if voice().language == "ru" else text


def _brief(value: Any, digits: int = 4) -> str:
    if value is None:
        return "—"
    if isinstance(value, float):
        value = float(f"{value:.{digits}g}") if abs(value) < 1000 else round(value, 1)
    return voice().say(value)


def _shown(output: Output, value: Any) -> str:
    if output.options:
        return voice().say(output.options[value])
    if output.places is None:
        return voice().say(yes_or_no(value))
    return _marked(f"{value:.{output.places}f}")


def _formula(formula: Formula, calculation: Calculation, report: Report) -> dict[str, str]:
    output = calculation.outputs[formula.output]
    values = {name: f"({_brief(v, 5)})" if v < 0 else _brief(v, 5) for name, v in formula.values.items()}
    return {
        "output": formula.output,
        "label": voice().say(output.label),
        "formula": _marked(formula.symbolic).replace("θ", "ϑ"),
        "with_numbers": _marked(formula.template).format_map(values),
        "result": _shown(output, report.figures[formula.output]),
    }


def _cell(value: Any) -> Any:
    return voice().say(value) if isinstance(value, tuple) else value


def report_json(calculation: Calculation, report: Report) -> dict[str, Any]:
    say = voice().say
    return report.figures | {
        "passed": report.passed,
        "limits": [
            limit._asdict() | {"label": say(limit.label), "margin": limit.margin, "holds": limit.holds}
            for limit in report.limits
        ],
        "findings": findings_json(report.findings, voice()),
        "formulas": [_formula(formula, calculation, report) for formula in report.formulas],
        "tables": [
            {"title": say(title), "columns": [*map(say, columns)], "rows": [[*map(_cell, row)] for row in rows]}
            for title, columns, rows in report.tables
        ],
        "charts": [
            {"title": say(chart.title), "x_label": say(chart.x_label), "y_label": say(chart.y_label)}
            | {"lines": [{"label": say(line.label), "points": line.points} for line in chart.lines]}
            for chart in report.charts
        ],
        "source": say(calculation.source),
    }


def report_schema(calculation: Calculation) -> dict[str, Any]:
    def described(output: Output) -> dict[str, Any]:
        kind = schema.STRING if output.options else schema.BOOLEAN if output.places is None else schema.NUMBER
        codes = {"description": ", ".join(output.options)} if output.options else {}
        return schema.nullable(kind) | {"title": str(output.label)} | codes

    return schema.object_of(
        **{name: described(output) for name, output in calculation.outputs.items()},
        passed=schema.nullable(schema.BOOLEAN),
        findings=schema.array_of(FINDING),
        **dict.fromkeys(("limits", "formulas", "tables", "charts"), schema.array_of(schema.ANY_OBJECT)),
        source=schema.STRING,
    )


def report_context(calculation: Calculation, report: Report) -> dict[str, Any]:
    outputs = calculation.outputs
    return {
        "passed": report.passed,
        "warnings": sum(limit.advisory and not limit.holds for limit in report.limits)
        + sum(finding.severity == "warning" for finding in report.findings),
        "figures": [
            (name, outputs[name], _shown(outputs[name], value))
            for name, value in report.figures.items()
            if value is not None
        ],
        "limits": [
            (
                limit,
                _brief(limit.value),
                _brief(limit.bound),
                "—" if limit.margin is None else _marked(f"{100 * limit.margin:+.1f} %"),
            )
            for limit in report.limits
        ],
        "findings": [(finding, SEVERITIES[finding.severity]) for finding in report.findings],
        "formulas": [_formula(formula, calculation, report) for formula in report.formulas],
        "tables": [
            table._replace(rows=[[*zip(table.columns, map(_brief, row), strict=True)] for row in table.rows])
            for table in report.tables
        ],
        "plots": [drawn for drawn in map(plot, report.charts) if drawn],
    }


def as_typed(value: Any) -> str:
    """A JSON value as it would be typed into the form."""
    if isinstance(value, bool):
        return "on" if value else ""
    if isinstance(value, dict):
        return ": ".join(map(as_typed, value.values()))
    return "; ".join(map(as_typed, value)) if isinstance(value, list) else voice().say(value)


def inputs_shown(calculation: Calculation, data: dict[str, Any]) -> list[tuple[Any, Any]]:
    """Every input that has a value, defaults included."""
    shown: list[tuple[Any, Any]] = []
    for name, value in calculation.inputs.clean(data).items():
        spec = calculation.inputs.fields[name]
        if isinstance(spec, Flag):
            shown.append((spec.label, yes_or_no(value)))
        elif value is not None:
            shown.append((spec.label, spec.options[value] if isinstance(spec, Choice) else as_typed(value)))
    return shown


def typed_example(calculation: Calculation) -> dict[str, str]:
    return {name: as_typed(value) for name, value in calculation.example.items()}
