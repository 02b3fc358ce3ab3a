"""Hands that slip, other keyboards, second tabs, and links that are made to hurt."""

import json

import pytest
from playwright.sync_api import expect

from benchmarks import costly
from korient.formats.bookmarks import packed

TASK = costly.lesson_link(
    'korient_lesson = 2\ntitle = "T"\ngraph = "triangle"\n[[page]]\ntext = "Look."\n'
    'task = {kind = "cycle", ask = "Reverse one.", hint = "All three."}\n[[page]]\ntext = "End."'
)
FOCUSED = "root => root.getRootNode().activeElement?.outerHTML ?? ''"


def focused(app):
    return app.page.locator(".korient").evaluate(FOCUSED)


def key_down(app, **event):
    app.page.locator(".korient").dispatch_event("keydown", event | {"composed": True})
    app.settle()


@pytest.mark.parametrize("twice", ["click", "slow click", "Enter"])
def test_checking_twice_keeps_a_right_answer(visit, url, twice):
    app = visit(f"{url}#{TASK}")
    for a in range(3):
        app.click_arc(a)
    if twice == "click":
        app.button("Check").dblclick()
    elif twice == "Enter":
        app.button("Check").focus()
        app.press("Enter", times=2)
    else:
        box = app.button("Check").bounding_box()
        for _ in range(2):
            app.click_at((box["x"] + 9, box["y"] + 9))
    app.settle()
    assert app.narration.startswith("Solved.")
    expect(app.region("lesson")).to_contain_text("Solved.")


def click_counted(app, point, count):
    """The browser's own count depends on the time between clicks."""
    app.page.mouse.move(*point)
    app.page.mouse.down(click_count=count)
    app.page.mouse.up(click_count=count)
    app.settle()


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_a_quick_tap_on_the_next_button_along_counts(visit, url):
    app = visit(url + "#practise=flips&seed=5&k=2")
    arcs = app.page.get_by_role("group", name="Arcs").get_by_role("button")
    click_counted(app, middle(arcs.nth(0)), 1)
    click_counted(app, middle(arcs.nth(1)), 2)
    expect(arcs.nth(1)).to_have_attribute("aria-pressed", "true")


def test_a_double_click_does_not_press_what_its_first_half_brought_up(visit, url):
    app = visit(url + "#lesson=two-layers&page=7", size=(390, 844))
    point = middle(app.button("Finish"))
    for count in 1, 2:
        click_counted(app, point, count)
    expect(app.region("course")).to_be_visible()
    click_counted(app, point, 1)
    expect(app.region("course")).to_be_hidden()


def test_the_focus_stays_on_the_page(app):
    app.open_menu("Learn")
    app.button("Start the course").focus()
    app.press("Enter")
    assert 'aria-label="The lesson"' in focused(app)
    app.button("Next page").focus()
    for page in 2, 3:
        app.press("Enter")
        expect(app.region("toolbar")).to_contain_text(f"Page {page} of")
        assert "Next " in focused(app)


def test_an_idle_tab_leaves_the_place_in_the_course_alone(visit, url):
    idle, first = visit(f"{url}#lesson=cycles"), visit(f"{url}#lesson=flips")
    first.click("Next page")
    first.menu("Menu", "Open in the workspace")
    first.choose("Graph", "k5")
    idle.page.wait_for_timeout(300)
    idle.press("ArrowRight")
    stored = json.loads(first.page.evaluate("localStorage.getItem('korient-memory')"))
    assert stored["place"] == ["flips", 1]


def test_undo_in_the_text_box_joins_no_two_graphs(app):
    app.press("e")
    box = app.page.get_by_label("Edge list")
    box.click()
    box.press("Control+a")
    box.press_sequentially("x-y-z-x")
    box.blur()
    app.settle()
    typed = box.input_value()
    app.choose("Graph", "k4")
    box.click()
    app.press("Control+z")
    assert box.input_value() == typed and len(app.keys_styled("graph marks", "fixed vertex")) == 3
    box.press_sequentially("q")
    app.press("Control+z")
    assert box.input_value() == typed


