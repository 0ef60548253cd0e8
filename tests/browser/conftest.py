import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM, PROJECTOR, QUIET, serve


@pytest.fixture(scope="module")
def browser():
    if CHROMIUM is None:
        excuse = pytest.fail if os.environ.get("CI") else pytest.skip
        excuse("Chromium is not on PATH. Install it, or set CHROMIUM to its executable.")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        yield chromium
        chromium.close()


@pytest.fixture(scope="module")
def server(browser):
    with serve() as url:
        yield url


@pytest.fixture
def page(browser):
    """A 1366×768 window. Any uncaught script error fails the test."""
    context = browser.new_context(viewport=PROJECTOR)
    page, errors = context.new_page(), []
    page.on("pageerror", lambda error: errors.append(error.message))
    yield page
    context.close()
    assert errors == []
