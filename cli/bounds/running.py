"""One run of `bounds`: resume, search, certify, save and report."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ...checks.bounds import folders
from ...checks.bounds.instances import Witness
from ...checks.bounds.lower import LowerSearch
from ...checks.bounds.searching import Ending, search
from ...checks.bounds.upper import UpperSearch
from ...checks.pool import available_cores
from ...model import InputError, to_json
from ...model.deadline import Deadline, Undecided
from ...model.formats.arguments import Argument
from ...model.formats.variants import Setting
from ...theorems.library.arguments.prices import lower_claims, price_of, upper_claims
from ..games.pictures import indented, picture, plural
from ..output import Status, print_json, say, write_file
from .certifying import Certified, decimal, first_certified, interval, suite_bounds
from .page import page

_ENDINGS = {
    "met": "the bounds met",
    "stalled": "both searches stalled",
    "time limit": "the time limit was reached",
    "interrupted": "it was interrupted",
}


def _note(line: str) -> None:
    say(line, error=True)


class Better(NamedTuple):
    """A theorem of the suite that says more than the search found."""

    side: str
    value: Fraction
    claim: str

    def __str__(self) -> str:
        up = self.side == "upper"
        value = f"{'at most' if up else 'at least'} {decimal(self.value, up=up, digits=9)}"
        return f"The suite's {self.claim} is better: {value}. `selfishpack verify` decides it."


def _resume(folder: Path, setting: Setting, lower: LowerSearch, upper: UpperSearch) -> None:
    """Also refuses, before any work is done, a folder that a run could not or must not write."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: a folder is needed, and this is a file")
    if not (folder / folders.STATE).exists():
        names = (folders.ARGUMENT, folders.EQUILIBRIUM, folders.OPTIMAL, folders.PAGE)
        for name in (*names, folders.CERTIFICATES):
            if (folder / name).exists():
                raise InputError(f"{folder}: it holds no run of `bounds`, and {name} would be lost")
        return
    argument, witness = folders.read_bounds(folder)
    if argument.setting != setting:
        other = f"{argument.setting} and {argument.equilibrium} equilibria"
        raise InputError(f"{folder}: it holds the bounds for {other}; name another folder")
    if not witness.suits(setting):
        raise InputError(f"{folder / folders.EQUILIBRIUM}: the saved packings give no lower bound")
    lower.resume(witness, *folders.read_state(folder, witness.ratio))
    upper.resume(argument)
    _note(f"resuming from {folder}")


def _better(setting: Setting, lower: Fraction, upper: Fraction) -> list[Better]:
    if lower == upper:
        return []
    below, above = suite_bounds(price_of(setting))
    better = []
    if below and below.interval[0] > lower:
        better.append(Better("lower", below.interval[0], below.id))
    if above and above.interval[1] < upper:
        better.append(Better("upper", above.interval[1], above.id))
    return better


def _save(folder: Path, draft: Path, texts: dict[str, str]) -> None:
    """Everything is written beside the old files first, and then takes their places."""
    merged = draft / folders.CERTIFICATES
    merged.mkdir()
    for file in [*draft.glob("lower/*.json"), *draft.glob("upper/*.json")]:
        file.replace(merged / file.name)
    for name, text in texts.items():
        write_file(draft / name, text)
    if (folder / folders.CERTIFICATES).exists():
        (folder / folders.CERTIFICATES).replace(draft / "old")
    for name in (folders.CERTIFICATES, *texts):
        (draft / name).replace(folder / name)


@contextmanager
def _patient(once: bool) -> Iterator[None]:
    """A first Ctrl-C asks for the best certified interval, which is what certifying is for."""
    if not once or threading.current_thread() is not threading.main_thread():
        yield
        return

    def first(*_: object) -> None:
        signal.signal(signal.SIGINT, before)
        _note("still certifying; Ctrl-C again gives up")

    before = signal.signal(signal.SIGINT, first)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _sentences(low: Certified[Witness], high: Certified[Argument], ending: Ending) -> list[str]:
    witness, argument = low.data, high.data
    name = "strong price" if argument.equilibrium == "strong" else "price"
    exactly = f" It is {argument.bound}." * (witness.ratio == argument.bound)
    bins = f"{plural(witness.equilibrium.bin_count, 'bin')} against {witness.optimal.bin_count}"
    return [
        f"The {name} of anarchy lies in {interval(witness.ratio, argument.bound)}.{exactly}",
        f"Both bounds are certified, for {argument.setting}. Stopped: {_ENDINGS[ending]}.",
        f"Upper bound: every equilibrium has at most ({argument.bound})·OPT + {argument.constant}"
        f" bins, by {plural(len(argument.cases), 'weight function')}.",
        f"Lower bound: {bins}, in any number of copies.",
    ]


def run(
    setting: Setting, seconds: float, out: Path | None, seed: int, jobs: int | None, as_json: bool
) -> Status:
    lower, upper, jobs = LowerSearch(setting, seed), UpperSearch(setting), jobs or available_cores()
    if out:
        _resume(out, setting, lower, upper)
        out.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".selfishpack-", dir=out) as name:
        draft, start = Path(name), time.monotonic()

        def progress() -> None:
            found = interval(lower.bound, upper.bound)
            _note(f"{time.monotonic() - start:6.1f} s  candidates, not yet certified: {found}")

        def gap() -> Fraction:
            return upper.bound - lower.bound

        ending = search([upper, lower], gap, Deadline(seconds), jobs, progress, _note)
        searched = time.monotonic()
        _note("certifying" + "; Ctrl-C again gives up" * (ending == "interrupted"))
        try:
            with _patient(ending != "interrupted"):
                low = first_certified(
                    lower.witnesses, lambda w: lower_claims(setting, *w), 1, out and draft / "lower"
                )
                high = first_certified(upper.arguments, upper_claims, jobs, out and draft / "upper")
                certified = time.monotonic()
                better = _better(setting, low.data.ratio, high.data.bound)
        except Undecided as undecided:
            if as_json:
                print_json({"lower": None, "upper": None, "grade": None, "reason": str(undecided)})
            else:
                say(f"undecided: {undecided}")
            return Status.UNDECIDED
        times = {"search": searched - start, "certification": certified - searched}
        witness, argument = low.data, high.data
        sentences = [*_sentences(low, high, ending), *map(str, better)]
        if out:
            texts = folders.texts(argument, witness, folders.State(lower.best, lower.rounds))
            _save(out, draft, texts | {folders.PAGE: page(sentences, argument, witness)})
    if as_json:
        print_json(
            {
                "lower": witness.ratio,
                "upper": argument.bound,
                "grade": "certified",
                "equilibrium": to_json(witness.equilibrium),
                "optimal": to_json(witness.optimal),
                "theorems": [low.theorem.words, high.theorem.words],
                "additive_constant": argument.constant,
                "cases": len(argument.cases),
                "stopped": ending,
                "better": [each._asdict() for each in better],
                "seconds": {key: round(value, 1) for key, value in times.items()},
                "out": out,
            }
        )
    else:
        say("\n".join([*sentences[:4], *indented(picture(witness.equilibrium, epsilon=True))]))
        saved = f"To replay the certificates: selfishpack recheck {out}"
        say("\n".join([*sentences[4:], saved if out else "--out DIR saves the proof and a page."]))
    return Status.INTERRUPTED if ending == "interrupted" else Status.DONE
