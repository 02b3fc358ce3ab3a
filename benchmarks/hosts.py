"""The static site beside the served page, in Chromium."""

from collections.abc import Iterator
from statistics import median
from time import perf_counter

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.clicks import milliseconds
from benchmarks.harness import Result, launch_chromium, serving, static_site

VISITS = 5


def _new_page(browser: Browser) -> Page:
    """With an empty cache."""
    return browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")


def _first_step(browser: Browser, url: str) -> float:
    page, began = _new_page(browser), perf_counter()
    page.goto(url, wait_until="commit")
    page.get_by_role("button", name="Step forward").click()
    page.wait_for_selector("#narration:not(:has-text('Start from'))")
    page.wait_for_selector(".korient[data-waiting=false]")
    took = perf_counter() - began
    page.close()
    return took


def _later_steps(browser: Browser, url: str) -> tuple[float, float]:
    """At rest, and while a count goes on."""
    page = _new_page(browser)
    page.goto(url)
    page.wait_for_selector(".korient[data-waiting=false]:has-text('of 830,918')")
    page.keyboard.press("1")
    milliseconds(page, clicks=10)
    at_rest = median(milliseconds(page))
    page.keyboard.press("e")
    page.get_by_label("vertices").fill("16")
    page.get_by_role("button", name="Make").click()
    page.get_by_role("spinbutton", name="k", exact=True).fill("2")
    page.get_by_role("button", name="Done").click()
    counting = median(milliseconds(page))
    page.get_by_text("of at least").wait_for()
    page.close()
    return at_rest, counting


def results() -> Iterator[Result]:
    times = []
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        with serving("korient", "figure1", "--no-show") as server, static_site("figure1") as static:
            for host in server, static:
                first = median(_first_step(browser, host.url) for _ in range(VISITS))
                times.append((1000 * first, *_later_steps(browser, host.url)))
    names = (
        "from opening the page to its first step",
        "a later step",
        "a step during a count of K16",
    )
    for what, most, served, site in zip(names, (2.5, 1.5, 1.5), *times, strict=True):
        measured = f"{site:,.0f} ms, {site / served:.1f}× the served page's {served:,.0f} ms"
        yield Result(f"on the static site, {what}", measured, f"≤ {most}×", site <= most * served)
