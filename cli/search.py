"""`selfishpack search`: a game with a bad equilibrium, or Z3's word that there is none."""

import json as json_module
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..model import KINDS, InputError, to_json
from ..model.deadline import Undecided
from .games.options import check_outputs
from .games.pictures import indented, picture, plural, summary, trust_lines
from .output import JsonOption, Status, TimeLimitOption, print_json, say, write_file

if TYPE_CHECKING:
    from ..checks.search import Answer, Found, Question, State, WorstRatio

_SAVE_EVERY_SECONDS = 1.0
_NAMES = {
    "nash": "Nash equilibrium",
    "strong": "strong equilibrium",
    "weak_pareto": "weakly Pareto optimal Nash equilibrium",
    "strict_pareto": "strictly Pareto optimal Nash equilibrium",
}


def _count(flag: str, metavar: str, help: str) -> Any:
    return typer.Option(flag, metavar=metavar, min=1, help=help)


@contextmanager
def _resuming(path: Path | None, state: "State") -> Iterator[Callable[[], None]]:
    """Load the state, and keep it saved: now and then, and however the search ends."""
    if path is None:
        yield lambda: None
        return
    if path.exists():
        try:
            if not path.is_file():
                raise InputError("this is not an ordinary file")
            state.restore(json_module.loads(path.read_bytes()))
        except (ValueError, RecursionError) as error:
            reason = error if isinstance(error, InputError) else "this is not the state of a search"
            raise InputError(f"{path}: {reason}; name another file for --state") from None
    saved, due = -1, 0.0

    def save(*, now: bool = False) -> None:
        nonlocal saved, due
        if len(state) != saved and (now or time.monotonic() >= due):
            began = time.monotonic()
            write_file(path, json_module.dumps(state.to_json()) + "\n")
            # A long list is saved less often, so that saving never takes much of the time.
            due = began + max(_SAVE_EVERY_SECONDS, 20 * (time.monotonic() - began))
            saved = len(state)

    save(now=True)
    try:
        yield save
    finally:
        save(now=True)


def _scope(question: "Question") -> str:
    limits = [f"up to {plural(question.max_items, 'item')}", f"{question.weights} weights"]
    if question.max_size < 1:
        limits.append(f"sizes up to {question.max_size}")
    if question.max_per_bin:
        limits.append(f"at most {plural(question.max_per_bin, 'item')} a bin")
    if question.item_types:
        limits.append(f"at most {plural(question.item_types, 'kind')} of bin, each of equal items")
    return ", ".join(limits)


def _limit_note(question: "Question", confirmed: bool) -> str:
    also = "it is such a game too" if confirmed else "it is no such game"
    limit = plural(question.per_bin, "item")
    return f"Checked exactly with at most {limit} a bin. Without that limit {also}."


def _game_json(question: "Question", game: "Found") -> dict[str, object]:
    comment = f"A {_NAMES[question.equilibrium]}; the optimum is {game.optimal.bin_count}"
    if question.max_per_bin:
        comment += f". Both assume at most {plural(question.max_per_bin, 'item')} a bin"
    return {**to_json(game.equilibrium), "comment": f"{comment}."}


def _report(
    question: "Question", bins: int, optimum: int, answer: "Answer", out: Path | None, json: bool
) -> None:
    from ..checks.search.replay import is_confirmed

    wanted = (
        f"{_NAMES[question.equilibrium]} in {plural(bins, 'bin')} against an optimum of {optimum}"
    )
    document: dict[str, object] = {"found": answer.found, "game": None, "scope": _scope(question)}
    if game := answer.game:
        document |= {"game": _game_json(question, game), "optimal": to_json(game.optimal)}
        lines = [
            f"Found a {wanted}.",
            summary(game.equilibrium),
            *indented(picture(game.equilibrium, epsilon=True)),
        ]
        lines += ["An optimal packing:", *indented(picture(game.optimal, epsilon=True))]
        if not question.item_types:
            document["fewest_items"] = not answer.reason
            if not answer.reason:
                lines += ["No game with fewer items has one.", *trust_lines("That", answer.trusts)]
        if question.max_per_bin:
            confirmed = is_confirmed(game.equilibrium.limited(None), question.equilibrium, optimum)
            document["holds_without_limit"] = confirmed
            lines.append(_limit_note(question, confirmed))
    elif answer.found is None:
        document["reason"] = answer.reason
        left = question.shape_count(bins) - answer.shards
        lines = [f"Undecided, with {plural(left, 'shard')} left: {answer.reason}."]
    else:
        lines = [f"There is no {wanted} ({_scope(question)}).", *trust_lines("This", answer.trusts)]
    if answer.resumed:
        lines.append(f"Taken on trust from the state file: {plural(answer.resumed, 'shard')}.")
    try:
        if game and out:
            write_file(out, json_module.dumps(document["game"]) + "\n")
    finally:  # a long search's result is not lost with the file
        if json:
            document |= {"shards": answer.shards, "resumed": answer.resumed}
            print_json(document | {"trusts": answer.trusts})
        else:
            say("\n".join(lines))


