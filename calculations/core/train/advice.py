"""What would mend a train. Advice about wagons is offered only after the mended train has been checked."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..fields import Invalid
from ..messages import Message, spans
from ..messages import message as _
from ..norms import Norms
from .model import BLOCKING, PROVIDED, REDUCED_SPEED, REFUSED, Advice, Group, Result, Train, Wagon, WagonBrake
from .placement import coaches_to_cut_out
from .rounding import ceil_div
from .setting_out import fewest_to_set_out
from .verdict import judge
from .wagons import wagon_brake

_STANDING = {REFUSED: 0, REDUCED_SPEED: 1, PROVIDED: 2}


def advise(train: Train, result: Result, norms: Norms) -> list[Advice]:
    advice = []
    if missing := result.missing_tf:
        text = _("{missing} tf of pressing is missing to the norm.", missing=missing)
        advice.append(Advice("missing_pressing", text, {"missing_tf": missing}))
    if train.consists:
        # Their figures are stated, so no mended train can be worked out.
        return advice
    if not train.wagons:
        return [*advice, *_cut_in_axles(train, result, norms)]
    return [*advice, *_mend_brakes(train, result, norms), *_set_out(train, result, norms)]


def _with_outcome(code: str, action: Message, figures: dict[str, object], at: Sequence[int], after: Result) -> Advice:
    outcome = _("the train is provided") if after.verdict == PROVIDED else _("the train is still short, but may run")
    if after.max_speed_kmh:
        outcome = _("{outcome} at {speed} km/h", outcome=outcome, speed=after.max_speed_kmh)
    text = _("{action}: {outcome}.", action=action, outcome=outcome)
    return Advice(code, text, figures, tuple(sorted(at)), after.verdict, after.max_speed_kmh)


def _improves(after: Result, before: Result) -> bool:
    return (_STANDING[after.verdict], after.max_speed_kmh or 0) > (_STANDING[before.verdict], before.max_speed_kmh or 0)


def _cut_in_axles(train: Train, result: Result, norms: Norms) -> Iterator[Advice]:
    """Groups do not say what the cut-out axles would give, so they are taken at the weakest group's pressing."""
    cut_out = result.totals.cut_out_axles
    if not cut_out or not train.groups:
        return
    pressing = min(group.pressing_tf for group in train.groups)
    axles = cut_out if train.from_forming_station else min(cut_out, ceil_div(result.missing_tf, pressing))
    after = judge(train._replace(groups=(*train.groups, Group(axles, pressing))), norms)
    if _improves(after, result):
        action = _("Cut in {axles} more axles, if they give {pressing} tf each", axles=axles, pressing=pressing)
        yield _with_outcome("cut_in_axles", action, {"axles": axles, "pressing_tf": pressing}, (), after)


def _repairs(train: Train, result: Result, norms: Norms) -> list[tuple[int, Wagon, WagonBrake]]:
    """Each wagon that cutting in or resetting would change: those that block first, then by the pressing gained."""
    blocking = {at for finding in result.findings if finding.severity == BLOCKING for at in finding.positions}
    coaches = coaches_to_cut_out(train, result.category, norms)
    ranked = []
    for position, (wagon, brake) in enumerate(zip(train.wagons, result.totals.brakes, strict=True), 1):
        if wagon.through_pipe or (wagon.brake_on and (brake.right_mode is None or brake.mode == brake.right_mode)):
            continue
        if not wagon.brake_on and (wagon.dangerous_goods or position in coaches):
            continue
        mended = wagon._replace(brake_on=True, mode=None)
        try:
            new = wagon_brake(mended, result.category, norms)
        except Invalid:
            continue
        if new.pressing_tf is not None:
            gain = (new.pressing_tf - (brake.pressing_tf or Decimal(0))) * wagon.axles
            ranked.append((position not in blocking, -gain, position, mended, new))
    return [(position, mended, new) for _free, _loss, position, mended, new in sorted(ranked)]


def _mend_brakes(train: Train, result: Result, norms: Norms) -> Iterator[Advice]:
    repairs = _repairs(train, result, norms)
    if not repairs:
        return

    def after(count: int) -> Result:
        wagons, brakes = list(train.wagons), list(result.totals.brakes)
        for position, mended, brake in repairs[:count]:
            wagons[position - 1], brakes[position - 1] = mended, brake
        return judge(train._replace(wagons=tuple(wagons)), norms, tuple(brakes))

    enough, best = len(repairs), after(len(repairs))
    too_few = 0
    while best.verdict == PROVIDED and enough - too_few > 1:
        middle = (too_few + enough) // 2
        if (tried := after(middle)).verdict == PROVIDED:
            enough, best = middle, tried
        else:
            too_few = middle
    if not _improves(best, result):
        return
    positions = sorted(position for position, *_mended in repairs[:enough])
    cut_in = [at for at in positions if not train.wagons[at - 1].brake_on]
    modes = {at: best.totals.brakes[at - 1].mode for at in positions}
    reset = [at for at in positions if train.wagons[at - 1].mode not in (None, modes[at])]
    if cut_in and reset:
        action = _(
            "Cut in the {cut_in:brake of wagon/brakes of wagons} {cut_in}, "
            "and set {reset:wagon # to the mode its/wagons # to the mode their} payload calls for",
            cut_in=spans(cut_in),
            reset=spans(reset),
        )
    elif cut_in:
        action = _("Cut in the {positions:brake of wagon/brakes of wagons} {positions}", positions=spans(cut_in))
    else:
        action = _(
            "Set {positions:wagon # to the mode its/wagons # to the mode their} payload calls for",
            positions=spans(reset),
        )
    figures: dict[str, object] = {"cut_in": cut_in, "set_modes": [{"position": at, "mode": modes[at]} for at in reset]}
    yield _with_outcome("mend_brakes", action, figures, positions, best)


def _set_out(train: Train, result: Result, norms: Norms) -> Iterator[Advice]:
    if not train.joined_after and (found := fewest_to_set_out(train, result, norms)):
        positions, after = found
        mass = after.totals.wagon_mass_t
        action = _(
            "Set out {positions:wagon/wagons} {positions} ({count} in all), leaving {mass} t",
            positions=spans(positions),
            count=len(positions),
            mass=mass,
        )
        estimated = any(train.wagons[at - 1].tare_t is None for at in positions)
        if estimated:
            action = _("{action} by an estimate of their tare", action=action)
        yield _with_outcome("set_out", action, {"mass_t": mass, "mass_estimated": estimated}, positions, after)
