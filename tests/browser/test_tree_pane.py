"""The tree, the map, the work and the bar."""

import pytest
from playwright.sync_api import expect


@pytest.fixture
def app(app):
    app.press("ArrowRight", times=2)
    expect(app.region("progress")).to_contain_text("0 of 46")
    app.wait_for_label("22")
    return app


def texts(app):
    return [row["text"] for row in app.rows("view labels")]


def smallest_type(app):
    return min(float(row["size"].removesuffix("px")) for row in app.rows("view labels"))


def test_hover_tells_what_a_node_is_and_a_click_goes_there(app):
    subtree = app.label_on_screen("view", "22")
    app.page.mouse.move(*subtree)
    expect(app.page.get_by_role("tooltip")).to_contain_text("1 vertex fixed, deciding “b”")
    app.click_at(subtree)
    assert "The first free vertex is b" in app.narration
    expect(app.region("progress")).to_contain_text("24 of 46")


def test_subtrees_unfold_and_fold(app):
    before = [text for text in texts(app) if "outdegree" in text]
    app.click_at(app.label_on_screen("view", "+", index=-1))
    assert "b: outdegree 2" in texts(app)
    app.click_at(app.label_on_screen("view", "−"))
    assert [text for text in texts(app) if "outdegree" in text] == before


def test_a_tree_that_is_unfolded_whole_fits_its_pane_and_scrolls_when_zoomed(app):
    app.click("Unfold all")
    left, right, top, bottom = app.view("view")
    outputs = [row for row in app.rows("view marks") if row["style"] == "ahead output"]
    assert len(outputs) == 46 and not app.page.locator(".scrollbar:visible").count()
    assert all(left < row["xs"][0] < right and top < row["ys"][0] < bottom for row in outputs)
    app.page.mouse.move(*app.on_screen("view", left + 50, top + 50))
    app.page.mouse.wheel(0, -600)
    thumb = app.page.locator(".scrollbar.x")
    expect(thumb).to_be_visible()
    left, box = app.view("view")[0], thumb.bounding_box()
    app.drag((box["x"] + 9, box["y"] + 5), (box["x"] + 69, box["y"] + 5))
    assert app.view("view")[0] > left + 60


def test_the_layers_outputs_and_dead_ends_are_told_apart(app):
    app.step_until("cannot turn")
    assert {"EnODS′", "EnOPODS", "#1"} <= {text.split()[0] for text in texts(app)}
    assert app.keys_styled("view lines", "dead end")
    assert app.keys_styled("view lines", "open branch")
    assert len(app.keys_styled("view marks", "output node")) == 1


def test_panning_and_zooming_last_until_follow_is_pressed(app):
    followed = app.view("view")
    x, y = app.on_screen("view", -100, 200)
    app.drag((x, y), (x + 80, y))
    expect(app.button("Follow")).to_be_visible()
    app.page.mouse.wheel(0, -200)
    app.page.wait_for_function(
        """width => {
            const {start, end} = Bokeh.documents[0].get_model_by_name("view").x_range
            return end - start < width - 1
        }""",
        arg=followed[1] - followed[0],
    )
    moved = app.view("view")
    app.press("ArrowRight")
    assert app.view("view") == pytest.approx(moved)
    app.press("f")
    assert app.view("view") == pytest.approx(followed, abs=3)


def test_the_bar_by_pointer_and_by_keys(app):
    bar, status = (
        app.page.get_by_role("slider", name="Scrub through the run"),
        app.page.get_by_role("status"),
    )
    box = bar.bounding_box()
    app.click_at((box["x"] + box["width"] - 1, box["y"] + 5))
    expect(status).to_contain_text("Orientation 46 is output")
    app.drag((box["x"] + 5, box["y"] + 5), (box["x"] + box["width"] * 22.5 / 46, box["y"] + 5))
    expect(status).to_contain_text("Orientation 23 is output")
    bar.focus()
    for key, number in ("Home", 1), ("PageDown", 7), ("ArrowLeft", 6), ("End", 46):
        app.press(key)
        expect(bar).to_have_attribute("aria-valuenow", str(number))


def test_the_map_is_clicked_enlarged_and_exported(app):
    app.choose("Graph", "k4")
    app.tab("Map")
    app.wait_for_label("15")
    app.click_at(app.label_on_screen("view", "15"))
    assert "Orientation 15 is output" in app.narration and smallest_type(app) > 9
    pane = app.page.locator("[data-canvas=view]")
    usual = pane.bounding_box()["width"]
    app.click("Enlarge")
    assert pane.bounding_box()["width"] > 1.8 * usual
    assert ">2 2 1 1<" in app.download().path().read_text()


def test_a_route_is_chosen_stepped_and_exported(app, cli):
    app.choose("Graph", "k5")
    app.menu("Learn", "From here to there")
    app.page.get_by_label("From orientation").fill("3")
    app.page.get_by_label("To orientation", exact=True).fill("500")
    app.press("Enter")
    assert "Orientation 500" in app.download().path().read_text()
    met = []
    while "This is orientation 500" not in app.narration:
        met.append(" ".join(map("->".join, app.drawn_arcs())))
        app.press("ArrowRight")
    assert list(dict.fromkeys(met)) == cli("route", "k5", "--from", 3, "--to", 500)[0]


def test_a_test_is_looked_into(app):
    app.step_until("is flippable")
    before = app.narration, app.drawn_arcs()
    app.click("Details")
    app.click("Look inside this test")
    app.step_until("is used up")
    assert app.drawn_arcs() != before[1]
    expect(app.region("graph-heading")).to_contain_text("A copy of D")
    app.click("Back to the run")
    assert (app.narration, app.drawn_arcs()) == before
