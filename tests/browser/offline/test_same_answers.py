"""The phone's Python and the server's draw the same page for the same entries."""

import hashlib
import json
import random
import re
from collections import Counter

import pytest

from brakeweb.web.language import voice
from calculations.core.train.request import MODES
from calculations.portable.examples import made_up_number
from calculations.portable.verdict_view import verdict_html
from fleet import catalogue
from fleet.models import Category

from .steps import install, is_ready, runtime

TRAINS = 2000
STOPPING = r'<section class="card" id="stopping".*?</section>\s*'
CHECKSUMS = """Promise.all(given.drafts.map(async (draft) => {
    const html = (await runtime.judge("check", draft)).replace(new RegExp(given.stopping, "s"), "");
    const sum = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(html)));
    return Array.from(sum, (byte) => byte.toString(16).padStart(2, "0")).join("");
}))"""
FLAGS = ("three_aspect_block", "within_one_railway", "symmetric_rigging", "from_forming_station")


def draft(seed):
    """A train as it would be typed, of any category and edition. Some are faulty."""
    pick = random.Random(seed)

    def typed(low, high, places=1):
        return f"{pick.uniform(low, high):.{places}f}".replace(".", pick.choice(",."))

    edition = pick.choice(["", "rules-2025", "classic"])
    norms = catalogue.norms(edition)
    category = norms.categories[pick.choice([*norms.categories, *["freight_loaded"] * 10])]
    train = {"edition": edition, "category": category.code, "descent_permille": typed(0, pick.choice([8, 12, 41]))}
    train |= {name: pick.random() < 0.3 for name in FLAGS}
    if category.counts_locomotives:
        train["locomotives"] = [{"series": pick.choice(list(norms.series.values())).name}]
    if pick.random() < 0.4:
        train |= {"charging_pressure_kgf_cm2": typed(4.9, 5.3), "tail_pressure_kgf_cm2": typed(4.6, 5)}
        train |= {"tightness_ii_s": typed(20, 90, 0), "hand_brake_axles": typed(0, 80, 0)}
    if pick.random() < 0.4:
        axles = 4 * pick.randint(5, 80)
        groups = [{"axles": str(axles - 4 * pick.randint(0, 2)), "pressing_tf": pick.choice(["3,5", "7", "8.5", "10"])}]
        train |= {"mass_t": typed(6 * axles, 24 * axles), "axles": str(axles), "groups": groups}
        return json.dumps(train | {"composite_percent": pick.choice(["0", "50", "100"])})
    coaches, loads = category.kind == "passenger", pick.choice([(0, 0), (0, 70), (62, 71)])
    wagons = [
        {"number": made_up_number(pick.randrange(10**6)), "shoes": pick.choice(["composite", "cast_iron"])}
        | {"brake_on": pick.random() > 0.04, "hand_brake": str(pick.random() < 0.3).lower()}
        | ({"type": "coach", "tare_t": typed(48, 60), "load_t": "4"} if coaches else {})
        | ({} if coaches else {"tare_t": typed(21, 26), "load_t": typed(*loads)})
        | ({"mode": pick.choice(list(MODES))} if not coaches and pick.random() < 0.02 else {})
        for _wagon in range(pick.randint(1, pick.choice([12, 24, 75])))
    ]
    return json.dumps(train | {"wagons": wagons})


def test_seeded_trains(site, phone, monkeypatch):
    """Byte for byte, by norms that the site has edited, less the stopping distance."""
    monkeypatch.setattr(catalogue, "TRUST_SECONDS", 600)
    Category.objects.filter(code="freight_loaded").update(norm_tf=34)
    site.start()
    page = phone.start()
    install(page)
    site.stop()
    verdicts = Counter()
    for language, seeds in (("ru", range(0, TRAINS, 2)), ("en", range(1, TRAINS, 2))):
        if language == "en":
            with page.expect_navigation():
                page.get_by_role("button", name="English").click()
            is_ready(page)
        for start in range(0, len(seeds), 100):
            drafts = [draft(seed) for seed in seeds[start : start + 100]]
            runtime(page, f"void (window.sums = {CHECKSUMS})", {"drafts": drafts, "stopping": STOPPING})
            pages = [verdict_html(each, catalogue.norms, voice(language)) for each in drafts]
            for each, html, there in zip(drafts, pages, page.evaluate("window.sums"), strict=True):
                served = re.sub(STOPPING, "", html, flags=re.S)
                if hashlib.sha256(served.encode()).hexdigest() != there:
                    assert (
                        re.sub(STOPPING, "", runtime(page, "runtime.judge('check', given)", each), flags=re.S) == served
                    )
                    pytest.fail(f"The phone's answers differ between two calls: {each}")
                verdicts.update(re.findall(r'data-verdict="(\w+)"', html)[:1] or ["none"])
    assert verdicts.total() == TRAINS
    assert min(verdicts[name] for name in ("provided", "reduced_speed", "refused", "none")) >= 30, verdicts
