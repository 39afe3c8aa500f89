"""Findings that point out doubtful figures in a train given as axle groups."""

from collections.abc import Iterator

from ..messages import message as _
from ..norms import Category, Norms
from .model import WARNING, Finding, Totals, Train
from .plausibility import LIGHT_AXLE_T
from .plausibility import MASS_TOLERANCE_T as MASS_TOLERANCE_T
from .totals import ordinary_pressing


def group_remarks(train: Train, totals: Totals, category: Category, norms: Norms) -> Iterator[Finding]:
    if totals.composite_percent < train.composite_percent:
        text = _(
            "The rows that only cast-iron shoes give leave room for {share} % of composite wagons, not {stated} %. "
            "The lower share is used.",
            share=totals.composite_percent,
            stated=train.composite_percent,
        )
        yield Finding("composite_share_lowered", WARNING, text)
    iron, composite = (ordinary_pressing(norms, shoes) for shoes in ("cast_iron", "composite"))
    if category.kind != "freight" or category.needs or not {"medium", "loaded"} <= iron.keys() & composite.keys():
        return
    if category.empty_only:
        high = [row for row in totals.rows if row.pressing_tf >= iron["medium"]]
    else:
        # A few axles above an ordinary wagon's highest are coaches or special stock; twice a loaded one's is neither.
        high = [row for row in totals.rows if row.pressing_tf > composite["loaded"]]
        if category.family == "fast" or 2 * sum(row.axles for row in high) <= totals.axles:
            high = [row for row in high if row.pressing_tf >= 2 * iron["loaded"]]
    loaded_axles = sum(row.axles for row in totals.rows if row.pressing_tf >= iron["loaded"])
    payloads = [threshold.payload_t for threshold in norms.mode_thresholds.get(("freight", "composite"), ())]
    if high:
        text = _(
            "Rows of {pressings} tf are more than such wagons usually give. Check that each is one axle's figure.",
            pressings=[row.pressing_tf for row in high],
        )
        yield Finding("pressing_high", WARNING, text)
    elif totals.mass_t < LIGHT_AXLE_T * totals.axles + min(payloads, default=0) * loaded_axles and loaded_axles:
        text = _(
            "{axles} axles have a loaded wagon's pressing, and the train is too light for that.", axles=loaded_axles
        )
        yield Finding("pressing_high", WARNING, text)
