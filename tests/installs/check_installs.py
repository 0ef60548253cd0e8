"""Slow, and in need of a package index, so only `.ci/run` names this file. It checks what is committed."""

import json
import subprocess
import sys

import pytest

from tests.browser.conftest import browser, page  # noqa: F401
from tests.browser.driver import ROOT, serve, shown


def run(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def environment(folder, *install):
    run(sys.executable, "-m", "venv", folder / "venv")
    run(folder / "venv/bin/pip", "install", "-q", *install)
    run(folder / "venv/bin/pip", "check")
    return folder / "venv/bin"


def assert_teaches(page, url):  # noqa: F811
    page.goto(f"{url}/deliveries?step=pruning")
    shown(page, "deliveries/pruning")
    assert page.locator(".om-plot svg").count() > 0
    assert page.get_by_role("dialog").count() == 0
    assert page.get_by_role("button", name="Deploy").count() == 0, "config.toml was not read"
    page.goto(f"{url}/deliveries?step=experiment")
    shown(page, "deliveries/experiment")
    page.wait_for_selector("a[download]", timeout=120_000)  # a worker process has answered


def test_community_cloud_needs_only_the_requirements(page, tmp_path):  # noqa: F811
    clone = tmp_path / "clone"
    run("git", "clone", "-q", ROOT, clone)
    tools = environment(tmp_path, "--no-deps", "-r", clone / "requirements.txt")
    assert "onemachine" not in run(tools / "pip", "freeze")
    with serve(tools / "streamlit", "run", "app.py", cwd=clone) as url:
        assert_teaches(page, url)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_command_works_from_any_folder(page, tmp_path, source):  # noqa: F811
    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", tmp_path, ROOT)
        (package,) = tmp_path.glob("*.whl")
    tools = environment(tmp_path, package)
    case = ROOT / "tests/data/cases/deliveries_paper-example.json"
    assert json.loads(run(tools / "onemachine", "solve", case, "--json", cwd=tmp_path))["cost"] == 105
    assert not list(tmp_path.glob("venv/lib/*/site-packages/pages"))
    with serve(tools / "onemachine", cwd=tmp_path) as url:
        assert_teaches(page, url)
