"""The entry point for pytest. It imports the checks only once it has met a file of claims."""

import sys
from collections.abc import Generator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

from .recognising import theorems_folder, use_checkout
from .stating import has_tests, may_state_claims, stating_calls, writes_claims

if TYPE_CHECKING:
    from ...checks.claims.claim import Claim
    from .session import ClaimSession

_SESSION = "selfishpack-session"
_IN_TESTS = "selfishpack_claims_in_tests"
_REGISTRY = "selfishpack.checks.claims.claim"
_SEEN = pytest.StashKey[int]()


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini(_IN_TESTS, "Do not decide the claims that tests state.", "bool", False)
    group = parser.getgroup("selfishpack")
    group.addoption(
        "--cold",
        dest="selfishpack_cold",
        action="store_true",
        help="Take nothing from the cache: search for every proof, and run every guard.",
    )
    group.addoption(
        "--ledger",
        dest="selfishpack_ledger",
        metavar="FILE",
        help="Fail if the claims differ from this ledger, which `selfishpack ledger` writes.",
    )
    group.addoption(
        "--min-grade",
        dest="selfishpack_least_grade",
        choices=("cited", "tested", "bounded", "proved", "certified"),
        help="Fail each claim whose overall grade is lower.",
    )
    group.addoption(
        "--set-constant",
        dest="selfishpack_constants",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="Change a constant of the paper, as in epsilon=1/300. The ledger is not compared.",
    )


def _folders_named(config: pytest.Config) -> list[Path | None]:
    paths = [config.invocation_params.dir / word.partition("::")[0] for word in config.args]
    return [theorems_folder(path) for path in paths]


def _session(config: pytest.Config) -> "ClaimSession":
    if not config.pluginmanager.has_plugin(_SESSION):
        folder = next(filter(None, _folders_named(config)), None)
        try:
            adopted = folder is not None and use_checkout(folder)
        except ImportError as error:
            raise pytest.UsageError(str(error)) from None
        from .session import ClaimSession

        config.pluginmanager.register(ClaimSession(config, adopted=adopted), _SESSION)
    session: ClaimSession = config.pluginmanager.getplugin(_SESSION)
    return session


def pytest_configure(config: pytest.Config) -> None:
    config.pluginmanager.register(_Listener(config))
    if config.args and all(_folders_named(config)):
        _import_plainly()
    # Before any test module can import the theorems.
    if config.option.selfishpack_constants or any(_folders_named(config)):
        _session(config)


def _import_plainly() -> None:
    """Claims have no asserts to explain, and pytest takes seconds to rewrite Hypothesis's."""
    sys.meta_path[:] = [f for f in sys.meta_path if type(f).__name__ != "AssertionRewritingHook"]


class _Listener:
    """Under xdist, the process that sums up collects nothing, and meets claims only in reports."""

    def __init__(self, config: pytest.Config) -> None:
        self.config = config

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if hasattr(report, "selfishpack"):
            _session(self.config).summary.add(report.selfishpack)


@pytest.hookimpl(tryfirst=True)
def pytest_collect_directory(path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    """pytest's own collector would import each `__init__.py` under the wrong name."""
    return pytest.Dir.from_parent(parent, path=path) if theorems_folder(path) else None


@pytest.hookimpl(wrapper=True)
def pytest_collect_file(
    file_path: Path, parent: pytest.Collector
) -> Generator[None, Sequence[pytest.Collector], Sequence[pytest.Collector]]:
    """A file of claims is ours alone: a second import would state its claims twice."""
    others = yield
    if file_path.suffix != ".py":
        return others
    folder = theorems_folder(file_path.parent)
    if not folder:
        if file_path.name == "conftest.py" or (others and has_tests(file_path)):
            _drop_stale_bytecode(file_path)
            return others  # pytest imports it, and any claims get their items afterwards
        if not may_state_claims(file_path):
            return others
    return _session(parent.config).collectors(file_path, parent, folder)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(
    collector: pytest.Collector,
) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
    """A file of tests that skips itself would take its claims with it."""
    report = yield
    if report.skipped and isinstance(collector, pytest.Module) and writes_claims(collector.path):
        report.outcome = "failed"
        report.longrepr = "Skipped, so its claims are not decided. Move them to another file."
    return report


def _drop_stale_bytecode(file: Path) -> None:
    """pytest would run what it compiled before an edit in the same second that kept the length."""
    name = f"{file.stem}.{sys.implementation.cache_tag}-pytest-{pytest.__version__}.pyc"
    bytecode = file.parent / "__pycache__" / name
    with suppress(OSError):
        if bytecode.stat().st_mtime_ns <= file.stat().st_ctime_ns:
            bytecode.unlink()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(session: pytest.Session, items: list[pytest.Item]) -> None:
    """Whatever has stated a claim in a collected folder, the claim is decided."""
    registered = getattr(sys.modules.get(_REGISTRY), "REGISTERED", ())
    stating = [
        file
        for file in map(Path, dict.fromkeys(claim.file for claim in registered))
        if not theorems_folder(file.parent) and any(map(session.isinitpath, (file, *file.parents)))
    ]
    if stating or session.config.option.selfishpack_ledger is not None:
        items += _session(session.config).other_items(session, stating)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None, None, None]:
    """A test that only states a claim would pass, however false that is."""
    try:
        yield
    finally:
        late = _stated_while_testing(item.config)
    if late and isinstance(item, pytest.Function) and stating_calls(item.path):
        _decide(late)


def _decide(claims: Sequence["Claim"]) -> None:
    """A claim that the test has decided itself is the test's to judge."""
    from ...checks.claims.claim import ByParts
    from ...checks.claims.deciding import GREEN, TRIED, decide

    for claim in claims:
        if claim not in TRIED and not isinstance(claim.method, ByParts):
            outcome = decide(claim)
            if outcome.status not in GREEN:
                why = f"{outcome.status}: {outcome.detail}"
                pytest.fail(f"{claim.id} is stated inside this test, and is {why}", pytrace=False)


def _stated_while_testing(config: pytest.Config) -> list["Claim"]:
    """The claims since the last test, apart from those of modules that it imported."""
    registry = sys.modules.get(_REGISTRY)
    if registry is None or config.getini(_IN_TESTS):
        return []
    fresh = registry.REGISTERED[config.stash.get(_SEEN, 0) :]
    config.stash[_SEEN] = len(registry.REGISTERED)
    here, _ = registry.top_level()
    return [claim for claim in fresh if claim.file == here]


@pytest.hookimpl(optionalhook=True, tryfirst=True)
def pytest_xdist_make_scheduler(config: pytest.Config, log: Any) -> Any:
    """Keep a file's claims on one worker: they share samples, and a statement needs its parts."""
    if config.getoption("dist") != "load" or not all(_folders_named(config)):
        return None
    from xdist.scheduler import LoadFileScheduling

    return LoadFileScheduling(config, log)
