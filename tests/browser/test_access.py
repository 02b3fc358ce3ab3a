"""The keyboard, screen readers, contrast and small screens."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def serious_faults(app):
    found = Axe().run(app.page).response["violations"]
    return [
        (fault["id"], node["html"][:120])
        for fault in found
        for node in fault["nodes"]
        if fault["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious(visit, theme):
    app = visit(color_scheme=theme)
    assert app.page.locator(".korient.dark").count() == (theme == "dark")
    app.press("3")
    app.press("ArrowRight", times=2)
    assert serious_faults(app) == []
    for key, undo in ("e", "e"), ("?", "Escape"):
        app.press(key)
        assert serious_faults(app) == []
        app.press(undo)
    app.menu("Learn", "Do it by hand")
    app.open_menu("View")
    assert serious_faults(app) == []
    app.click("Export…")
    assert serious_faults(app) == []

    app.press("Escape")
    for fragment in "lesson=flips&page=5", "lesson=delay":
        app.page.evaluate("fragment => location.hash = fragment", fragment)
        expect(app.region("toolbar")).to_contain_text(
            "Flippable" if "flips" in fragment else "Delay"
        )
        assert serious_faults(app) == []
    app.click("Course")
    assert serious_faults(app) == []
    app.press("?")
    app.page.get_by_role("dialog").evaluate("dialog => dialog.append(new Image(9, 9))")
    assert "image-alt" in dict(serious_faults(app)), "axe does not see into the page"


def test_every_tab_stop_has_a_name_and_a_visible_focus(app):
    describe = """() => {
        let focused = document.activeElement
        while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
        const name = focused.ariaLabel || focused.labels?.[0]?.innerText || focused.innerText
        return [name, getComputedStyle(focused).outlineStyle]
    }"""
    names = []
    app.press("d")
    while "Pace" not in names:
        app.page.keyboard.press("Tab")
        name, outline = app.page.evaluate(describe)
        assert name and outline != "none" and len(names) < 60
        names.append(name)
    assert {"Graph", "Learn", "Breakpoint on line 1", "Play", "Step over"} <= set(names)


def test_the_tree_and_the_graph_work_by_keyboard(app):
    app.press("ArrowRight", times=2)
    app.page.get_by_role("application", name="The tree").focus()
    app.press("ArrowUp", times=2)
    expect(app.page.get_by_role("tooltip")).to_contain_text("deciding “b”")
    app.press("Enter")
    assert "The first free vertex is b" in app.narration

    app.press("e")
    app.page.get_by_role("application", name="The graph").focus()
    for key in ["ArrowDown", "Enter"] * 2:
        app.press(key)
    expect(app.region("graph-heading")).to_contain_text("7 edges")


@pytest.mark.parametrize("size", [(1920, 1080), (1024, 768)], ids=str)
def test_nothing_overflows(visit, size):
    app = visit(size=size)
    app.press("3")
    app.press("ArrowRight", times=2)
    width, height = app.page.locator(".korient").evaluate("e => [e.scrollWidth, e.scrollHeight]")
    assert (width, height) == size
