"""From a click to the repainted page, in Chromium."""

from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import Result, launch_chromium, serving

CLICKS = 60

# It waits for `repainted`, since Bokeh's throttle can leave a plot's `ready` pending for ever.
_TIME_A_CLICK = """async button => {
    const plots = [...Bokeh.index.all_views()].filter(view => view.repainted)
    const once = signal => new Promise(resolve => {
        const slot = () => { signal.disconnect(slot); resolve() }
        signal.connect(slot)
    })
    const paints = []
    const changes = plots.flatMap(plot => plot.model.renderers.map(({data_source}) =>
        once(data_source.properties.data.change).then(() => paints.push(once(plot.repainted)))))
    // A step may change only the words, which the next frame shows.
    const page = button.closest(".korient")
    const answered = new Promise(done => page && new MutationObserver((_, watch) => {
        if (page.dataset.waiting === "false") { watch.disconnect(); requestAnimationFrame(done) }
    }).observe(page, {attributeFilter: ["data-waiting"]}))
    const painted = Promise.any([...changes, answered])
        .then(() => paints[0]).then(() => Promise.all(paints))
    const late = new Promise((_, fail) => setTimeout(fail, 30000, Error("Nothing was painted.")))
    const began = performance.now()
    button.click()
    await Promise.race([painted, late])
    return performance.now() - began
}"""


def milliseconds(page: Page, name: str = "Step forward", clicks: int = CLICKS) -> list[float]:
    times = []
    for _ in range(clicks):
        page.wait_for_timeout(150)
        times.append(page.get_by_role("button", name=name).evaluate(_TIME_A_CLICK))
    return times


def _open_the_number(page: Page) -> None:
    page.locator("summary", has_text=" of ").click()


def _go_to(page: Page, number: int) -> None:
    _open_the_number(page)
    page.get_by_label("Go to orientation").fill(str(number))
    page.keyboard.press("Enter")
    page.get_by_role("status").get_by_text(f"Orientation {number:,}").wait_for()


def _on_figure_one(page: Page, url: str, number: int = 0, tab: str = "") -> Page:
    """At every line in the tree, and from output to output in another tab."""
    page.goto(url)
    page.get_by_text("of 830,918").wait_for()
    page.keyboard.press("3" if tab else "1")
    if number:
        _go_to(page, number)
    if tab:
        page.get_by_role("tab", name=tab).click()
    milliseconds(page, clicks=10)
    return page


def _medians(pages: list[Page]) -> list[float]:
    """The pages take turns, so that all meet the same load on the machine."""
    rounds = [[milliseconds(page, clicks=1)[0] for page in pages] for _ in range(CLICKS)]
    return [median(times) for times in zip(*rounds, strict=True)]


def results() -> Iterator[Result]:
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)

        def new_page() -> Page:
            return browser.new_page(
                viewport={"width": 1366, "height": 768}, reduced_motion="reduce"
            )

        with (
            serving("panel", "serve", "benchmarks/bare_page.py", "--log-level=error") as yardstick,
            serving("korient", "figure1", "--no-show") as server,
        ):
            (page := new_page()).goto(yardstick.url + "bare_page")
            places = (0, ""), (800_000, ""), (800_000, "Map"), (800_000, "Work")
            pages = [_on_figure_one(new_page(), server.url, *place) for place in places]
            bare, early, late, *tabs = _medians([page, *pages])
            for each in pages:
                each.close()
        yield Result(
            "click to repaint on Figure 1, from step 10 and from orientation 800,000",
            f"{early:.0f} ms and {late:.0f} ms; the bare page {bare:.0f} ms",
            "≤ 2× the bare page, and alike (within 25%)",
            max(early, late) <= 2 * bare and max(early, late) <= 1.25 * min(early, late),
        )
        yield Result(
            "the same from output to output, with the map open and with the work open",
            " and ".join(f"{took:.0f} ms" for took in tabs),
            "≤ 2× the bare page",
            max(tabs) <= 2 * bare,
        )
        for name, k, total in ("k11", "5", "48,251,508,480"), ("torus:6,6", "2", "16,448,400"):
            with serving("korient", name, "-k", k, "--no-show") as server:
                page.goto(server.url)
                page.get_by_text(f"of {total}").wait_for()
                _open_the_number(page)
                worst = max(milliseconds(page, "Random orientation", 10))
            what = f"the slowest of 10 random jumps on the page, {name} at k = {k}"
            yield Result(what, f"{worst:.0f} ms", "< 500 ms", worst < 500)
