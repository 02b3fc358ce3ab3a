"""A site on a slow host, with no network, rebuilt, and inside somebody else's page."""

import json
import re
import shutil
from html import unescape
from io import BytesIO

import pytest
from driver import Driver
from homework import LESSON, LESSON_FILE, link_to
from PIL import Image, ImageChops, ImageFilter
from playwright.sync_api import expect

from benchmarks.harness import build_site
from benchmarks.slow_host import SlowHost

pytestmark = pytest.mark.hosts("server")
"""They bring a site of their own."""
GO = "\0"
PLACES = """page => [...page.querySelectorAll("main .card, main button, main p")]
    .filter(each => each.checkVisibility())
    .map(each => [each.className, ...Object.values(each.getBoundingClientRect().toJSON())])"""
CACHED = """async () => Object.fromEntries(await Promise.all((await caches.keys()).map(
    async name => [name, (await (await caches.open(name)).keys()).map(each => each.url)]
)))"""


@pytest.fixture(scope="module")
def builds(tmp_path_factory):
    folder = tmp_path_factory.mktemp("builds")
    build_site(folder / "plain")
    build_site(folder / "own", "--lesson", str(LESSON_FILE))
    return folder


@pytest.fixture(autouse=True)
def web(builds, tmp_path):
    shutil.copytree(builds / "plain", tmp_path / "a")
    with SlowHost(tmp_path).serving() as host:
        yield host


def kept(app):
    app.page.wait_for_selector("html[data-offline=true]", state="attached")
    return app


def again(app, address):
    app.page.goto("about:blank")
    return Driver(app.page, address)


@pytest.mark.parametrize(
    ("link", "size"),
    [
        ("", (390, 844)),
        ("#course", (1366, 768)),
        ("#lesson=two-layers&page=3", (1366, 768)),
        ("#lesson=two-layers&page=1", (390, 844)),
        ("#lesson=enopods&page=9", (390, 844)),
        ("#lesson=figure-1", (1366, 768)),
    ],
)
def test_it_is_read_before_python_runs_and_nothing_jumps(visit, web, link, size):
    def seen():
        app.page.wait_for_timeout(500)
        canvas = app.page.screenshot(style="#loading, button, .getting-ready { opacity: 0 }")
        image = Image.open(BytesIO(canvas)).convert("L").filter(ImageFilter.GaussianBlur(3))
        return app.page.locator(".korient").evaluate(PLACES), image

    web.stalls = "python_stdlib"
    app = visit(web.url + "a/" + link, size, wait=False, is_first=True)
    app.page.wait_for_selector(".early")
    if link != "#course":
        expect(app.page.locator("[data-canvas=graph] svg text").first).to_be_visible()
    places, image = seen()
    web.stalls = GO
    app.settle()
    assert not app.page.locator(".early, .sketch, #loading").count()
    later_places, later_image = seen()
    assert later_places == places
    assert ImageChops.difference(image, later_image).getextrema()[1] < 60


def test_pages_turn_while_python_loads_and_no_place_is_lost(visit, web):
    web.stalls = "python_stdlib"
    app = visit(web.url + "a/", wait=False, is_first=True)
    page = app.page
    app.button("Step forward").click()
    expect(page.locator("#loading")).to_contain_text("to do what you pressed")
    app.button("Start the course").click()
    expect(page.locator(".lesson")).to_contain_text("street")
    for _ in range(3):
        page.keyboard.press("PageDown")
    expect(page.get_by_text("This task is getting ready")).to_be_visible()
    app.button("Course").click()
    page.get_by_role("button", name="The whole algorithm").click()
    for number in 2, 3:
        app.button("Next page").click()
        expect(page.get_by_text(f"Page {number} of 7")).to_be_visible()
    assert page.url.endswith("lesson=two-layers&page=3") and not any("rest" in x for x in web.asked)
    said = app.narration
    page.keyboard.press("ArrowRight")
    web.stalls = GO
    app.settle()
    assert page.get_by_text("Page 3 of 7").count() and app.narration != said
    app.press("ArrowLeft")
    assert app.narration == said
    assert json.loads(page.evaluate("localStorage['korient-memory']"))["place"] == ["two-layers", 2]


