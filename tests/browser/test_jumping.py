import json
import re

from playwright.sync_api import expect


def go_to(app, number):
    app.open_the_number()
    app.page.get_by_label("Go to orientation").fill(number)
    app.press("Enter")


def test_go_to_lands_in_the_tree_and_steps_both_ways(app, cli):
    app.choose("Graph", "figure1")
    go_to(app, "800,000")
    expect(app.region("progress")).to_contain_text("800,000 of 830,918")
    lines = cli("list", "figure1", "--start", 799_999, "--limit", 3, "--format", "jsonl")[0]
    before, here, after = ([tuple(arc) for arc in json.loads(line)["arcs"]] for line in lines)
    assert app.drawn_arcs() == here
    app.press("3")
    app.press("ArrowRight")
    assert app.drawn_arcs() == after
    app.press("ArrowLeft", times=2)
    assert app.drawn_arcs() == before
    assert "Orientation 799,999" in app.narration

    go_to(app, "830919")
    expect(app.page.get_by_role("alert")).to_contain_text("only 830,918")


def test_the_random_button(app):
    expect(app.region("progress")).to_contain_text("of 46")
    numbers = set()
    app.open_the_number()
    for _ in range(8):
        app.click("Random orientation")
        numbers.add(re.search(r"Orientation (\d+) is output", app.narration)[1])
    assert len(numbers) > 1


def test_stepping_goes_on_while_a_count_is_out_of_reach(app):
    app.press("e")
    app.page.get_by_label("vertices").fill("14")
    app.click("Make")
    app.page.get_by_role("spinbutton", name="k", exact=True).fill("2")
    app.click("Done")
    app.press("3")
    app.press("ArrowRight", times=2)
    expect(app.region("progress")).to_contain_text("Orientation 2 of at least")
    go_to(app, "1" + "0" * 25)
    expect(app.button("Cancel")).to_be_visible()
    app.click("Cancel")
    expect(app.page.get_by_role("progressbar")).to_have_count(0)
    go_to(app, "1" + "0" * 25)
    app.press("ArrowRight")
    assert "Orientation 3 is output" in app.narration
    expect(app.page.get_by_role("progressbar")).to_have_count(0)
