"""The arrival, the workspace and a lesson: who gets which, and how calm and legible each is."""

import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from benchmarks.harness import serving, static_site

TOUCH = {"is_mobile": True, "has_touch": True}
DEVICES = {
    "laptop": {},
    "projector": {"size": (1920, 1080)},
    "phone": TOUCH | {"size": (390, 844)},
    "sideways": TOUCH | {"size": (844, 390)},
}


@pytest.fixture(scope="module")
def server_url():
    """With no graph given."""
    with serving("korient", "--no-show") as server:
        yield server.url


@pytest.fixture(scope="module")
def site_url():
    with static_site() as server:
        yield server.url


def check(app, most):
    """Few controls, all inside the window, and large enough for a finger where there is one."""
    controls, size = app.controls, app.page.viewport_size
    assert 3 < len(controls) <= most, [name for name, _ in controls]
    for name, box in controls:
        assert box["right"] <= size["width"] and box["bottom"] <= size["height"], name
        assert not app.touch or min(box["width"], box["height"]) > 43.9, name


@pytest.mark.hosts("server")
@pytest.mark.parametrize("device", DEVICES.values(), ids=DEVICES)
def test_each_screen_keeps_to_its_number_of_controls(visit, device):
    app = visit(**device)
    check(app, 11)
    app.choose("Graph", "k7")
    expect(app.region("welcome")).to_contain_text("1,677,488")
    check(app, 11)
    app.choose("Graph", "k5")
    app.click("Step forward")
    check(app, 30)
    app.press("3")
    app.press("ArrowRight", times=9)
    for tab in "Tree", "Map", "Work":
        app.tab(tab)
        check(app, 30)
    app.menu("Learn", "Start the course")
    check(app, 10)


@pytest.mark.hosts("server", "site")
def test_only_a_first_visit_with_no_link_begins_at_the_arrival(visit, url):
    first = visit()
    first.page.reload()
    first.settle()
    assert "#" not in first.page.url
    first.click("Start the course")
    first.page.go_back()
    first.click("Open the workspace")
    first.click("Details")

    later = visit()
    expect(later.region("details")).to_contain_text("Call stack")
    expect(later.button("Open the workspace")).to_have_count(0)
    later.page.evaluate("localStorage.clear()")
    expect(visit(first.page.url).button("Edit or load…")).to_be_visible()


@pytest.mark.hosts("server")
def test_the_keys_of_the_details_work_without_them(visit):
    app = visit()
    app.press("ArrowRight", times=3)
    app.press("b")
    expect(app.page.locator(".listing [aria-current] .breaks")).to_be_visible()
    app.press("u")
    assert not app.current_line.startswith("3 D′") and not app.button("Step out").count()


@pytest.mark.hosts("server")
@pytest.mark.parametrize("steps", [0, 3, 17, 30])
def test_the_tree_fills_its_pane(visit, steps):
    app = visit()
    app.click("Open the workspace")
    app.press("ArrowRight", times=steps)
    _, _, top, bottom = app.view("view")
    ys = [y for row in app.rows("view marks") for y in row["ys"]]
    assert top < min(ys) and max(ys) < bottom and max(ys) - min(ys) > 0.75 * (bottom - top)


@pytest.mark.hosts("server")
def test_the_editor_has_its_room_while_the_tree_is_enlarged(visit):
    app = visit()
    app.press("e")
    usual = app.region("panel").bounding_box()
    app.press("e")
    app.click("Enlarge")
    app.press("e")
    assert app.region("panel").bounding_box() == usual


@pytest.mark.hosts("server")
@pytest.mark.parametrize("device", ["laptop", "phone"])
def test_a_tooltip_covers_no_control(visit, url, device):
    for link in "lesson=two-layers", "lesson=flips&page=5":
        app = visit(f"{url}#{link}", **DEVICES[device])
        for term in app.page.locator("dfn:visible").all():
            term.focus()
            tip = app.page.get_by_role("tooltip").bounding_box()
            for name, box in app.controls:
                beside = box["right"] <= tip["x"] or tip["x"] + tip["width"] <= box["left"]
                apart = box["bottom"] <= tip["y"] or tip["y"] + tip["height"] <= box["top"]
                assert beside or apart, name


def style_of(locator, *names):
    return locator.evaluate("(e, names) => names.map(name => getComputedStyle(e)[name])", names)


@pytest.mark.hosts("server")
def test_type_follows_the_browser(visit):
    def size():
        return float(style_of(app.page.get_by_role("status"), "fontSize")[0].removesuffix("px"))

    app = visit(size=(1920, 1080))
    usual = size()
    app.page.context.new_cdp_session(app.page).send(
        "Page.setFontSizes", {"fontSizes": {"standard": 24}}
    )
    app.page.wait_for_function("getComputedStyle(document.documentElement).fontSize === '24px'")
    assert size() > 1.3 * usual


@pytest.mark.hosts("server")
def test_forced_colours_keep_the_choices_and_the_moves_apart(visit):
    app = visit(forced_colors="active")
    moves = [
        style_of(app.page.locator(f"b.{move}"), "color", "textDecorationStyle")
        for move in ("cycle", "flip")
    ]
    assert all(one != other for one, other in zip(*moves, strict=True))
    app.press("ArrowRight")
    tabs, lines = app.page.get_by_role("tab"), app.page.locator(".listing li")
    for chosen, other, look in (
        (app.button("k = 1"), app.button("k = 0"), "backgroundColor"),
        (tabs.first, tabs.last, "backgroundColor"),
        (lines.first, lines.last, "outlineStyle"),
    ):
        assert style_of(chosen, look) != style_of(other, look)


@pytest.mark.hosts("server")
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_printed_page_has_dark_text_and_the_whole_picture(visit, theme, tmp_path):
    app = visit(color_scheme=theme)
    app.press("ArrowRight", times=17)
    app.page.mouse.move(*app.vertex_on_screen(3))
    app.page.mouse.wheel(0, -900)
    app.page.pdf(path=tmp_path / "page.pdf")
    [sheet] = PdfReader(tmp_path / "page.pdf").pages
    assert all(words in sheet.extract_text() for words in ("4 outdegrees fixed", "#2", "next"))

    app.page.emulate_media(media="print")
    frame = app.page.locator("[data-canvas=graph]").bounding_box()
    for name in "abcd":
        label = app.page.locator(".graph .printed text", has_text=name)
        box = label.bounding_box()
        assert (
            0 < box["x"] - frame["x"] < frame["width"]
            and 0 < box["y"] - frame["y"] < frame["height"]
        )
    for [colour] in style_of(label, "fill"), style_of(app.page.get_by_role("status"), "color"):
        assert max(map(int, re.findall(r"\d+", colour))) < 80
