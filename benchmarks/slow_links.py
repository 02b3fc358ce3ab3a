"""A lesson link on a slow connection: the time until it can be read, and until it takes a step."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from playwright.sync_api import Browser, BrowserContext, Page, ViewportSize, sync_playwright

from benchmarks.harness import Result, build_site, launch_chromium
from benchmarks.slow_host import SlowHost

LINK = "#lesson=two-layers&page=3"
PHONE: ViewportSize = {"width": 390, "height": 844}
READINGS = 7
_WHEN_READABLE = """() => window.page?.shadowRoot?.querySelector(
    ".korient:has(.lesson p) [data-canvas=graph] svg text") && performance.now()"""
LATENCIES = {1.6: 0.15, 10: 0.04}


def _readable(page: Page, host: SlowHost) -> float:
    page.goto(host.url + LINK, wait_until="commit")
    return float(page.wait_for_function(_WHEN_READABLE).json_value()) / 1000


def _first_readable(browser: Browser, host: SlowHost) -> float:
    """It is so short that one run would measure mostly noise."""
    times = []
    for _ in range(READINGS):
        with browser.new_page(viewport=PHONE) as page:
            times.append(_readable(page, host))
    return median(times)


def _visit(context: BrowserContext, host: SlowHost) -> tuple[float, float, float]:
    """Seconds, seconds and megabytes."""
    page, host.sent, began = context.new_page(), 0, perf_counter()
    page.set_default_timeout(300_000)
    readable = _readable(page, host)
    said = page.locator("#narration").text_content()
    page.get_by_role("button", name="Step forward").click()
    page.wait_for_function(
        "said => page.shadowRoot.querySelector('#narration').textContent !== said", arg=said
    )
    stepped, sent = perf_counter() - began, host.sent
    page.wait_for_selector("html[data-offline]", state="attached")
    page.close()
    return readable, stepped, sent / 1e6


def results() -> Iterator[Result]:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        build_site(Path(folder))
        browser = launch_chromium(playwright)
        for megabits, latency in LATENCIES.items():
            visits = []
            for compresses in True, False:
                context = browser.new_context(viewport=PHONE)
                with SlowHost(Path(folder), megabits, latency, compresses).serving() as host:
                    first, second = _visit(context, host), _visit(context, host)
                    visits.append([(_first_readable(browser, host), *first[1:]), second])
                context.close()
            for which, packed, plain in zip(("first", "second"), *visits, strict=True):
                measured = "; without compression ".join(
                    f"read {each[0]:.2f} s, step {each[1]:.1f} s, {each[2]:.2f} MB"
                    for each in (packed, plain)
                )
                is_alike = all(b < 1.1 * a for a, b in zip(packed[:2], plain[:2], strict=True))
                met = is_alike and max(packed[0], plain[0]) < 3 and max(packed[2], plain[2]) <= 7
                what = f"a {which} visit to a lesson link at {megabits} Mbit/s"
                target = "read < 3 s, ≤ 7 MB, alike within 10%"
                yield Result(what, measured, *((target, met) if which == "first" else ("", None)))
