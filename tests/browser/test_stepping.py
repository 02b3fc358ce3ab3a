import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from benchmarks.harness import serving


def test_the_page_opens_with_a_hint_and_fits_the_window(app):
    assert "Press → to take a step" in app.narration
    assert len(app.drawn_arcs()) == 6
    expect(app.region("progress")).to_contain_text("0 of 46 orientations")
    assert app.page.locator(".korient").evaluate(
        "page => page.scrollHeight <= innerHeight && page.scrollWidth <= innerWidth"
    )


@pytest.mark.hosts("server")
def test_panel_serve_works_too(visit):
    with serving("panel", "serve", "app.py") as server:
        app = visit(server.url + "app")
        app.click("Step forward")
        assert "is flippable" in app.narration
        app.page.close()


def test_a_flip_is_shown_before_and_after_and_turns_back(app):
    app.choose("Graph", "k4")
    app.step_until("is flippable")
    first, second = (app.keys_styled("graph lines", role) for role in ("flip", "second path"))
    assert first and second and first.isdisjoint(second)

    app.click("Step forward")
    before, path = app.drawn_arcs(), app.keys_styled("graph lines", "flip")
    app.click("Step forward")
    turned = {f"arc {a}" for a, arc in enumerate(app.drawn_arcs()) if arc != before[a]}
    assert turned == path == app.keys_styled("graph lines", "flip")
    assert app.current_line == "3 D′ ← D with P reversed"

    app.press("o", times=3)
    assert "the path turns back" in app.narration
    assert app.drawn_arcs() == before
    assert app.keys_styled("graph lines", "flip") == path


def test_the_highlighted_cycle_is_the_one_that_is_named_and_reversed(app):
    app.choose("Graph", "octahedron")
    app.choose("Stop at", "reversal")
    app.step_until("close the cycle")
    named = re.search(r"the cycle (\S+),", app.narration)[1].split("→")
    before = app.drawn_arcs()
    cycle = [int(key.split()[1]) for key in app.keys_styled("graph lines", "cycle", "current")]
    assert {before[a] for a in cycle} == set(pairwise(named))

    app.press("ArrowRight")
    assert app.drawn_arcs() == [arc[::-1] if a in cycle else arc for a, arc in enumerate(before)]
    app.click("Step back")
    assert app.drawn_arcs() == before


def test_arrows_turn_gradually_unless_motion_is_reduced(visit):
    def places_of_a_head(app):
        app.step_until("which is flipped next")
        key = min(app.keys_styled("graph marks", "flip head"))
        app.page.evaluate(
            """key => {
                const source = Bokeh.documents[0].get_model_by_name("graph marks")
                window.places = new Set()
                const place = () => source.data.xs[source.data.key.indexOf(key)][0]
                source.change.connect(() => places.add(place()))
            }""",
            key,
        )
        app.press("ArrowRight")
        app.page.wait_for_selector("[data-canvas=graph][data-moving=false]")
        return app.page.evaluate("places.size")

    assert places_of_a_head(visit(motion="no-preference")) > 1
    assert places_of_a_head(visit(motion="reduce")) == 1


def test_a_failed_test_shows_its_blocking_set(app):
    app.click("k = 2")
    app.step_until("is not flippable")
    assert "{a}" in app.narration
    assert app.keys_styled("graph washes", "set ring") == {"set 0"}
    assert len(app.keys_styled("graph lines", "cut")) == 2


def test_too_large_a_k_shows_the_small_cut(app):
    app.click("k = 3")
    assert "no 3-arc-connected orientation" in app.narration
    assert len(app.keys_styled("graph lines", "cut")) == 4
    assert not app.drawn_arcs()


def test_alpha_can_be_edited(app):
    app.choose("What to list", "alpha")
    expect(app.region("progress")).to_contain_text("of 10")
    app.enter("α, the outdegrees", "1, 2, 3")
    expect(app.region("progress")).to_contain_text("of 6")
    app.page.get_by_label("α, the outdegrees").fill("3 2 1")
    app.press("Enter")
    app.press("ArrowRight")
    assert "Nothing is fixed yet" in app.narration
    app.enter("α, the outdegrees", "1 2")
    expect(app.page.get_by_role("alert")).to_contain_text("needs 3 outdegrees")
    app.enter("α, the outdegrees", "0 1 5")
    assert "{a, b} spans 2 edges" in app.narration


def test_play_runs_to_the_end_and_restart_goes_back(app):
    app.choose("What to list", "sequences")
    app.press("+", times=6)
    app.click("Play")
    expect(app.page.get_by_role("status")).to_contain_text("The search is over")
    expect(app.region("progress")).to_contain_text("7 of 7")
    app.click("Restart")
    assert "Start from" in app.narration


def test_play_pauses_at_a_breakpoint(app):
    app.click("Details")
    app.click("EnOPODS")
    app.click("Breakpoint on line 5")
    app.press("+", times=6)
    app.press(" ")
    expect(app.page.get_by_role("status")).to_contain_text("The cycle is reversed")
    expect(app.button("Play")).to_be_visible()
    assert app.current_line.startswith("5 ")


def test_stopping_at_sequences_keeps_the_count(app):
    app.choose("Stop at", "sequence")
    app.press("ArrowRight", times=7)
    assert "a new sequence 2 2 2" in app.narration
    expect(app.region("progress")).to_contain_text("36 of 46")
    app.press("u")
    assert "The search is over" in app.narration


def test_a_click_in_the_strip_goes_to_that_output(app):
    app.press("3")
    app.press("ArrowRight", times=2)
    second = app.drawn_arcs()
    app.press("ArrowRight", times=3)
    app.click("Orientation 2")
    expect(app.page.get_by_role("status")).to_contain_text("Orientation 2 is output")
    assert app.drawn_arcs() == second


def test_help_opens_and_closes_by_key(app):
    app.press("?")
    expect(app.page.get_by_role("dialog")).to_contain_text("Step forward")
    app.press("Escape")
    expect(app.page.get_by_role("dialog")).to_have_count(0)


@pytest.mark.hosts("server")
def test_visitors_do_not_share_their_state(visit):
    one, other = visit(), visit()
    one.choose("Graph", "k5")
    other.press("ArrowRight")
    assert (len(one.drawn_arcs()), len(other.drawn_arcs())) == (10, 6)
    assert "Start from" in one.narration
