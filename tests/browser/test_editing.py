from pathlib import Path

import pytest
from playwright.sync_api import expect

INPUTS = Path(__file__).parents[1] / "inputs"


@pytest.fixture
def editor(app):
    app.click("Edit or load…")
    return app


def text_box(app):
    return app.page.get_by_label("Edge list")


def click_vertex(app, name):
    app.click_at(app.label_on_screen("graph", name))


def test_draw_a_graph_with_the_mouse_and_step_through_it(editor):
    editor.click("Start from blank")
    for x, y in (60, 60), (420, 60), (240, 340):
        editor.click_at(editor.on_screen("graph", x, y))
    for name in "abbc":
        click_vertex(editor, name)
    assert "edge connectivity is 1, so the largest k is 0" in editor.narration
    assert len(editor.keys_styled("graph lines", "cut")) == 1
    for name in "caab":
        click_vertex(editor, name)
    assert "edge connectivity is 2, so the largest k is 1" in editor.narration
    expect(text_box(editor)).to_have_value("vertices: a b c\na b\nb c\nc a\na b\n")

    editor.click("Done")
    expect(editor.region("progress")).to_contain_text("0 of 6")
    editor.step_until("Orientation 1 is output")
    assert len(editor.drawn_arcs()) == 4


def test_rename_delete_undo_and_redo(editor):
    editor.choose("Graph", "triangle")
    click_vertex(editor, "a")
    editor.enter("Name", "<b>")
    renamed = 'vertices: "<b>" b c\n"<b>" b\n"<b>" c\nb c\n'
    expect(text_box(editor)).to_have_value(renamed)

    (bx, y), (cx, _) = (editor.label_on_screen("graph", name) for name in "bc")
    editor.click_at(((bx + cx) / 2, y))
    editor.press("Delete")
    click_vertex(editor, "b")
    editor.click("Delete vertex")
    expect(text_box(editor)).to_have_value('vertices: "<b>" c\n"<b>" c\n')
    editor.press("Control+z", times=3)
    editor.click("Redo")
    expect(text_box(editor)).to_have_value(renamed)
    editor.press("ArrowRight", times=2)
    assert "vertex is <b>" in editor.narration


def test_dragging_a_vertex_keeps_the_run(app):
    app.press("ArrowRight", times=6)
    narration, (x, y) = app.narration, app.label_on_screen("graph", "b")
    before = next(row for row in app.rows("graph labels") if row["text"] == "b")
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x + 40, y - 90, steps=5)
    app.page.mouse.up()
    app.settle()
    after = next(row for row in app.rows("graph labels") if row["text"] == "b")
    assert after["x"] > before["x"] + 30 and after["y"] < before["y"] - 70
    assert app.narration == narration


def test_typing_updates_the_canvas_and_pasting_names_the_format(editor):
    place = editor.label_on_screen("graph", "a")
    text_box(editor).press("Control+End")
    text_box(editor).press_sequentially("c d")
    expect(editor.region("graph-heading")).to_contain_text("4 vertices · 7 edges")
    assert editor.label_on_screen("graph", "a") == pytest.approx(place, abs=12)
    editor.enter("Edge list", "HQhVe[~")
    expect(editor.region("graph-heading")).to_contain_text("9 vertices · 21 edges")
    expect(editor.page.get_by_label("Format").locator(":checked")).to_have_text("Read as graph6")
    assert text_box(editor).input_value().startswith("vertices: 0 1 2")


def test_a_text_that_is_two_graphs_offers_both(editor):
    editor.enter("Edge list", "4 4\n2 4\n1 3\n2 4\n1 3")
    expect(editor.page.get_by_role("button", name="after its sizes")).to_contain_text("2–4, 1–3")
    editor.page.get_by_role("button", name="Read as METIS").click()
    expect(editor.region("graph-heading")).to_contain_text("4 edges · 2-edge-connected")
    expect(editor.region("panel")).to_contain_text("Read as METIS: 4 vertices, 4 edges")


def test_an_upload_has_notices_whose_options_work(editor):
    editor.page.get_by_label("Open a file…").set_input_files(INPUTS / "two-graphs.g6")
    expect(editor.region("panel")).to_contain_text("holds 2 graphs")
    editor.click("Take the next")
    expect(editor.region("graph-heading")).to_contain_text("4 vertices · 6 edges")
    editor.choose("Format", "dot")
    expect(editor.page.get_by_role("alert")).to_contain_text("Read as DOT")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ((INPUTS / "missing-end.csv").read_bytes(), "Line 3"),
        (b"", "holds no graph"),
        (b"a" * 25_000_000, "5 MB"),
        (b"*Vertices 150", "up to 100 vertices"),
    ],
    ids=["bad line", "empty", "large file", "large graph"],
)
def test_a_bad_file_leaves_the_graph_and_the_step(app, tmp_path, content, words):
    app.press("ArrowRight", times=6)
    before = app.narration, app.drawn_arcs()
    app.press("e")
    (tmp_path / "graph.txt").write_bytes(content)
    app.page.get_by_label("Open a file…").set_input_files(tmp_path / "graph.txt")
    expect(app.page.get_by_role("alert")).to_contain_text(words)
    app.click("Done")
    assert (app.narration, app.drawn_arcs()) == before


def test_families_and_layouts(editor):
    editor.choose("Family", "bipartite")
    editor.page.get_by_label("the two sizes").fill("3, 3")
    editor.page.get_by_label("Each edge").fill("2")
    editor.click("Make")
    expect(editor.region("graph-heading")).to_contain_text("6 vertices · 18 edges")
    before = editor.label_on_screen("graph", "a")
    editor.click("Circular")
    assert editor.label_on_screen("graph", "a") != before
    editor.click("Planar")
    expect(editor.page.get_by_role("alert")).to_contain_text("not planar")


def test_the_orders_and_the_start_can_be_set(editor):
    editor.enter("Edge list", "vertices: z y x\ny -> x\nx -> z\nz -> y")
    editor.click("Done")
    assert editor.drawn_arcs() == [("y", "x"), ("x", "z"), ("z", "y")]
    editor.step_until("The first free vertex is z")

    editor.press("e")
    editor.click("Direct the arcs")
    assert "arc connectivity is 1" in editor.narration
    ends = [complex(*editor.label_on_screen("graph", name)) for name in "xy"]
    editor.click_at((sum(ends).real / 2, sum(ends).imag / 2))
    assert "arc connectivity is 0" in editor.narration
    editor.click("Done")
    assert "starting orientation is not used" in editor.narration


def test_the_wheel_zooms_the_graph_in_and_back_out(app):
    whole = app.view("graph")
    place = app.label_on_screen("graph", "b")
    app.page.mouse.move(*place)
    app.page.mouse.wheel(0, -400)
    app.press("ArrowRight")
    assert app.view("graph")[1] - app.view("graph")[0] < 0.7 * (whole[1] - whole[0])
    assert app.label_on_screen("graph", "b") == pytest.approx(place, abs=2)
    app.page.mouse.wheel(0, 900)
    app.press("ArrowRight")
    assert app.view("graph") == pytest.approx(whole)
