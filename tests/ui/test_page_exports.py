"""Exports from the page: their limits, the server's processes, and what the site cannot write."""

import asyncio
import json
import re
import shlex
from base64 import b64encode
from dataclasses import replace
from functools import partial
from itertools import combinations

import psutil
import pytest
from visits import Visitor, in_a_loop

from korient.drawing.layout.arranging import placed
from korient.engine.slow import finish
from korient.errors import KorientError
from korient.exports import page_limits
from korient.exports.job import ExportJob
from korient.exports.look import Look
from korient.exports.request import ExportRequest
from korient.formats.bookmarks import Bookmark
from korient.gallery.named import named_graph
from korient.hosts.server import worker_pool
from korient.hosts.site.browser_host import BrowserHost
from korient.ui import visit

LONG_NAMES = [letter * 50 for letter in "abcdefghij"]


def in_browser(send):
    return BrowserHost(lambda text: send(json.loads(text)), None)


async def with_long_names(host=in_browser):
    user, text = Visitor("k4", host), "\n".join(map(" ".join, combinations(LONG_NAMES, 2)))
    await user.act("upload", {"name": "g", "size": 1, "content": b64encode(text.encode())})
    await user.act("export-dialog")
    return user


@in_a_loop
async def test_too_large_an_export_is_refused_with_a_limit_that_passes(monkeypatch):
    user, form = await with_long_names(), {"subject": "list", "format": "jsonl", "limit": 100_000}
    await user.act("export-request", form, times=2)
    assert "Lower the orientations to" in user.text("dialog")
    await user.act("export", form)
    assert not user.state.jobs.running
    monkeypatch.setattr(page_limits, "MOST_MEGABYTES", 1)
    await user.act("export", form)
    fewer = int(re.search(r"orientations to (\d+)", user.state.error)[1])
    _, content = await user.export(**form | {"limit": fewer})
    assert content.count(b"\n") == fewer and 0.95e6 < len(content) <= 1e6
    assert len(user.pieces) > 1 and len(user.pieces[0]["content"]) < 2 * visit.BYTES_IN_A_PIECE


def test_a_zip_of_large_images_names_both_remedies():
    diagram = placed(named_graph("k5"))
    request = ExportRequest("sheet", "zip", 600, look=Look(dpi=1200, images="png"))
    reason = page_limits.why_too_large(request, diagram)
    fewer, dpi = map(
        int, re.search(r"orientations to (\d+) or the resolution to (\d+)", reason).groups()
    )
    assert not page_limits.why_too_large(replace(request, limit=fewer), diagram)
    assert not page_limits.why_too_large(
        replace(request, look=Look(dpi=dpi, images="png")), diagram
    )
    assert page_limits.why_too_large(replace(request, limit=fewer + 1), diagram)


@pytest.mark.parametrize("name", ["k10", "torus:6,6@2"])
@pytest.mark.parametrize(
    "request_",
    [
        ExportRequest("run", "html", 3),
        ExportRequest("run", "pdf", 3),
        ExportRequest("sheet", "zip", 2, look=Look(images="pdf")),
        ExportRequest("sheet", "zip", 1, look=Look(images="png", dpi=200)),
    ],
    ids=lambda request: f"{request.format} {request.inner_writer.suffix}",
)
def test_the_estimate_is_not_far_too_low(monkeypatch, name, request_):
    bookmark = Bookmark.at_start(placed(named_graph(name)))
    made = finish(page_limits.make_for_page(ExportJob(bookmark, request_)))
    monkeypatch.setattr(page_limits, "MOST_MEGABYTES", len(made.content) // 2 / 10**6)
    assert page_limits.why_too_large(request_, bookmark.diagram)


def test_an_export_past_its_time_says_what_to_lower(monkeypatch):
    monkeypatch.setattr(page_limits, "MOST_SECONDS", 0)
    job = ExportJob(Bookmark.at_start(placed(named_graph("k4"))), ExportRequest("run", "html"))
    with pytest.raises(KorientError, match="Lower the steps"):
        finish(page_limits.make_for_page(job))


@pytest.mark.parametrize(
    "form",
    [
        {"subject": "step", "format": "pdf", "names": False, "legend": True},
        {"subject": "run", "format": "gif", "limit": 2, "greyscale": True},
        {"subject": "sheet", "format": "zip", "limit": 2, "images": "png", "dpi": 40},
    ],
    ids=lambda form: form["format"],
)
@in_a_loop
async def test_the_sites_command_makes_what_the_server_exports(form, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("zipfile.time.time", lambda: 10**9)
    on_site, on_server = Visitor("k4", in_browser), Visitor("k4", in_browser)
    on_server.state.host.formats = lambda zipped: ["pdf", "gif", "png"]
    files = []
    for user in on_site, on_server:
        for action in ("pace", "output"), ("step", "forward"), ("export-dialog",):
            await user.act(*action)
        await user.act("export-request", form)
        files.append(await user.export(**form))
    (saved, content), (name, expected) = files
    (tmp_path / saved).write_bytes(content)
    cli(*shlex.split(re.search("<code>korient (.*)</code>", on_site.regions["dialog"])[1]))
    assert saved.endswith(".korient") and (tmp_path / name).read_bytes() == expected


@pytest.fixture
def pool():
    pool = worker_pool.WorkerPool("It stopped before it was done.")
    yield pool
    pool.close()


def job_for(request):
    job = ExportJob(Bookmark.at_start(placed(named_graph("k4"))), request)
    return partial(page_limits.make_for_page, job)


@in_a_loop
async def test_no_more_than_two_processes_export_at_once(pool):
    before = set(psutil.Process().children())
    made = await asyncio.gather(*(pool.run(job_for(ExportRequest()), id) for _ in range(5)))
    assert all(each.content.startswith(b"<svg") for each in made)
    assert len(set(psutil.Process().children()) - before) == 2


@in_a_loop
async def test_an_idle_process_that_died_is_replaced_and_a_busy_one_is_reported(pool):
    before = set(psutil.Process().children())

    def kill_it(_=None):
        [process] = set(psutil.Process().children()) - before
        process.kill()
        return process

    pool.warm_up()
    pool.warm_up()
    dead = kill_it()
    while dead.status() != psutil.STATUS_ZOMBIE:
        await asyncio.sleep(0.01)
    assert (await pool.run(job_for(ExportRequest()), id)).content.startswith(b"<svg")
    with pytest.raises(KorientError, match="stopped before it was done"):
        await pool.run(job_for(ExportRequest("run", "gif", 300)), kill_it)
