"""The theme follows the device until it is switched, and its colours can be read."""

import colorsys
import re

import pytest
from playwright.sync_api import expect

from calculations.portable.plotting import _COLOURS
from tests.trains import ROOT

LIGHT, DARK = "rgb(238, 241, 244)", "rgb(13, 20, 27)"
THEME = (ROOT / "static/css/theme.css").read_text("utf-8")
LIGHT_COLOURS, CHOSEN_DARK, DEVICE_DARK = (
    dict(re.findall(r"--([\w-]+): #(\w+);", block)) for block in re.findall(r":root[^{]*{([^}]*)}", THEME)
)
TEXT_ON = {
    **dict.fromkeys(
        ("ink", "muted", "blue", "good", "warn-ink", "bad"), ("paper", "ground", "tint", "warn-tint", "bad-tint")
    ),
    "on-fill": ("blue", "good", "bad"),
    "on-navy": ("navy", "navy-hover", "sign-go", "sign-stop", "sign-plain"),
    "on-warn": ("warn",),
}


def channels(colour):
    whole = colour[:6] if len(colour) > 4 else "".join(digit * 2 for digit in colour[:3])
    return [byte / 255 for byte in bytes.fromhex(whole)]


def contrast(*colours):
    def luminance(colour):
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels(colour)]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    darker, lighter = sorted(map(luminance, colours))
    return (lighter + 0.05) / (darker + 0.05)


def is_green(colour):
    hue, saturation, _value = colorsys.rgb_to_hsv(*channels(colour))
    return 70 < 360 * hue < 180 and saturation > 0.05


def test_the_dark_theme_is_the_same_chosen_or_not():
    assert CHOSEN_DARK == DEVICE_DARK


@pytest.mark.parametrize("colours", [LIGHT_COLOURS, LIGHT_COLOURS | CHOSEN_DARK], ids=["light", "dark"])
def test_colours_can_be_read_and_only_going_is_green(colours):
    least = {(text, ground): 4.5 for text, grounds in TEXT_ON.items() for ground in grounds}
    least |= {(name, "paper"): 3 for name in colours if name.startswith("series") or name in ("edge", "level")}
    assert [pair for pair, ratio in least.items() if contrast(*(colours[name] for name in pair)) < ratio] == []
    assert {name for name, colour in colours.items() if is_green(colour)} == {"good", "sign-go"}


def test_every_line_of_a_chart_takes_the_theme(page):
    assert [colour for colour in _COLOURS if f'[stroke="{colour}"]' not in THEME] == []
    page.emulate_media(color_scheme="dark")
    page.goto("/calculations/wagon-design/")
    strokes = page.locator(".chart [stroke]").evaluate_all("all => all.map((one) => getComputedStyle(one).stroke)")
    assert strokes
    assert {bytes(map(int, re.findall(r"\d+", stroke))).hex() for stroke in strokes} <= set(CHOSEN_DARK.values())
    expect(page.locator(".verdict.go")).to_have_count(0)


def test_the_switch_overrides_the_device_and_is_remembered(page):
    root, switch = page.locator("html"), page.get_by_role("button", name="Тёмная тема")
    expect(root).to_have_css("background-color", LIGHT)
    page.emulate_media(color_scheme="dark")
    expect(root).to_have_css("background-color", DARK)
    expect(switch).to_have_attribute("aria-pressed", "true")
    switch.click()
    expect(root).to_have_css("background-color", LIGHT)

    page.add_init_script(
        """new MutationObserver(() => {
            if (document.body) window.first ??= document.documentElement.dataset.theme ?? "";
        }).observe(document, { childList: true, subtree: true })"""
    )
    page.goto("/nowhere/")
    assert page.evaluate("window.first") == "light"
    expect(switch).to_have_attribute("aria-pressed", "false")

    page.emulate_media(color_scheme="light")
    page.locator("main").evaluate("main => { main.innerHTML = '<button data-theme-switch><b>Late</b></button>'; }")
    page.get_by_text("Late").click()
    expect(root).to_have_css("background-color", DARK)
    page.emulate_media(media="print")
    expect(root).to_have_css("color", "rgb(20, 32, 43)")


def test_the_switch_works_without_storage(page):
    page.add_init_script("Object.defineProperty(window, 'localStorage', { get() { throw new Error('blocked'); } })")
    page.goto("/login/")
    page.get_by_role("button", name="Тёмная тема").click()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
