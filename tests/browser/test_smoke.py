"""Touches every kind of shipped file. scripts/check-install.sh runs it on installed copies."""

import pytest
from playwright.sync_api import expect


@pytest.mark.hosts("server", "site")
def test_a_lesson_a_step_a_fold_and_an_export(app, host):
    app.menu("Learn", "Lessons…")
    app.page.get_by_role("button", name="Flippable paths").click()
    app.settle()
    assert len(app.keys_styled("graph lines", "flip", "second path", "third path")) == 1
    pane = app.page.locator("[data-canvas=graph]").bounding_box()
    frame = app.page.evaluate("Bokeh.documents[0].get_model_by_name('graph').inner_height")
    assert frame == pytest.approx(pane["height"], abs=1)
    before = app.drawn_arcs()
    app.menu("Menu", "Open in the workspace")
    app.press("ArrowRight", times=2)
    assert app.drawn_arcs() != before
    app.click_at(app.label_on_screen("view", "+"))
    expect(app.button("Tidy")).to_be_visible()

    painted = ("step", "pdf", b"%PDF") if host == "server" else ("step", "png", b"\x89PNG")
    for subject, format, start in painted, ("run", "html", b"<!DOCTYPE"):
        assert app.download(subject, format).path().read_bytes().startswith(start)
