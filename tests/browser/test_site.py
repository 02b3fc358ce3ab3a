"""What only the static site does. The other browser tests run on it as well."""

import asyncio
import os
import shutil
from base64 import b64decode
from io import BytesIO
from pathlib import Path

import pytest
from firefox import firefox_tab
from PIL import Image, ImageChops, ImageStat
from playwright.sync_api import expect
from visits import PATIENCE, in_a_loop

from benchmarks.harness import build_site, static_site

FROZEN = Path(__file__).parents[1] / "frozen"
pytestmark = pytest.mark.hosts("site")


def test_a_link_never_shows_another_graph_first(visit, url):
    python, link = [], url + (FROZEN / "v1.link").read_text().strip()
    hold_back = lambda page: page.route("**/app.zip.bin", lambda route: python.append(route))  # noqa: E731
    app = visit(link, before=hold_back, wait=False, is_first=True)
    app.page.wait_for_selector(".korient")
    assert (app.region("narration").text_content(), app.page.url) == ("", link)
    while not python:
        app.page.wait_for_timeout(50)
    python[0].continue_()
    app.settle()
    assert "close the cycle" in app.narration


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda page: page.add_init_script("delete window.WebAssembly"), "no WebAssembly"),
        (lambda page: page.add_init_script("delete window.Worker"), "no Web Workers"),
        (lambda page: page.add_init_script("delete Array.prototype.with"), "too old"),
        *(
            (
                lambda page, name=name: page.route(f"**/{name}", lambda r: r.fulfill(status=404)),
                name,
            )
            for name in ("pyodide.asm.wasm.bin", "page.json.bin", "app.zip.bin", "bokeh.min.js.bin")
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_browser_that_cannot_run_it_is_told_why(visit, faults, spoil, words):
    app = visit(before=spoil, wait=False, is_first=True)
    expect(app.page.locator("#loading").get_by_role("alert")).to_contain_text(words)
    app.page.close()
    faults.clear()


def test_a_site_that_is_opened_as_a_file_says_so(visit, faults, tmp_path):
    build_site(tmp_path)
    app = visit((tmp_path / "index.html").as_uri())
    expect(app.page.get_by_role("alert")).to_contain_text("python -m http.server")
    app.page.close()
    faults.clear()


def test_the_lecturer_chooses_the_graph_and_adds_a_lesson(visit, tmp_path):
    (tmp_path / "g.txt").write_text('"</script><!--" y\ny z\nz "</script><!--"\n' * 2)
    arguments = str(tmp_path / "g.txt"), "-k", "2", "--lesson", str(FROZEN / "v1-lesson.toml")
    with static_site(*arguments) as site:
        app = visit(site.url)
        expect(app.region("progress")).to_contain_text("of 10")
        assert {tail for tail, _ in app.drawn_arcs()} == {"</script><!--", "y", "z"}
        app.menu("Learn", "Lessons…")
        app.page.get_by_role("button", name="A lecturer's <own> lesson").click()
        expect(app.page.get_by_role("status")).to_contain_text("is flippable")


def test_exports_are_those_of_the_command_line(app, cli, tmp_path):
    app.choose("Graph", "octahedron")
    app.press("3")
    app.press("ArrowRight", times=2)
    for what, format in [
        *(("step", format) for format in ("svg", "tex", "dot", "graphml", "png")),
        ("list", "jsonl"),
        ("list", "d6"),
    ]:
        made = app.download(what, format).path().read_bytes()
        cli("export", app.page.url, "--what", what, "-o", tmp_path / f"a.{format}")
        if format != "png":
            assert made == (tmp_path / f"a.{format}").read_bytes()
            continue
        ours, theirs = Image.open(BytesIO(made)), Image.open(tmp_path / "a.png")
        assert ours.size == pytest.approx(theirs.size, abs=3)
        assert ours.info["dpi"] == theirs.info["dpi"]
        small = (image.convert("L").resize((100, 100)) for image in (ours, theirs))
        assert ImageStat.Stat(ImageChops.difference(*small)).mean[0] < 2

    assert app.download("step", "pdf", "Download the saved file").suggested_filename.endswith(
        ".korient"
    )
    expect(app.page.get_by_role("dialog")).to_contain_text("korient export octahedron-2.korient")


@in_a_loop
async def test_it_runs_in_firefox(url, tmp_path):
    firefox = shutil.which("firefox-esr") or shutil.which("firefox")
    if not firefox:
        assert not os.environ.get("CI"), "CI must install Firefox"
        pytest.skip("Firefox is not installed (Debian: firefox-esr)")
    link = url.replace("localhost", "127.0.0.1") + (FROZEN / "v1.link").read_text().strip()
    right = [{"type": kind, "value": "\ue014"} for kind in ("keyDown", "keyUp")]
    narration = 'window.page.shadowRoot?.querySelector("#narration")?.textContent ?? ""'
    async with asyncio.timeout(PATIENCE), firefox_tab(firefox, tmp_path) as send:
        await send("browsingContext.navigate", url=link, wait="complete")
        await send("input.performActions", actions=[{"type": "key", "id": "k", "actions": right}])
        said, vermilion = "", 0
        while "cycle is reversed" not in said or vermilion < 500:
            await asyncio.sleep(0.2)
            answer = await send("script.evaluate", expression=narration, awaitPromise=False)
            said = answer["result"]["value"]
            shot = b64decode((await send("browsingContext.captureScreenshot"))["data"])
            image = Image.open(BytesIO(shot)).convert("RGB")
            graph = image.crop((0, 0, image.width // 3, image.height * 3 // 4))
            vermilion = sum(n for n, colour in graph.getcolors(10**7) if colour == (0xD5, 0x5E, 0))
    image.save(tmp_path / "page.png")
