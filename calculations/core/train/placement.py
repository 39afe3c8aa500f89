"""Where wagons without a working brake may stand, and how many."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby

from ..messages import message as _
from ..messages import spans
from ..norms import Category, Norms
from .model import BLOCKING, WARNING, Finding, Step, Totals, Train
from .rounding import ceil_div

Run = tuple[int, ...]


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
    if one_in := _one_in(train, totals, norms):
        rules = _(
            "A long empty train may have one wagon in {one_in} cut out, spread evenly and not in groups. "
            "Its last {tail} wagons must then brake.",
            one_in=one_in,
            tail=norms["long_empty_tail_wagons"],
        )
        steps.append(Step("long_empty", rules, {"one_in": one_in}, norms.bases["long_empty_one_in"]))
    if train.wagons:
        findings += _listed_breaches(train, totals, one_in, norms)
        return
    if one_in and totals.cut_out_axles * one_in > totals.wagon_axles:
        findings.append(_too_many(one_in, ()))
    if totals.cut_out_axles > _room_for_cut_out(totals, norms):
        text = _(
            "{axles} axles are cut out, and no order of so few braking wagons could place them.",
            axles=totals.cut_out_axles,
        )
        findings.append(Finding("cut_out_unplaceable", BLOCKING, text))
    if train.from_forming_station and not one_in:
        text = _(
            "{axles} axles are cut out. A train leaves a forming station or maintenance point with every brake cut in; "
            "through-piped stock, dangerous goods and coaches that may run cut out must be marked in a wagon list.",
            axles=totals.cut_out_axles,
        )
        findings.append(Finding("cut_out_at_forming_station", BLOCKING, text))
    text = _(
        "{axles} axles are cut out, and axle groups do not show where. Check on the train: {rules}",
        axles=totals.cut_out_axles,
        rules=rules,
    )
    findings.append(Finding("placement_unchecked", WARNING, text))


def _room_for_cut_out(totals: Totals, norms: Norms) -> Decimal:
    """The most axles that can stand ahead of each braking wagon, these having four axles each."""
    ahead_of_tail = ceil_div(totals.wagon_axles - totals.cut_out_axles, 4) - norms["braked_tail_wagons"]
    return ahead_of_tail * norms["cut_out_group_axles"] + norms["cut_out_before_tail_axles"]


def _one_in(train: Train, totals: Totals, norms: Norms) -> int | None:
    """In a long empty train, one wagon in this many may be cut out on purpose."""
    category = norms.categories[train.category]
    if totals.wagon_axles <= norms["long_empty_over_axles"] or category.kind != "freight":
        return None
    if not (category.empty_only or (train.wagons and not any(wagon.load_t for wagon in train.wagons))):
        return None
    longer = totals.wagon_axles > norms["longer_empty_over_axles"]
    return int(norms["longer_empty_one_in" if longer else "long_empty_one_in"])


def _too_many(one_in: int, positions: Run) -> Finding:
    text = _("More than one wagon in {one_in} has its brake cut out.", one_in=one_in)
    return Finding("cut_out_too_many", BLOCKING, text, positions)


def coaches_to_cut_out(train: Train, category: Category, norms: Norms) -> list[int]:
    """In a freight train, a coach or two run cut out unless they are the last wagons. Disc brakes always do."""
    types = {code for code in {wagon.type for wagon in train.wagons} if norms.car_types[code].is_coach}
    if category.kind != "freight" or not types:
        return []
    coaches = [position for position, wagon in enumerate(train.wagons, 1) if wagon.type in types]
    ahead = len(train.wagons) - norms["braked_tail_wagons"] if len(coaches) <= norms["freight_cut_out_coaches"] else 0
    return [at for at in coaches if at <= ahead or norms.car_types[train.wagons[at - 1].type].disc_brakes]


def _listed_breaches(train: Train, totals: Totals, one_in: int | None, norms: Norms) -> Iterator[Finding]:
    wagons = train.wagons
    cut_out = tuple([position for position, brake in enumerate(totals.brakes, 1) if brake.pressing_tf is None])
    runs = [
        tuple(at for _index, at in run) for _gap, run in groupby(enumerate(cut_out), lambda pair: pair[1] - pair[0])
    ]
    for run in runs:
        yield from _run_breaches(run, train, norms)

    tail = int(norms["long_empty_tail_wagons" if one_in else "braked_tail_wagons"])
    if last := tuple(position for position in cut_out if position > len(wagons) - tail):
        text = _(
            "{positions:Wagon/Wagons} {positions}: the last {tail} wagons must brake.", positions=spans(last), tail=tail
        )
        yield Finding("cut_out_tail", BLOCKING, text, last)

    coaches = coaches_to_cut_out(train, norms.categories[train.category], norms)
    if len(coaches) > norms["freight_cut_out_coaches"]:
        text = _(
            "{positions:Wagon/Wagons} {positions}: a freight train may take at most {limit} disc-braked coaches.",
            positions=spans(coaches),
            limit=norms["freight_cut_out_coaches"],
        )
        yield Finding("too_many_disc_coaches", BLOCKING, text, tuple(coaches))
    if one_in:
        yield from _long_empty_breaches(train, cut_out, runs, one_in)
    elif train.from_forming_station:
        exempt = [at for at in cut_out if wagons[at - 1].through_pipe or wagons[at - 1].dangerous_goods]
        if ordinary := tuple(at for at in cut_out if at not in exempt and at not in coaches):
            text = _(
                "{positions:Wagon/Wagons} {positions}: a train leaves a forming station or maintenance point "
                "with every brake cut in.",
                positions=spans(ordinary),
            )
            yield Finding("cut_out_at_forming_station", BLOCKING, text, ordinary)


def _run_breaches(run: Run, train: Train, norms: Norms) -> Iterator[Finding]:
    def axles(positions: Run) -> int:
        return sum(train.wagons[position - 1].axles for position in positions)

    if axles(run) > norms["cut_out_group_axles"]:
        text = _(
            "{positions:Wagon/Wagons} {positions}: {axles} cut-out axles stand together, and at most {limit} may.",
            positions=spans(run),
            axles=axles(run),
            limit=norms["cut_out_group_axles"],
        )
        yield Finding("cut_out_group", BLOCKING, text, run)
    tail = int(norms["braked_tail_wagons"])
    before_tail = len(train.wagons) - tail
    ahead = tuple(position for position in run if position <= before_tail)
    if before_tail in ahead and axles(ahead) > norms["cut_out_before_tail_axles"]:
        text = _(
            "{positions:Wagon/Wagons} {positions}: {axles} cut-out axles stand directly ahead "
            "of the last {tail} wagons, and at most {limit} may.",
            positions=spans(ahead),
            axles=axles(ahead),
            tail=tail,
            limit=norms["cut_out_before_tail_axles"],
        )
        yield Finding("cut_out_before_tail", BLOCKING, text, ahead)


def _long_empty_breaches(train: Train, cut_out: Run, runs: list[Run], one_in: int) -> Iterator[Finding]:
    count = len(train.wagons)
    in_front = sum(position * 2 <= count for position in cut_out)
    if len(cut_out) * one_in > count:
        yield _too_many(one_in, cut_out)
    elif max(in_front, len(cut_out) - in_front) > ceil_div(count, 2 * one_in) + 1:
        # No source says how even is even, so this only asks.
        text = _("The cut-out wagons crowd into one half of the train. They must be spread evenly along it.")
        yield Finding("cut_out_uneven", WARNING, text, cut_out)
    together = tuple(position for run in runs if len(run) > 1 for position in run)
    if together and train.from_forming_station:
        text = _(
            "{positions:Wagon/Wagons} {positions}: brakes that are cut out on purpose may not stand together.",
            positions=spans(together),
        )
        yield Finding("cut_out_together", BLOCKING, text, together)
