"""The emergency stopping distance that goes with a check. It is worked out after the verdict, and cannot change it."""

from ..distance import LEAST_RATIO, MOST_RATIO, allowed_distance, stopping_curve, train_braking
from ..errors import InputError
from ..friction import MAX_SPEED_KMH
from ..norms import Norms
from .model import Result, Stopping, Train


def emergency_stop(train: Train, result: Result, norms: Norms) -> Stopping | None:
    """On air and jointed track, from the allowed speed on the ruling descent. None where there is no such speed."""
    speed, totals, category = result.max_speed_kmh, result.totals, result.category
    ratio, descent = float(totals.actual_tf / totals.mass_t), float(train.descent_permille)
    if speed is None or speed > MAX_SPEED_KMH or not LEAST_RATIO <= ratio <= MOST_RATIO:
        return None
    kind = "passenger" if category.kind == "passenger" else "freight"
    try:
        # The form's pressing is in cast-iron terms, so it goes with cast-iron friction whatever the shoes are.
        braking = train_braking(norms.shoes["cast_iron"], kind, descent, float(totals.axle_load_t), totals.wagon_axles)
    except InputError:
        return None
    stop, curve = stopping_curve(braking, speed, ratio)
    allowed = allowed_distance(norms, "refrigerator" if category.family == "refrigerated" else kind, speed, descent)
    return Stopping(stop.stops, stop.distance_m, stop.preparation_s, ratio, allowed[0] if allowed else None, curve)
