import pytest
from playwright.sync_api import expect


@pytest.fixture
def app(app):
    app.press("ArrowRight", times=2)
    expect(app.region("progress")).to_contain_text("0 of 46")
    app.page.wait_for_function(
        "!Bokeh.documents[0].get_model_by_name('tree labels').data.text.includes('…')"
    )
    return app


def texts(app):
    return [row["text"] for row in app.rows("tree labels")]


def test_hover_tells_what_a_node_is_and_a_click_goes_there(app):
    subtree = app.label_on_screen("tree", "22")
    app.page.mouse.move(*subtree)
    expect(app.page.get_by_role("tooltip")).to_contain_text("1 vertex fixed, deciding b")
    app.click_at(subtree)
    assert "The first free vertex is b" in app.narration
    expect(app.region("progress")).to_contain_text("24 of 46")


def test_subtrees_unfold_and_fold(app):
    before = texts(app)
    app.click_at(app.label_on_screen("tree", "+", index=-1))
    assert "b = 2" in texts(app)
    app.click_at(app.label_on_screen("tree", "−"))
    assert texts(app) == before


def test_the_layers_outputs_and_dead_ends_are_told_apart(app):
    app.step_until("cannot turn")
    assert {"EnODS′ · outdegrees", "EnOPODS · arcs", "#1"} <= set(texts(app))
    assert app.keys_styled("tree lines", "dead end")
    assert app.keys_styled("tree lines", "open branch")
    assert len(app.keys_styled("tree marks", "output node")) == 1


def test_panning_and_zooming_last_until_follow_is_pressed(app):
    followed = app.view("tree")
    x, y = app.on_screen("tree", -100, 200)
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x + 80, y, steps=4)
    app.page.mouse.up()
    expect(app.button("Follow")).to_have_attribute("aria-pressed", "false")
    app.page.mouse.wheel(0, -200)
    app.page.wait_for_function(
        """width => {
            const {start, end} = Bokeh.documents[0].get_model_by_name("tree").x_range
            return end - start < width - 1
        }""",
        arg=followed[1] - followed[0],
    )
    moved = app.view("tree")
    app.press("ArrowRight")
    assert app.view("tree") == pytest.approx(moved)
    app.press("f")
    assert app.view("tree") == pytest.approx(followed)
