"""An inspector with a 360 x 740 phone, who counts taps and never scrolls to a step's action."""

import os
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from fleet.models import BrakeTestStep, Figure
from tests.browser.measuring import overflows, small_targets

SCREEN = {"width": 360, "height": 740}
WAIT_S = 3
# A folder into which every screen is photographed, in both themes.
PICTURES = os.environ.get("YARD_PICTURES")


def shorten_waits():
    """They are data, so a test need not stand for two minutes."""
    BrakeTestStep.objects.filter(wait_s__isnull=False).update(wait_s=WAIT_S)
    Figure.objects.filter(code__in=("blow_through_min_s", "pressure_fall_lead_s", "pressure_fall_s")).update(value=1)


class Inspector:
    def __init__(self, page, name="", *, audits=False):
        self.page, self.name, self.taps, self.audits, self.looked_at = page, name, 0, audits, set()

    def on(self, view):
        expect(self.page.locator(".screen")).to_have_attribute("data-view", view)
        self.look(view)

    def look(self, name):
        if name in self.looked_at:
            return
        self.looked_at.add(name)
        assert (name, overflows(self.page), small_targets(self.page)) == (name, [], [])
        if self.audits:
            found = Axe().run(self.page).response["violations"]
            assert [(name, rule["id"], rule["nodes"][0]["html"][:150]) for rule in found] == []
        for scheme in ("dark", "light") if PICTURES else ():
            self.page.emulate_media(color_scheme=scheme)
            self.page.screenshot(path=Path(PICTURES) / f"{self.name}-{len(self.looked_at):02}-{name}-{scheme}.png")

    def tap(self, target):
        """A name is that of a button in the bottom bar."""
        if isinstance(target, str):
            target = self.page.locator(".bar").get_by_role("button", name=target)
        expect(target).to_be_in_viewport(ratio=1)
        target.click()
        self.taps += 1

    def key_in(self, digits):
        for digit in digits:
            key = self.page.locator(f'[data-key="{digit}"]')
            expect(key).to_be_in_viewport(ratio=1)
            key.click()

    def read(self, view, digits):
        self.on(view)
        self.key_in(digits)
        self.tap("Записать")

    def time(self, view, seconds):
        """By the stopwatch, which is made to have started that long ago."""
        self.on(view)
        self.tap("Старт")
        self.page.evaluate(
            """(ms) => {
                const memory = JSON.parse(localStorage["brakeweb.yard.memory"]);
                for (const name in memory) if (name.endsWith("timer")) memory[name].value -= ms;
                localStorage["brakeweb.yard.memory"] = JSON.stringify(memory);
            }""",
            seconds * 1000,
        )
        self.tap("Стоп")
        assert seconds <= int(self.page.locator("#reading").input_value()) <= seconds + 15
        self.tap("Записать")

    def do(self, view, *buttons):
        self.on(view)
        for name in buttons:
            self.tap(name)

    def open_train(self, number, end):
        self.page.goto("/yard/")
        self.page.locator(f'[data-train="{number}"]').click()
        self.taps += 1
        self.do("start", end)

    def wagon(self, number):
        self.page.locator("#search").fill(number[-4:])
        row = self.page.locator(".wagons li:visible")
        expect(row).to_have_attribute("data-number", number)
        return row

    def sees(self, signal):
        expect(self.page.locator(".screen [data-signal]")).to_have_attribute("data-signal", signal)
