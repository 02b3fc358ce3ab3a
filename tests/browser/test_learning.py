from pathlib import Path

from playwright.sync_api import expect

from benchmarks import costly

PREDICT = 'task = {kind = "predict", ask = "Predict."}'
FROZEN = Path(__file__).parents[1] / "frozen"
TILES = [f"{shade} tile" for shade in ("cream", "sand", "mist", "slate")]


def edges_styled(app, *styles):
    return {int(key.split()[1]) for key in app.keys_styled("graph lines", *styles)}


def test_a_lesson_turns_its_pages_and_its_dominoes(app):
    app.menu("Learn", "Lessons…")
    app.page.get_by_role("button", name="Tilings, trees").click()
    app.click("Next page")
    expect(app.region("lesson")).to_contain_text("two dominoes lie side by side")
    before = app.keys_styled("graph washes", *TILES)
    app.click("Next page")
    after = app.keys_styled("graph washes", *TILES)
    assert (len(before), len(after), len(after - before)) == (8, 8, 2)
    app.menu("Menu", "Open in the workspace")
    app.choose("Graph", "cube")
    app.menu("Learn", "Back to the lesson")
    assert app.keys_styled("graph washes", *TILES) == after
    app.menu("Menu", "Open in the workspace")
    expect(app.button("Details")).to_be_visible()

    app.menu("Learn", "Lessons…")
    app.page.get_by_label("Open a lesson or my progress…").set_input_files(
        FROZEN / "v1-lesson.toml"
    )
    expect(app.region("toolbar")).to_contain_text("A lecturer's <own> lesson")


def test_right_and_wrong_predictions(visit, url):
    lesson = 'korient_lesson = 2\ntitle = "T"\ngraph = "k4"\n[[page]]\ntext = "Look."\n'
    app = visit(f"{url}#{costly.lesson_link(lesson + PREDICT)}")
    app.step_until("flippable, with 2")
    assert edges_styled(app, "free") == set(range(6))
    assert not app.keys_styled("view marks", "ahead subtree")

    app.click("Yes")
    # Not the path that the algorithm takes, which is the single arc a→b.
    app.click_arc(app.drawn_arcs().index(("a", "c")))
    app.click_at(app.label_on_screen("graph", "b"))
    assert "Right: a→c→b is such a path" in app.narration

    app.step_until("flippable, with 2")
    assert not app.keys_styled("graph washes", "set ring")
    app.press("y")
    assert "Not so" in app.narration
    assert app.keys_styled("graph washes", "set ring") == {"set 0"}
    app.step_until("flippable, with 2")
    app.click("No")
    app.click("a")
    app.click("Check my set")
    expect(app.region("lesson")).to_contain_text("2 of 3 right")


def test_presenter_mode_and_the_dark_theme(app):
    def type_size():
        return app.page.get_by_role("status").evaluate(
            "e => parseFloat(getComputedStyle(e).fontSize)"
        )

    usual = type_size()
    app.menu("View", "Presenter mode")
    app.page.wait_for_function("document.fullscreenElement !== null")
    assert type_size() > 1.25 * usual
    tree = app.page.get_by_role("region", name="Backtrack tree")
    expect(tree).to_be_visible()
    app.menu("View", "Tree")
    expect(tree).to_be_hidden()
    app.press("PageDown", times=3)
    app.press("PageUp")
    assert "The first free vertex" in app.narration
    app.press("p")
    expect(app.button("Copy link")).to_be_visible()

    light = app.rows("graph marks")[-1]["fill"]
    app.menu("View", "Dark theme")
    assert app.rows("graph marks")[-1]["fill"] != light
    app.page.reload()
    expect(app.page.locator(".korient.dark")).to_be_visible()


def test_algorithm_1_hides_its_witness_until_asked(app):
    app.choose("Graph", "k4")
    app.choose("What to list", "extension")
    app.step_until("The first undecided edge")
    assert not app.keys_styled("graph marks", "free head")
    app.menu("View", "Show the witness of Algorithm 1")
    assert len(app.keys_styled("graph marks", "free head")) == 5
    app.step_until("⇢")
    assert app.keys_styled("graph lines", "jump")
    app.tab("Work")
    app.click("Compare Algorithms 1 and 4")
    app.wait_for_label("Algorithm 4: worst 25, mean 6.4")


def test_try_it_yourself(app):
    app.choose("Graph", "k5")
    app.click("k = 2")
    app.menu("Learn", "Try it yourself")
    app.click_arc(0)
    assert "arc connectivity is 1" in app.narration
    arcs = app.drawn_arcs()

    app.click("Disjoint paths")
    for name in arcs[0]:
        app.click_at(app.label_on_screen("graph", name))
    assert f"λ({arcs[0][0]}, {arcs[0][1]}) = 3" in app.narration
    assert len(app.keys_styled("graph lines", "cut halo")) == 3

    app.click("Direct the arcs")
    app.click("Start the run from this")
    expect(app.button("k = 1")).to_have_attribute("aria-pressed", "true")
    assert "Start from this" in app.narration and app.drawn_arcs() == arcs


def test_pinned_arcs_are_counted_and_kept_in_the_link(app):
    app.choose("Graph", "k4")
    app.press("e")
    app.click("Pin arcs")
    app.click_arc(0)
    app.click("Done")
    app.page.reload()
    expect(app.region("progress")).to_contain_text("of 12")
    assert app.keys_styled("graph marks", "pin") == {"pin 0"}
    app.choose("What to list", "sequences")
    expect(app.page.get_by_role("alert")).to_contain_text("cannot respect pinned arcs")
    expect(app.page.get_by_label("What to list")).to_have_value("extension")


def test_the_prologue_leads_to_the_first_orientation(app):
    app.choose("Graph", "k4")
    first = app.drawn_arcs()
    app.menu("Learn", "Where does the first orientation come from?")
    app.step_until("No edge is left")
    assert not app.rows("graph lines")
    app.step_until("Every edge is back")
    assert app.drawn_arcs() == first
    app.press("ArrowRight")
    assert "Start from this" in app.narration