def test_keys_work_on_a_cyrillic_layout_and_not_within_a_composition(app):
    key_down(app, key="у", code="KeyE", isComposing=True)
    expect(app.page.locator(".editor")).to_have_count(0)
    key_down(app, key="у", code="KeyE")
    app.click_at(app.vertex_on_screen(0))
    name = app.page.get_by_label("Name", exact=True)
    name.fill("か")
    name.dispatch_event("keydown", {"key": "Enter", "isComposing": True, "composed": True})
    expect(name).to_be_focused()


def test_escape_closes_a_menu_and_then_leaves_an_experiment(app):
    before = app.narration
    app.menu("Learn", "Try it yourself")
    app.page.locator("summary", has_text="View").click()
    app.press("Escape")
    expect(app.page.locator(".experiment")).to_be_visible()
    app.press("Escape")
    expect(app.page.locator(".experiment")).to_have_count(0)
    assert app.narration == before


def test_two_fingers_zoom_the_tree(visit):
    app = visit(size=(390, 844), is_mobile=True, has_touch=True)
    app.press("ArrowRight", times=6)
    box, (left, right, *_) = app.page.locator("[data-canvas=view]").bounding_box(), app.view("view")
    session, before = app.page.context.new_cdp_session(app.page), app.page.url
    for kind, gap in ("touchStart", 30), ("touchMove", 45), ("touchMove", 60), ("touchEnd", 0):
        middle = box["y"] + box["height"] / 2
        fingers = [{"x": 195 + side * gap, "y": middle} for side in (-1, 1) if gap]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    app.settle()
    assert app.view("view")[1] - app.view("view")[0] == pytest.approx((right - left) / 2, rel=0.05)
    assert app.page.url == before


def test_the_title_has_its_own_label_and_no_id_comes_twice(app):
    app.click("Export…")
    expect(app.page.get_by_role("textbox", name="Title", exact=True)).to_be_visible()
    ids = app.page.locator(".korient [id]").evaluate_all("all => all.map(one => one.id)")
    assert len(set(ids)) == len(ids)


def test_an_arc_between_hebrew_names_is_seen_to_point_at_its_head(app):
    app.press("e")
    app.enter("Edge list", "אב-גד-הו-אב")
    app.click("Done")
    app.step_until("The first free arc is")
    lefts = app.page.locator("#narration b.cycle").evaluate(
        """arc => [...arc.textContent.matchAll(/\\p{L}+/gu)].map(({index}) => {
            const range = new Range()
            range.setStart(arc.firstChild, index)
            range.setEnd(arc.firstChild, index + 1)
            return range.getBoundingClientRect().left
        })"""
    )
    assert len(lefts) == 2 and lefts[0] < lefts[1]


@pytest.mark.hosts("site")
def test_no_link_ends_python_in_the_browser(app):
    app.press("ArrowRight", times=3)
    narration = app.narration
    links = [*map(costly.lesson_link, costly.REFUSED_LESSONS.values()), f"s={packed('[' * 20_000)}"]
    # As deep as is let through, by brackets and by signs.
    for deep in (
        "[" * 39 + "-" * 100 + "1" + "]" * 39,
        "[" + "(" * 38 + "a." * 50 + "a" + ")" * 38 + "]",
    ):
        links.append(costly.lesson_link(costly.with_edges(deep)))
    for link in links:
        app.page.evaluate("link => { location.hash = link }", link)
        expect(app.region("messages")).to_contain_text("." if link[0] == "s" else "lesson")
        app.click("Dismiss")
    assert app.narration == narration


@pytest.mark.hosts("site")
@pytest.mark.parametrize(
    "death", ["close()", "setTimeout(() => { throw new RangeError('stack') })"]
)
def test_a_worker_that_dies_is_reported_and_restarts_at_the_step(app, faults, death):
    app.press("ArrowRight", times=5)
    narration = app.narration
    app.page.evaluate("history.replaceState(history.state, '', '#s=the-link-that-killed-it')")
    app.page.workers[0].evaluate(f"void setTimeout(() => {death})")
    expect(app.page.get_by_role("alert")).to_contain_text("Python has stopped")
    app.button("Restart at this step").click()
    app.page.wait_for_selector(".offline[hidden]", state="attached")
    app.settle()
    assert app.narration == narration
    faults[:] = [fault for fault in faults if "stack" not in str(fault)]
