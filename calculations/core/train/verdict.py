"""One pass over a train: totals, pressing, placement and holding, folded into a verdict."""

from ..messages import message as _
from ..norms import Norms
from .holding import judge_holding
from .marks import form_marks
from .model import BLOCKING, REFUSED, URGENCY, Finding, Result, Train
from .placement import judge_placement
from .remarks import remarks
from .rounding import floor_hundredths
from .speed import judge_pressing
from .totals import actual_step, add_up, mass_step


def judge(train: Train, norms: Norms) -> Result:
    """Everything in a result but the advice."""
    category = norms.categories[train.category]
    totals = add_up(train, category, norms)
    per_100t = floor_hundredths(totals.actual_tf * 100, totals.mass_t)
    steps = [mass_step(totals, category), actual_step(train, totals, per_100t, category, norms)]
    findings: list[Finding] = []
    verdict, speed, norm, required = judge_pressing(train, totals, category, norms, steps, findings)
    judge_placement(train, totals, norms, steps, findings)
    holding = judge_holding(train, totals, category, norms, steps, findings)
    findings += remarks(train, totals, category, norms)
    if any(step.basis.grade == "U" for step in steps):
        text = _("A figure that this check rests on is graded unconfirmed, and may not decide a verdict.")
        findings.append(Finding("unconfirmed_norm", BLOCKING, text))
    findings.sort(key=lambda finding: URGENCY[finding.severity])
    if findings and findings[0].severity == BLOCKING:
        verdict, speed = REFUSED, None
    marks = form_marks(train, totals, category, norms)
    return Result(
        verdict, speed, norms.edition, category, totals, norm, required, per_100t, holding, marks, findings, steps, []
    )
