"""Where wagons without a working brake may stand."""

from itertools import groupby

from ..messages import message as _
from ..messages import spans
from ..norms import Norms
from .model import BLOCKING, WARNING, Finding, Step, Totals, Train


def judge_placement(train: Train, totals: Totals, norms: Norms, steps: list[Step], findings: list[Finding]) -> None:
    if not totals.cut_out_axles:
        return
    limits = {key: norms[key] for key in ("cut_out_group_axles", "cut_out_before_tail_axles", "braked_tail_wagons")}
    rules = _(
        "Cut-out wagons may stand at most {group} axles together, at most {ahead} axles "
        "directly ahead of the last {tail} wagons, and those last wagons must brake.",
        group=limits["cut_out_group_axles"],
        ahead=limits["cut_out_before_tail_axles"],
        tail=limits["braked_tail_wagons"],
    )
    figures = {"cut_out_axles": totals.cut_out_axles, **limits}
    steps.append(Step("placement", rules, figures, norms.bases["cut_out_group_axles"]))
    if train.wagons:
        findings += _listed_breaches(train, totals, norms)
        return
    if train.from_forming_station:
        text = _(
            "{axles} axles are cut out. A train leaves a forming station or maintenance point with every brake cut in; "
            "special through-piped stock must be marked in a wagon list.",
            axles=totals.cut_out_axles,
        )
        findings.append(Finding("cut_out_at_forming_station", BLOCKING, text))
    text = _(
        "{axles} axles are cut out, and axle groups do not show where. Check on the train: {rules}",
        axles=totals.cut_out_axles,
        rules=rules,
    )
    findings.append(Finding("placement_unchecked", WARNING, text))


def _listed_breaches(train: Train, totals: Totals, norms: Norms) -> list[Finding]:
    wagons, breaches = train.wagons, []
    cut_out = [position for position, brake in enumerate(totals.brakes, 1) if brake.pressing_tf is None]
    tail = int(norms["braked_tail_wagons"])
    before_tail = len(wagons) - tail

    def axles(positions: tuple[int, ...]) -> int:
        return sum(wagons[position - 1].axles for position in positions)

    for _offset, pairs in groupby(enumerate(cut_out), lambda pair: pair[1] - pair[0]):
        run = tuple(position for _index, position in pairs)
        if axles(run) > norms["cut_out_group_axles"]:
            text = _(
                "Wagons {positions}: {axles} cut-out axles stand together, and at most {limit} may.",
                positions=spans(run),
                axles=axles(run),
                limit=norms["cut_out_group_axles"],
            )
            breaches.append(Finding("cut_out_group", BLOCKING, text, run))
        ahead = tuple(position for position in run if position <= before_tail)
        if before_tail in ahead and axles(ahead) > norms["cut_out_before_tail_axles"]:
            text = _(
                "Wagons {positions}: {axles} cut-out axles stand directly ahead of the last {tail} wagons, "
                "and at most {limit} may.",
                positions=spans(ahead),
                axles=axles(ahead),
                tail=tail,
                limit=norms["cut_out_before_tail_axles"],
            )
            breaches.append(Finding("cut_out_before_tail", BLOCKING, text, ahead))
    if last := tuple(position for position in cut_out if position > before_tail):
        text = _("Wagons {positions}: the last {tail} wagons must brake.", positions=spans(last), tail=tail)
        breaches.append(Finding("cut_out_tail", BLOCKING, text, last))
    ordinary = tuple(position for position in cut_out if not wagons[position - 1].through_pipe)
    if train.from_forming_station and ordinary:
        text = _(
            "Wagons {positions}: a train leaves a forming station or maintenance point with every brake cut in.",
            positions=spans(ordinary),
        )
        breaches.append(Finding("cut_out_at_forming_station", BLOCKING, text, ordinary))
    return breaches
