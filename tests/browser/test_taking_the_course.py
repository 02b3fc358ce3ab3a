"""The whole course, with wrong answers and right ones, by mouse and by touch."""

import json

import pytest
import solutions
from playwright.sync_api import expect
from runs import listed, start_of

from korient.engine.algorithms.enods import pair_of
from korient.engine.slow import finish
from korient.engine.step import Kind
from korient.formats.bookmarks import from_fragment
from korient.teaching.by_hand.hand import NAMES
from korient.teaching.by_hand.practice import Practice
from korient.teaching.by_hand.run import HandRun
from korient.teaching.course.lessons import built_in_lessons
from korient.teaching.homework.judge import with_seed
from korient.ui.memory import Memory

PHONE = {"size": (390, 844), "is_mobile": True, "has_touch": True}
SEED = 5
SETTLED_FRAGMENT = "new Promise(done => setTimeout(() => done(location.hash.slice(1)), 850))"
"""The address may lag behind quick steps. The page's own timers keep their order under any load."""
TABLET = PHONE | {"size": (820, 1180)}


def in_view(app, locator):
    box, size = locator.bounding_box(), app.page.viewport_size
    return (
        box and box["y"] >= 0 and box["y"] + box["height"] <= size["height"] and box["height"] > 20
    )


def pick(app, vertices):
    for v in vertices:
        app.click_at(app.vertex_on_screen(v))


def answer_on_the_drawing(app, page):
    _, problem, position = page.bookmark
    graph, task = problem.graph, page.task
    about = (
        graph,
        0 if page.draw == "listed" else start_of(problem).go_to(position).step.D,
        problem.k,
    )
    button = "Flip it" if task.kind in ("flip", "outdegrees") else "Check"
    if task.kind == "orient":
        app.click(button)
    else:
        find = solutions.walks if task.kind in ("flip", "cycle", "outdegrees") else solutions.sets
        wrong = (a for a, right in find(*about, task) if not right)
        picks = next((a for a in wrong if find is solutions.sets or a[0] != a[-1]), None)
        pick(app, picks or ())
        for a in () if picks else (0, graph.m - 1):
            app.click_arc(a)
        app.click(button)
    assert "Not yet" in app.narration
    app.click("Hint")
    expect(app.region("lesson")).to_contain_text(str(task.hint))
    app.click("Start the task again")
    if task.kind == "orient":
        for a in next(turned for turned, right in solutions.reversals(*about) if right):
            app.click_arc(a)
        return app.click(button)
    answers = (
        solutions.flips_to(*about, task)
        if task.kind == "outdegrees"
        else [next(a for a, right in find(*about, task) if right)]
    )
    if task.options.get("proof"):
        answers.append([graph.names.index(name) for name in "eghi"])
    for vertices in answers:
        pick(app, vertices)
        app.click(button)
    return None


def predict(app):
    """The first answer is wrong on purpose."""
    is_honest = False
    while "Solved." not in app.region("lesson").inner_text():
        app.click("Step forward")
        if not app.button("Yes").count():
            continue
        _, problem, position = from_fragment(app.page.evaluate(SETTLED_FRAGMENT))
        step = start_of(problem).go_to(position).step
        app.click("Yes" if bool(step.blocking) != is_honest else "No")
        if is_honest and step.kind in (Kind.CYCLE, Kind.FLIPPABLE):
            trail = step.trail[1:] or step.paths[-1]
            assert problem.graph.arc(step.D, trail[0])[0] == pair_of(step)[0]
            pick(app, [problem.graph.arc(step.D, a)[1] for a in trail])
        elif is_honest:
            pick(app, step.blocking)
            app.click("Check my set")
        assert app.narration.startswith(("Right", "Solved") if is_honest else "Not so")
        is_honest = True


def run_by_hand(app, page):
    """After one wrong move. Cycles are picked by their arcs' buttons, and paths on the drawing."""
    page = finish(with_seed(page, SEED if page.task.options.get("fresh") else None))
    run = solutions.attempt_at(page).hand.run
    app.click("Go back")
    assert app.narration.startswith("Not yet")
    for verb, trail in run.solution():
        app.click(NAMES[verb])
        for a in trail[verb == "cycle" :]:
            if verb == "flip":
                app.click_arc(a)
            else:
                app.page.get_by_role("group", name="Arcs").get_by_role("button").nth(a).click()
                app.settle()
        if verb == "flip":
            app.click(NAMES[verb])
        assert in_view(app, app.page.locator("[data-canvas=graph]"))
    assert app.narration.startswith("Solved")


def choose(app, page):
    [right] = (option for option in page.task.options["options"] if option.right)
    app.click(str(right.text))


def with_the_last_graph_drawn(page):
    """So that it is the same in every run."""
    *_, task = built_in_lessons()["two-layers"].tasks
    memory = json.dumps(Memory(work={task: f"seed:{SEED}"}).to_json())
    page.add_init_script(f"localStorage['korient-memory'] ??= {memory}")


