"""What does not fit a phone or a gloved finger, on the page as it now stands. Folded content is not measured."""

from playwright.sync_api import Page

LEAST_TARGET_PX = 48

_SHARED = """
    const seen = (element) => {
        const box = element.getBoundingClientRect();
        const placed = box.width > 1 && box.height > 1 && box.right > 0;
        return placed && element.checkVisibility({ visibilityProperty: true });
    };
    const named = (element) => {
        const own = [element.localName, ...element.classList].join(".") + (element.name ? `[${element.name}]` : "");
        const text = (element.selectedOptions?.[0]?.text || element.value || element.textContent).toString();
        const within = element.closest("[id]")?.getAttribute("id") ?? "";
        return `#${within} ${own} "${text.trim().replace(/\\s+/g, " ").slice(0, 40)}"`;
    };
"""
_OVERFLOWS = """
    const screen = document.documentElement.clientWidth, whole = document.documentElement.scrollWidth;
    const found = whole > screen ? [`the page is ${whole} px wide on a screen of ${screen}`] : [];
    for (const element of document.body.querySelectorAll("*:not(svg *, option), svg text")) {
        if (!seen(element)) continue;
        const { left, right } = element.getBoundingClientRect(), { scrollWidth, clientWidth } = element;
        const freeText = element.matches("input:not([inputmode=numeric], [inputmode=decimal])");
        if (left < -0.5 || right > screen + 0.5) found.push(`${named(element)} runs off the screen`);
        else if (element instanceof HTMLElement && !freeText && clientWidth && scrollWidth > clientWidth + 1) {
            found.push(`${named(element)} needs ${scrollWidth} px and has ${clientWidth}`);
        } else if (element.matches("select") && element.scrollHeight > element.clientHeight + 1) {
            found.push(`${named(element)} hides a line of its choice`);
        }
    }
    return found;
"""
_SMALL_TARGETS = """
    const inRunningText = (link) => {
        if (link.localName !== "a" || getComputedStyle(link).display !== "inline") return false;
        let block = link.parentElement;
        while (getComputedStyle(block).display === "inline") block = block.parentElement;
        const rest = block.cloneNode(true);
        for (const other of rest.querySelectorAll("a")) other.remove();
        return !block.matches("td, th") && /\\p{L}/u.test(rest.textContent);
    };
    const found = [];
    const controls = "a[href], button, input, select, textarea, summary, [role=button], [data-position]";
    for (const control of document.querySelectorAll(controls)) {
        const target = (control.matches("[type=checkbox], [type=radio], [type=file]") && control.labels[0]) || control;
        if (!seen(target) || inRunningText(target)) continue;
        const { width, height } = target.getBoundingClientRect();
        if (Math.min(width, height) > least - 0.05) continue;
        found.push(`${named(target)} is ${width.toFixed(1)} x ${height.toFixed(1)} px`);
    }
    return found;
"""


def overflows(page: Page) -> list[str]:
    """Whatever scrolls sideways, is cut off at a side, or spills out of its box.

    A field for a number must show all of it. A field for free text may hold more than it shows.
    """
    return list(page.evaluate(f"() => {{{_SHARED}{_OVERFLOWS}}}"))


def small_targets(page: Page) -> list[str]:
    """Controls under 48 px either way. A tick box is as large as its label, and links in running text are exempt."""
    return list(page.evaluate(f"(least) => {{{_SHARED}{_SMALL_TARGETS}}}", LEAST_TARGET_PX))


def unfold(page: Page) -> None:
    """Open every folded section, so that it is measured too."""
    page.evaluate("document.querySelectorAll('details').forEach((section) => { section.open = true; })")
