import xml.etree.ElementTree as ET
from pathlib import Path

import pytest
from playwright.sync_api import expect

FROZEN = Path(__file__).parents[1] / "frozen"


def download(app, what=None, format=None):
    file = app.download(what, format)
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    return file


def on_show(app):
    return app.narration, app.rows("graph marks"), app.region("toolbar").inner_html()


def test_two_downloads_are_two_different_files(app):
    app.press("3")
    files = []
    for _ in range(2):
        app.press("ArrowRight")
        files.append(download(app))
    assert [file.suggested_filename for file in files] == [
        f"doubled-triangle-{i}.svg" for i in (1, 2)
    ]
    first, second = (ET.tostring(ET.parse(file.path()).getroot()) for file in files)
    assert first != second


def test_a_long_export_shows_progress_and_can_be_cancelled(app):
    downloads = []
    app.page.on("download", lambda file: downloads.append(file))
    app.choose("Graph", "figure1")
    app.press("3")
    app.click("Export…")
    app.choose("What", "run")
    app.choose("Format", "html")
    app.enter("steps", "300")
    app.click("Download")
    expect(app.page.locator("progress[value]")).to_be_visible()
    app.click("Cancel")
    expect(app.page.get_by_role("progressbar")).to_have_count(0)
    app.enter("steps", "2")
    app.click("Close")
    assert download(app).path().read_text().count("<template>") == 2
    assert len(downloads) == 1


@pytest.mark.hosts("server", "site")
def test_a_link_reopens_the_step_on_the_other_host_and_after_a_reload(
    app, visit, host, server_url, site_url
):
    app.press("e")
    app.enter("Edge list", 'vertices: "0011" y x\ny -> x\nx -> 0011\n0011 -> y\nx -> y')
    app.click("Done")
    app.choose("What to list", "sequences")
    app.press("ArrowRight", times=9)
    expected = on_show(app)
    app.click("Copy link")
    expect(app.page.get_by_role("alert")).to_contain_text("copied")
    link = app.page.evaluate("navigator.clipboard.readText()")
    assert link == app.page.url

    app.page.reload()
    app.settle()
    assert on_show(app) == expected
    elsewhere = site_url if host == "server" else server_url
    assert on_show(visit(f"{elsewhere}#{link.partition('#')[2]}")) == expected


def test_a_saved_file_reopens_the_step(app, tmp_path):
    app.choose("Graph", "k5")
    app.press("ArrowRight", times=7)
    expected = on_show(app)
    download(app, "state").save_as(tmp_path / "step.korient")
    app.choose("Graph", "cube")
    app.press("e")
    app.page.get_by_label("Open a file…").set_input_files(tmp_path / "step.korient")
    expect(app.region("panel")).to_be_hidden()
    assert on_show(app) == expected


@pytest.mark.parametrize(
    ("damage", "words"),
    [(lambda link: link[:-9], "damaged"), (lambda link: link + "A" * 70_000, "longer than")],
    ids=["cut off", "oversized"],
)
def test_a_bad_link_gets_a_message_and_a_working_page(visit, url, damage, words):
    app = visit(url + damage((FROZEN / "v1.link").read_text().strip()))
    expect(app.page.get_by_role("alert")).to_contain_text(words)
    app.press("ArrowRight")
    assert "is flippable" in app.narration


@pytest.mark.hosts("server")
def test_the_html_export_steps_with_no_server(visit, cli, tmp_path):
    (tmp_path / "<i>.txt").write_text('"</script><b>&" y\ny z\nz "</script><b>&"')
    options = ["--limit", 5, "--title", "<i>.txt"]
    cli("export", tmp_path / "<i>.txt", *options, "-o", tmp_path / "run.html")
    player = visit((tmp_path / "run.html").as_uri(), offline=True)
    player.button("Step forward").click()
    player.page.keyboard.press("ArrowRight")
    assert "The first free vertex is </script><b>&," in player.narration
    assert player.current_line == "2 v ← first vertex not in F"
    assert player.page.title().startswith("<i>.txt")


@pytest.mark.hosts("server")
def test_no_download_waits_for_a_later_message(app):
    for number in range(1, 13):
        app.press("3")
        app.press("ArrowRight")
        assert app.download().suggested_filename.endswith(f"-{number}.svg")
