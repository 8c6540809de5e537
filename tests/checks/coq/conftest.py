"""The checker is compiled once, even among several test processes, and copied for each module."""

import fcntl
import os
import shutil

import pytest

from selfishpack.checks.coq.building import Build
from selfishpack.checks.coq.replaying import add_checker, require_compiled


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    if not shutil.which("coqc"):
        pytest.skip("Coq is not installed")
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with (shared / "coq.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        with Build(shared / "coq") as build:
            add_checker(build)
            require_compiled(build, "Decoding")
        return shutil.copytree(shared / "coq", tmp_path_factory.mktemp("coq") / "build")
