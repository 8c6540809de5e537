"""Compiles Coq files side by side, and only those whose content or imports have changed."""

import os
import shutil
import subprocess
import threading
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple, Self

from ...model.errors import InputError
from ..pool import available_cores
from .sources import Source

SECONDS = 1200  # for one file
MISSING = (
    "Coq is not installed: there is no `coqc` on the PATH. On Debian or Ubuntu, "
    "`sudo apt-get install coq` installs it. The proofs are written for Coq 8.16."
)
_MARK = ".selfishpack-coq"


class Compiled(NamedTuple):
    ok: bool
    output: str  # what Coq printed, or its error
    name: str  # of the file that printed it, which for an error may be one that was imported


class Unit(NamedTuple):
    key: str  # a digest of all that its result depends on
    result: Future[Compiled]


def require_coq() -> str:
    if (coqc := shutil.which("coqc")) is None:
        raise InputError(MISSING)
    return coqc


def digest(*parts: object) -> str:
    return sha256(ascii(parts).encode()).hexdigest()


class Build:
    """Use as a context manager. Without a folder it works in a temporary one.

    Compiled files in the folder are taken for checked, as by any build of a Coq project.
    """

    def __init__(self, folder: Path | None = None, jobs: int | None = None) -> None:
        self._coqc = require_coq()
        self.version = self._ask("--print-version").split()[0]
        self.library = Path(self._ask("-where").strip(), "theories")
        self.compiled: list[str] = []  # by this run
        self._units: dict[str, Unit] = {}
        self._slots = threading.Semaphore(jobs or available_cores())
        self._running: set[subprocess.Popen[str]] = set()
        self._stopping = False
        with ExitStack() as stack:
            self.folder = folder or Path(stack.enter_context(TemporaryDirectory()))
            self._claim_folder(stack)
            # A thread only waits: for the files that its own imports, for a slot, and for Coq.
            self._threads = stack.enter_context(ThreadPoolExecutor(256))
            self._cleanup = stack.pop_all()

    def _ask(self, option: str) -> str:
        answer = subprocess.run([self._coqc, option], capture_output=True, text=True)
        if answer.returncode or not answer.stdout.strip():
            raise InputError(f"`{self._coqc} {option}` fails: {answer.stderr.strip()}")
        return answer.stdout

    def _claim_folder(self, stack: ExitStack) -> None:
        """Files there are overwritten and removed, so it has to be ours, and one run's."""
        self.folder.mkdir(parents=True, exist_ok=True)
        if not (self.folder / _MARK).exists() and any(self.folder.iterdir()):
            raise InputError(f"{self.folder}: a new or empty folder is needed for Coq's files")
        mark = stack.enter_context((self.folder / _MARK).open("w"))
        if os.name == "posix":
            import fcntl

            try:
                fcntl.flock(mark, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InputError(f"{self.folder}: another run is building there") from None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping = True
        for process in list(self._running):
            process.kill()
        self._cleanup.close()

    def __contains__(self, name: str) -> bool:
        return name in self._units

    def add(self, name: str, text: str, requires: Iterable[str] = ()) -> None:
        """Begin to compile a file. Those of ours that it requires have been added before."""
        self.add_lazily(name, text, lambda: text, requires)

    def add_lazily(
        self, name: str, content: str, text: Callable[[], str], requires: Iterable[str]
    ) -> None:
        """The content determines the text, which is asked for only if it has to be compiled."""
        imports = [self._units[other] for other in requires]
        key = digest(self.version, content, [unit.key for unit in imports])
        if name in self._units:
            if self._units[name].key == key:
                return
            self.result(name)
        stamp, result = self.folder / f"{name}.done", Future[Compiled]()
        with suppress(OSError, ValueError):
            stored, _, output = stamp.read_text("utf-8").partition("\n")
            if stored == key and stamp.with_suffix(".vo").is_file():
                result.set_result(Compiled(True, output, name))
        if not result.done():
            stamp.unlink(missing_ok=True)
            stamp.with_suffix(".v").write_text(text(), "utf-8")
            result = self._threads.submit(self._compile, name, key, imports)
        self._units[name] = Unit(key, result)

    def add_source(self, name: str, sources: Mapping[str, Source]) -> None:
        """Add a file after those of the sources that it needs."""
        others = {other: source for other, source in sources.items() if other != name}
        for other in sources[name].requires:
            if other in others:
                self.add_source(other, others)
        self.add(name, sources[name].text, filter(self.__contains__, sources[name].requires))

    def result(self, name: str) -> Compiled:
        return self._units[name].result.result()

    def remove(self, unwanted: Callable[[str], object]) -> None:
        """Remove the files of some of the names that this run has not added."""
        for name in [file.stem for file in self.folder.glob("*.v")]:
            if name not in self and unwanted(name):
                for file in [*self.folder.glob(f"{name}.*"), *self.folder.glob(f".{name}.aux")]:
                    file.unlink()

    def _compile(self, name: str, key: str, imports: list[Unit]) -> Compiled:
        for unit in imports:
            if not (before := unit.result.result()).ok:
                return before
        with self._slots:
            ok, output = (False, "stopped") if self._stopping else self._run(name)
        self.compiled.append(name)
        if ok:
            draft = self.folder / f"{name}.draft"
            draft.write_text(f"{key}\n{output}", "utf-8")
            draft.replace(draft.with_suffix(".done"))
        return Compiled(ok, output, name)

    def _run(self, name: str) -> tuple[bool, str]:
        command = [self._coqc, "-q", "-noglob", "-w", "-all", "-R", ".", "Pack", f"{name}.v"]
        with subprocess.Popen(
            command,
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process:
            self._running.add(process)
            try:
                output, error = process.communicate(timeout=0 if self._stopping else SECONDS)
            except subprocess.TimeoutExpired:
                process.kill()
                return False, f"Coq did not finish within {SECONDS} s"
            finally:
                self._running.remove(process)
        if process.returncode:
            return False, error.strip() or f"Coq ended with status {process.returncode}"
        return True, output
