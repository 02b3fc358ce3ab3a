"""Real Chromium. A test fails on any console error, and on any request to another host."""

import os
from urllib.parse import urlsplit

import pytest
from driver import Driver
from playwright.sync_api import expect, sync_playwright

from benchmarks.harness import launch_chromium, serving, static_site

PATIENCE = 1000 * int(os.environ.get("KORIENT_PATIENCE", 120))
"""Only so that a fault ends in a failure and not in a hang."""
FIRST_GRAPH = "doubled-triangle"
"""It has parallel edges, and orientations at k = 2."""
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def server_url():
    with serving("korient", FIRST_GRAPH, "--no-show") as server:
        yield server.url


@pytest.fixture(scope="session")
def site_url():
    with static_site(FIRST_GRAPH) as server:
        yield server.url


@pytest.fixture
def url(host, request):
    return request.getfixturevalue(f"{host}_url")


def pytest_generate_tests(metafunc):
    """Python takes seconds to start on the site, so there most tests run only when asked."""
    if "host" in metafunc.fixturenames:
        marked = metafunc.definition.get_closest_marker("hosts")
        usual = ["server", "site"] if metafunc.config.getoption("both_hosts") else ["server"]
        metafunc.parametrize("host", marked.args if marked else usual)


@pytest.fixture
def faults():
    found = []
    yield found
    assert not found


@pytest.fixture(scope="session")
def contexts():
    """One for each kind of device, kept so that the browser's cache is."""
    return {}


@pytest.fixture
def visit(browser, contexts, url, faults):
    pages = []

    def check_request(request):
        address = urlsplit(request.url)
        if address.scheme not in ("blob", "data", "file") and address.hostname != "localhost":
            faults.append(request.url)

    def open_page(
        address=url,
        size=(1366, 768),
        motion="reduce",
        before=None,
        wait=True,
        is_first=False,
        **options,
    ):
        device = str([size, motion, options]) if not is_first else object()
        if device not in contexts:
            contexts[device] = browser.new_context(
                viewport=dict(zip(("width", "height"), size, strict=True)),
                reduced_motion=motion,
                permissions=["clipboard-read", "clipboard-write"],
                **options,
            )
        page = contexts[device].new_page()
        pages.append(page)
        page.set_default_timeout(PATIENCE)
        page.on("request", check_request)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        if before:
            before(page)
        return Driver(page, address, wait, options.get("has_touch", False))

    yield open_page
    for page in pages:
        if page.url.startswith(url) and not page.is_closed():
            page.evaluate("localStorage.clear()")
        page.close()
    for device in [each for each in contexts if not isinstance(each, str)]:
        contexts.pop(device).close()


@pytest.fixture
def app(visit):
    """Stopping at every line."""
    app = visit()
    app.press("1")
    return app
