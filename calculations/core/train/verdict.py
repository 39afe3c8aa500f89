"""One pass over a train: totals, pressing, placement and holding, folded into a verdict."""

from ..messages import message as _
from ..norms import Norms
from .holding import judge_holding
from .model import BLOCKING, REFUSED, Finding, Result, Train, WagonBrake
from .placement import judge_placement
from .rounding import floor_hundredths
from .speed import judge_pressing
from .totals import actual_step, add_up, mass_step


def judge(train: Train, norms: Norms, brakes: tuple[WagonBrake, ...] = ()) -> Result:
    """Everything that bears on the verdict. `brakes` are the wagons' own, where the caller has them already."""
    category = norms.categories[train.category]
    totals = add_up(train, category, norms, brakes)
    per_100t = floor_hundredths(totals.actual_tf * 100, totals.mass_t)
    steps = [mass_step(totals, category), actual_step(train, totals, per_100t, category, norms)]
    findings: list[Finding] = []
    verdict, speed, norm, required = judge_pressing(train, totals, category, norms, steps, findings)
    judge_placement(train, totals, norms, steps, findings)
    holding = judge_holding(train, totals, category, norms, steps, findings)
    if any(step.basis.grade == "U" for step in steps):
        text = _("A figure that this check rests on is graded unconfirmed, and may not decide a verdict.")
        findings.append(Finding("unconfirmed_norm", BLOCKING, text))
    if any(finding.severity == BLOCKING for finding in findings):
        verdict, speed = REFUSED, None
    return Result(verdict, speed, norms.edition, category, totals, norm, required, per_100t, holding, findings, steps)
