"""Impatient hands and a failing network."""

import pytest
from playwright.sync_api import expect

from benchmarks.harness import serving


def stays_still(app):
    before = app.page.url, app.narration
    app.page.wait_for_timeout(600)
    return (app.page.url, app.narration) == before


def test_a_held_key_builds_no_backlog(app):
    app.page.evaluate(
        """() => {
            const held = {key: "ArrowRight", repeat: true, bubbles: true}
            for (let i = 0; i < 200; i++) {
                document.body.dispatchEvent(new KeyboardEvent("keydown", held))
            }
        }"""
    )
    app.settle()
    assert "Nothing is fixed yet" in app.narration


def test_quick_presses_are_all_taken(app):
    for key in ["ArrowRight"] * 9 + ["ArrowLeft"] * 7:
        app.page.keyboard.press(key)
    app.settle()
    assert "The first free vertex is a" in app.narration


def test_pause_and_changes_at_top_speed_leave_nothing_stale(app):
    app.choose("Graph", "figure1")
    app.press("+", times=6)
    for stop, edges in [
        (lambda: app.click("Pause"), 21),
        (lambda: app.click("k = 2"), 21),
        (lambda: app.choose("Graph", "k5"), 10),
    ]:
        app.button("Play").click()
        expect(app.page.locator(".outputs button").first).to_be_visible()
        stop()
        expect(app.button("Play")).to_be_visible()
        assert len(app.drawn_arcs()) == edges
        app.page.wait_for_timeout(1000)
        assert stays_still(app)
    assert "Start from" in app.narration
    expect(app.page.locator(".outputs button")).to_have_count(0)
    expect(app.region("progress")).to_contain_text("0 of 24")


@pytest.mark.hosts("server")
def test_a_lost_connection_is_shown_and_leads_back_to_the_step(visit, faults):
    with serving("korient", "--no-show") as server:
        app = visit(server.url)
        app.press("ArrowRight", times=6)
        narration = app.narration
    expect(app.page.get_by_role("alert")).to_contain_text("connection to the server is lost")
    faults[:] = [fault for fault in faults if "connection" not in str(fault).lower()]
    with serving("korient", "--no-show", port=server.port):
        app.button("Reconnect").click()
        app.page.wait_for_selector(".offline[hidden]", state="attached")
        app.settle()
        assert app.narration == narration
        app.page.goto("about:blank")