def _report_table(
    question: "Question", rows: "list[WorstRatio]", reason: str, resumed: bool, json: bool
) -> None:
    from ..checks.search.searching import TRUSTED

    trusts = (*TRUSTED, *["the state file"] * resumed)
    if json:
        table = [
            {
                "items": row.items,
                "ratio": row.ratio,
                "bins": row.game.equilibrium.bin_count,
                "optimum": row.game.optimal.bin_count,
                "game": _game_json(question, row.game),
            }
            for row in rows
        ]
        document = {"table": table, "scope": _scope(question), "undecided": reason or None}
        print_json(document | {"trusts": trusts})
        return
    lines = [f"The worst {_NAMES[question.equilibrium]} ({_scope(question)}):", "items  ratio"]
    for row in rows:
        is_new = row.game.equilibrium.item_count == row.items
        lines.append(f"{row.items:>5}  {row.ratio!s:<6} {row.game.equilibrium if is_new else ''}")
    lines += trust_lines("That no ratio is worse", trusts)
    lines += [f"Undecided from {plural(len(rows) + 1, 'item')} on: {reason}."] * bool(reason)
    say("\n".join(line.rstrip() for line in lines))


def search(
    max_items: Annotated[int, _count("--max-items", "N", "The most items in the game.")],
    bins: Annotated[int | None, _count("--bins", "A", "The bins of the equilibrium.")] = None,
    optimum: Annotated[int | None, _count("--optimum", "B", "The exact optimum.")] = None,
    equilibrium: Annotated[
        str | None, typer.Option(metavar="KIND", help=f"{', '.join(KINDS)}; nash by default.")
    ] = None,
    weights: Annotated[
        str | None, typer.Option(metavar="W", help="unit, proportional, general; unit by default.")
    ] = None,
    table: Annotated[
        bool, typer.Option("--table", help="Tabulate the worst ratio by number of items instead.")
    ] = False,
    max_size: Annotated[str | None, typer.Option(metavar="SIZE", help="The largest size.")] = None,
    max_per_bin: Annotated[
        int | None, _count("--max-per-bin", "K", "A bin may hold at most K items.")
    ] = None,
    variant: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Take the games and the equilibrium from a TOML file."),
    ] = None,
    item_types: Annotated[
        int | None,
        _count("--item-types", "T", "Only equilibria with T kinds of bin, each of equal items."),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Save the game here.")] = None,
    state: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Keep progress here, and resume from it.")
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", metavar="N", min=1, max=256, help="Use N processes."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Use this running Dask cluster.")
    ] = None,
    time_limit: TimeLimitOption = None,
    json: JsonOption = False,
) -> None:
    """Find an equilibrium in A bins against an optimum of B, or show that there is none."""
    from ..checks import search as searching
    from ..checks.pool import available_cores
    from ..model.formats.variants import Setting, read_setting
    from .verifying.selecting import progress_bar

    if table and (bins or optimum or out):
        raise InputError("--table goes through all ratios: drop --bins, --optimum and --out")
    if not table and not (bins and optimum):
        raise InputError("give both --bins and --optimum, or else --table")
    if variant and (max_size is not None or max_per_bin):
        raise InputError("--variant already sets --max-size and --max-per-bin")
    if jobs and scheduler is not None:
        raise InputError("--jobs is for local processes; a cluster has its own workers")
    check_outputs(variant or Path(), out, state)
    setting = read_setting(variant) if variant else Setting()
    question = searching.Question(
        setting.equilibrium if equilibrium is None else equilibrium,
        setting.weights if weights is None else weights,
        max_items=max_items,
        max_size=setting.max_size if max_size is None else max_size,
        max_per_bin=max_per_bin or setting.max_items,
        item_types=item_types,
    )
    known = searching.State(question)
    rows, reason = list[searching.WorstRatio](), ""
    with _resuming(state, known) as save, progress_bar("Searching") as show:
        resumed = len(known) > 0

        def progress(done: int, total: int) -> None:
            save()
            if show:
                show(done, total)

        how: dict[str, Any] = {"jobs": jobs or available_cores(), "scheduler": scheduler}
        how |= {"time_limit": time_limit, "state": known, "progress": progress}
        if bins and optimum:
            answer = searching.search(question, bins, optimum, **how)
        else:
            try:
                rows.extend(searching.worst_ratios(question, **how))
            except Undecided as error:
                reason = str(error)
    if bins and optimum:
        _report(question, bins, optimum, answer, out, json)
    else:
        _report_table(question, rows, reason, resumed, json)
    if reason or (not table and answer.found is None):
        raise typer.Exit(Status.UNDECIDED)
