"""Claims and errata as plain data, from which JSON, terminal text and the report are all made."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from ...checks.claims.claim import ByParts, Claim, Erratum
from ...checks.claims.deciding import GREEN, Outcome
from ...checks.kernel.grades import Grade
from ...checks.language.printing import as_text, definitions_in
from ...checks.runs.catalogue import Catalogue, paper_order
from ...checks.runs.graph import Graph
from ...checks.runs.importing import place
from ...checks.runs.running import Results

Record = dict[str, Any]


def name_of(grade: Grade | None) -> str | None:
    return None if grade is None else str(grade)


def by_grade(grades: Iterable[Grade | None]) -> dict[str, int]:
    counts = Counter(grades)
    return {str(grade): counts[grade] for grade in reversed(Grade) if counts[grade]}


def outcome_record(outcome: Outcome) -> Record:
    record = {"id": outcome.id, "status": outcome.status, "grade": name_of(outcome.grade)}
    optional = {"example": outcome.example, "extremum": outcome.extremum}
    return {
        **record,
        "uses": list(outcome.uses),
        "detail": outcome.detail,
        "met": outcome.met,
        "seconds": round(outcome.seconds, 3),
        **{key: value for key, value in optional.items() if value is not None},
    }


def result_record(id: str, results: Results) -> Record:
    """An outcome with what follows from the claims that it uses."""
    graph = results.graph
    record = outcome_record(results.outcomes[id]) | {"overall": name_of(graph.overall[id])}
    if graph.overall[id] is None and record["status"] in GREEN:
        record["falls_with"] = graph.weakest_links(id)
    return record


def formula_record(claim: Claim, *, witness: bool = False) -> Record:
    shown = claim.shown
    found = definitions_in(shown.defining(unfolded=witness)).items()
    folded = [shown.witness_note] if shown.witness_note and not witness else []
    defined = {left.rstrip(): f"{left.rstrip()} := {right}" for left, right in found}
    names = {symbol.name for symbol in (*shown.where, *shown.folded)}
    return {
        "given": [as_text(hypothesis.node) for hypothesis in shown.given],
        "then": as_text(shown.then.node),
        "definitions": [*folded, *[f"{left.rstrip()} := {right}" for left, right in found]],
        "values": [*folded, *[defined[x] for x in defined if x.partition("(")[0] in names]],
    }


def parts_record(id: str, catalogue: Catalogue, *, witness: bool = False) -> Record:
    """The formulas of a statement in parts. A part that is `false` is part of it as an erratum."""
    if not isinstance(catalogue[id].method, ByParts):
        return {}
    formal = [
        part for part in map(catalogue.__getitem__, catalogue.parts(id)) if part.then is not None
    ]
    return {
        "statements": [
            {
                "id": part.id,
                "false": part.witness is not None,
                **formula_record(part, witness=witness),
            }
            for part in formal
        ]
    }


def statement_record(claim: Claim) -> Record:
    record: Record = {"words": claim.words, "source": place(claim)}
    if claim.then is not None:
        record |= formula_record(claim)
    if claim.erratum:
        record["erratum"] = _texts(claim.erratum)
    return record


def _texts(erratum: Erratum) -> dict[str, str]:
    keys = ("kind", "printed", "correct", "repair", "same_as")
    return {key: " ".join(getattr(erratum, key).split()) for key in keys}


def claim_record(id: str, results: Results) -> Record:
    """One claim in full."""
    graph = results.graph
    links = graph.weakest_links(id)
    return {
        **result_record(id, results),
        **statement_record(results.catalogue[id]),
        "parts": results.catalogue.parts(id),
        "rests_on": sorted(graph.below(id), key=paper_order),
        "weakest_links": links,
        "weakest_path": graph.path(id, links[0]) if links else [],
    }


def erratum_record(outcome: Outcome, catalogue: Catalogue, graph: Graph) -> Record:
    claim = catalogue[outcome.id]
    assert claim.erratum is not None
    return {
        "claim": claim.id,
        **_texts(claim.erratum),
        "repair": claim.erratum.repair or None,
        "same_as": claim.erratum.same_as or None,
        "witness": outcome.example if claim.witness is not None else None,
        "status": outcome.status,
        "grade": name_of(outcome.grade),
        "affected": _affected(claim, catalogue, graph),
    }


def _affected(claim: Claim, catalogue: Catalogue, graph: Graph) -> Sequence[str]:
    """The statement in which the fault is, and those that rest on it, in print or in our proofs."""
    assert claim.erratum is not None
    home = claim.id.partition("/")[0]
    repairs = [claim.erratum.repair] if claim.erratum.repair else []
    repairs += [part for repair in repairs for part in catalogue.parts(repair)]
    inside = [home] if home in catalogue.claims else []
    resting = [id for id in graph.above(claim.id, *repairs) if catalogue[id].witness is None]
    return graph.headlines([*inside, *resting, *claim.erratum.affects])
