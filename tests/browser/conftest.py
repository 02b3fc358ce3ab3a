"""Real Chromium. A test fails on any console error, and on any request to another host."""

from urllib.parse import urlsplit

import pytest
from driver import Driver
from playwright.sync_api import sync_playwright

from benchmarks.harness import launch_chromium, serving


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def url():
    with serving("korient", "--no-show") as server:
        yield server.url


@pytest.fixture
def faults():
    found = []
    yield found
    assert not found


@pytest.fixture
def visit(browser, url, faults):
    contexts = []

    def check_request(request):
        address = urlsplit(request.url)
        if address.scheme not in ("blob", "data", "file") and address.hostname != "localhost":
            faults.append(request.url)

    def open_page(address=url, size=(1366, 768), motion="reduce", **options):
        context = browser.new_context(
            viewport=dict(zip(("width", "height"), size, strict=True)),
            reduced_motion=motion,
            permissions=["clipboard-read", "clipboard-write"],
            **options,
        )
        contexts.append(context)
        context.set_default_timeout(20_000)
        context.on("request", check_request)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda line: line.type == "error" and faults.append(line.text))
        return Driver(context.new_page(), address)

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def app(visit):
    return visit()