def find_the_longest_wait(app):
    app.wait_for_label("Searches before the first 2,640 outputs")
    app.click("Check")
    assert "no output" in app.narration
    tallest = min(
        (row for row in app.rows("view washes") if row["key"].startswith("bar")),
        key=lambda row: min(row["ys"]),
    )
    app.click_at(app.on_screen("view", sum(tallest["xs"]) / 4, min(tallest["ys"]) + 6))
    expect(app.page.get_by_role("status")).to_contain_text("Orientation 1,321")
    app.click("Check")


@pytest.mark.parametrize("device", [{}, PHONE], ids=["desktop", "phone"])
def test_the_whole_course(visit, device):
    app = visit(before=with_the_last_graph_drawn, **device)
    app.menu("Learn", "Start the course")
    for key, lesson in built_in_lessons().items():
        if key == "delay":
            expect(app.region("course")).to_contain_text("You have run both layers yourself")
            app.page.get_by_role("button", name=lesson.title).click()
        for number, page in enumerate(lesson.pages, 1):
            guide = app.region("lesson")
            expect(app.region("toolbar")).to_contain_text(f"Page {number} of")
            assert str(page.text) in guide.text_content()
            turning = app.region("turning").locator("button").last
            assert all(
                in_view(app, part)
                for part in (app.page.locator("[data-canvas=graph]"), guide, turning)
            )
            assert page.task or len(app.controls) <= 10
            if page.task:
                others = {"predict": predict, "longest-wait": find_the_longest_wait}
                others["by-hand"] = lambda app, page=page: run_by_hand(app, page)
                others["choice"] = lambda app, page=page: choose(app, page)
                others.get(page.task.kind, lambda app, page=page: answer_on_the_drawing(app, page))(
                    app
                )
                expect(guide).to_contain_text(str(page.task.reason))
            app.click(turning.inner_text())
    app.page.reload()
    app.settle()
    expect(app.region("course").locator("b.output")).to_have_count(len(built_in_lessons()))


@pytest.mark.hosts("server", "site")
def test_a_reload_keeps_the_page_and_back_and_forward_move_between_graphs_and_lessons(app):
    app.choose("Graph", "cube")
    app.press("ArrowRight", times=3)
    on_the_cube = app.narration
    app.menu("Learn", "Lessons…")
    app.page.get_by_role("button", name="Cycles keep").click()
    app.click("Next page")
    app.page.reload()
    expect(app.region("toolbar")).to_contain_text("Page 2 of")
    app.page.go_back()
    expect(app.page.get_by_role("button", name="Cycles keep")).to_be_visible()
    app.page.go_back()
    expect(app.page.get_by_role("status")).to_have_text(on_the_cube)
    expect(app.button("Details")).to_be_visible()
    app.page.go_back()
    expect(app.region("graph-heading")).to_contain_text("3 vertices")
    app.page.go_forward()
    expect(app.region("graph-heading")).to_contain_text("8 vertices")
    app.page.go_forward()
    expect(app.page.get_by_role("button", name="Cycles keep")).to_be_visible()
    app.page.go_forward()
    expect(app.region("toolbar")).to_contain_text("Page 2 of")


def test_a_term_explains_itself_on_hover_focus_and_tap(visit):
    app = visit()
    term, tip = (
        app.region("narration").locator("dfn", has_text="1-arc-connected"),
        app.page.get_by_role("tooltip"),
    )
    for touch, leave in (
        (term.hover, lambda: app.page.mouse.move(700, 20)),
        (term.focus, lambda: app.page.keyboard.press("Escape")),
    ):
        touch()
        expect(tip).to_contain_text("At least k arcs leave every set")
        leave()
        expect(tip).to_be_hidden()
    phone = visit(**PHONE)
    phone.page.get_by_role("status").locator("dfn", has_text="outdegrees").tap()
    expect(phone.page.get_by_role("tooltip")).to_contain_text("number of arcs that leave")


@pytest.mark.parametrize("device", [PHONE, TABLET], ids=["phone", "tablet"])
def test_a_small_screen_keeps_the_graph_the_sentence_and_the_buttons_in_view(visit, device):
    app = visit(**device)
    essentials = (
        app.page.locator("[data-canvas=graph]"),
        app.page.get_by_role("status"),
        app.button("Step forward"),
    )
    assert "Press" not in app.narration
    app.click("Step forward")
    for tab, pane in (
        ("Map", "[data-canvas=view]"),
        ("Code", ".listing"),
        ("Outputs", ".track"),
        ("Graph", ".graph .legend"),
    ):
        app.tab(tab)
        assert all(in_view(app, part) for part in (*essentials, app.page.locator(pane)))
        name = next(row for row in app.rows("graph labels") if row["key"] == "name 0")
        assert float(name["size"].removesuffix("px")) > 10
    for opening in lambda: app.menu("Learn", "Inside a test"), lambda: app.click("Edit or load…"):
        opening()
        assert all(in_view(app, part) for part in (*essentials[:2], app.region("panel")))
    assert app.page.locator(".korient").evaluate("e => [e.scrollWidth, e.scrollHeight]") == list(
        device["size"]
    )


