"""The Dockerfile's commands and the other ways to install, each outside the checkout."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from tests.servers import ROOT, free_port, outright, program, started
from tests.web.pages import Page

DOCKERFILE = (ROOT / "Dockerfile").read_text()


def run(*command, **options):
    subprocess.run(command, check=True, **options)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """What .dockerignore lets into the image."""
    folder = tmp_path_factory.mktemp("source")
    for name in re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.MULTILINE):
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / name)
    return folder


@pytest.fixture(scope="module")
def venv(tmp_path_factory, source):
    folder = tmp_path_factory.mktemp("venv")
    [install] = re.findall(r"^RUN (.*)", DOCKERFILE, re.MULTILINE)
    run(
        "sh",
        "-c",
        install.replace("/opt/outright", str(folder)).replace("python3", sys.executable),
        cwd=source,
    )
    return folder


def assert_serves_styles_and_chart(server):
    page = Page(server.get("/irp"))
    assert page.having("data-chart")
    assert "plotly.js" in server.get(page.having("data-plotly")[0]["data-plotly"])[:200]
    styles = [server.get(each["href"]) for each in page.having("rel") if each["rel"] == "stylesheet"]
    assert "--accent" in styles[0]
    assert "Covered interest parity" in server.get("/guide")


def test_the_images_commands_start_it_check_its_health_and_stop_it(venv, tmp_path):
    health, entry, arguments = map(json.loads, re.findall(r"(?:CMD|ENTRYPOINT) (\[.*\])", DOCKERFILE))
    port = free_port()
    command = [part.replace("/opt/outright", str(venv)).replace("0.0.0.0", "127.0.0.1") for part in entry]
    check = [sys.executable, *(part.replace("8000", str(port)) for part in health[1:])]
    empty = {"HOME": str(tmp_path), "TMPDIR": str(tmp_path)}
    with started([*command, *arguments, "--port", str(port)], port, cwd=tmp_path, env=empty) as server:
        assert_serves_styles_and_chart(server)
        run(*check)
    assert server.process.returncode == 0
    assert subprocess.run(check, capture_output=True, check=False).returncode == 1
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_it_installs_from_a_wheel_and_from_a_git_url(venv, source, tmp_path, origin):
    pip = venv / "bin" / "pip"
    if origin == "wheel":
        run(pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, source)
        [target] = tmp_path.glob("*.whl")
    else:
        git = program("git"), "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.com"
        for arguments in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "test"]:
            run(*git, *arguments)
        target = f"git+{source.as_uri()}"
    run(pip, "install", "--no-deps", "--force-reinstall", target)
    with outright(command=venv / "bin" / "outright", cwd=tmp_path) as server:
        assert_serves_styles_and_chart(server)