def test_a_press_at_a_task_that_is_not_ready_costs_nothing(visit, web):
    web.stalls = "python_stdlib"
    app = visit(web.url + "a/#lesson=two-layers&page=2", wait=False, is_first=True)
    expect(app.page.get_by_text("getting ready")).to_be_visible()
    for key in "ArrowRight", "n":
        app.page.keyboard.press(key)
    web.stalls = GO
    app.settle()
    assert not json.loads(app.page.evaluate("localStorage['korient-memory']"))["work"]


def test_a_stall_is_told_and_the_download_goes_on_from_there(visit, web):
    web.stalls = "pyodide.asm.wasm"
    app = visit(web.url + "a/#lesson=cycles", wait=False, is_first=True)
    expect(app.page.get_by_role("alert")).to_have_text("The download has stalled.")
    web.sent = 0
    app.page.get_by_role("button", name="Try again").click()
    app.settle()
    assert sum("wasm" in name for name in web.asked) == 2 and web.sent < 5_500_000


def test_only_a_new_layout_and_xml_wait_for_the_rest(visit, web, faults):
    app = visit(
        web.url + "a/",
        wait=False,
        is_first=True,
        before=lambda page: page.route("**/rest.zip.bin", lambda route: route.abort()),
    )
    app.settle()
    for link in "practise=both", link_to(LESSON, 2), "lesson=delay":
        app.page.goto(f"{web.url}a/#{link}")
        app.settle()
    app.menu("Menu", "Edit this lesson")
    app.click("Done")
    for what, format in ("step", "tex"), ("run", "html"), ("step", "graphml"):
        xml = app.download(what, format).path().read_bytes()
    app.click("Edit or load…")
    app.click("Planar")
    file = {"name": "a.graphml", "mimeType": "text/xml", "buffer": xml}
    for is_there in False, True:
        app.page.get_by_label("Open a file…").set_input_files(file)
        expect(
            app.page.get_by_text("as GraphML" if is_there else "did not load").first
        ).to_be_attached()
        app.page.unroute("**/rest.zip.bin")
    app.choose("Graph", "cube")
    app.click("Planar")
    assert not app.page.locator(".message.error:visible").count()
    faults[:] = [fault for fault in faults if "ERR_FAILED" not in str(fault)]


def test_after_one_visit_it_opens_with_no_network_and_can_be_installed(visit, web, faults):
    app = kept(visit(web.url + "a/", is_first=True))
    manifest = app.page.context.new_cdp_session(app.page).send("Page.getAppManifest")
    assert not manifest["errors"] and json.loads(manifest["data"])["display"] == "standalone"
    for icon in json.loads(manifest["data"])["icons"]:
        assert "{}x{}".format(*Image.open(web.folder / "a" / icon["src"]).size) == icon["sizes"]
    assert max(web.asked.count(name) for name in web.asked if name.endswith(".bin")) == 1
    web.is_down = True
    app = again(app, web.url + "a/index.html?from=mail#lesson=flips")
    app.menu("Menu", "Open in the workspace")
    app.choose("Graph", "cube")
    app.click("Edit or load…")
    app.click("Planar")
    assert not app.page.locator(".message.error:visible").count()
    faults[:] = [fault for fault in faults if "ERR_EMPTY_RESPONSE" not in str(fault)]