def test_many_arcs_do_not_widen_a_run_by_hand_on_a_phone(visit, url):
    app = visit(url + "#practise=flips&seed=5&k=2", **PHONE)
    arcs = app.page.get_by_role("group", name="Arcs").get_by_role("button")
    expect(arcs).to_have_count(10)
    arcs.last.tap()
    expect(arcs.last).to_have_attribute("aria-pressed", "true")
    for part in app.page.locator("[data-canvas=graph]"), app.button("Go back"), arcs.last:
        box = part.bounding_box()
        assert box["x"] >= 0 and box["x"] + box["width"] <= PHONE["size"][0]


@pytest.mark.hosts("server")
@pytest.mark.parametrize("size", [(844, 390), (667, 375)], ids=str)
@pytest.mark.parametrize("link", ["lesson=two-layers&page=6", "practise=flips&seed=5&k=2", ""])
def test_a_phone_on_its_side_shows_all_of_a_run_by_hand(visit, url, link, size):
    app = visit(f"{url}#{link}", **PHONE | {"size": size})
    if not link:
        app.menu("Learn", "Do it by hand")
    app.click("Go back")
    sentence, card = app.page.get_by_role("status"), app.page.locator(".foot")
    for part in sentence, card.locator(".narration"), card, app.page.locator(".korient"):
        assert part.evaluate("e => e.scrollHeight <= e.clientHeight + 1")
    for button in app.button("Go back"), app.button("Show me"):
        expect(button).to_be_in_viewport(ratio=1)
    app.tab("Your tree")
    for name in "graph", "view":
        box = app.page.locator(f"[data-canvas={name}]").bounding_box()
        assert box["width"] > 140 and box["height"] > 200


def test_where_the_page_scrolls_a_swipe_on_a_picture_scrolls_it(visit):
    app = visit(**PHONE | {"size": (568, 320)})
    app.click("Edit or load…")
    touch, page = app.page.context.new_cdp_session(app.page), app.page.locator(".korient")
    page.evaluate("e => e.scrollTo(0, 0)")
    box = app.page.locator("[data-canvas=graph]").bounding_box()
    for kind, rise in ("touchStart", 0), *(("touchMove", 10 * i) for i in range(1, 9)):
        point = {"x": 30, "y": box["y"] + 150 - rise}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    app.page.wait_for_function("e => e.scrollTop > 20", arg=page.element_handle())


def test_a_clicker_presents_the_course(visit, url):
    app = visit(url + "#lesson=flips&page=7")
    app.press("p")
    expect(app.region("graph-heading").get_by_text("= 1")).to_be_visible()
    expect(app.page.locator("[data-canvas=view]")).to_be_hidden()
    app.press("PageDown")
    expect(app.region("toolbar")).to_contain_text("Why flips reach every sequence")
    expect(app.region("view-tools")).to_have_text("Map")
    app.press("PageUp")
    expect(app.region("toolbar")).to_contain_text("Page 7 of 7")


@pytest.mark.hosts("server")
def test_a_phone_on_its_side_shows_the_graph_beside_the_question(visit, url):
    app = visit(url + "#lesson=two-layers&page=2", **PHONE | {"size": (844, 390)})
    app.click("Step forward")
    graph, question = app.page.locator("[data-canvas=graph]"), app.page.get_by_role("status")
    for part in (
        graph,
        question,
        app.region("lesson"),
        app.button("Yes"),
        app.button("Step forward"),
    ):
        assert in_view(app, part)
    assert graph.bounding_box()["height"] > 200


@pytest.mark.hosts("server", "site")
def test_practice_by_keyboard_alone_keeps_its_seed_and_its_moves(visit, url):
    def press_button(locator):
        locator.focus()
        app.press("Enter")

    app = visit(url + "#practise=flips&seed=5&k=2")
    problem = finish(Practice("flips", 2, 5).instance()).problem
    *moves, last = HandRun.at(problem, start_of(problem)).solution()
    for verb, trail in moves:
        for a in trail:
            press_button(app.page.get_by_role("group", name="Arcs").get_by_role("button").nth(a))
        press_button(app.button(NAMES[verb]))
    app.page.reload()
    expect(app.region("lesson")).to_contain_text(f"{len(listed(problem))} found · no mistakes")
    press_button(app.button(NAMES[last.verb]))
    assert app.narration.startswith("Solved")
    press_button(app.button("Another"))
    assert "#practise=flips&seed=" in app.page.url and "seed=5&" not in app.page.url
    app.click("Show me")
    expect(app.region("lesson")).to_contain_text("this one does not count")
