"""What `verify`, `show` and `errata` print, and the exit status that a run earns."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence

import typer

from ...checks.claims.claim import ByParts
from ...checks.claims.deciding import GREEN, Outcome
from ...checks.runs import ledger
from ...checks.runs.catalogue import Catalogue
from ...checks.runs.graph import Graph, is_headline
from ...checks.runs.running import Results, Run
from ..output import Status, say
from .describing import counted, failure_lines, falling_lines, grade_lines, heading, tally
from .errata import in_order
from .records import (
    Record,
    by_grade,
    erratum_record,
    outcome_record,
    result_record,
    statement_record,
)

# A longer selection is listed by statement, without its parts and its printed arithmetic.
LISTED_IN_FULL = 60


def run_record(results: Results) -> Record:
    selected, overall = set(results.selected), results.graph.overall
    return {
        "claims": [result_record(id, results) for id in results.selected],
        "premises": [result_record(id, results) for id in results.outcomes if id not in selected],
        "grades": by_grade(results.outcomes[id].grade for id in selected),
        "overall_grades": by_grade(overall[id] for id in selected),
        "constants": dict(results.catalogue.sources.overrides),
        "problems": results.catalogue.problems,
    }


def run_lines(results: Results, *, in_full: bool) -> list[str]:
    catalogue, graph = results.catalogue, results.graph
    outcomes = [results.outcomes[id] for id in results.selected]
    listed = results.selected
    if not in_full and len(listed) > LISTED_IN_FULL:
        listed = [id for id in listed if "/" not in id or is_headline(id)]
    lines = [heading(result_record(id, results)) for id in listed]
    for outcome in results.red:
        if not isinstance(catalogue[outcome.id].method, ByParts):
            record = outcome_record(outcome) | statement_record(catalogue[outcome.id])
            lines += ["", heading(record), *failure_lines(record)]
            lines += [f"  {line}" for line in falling_lines(outcome.id, graph)]
    statuses = Counter(outcome.status for outcome in outcomes)
    by_status = {s: statuses[s] for s in (*GREEN, "failed", "undecided") if statuses[s]}
    errata = {e.same_as or id for id in results.selected if (e := catalogue[id].erratum)}
    more = len(results.outcomes) - len(outcomes)
    lines += [
        "",
        f"{counted(len(outcomes), 'claim')}: {tally(by_status)}; "
        + counted(len(errata), "erratum", "errata"),
        *grade_lines((o.grade for o in outcomes), (graph.overall[o.id] for o in outcomes)),
        *([f"also decided:  {counted(more, 'claim')} that these rest on"] if more else []),
    ]
    changed = [f"{name} = {value}" for name, value in catalogue.sources.overrides.items()]
    return [*lines, *([f"with {', '.join(changed)}"] if changed else [])]


def errata_of(
    ids: Sequence[str], kinds: Container[str], run: Run
) -> tuple[list[Record], list[Outcome]]:
    """These claims' errata of these kinds, checked now, with their and their repairs' outcomes.

    Which theorems they affect is read from the ledger; claims that it does not know are decided.
    """
    catalogue = run.catalogue
    faulty = {
        id: erratum for id in ids if (erratum := catalogue[id].erratum) and erratum.kind in kinds
    }
    repairs = [each.repair for each in faulty.values() if each.repair in catalogue.claims]
    recorded = ledger.read(ledger.path_in(catalogue.sources.package)) or ledger.Ledger({})
    costly = [claim for id, claim in catalogue.claims.items() if not run.has_at_hand(id)]
    known = {claim.id for claim in costly if recorded.vouches_for(claim, catalogue)}
    unknown = [id for id in catalogue.select() if id not in known] if faulty else []
    run.request([*faulty, *repairs, *unknown])
    checked = [run.outcome(id) for id in dict.fromkeys([*faulty, *repairs])]
    uses = {id: recorded.graph.uses[id] for id in known}
    graph = Graph({}, uses | {id: run.outcome(id).uses for id in [*faulty, *unknown]})
    return in_order([erratum_record(run.outcome(id), catalogue, graph) for id in faulty]), checked


def finish(outcomes: Iterable[Outcome], catalogue: Catalogue) -> None:
    """End the command with the status that these outcomes earn."""
    statuses = {outcome.status for outcome in outcomes}
    for problem in catalogue.problems:
        say(f"selfishpack: {problem}", error=True)
    if "failed" in statuses:
        raise typer.Exit(Status.FAILED)
    if catalogue.problems:
        raise typer.Exit(Status.BAD_INPUT)
    if statuses - set(GREEN):
        raise typer.Exit(Status.UNDECIDED)
