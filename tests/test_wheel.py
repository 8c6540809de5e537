"""The wheel holds every file, and works away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("model", "checks", "theorems", "cli")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A clean copy of the source, and the wheel made from it."""
    pytest.importorskip("build")
    source, out = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("wheel")
    for folder in FOLDERS:
        shutil.copytree(
            ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__py*", ".*")
        )
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", out, source]
    subprocess.run(build, check=True, cwd=out, stdout=subprocess.DEVNULL)
    return source, next(out.glob("*.whl"))


def test_the_wheel_holds_every_file_and_only_our_name(built):
    source, wheel = built
    files = [file for folder in FOLDERS for file in (source / folder).rglob("*") if file.is_file()]
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert packed == {f"selfishpack/{file.relative_to(source).as_posix()}" for file in files}


def test_verify_runs_when_installed_outside_the_checkout(built, tmp_path):
    environment = tmp_path / "environment"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", environment], check=True)
    pip = [sys.executable, "-m", "pip", "--python", environment / "bin/python"]
    subprocess.run([*pip, "install", "--quiet", "--no-deps", "--no-index", built[1]], check=True)
    # The dependencies are borrowed. A path named in a .pth file does not run its own .pth files,
    # so an editable install of the checkout stays out of sight.
    (packages,) = environment.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    done = subprocess.run(
        [environment / "bin/selfishpack", "show", "game/weighting", "--json"],
        cwd=tmp_path,
        env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
        capture_output=True,
        check=True,
    )
    assert json.loads(done.stdout)["source"].startswith("environment/")
    verify = [environment / "bin/selfishpack", "verify", "4.2", "--json"]
    run = json.loads(subprocess.run(verify, cwd=tmp_path, capture_output=True, check=True).stdout)
    assert run["claims"][0]["overall"] == "certified"