def test_a_new_build_comes_whole_or_not_at_all_and_leaves_another_course_alone(
    visit, web, builds, faults
):
    def has_the_new_lesson():
        return again(app, web.url + "a/#course").page.get_by_text("Week 3").count()

    shutil.copytree(builds / "plain", web.folder / "a" / "inner")
    app = kept(visit(web.url + "a/", is_first=True))
    before = kept(again(app, web.url + "a/inner/")).page.evaluate(CACHED)
    shutil.rmtree(next((web.folder / "a").glob("page-*")))
    shutil.copytree(builds / "own", web.folder / "a", dirs_exist_ok=True)

    web.stalls, web.asked = "app.zip", []
    app.page.goto(web.url + "a/#course")
    expect(app.page.get_by_text("Week 3")).to_be_visible()
    app.page.goto("about:blank")
    web.is_down = True
    assert not has_the_new_lesson()
    web.stalls, web.is_down = GO, False
    assert has_the_new_lesson() and not any("pyodide" in name for name in web.asked)
    after = kept(app).page.evaluate(CACHED)
    inner, outer = (f"korient {web.url}a/{name}" for name in ("inner/", ""))
    assert after[inner] == before[inner]
    assert not {url for url in before[outer] if "/page-" in url} & set(after[outer])
    web.is_down = True
    assert has_the_new_lesson()
    faults[:] = [fault for fault in faults if "ERR_EMPTY_RESPONSE" not in str(fault)]


def test_it_does_without_a_service_worker_and_says_when_progress_cannot_be_stored(visit, web):
    script = """delete Navigator.prototype.serviceWorker; delete window.caches;
        Storage.prototype.setItem = () => { throw new Error("full") }"""
    app = visit(
        web.url + "a/#lesson=cycles",
        is_first=True,
        before=lambda page: page.add_init_script(script),
    )
    expect(app.page.get_by_text("your progress cannot be stored")).to_be_visible()
    app.page.wait_for_selector("html[data-offline=false]", state="attached")


@pytest.fixture
def framed(visit, web):
    def open_in(markup):
        (web.folder / "index.html").write_text(f'<link rel="icon" href="data:,">{markup}')
        return visit(web.url, wait=False, is_first=True).page.frame_locator("iframe")

    def sandboxed(allowed):
        size = 'width="1300" height="720"'
        return open_in(f'<iframe src="a/#course" sandbox="{allowed}" {size}></iframe>')

    sandboxed.open_in = open_in
    return sandboxed


@pytest.mark.parametrize(
    ("allowed", "words"), [("", "needs JavaScript"), ("allow-scripts", "lacks allow-same-origin")]
)
def test_a_frame_in_which_it_cannot_start_is_told_what_is_missing(framed, faults, allowed, words):
    box = framed(allowed).locator("#loading")
    expect(box.locator("a[target=_blank]")).to_be_visible()
    assert words in box.inner_text() and box.locator("a").evaluate("a => a.pathname") == "/a/"
    box.page.close()
    faults.clear()


@pytest.mark.parametrize("allowed", ["allow-scripts", "allow-scripts allow-same-origin"])
def test_it_works_in_a_sandbox_and_gives_the_file_that_it_cannot_save(framed, web, faults, allowed):
    web.headers = {"Access-Control-Allow-Origin": "*"}
    course = framed(allowed)
    course.get_by_role("button", name="Cycles keep").click()
    course.locator(".korient[data-waiting=false]").wait_for()
    assert course.get_by_text("cannot be stored").count() == (allowed == "allow-scripts")
    course.get_by_label("Menu").click()
    course.get_by_role("button", name="Save my progress").click()
    course.get_by_label("Your name").fill("Zoë")
    course.get_by_label("Your name").press("Enter")
    expect(course.get_by_text("lacks allow-downloads")).to_be_visible()
    assert json.loads(course.get_by_label("zoë-progress.json").input_value())["name"] == "Zoë"
    faults[:] = [
        fault for fault in faults if not re.search("allow-downloads|autofocus", str(fault))
    ]


def test_the_markup_of_a_link_opens_that_page_in_a_frame(visit, web, framed):
    app = visit(web.url + "a/?a=1&lt=2#lesson=cycles&page=2", is_first=True)
    app.menu("Menu", "Copy link")
    app.click("Copy the iframe")
    markup = app.page.evaluate("navigator.clipboard.readText()")
    assert unescape(markup.split('"')[1]) == app.page.url
    expect(framed.open_in(markup).get_by_text("Page 2 of")).to_be_visible()
