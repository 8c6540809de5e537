"""The pages of the report, from the results of a run."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from shlex import join
from urllib.parse import quote

import jinja2

from ...checks.certificates.writing import file_stem
from ...checks.claims.claim import ByParts
from ...checks.kernel.grades import Grade
from ...checks.language.printing import named_functions
from ...checks.runs.graph import is_headline
from ...checks.runs.importing import file_of, folder_of, short
from ...checks.runs.running import Results
from ..output import plain
from ..verifying import describing, errata
from ..verifying.records import Record, by_grade, erratum_record, result_record
from . import mathml, pictures

MEANINGS = {
    "certified": "true for all values, without any solver",
    "proved": "true for all values; Z3 is trusted",
    "bounded": "true in every case up to a stated size",
    "tested": "no generated case refutes it",
    "cited": "taken on trust from another paper",
}
# Each grade has a shape as well as a colour.
MARKS = dict(zip([*MEANINGS, "none"], "●◆▲■○✕", strict=True))


@dataclass(frozen=True)
class Paper:
    """What only a report on the paper has."""

    table: Sequence[Record] = ()
    main_errata: Sequence[str] = ()
    figures: Sequence[Record] = ()
    prices: Sequence[Record] = ()
    statement: Sequence[str] = ()  # the lines of Statement.v


def topic_of(id: str) -> str:
    """A page holds a statement's claims, or those of `5/steps/…`, or those left in `5/…`."""
    nested = re.match(r"beyond/[^/]+|\d+/[^/]+(?=/)", id)
    return nested[0] if nested else id.partition("/")[0]


def _file_name(topic: str) -> str:
    """Safe on every file system, also one that cannot tell 4/T from 4/t."""
    name = re.sub(r"[^a-z0-9.~-]", "", file_stem(topic).lower())[:60].lstrip(".")
    return name if name == file_stem(topic) else f"{name}_{sha256(topic.encode()).hexdigest()[:8]}"


class Site:
    def __init__(self, results: Results, paper: Paper) -> None:
        self.results, self.paper, self.catalogue = results, paper, results.catalogue
        # A claim such as 4/preprocessing goes with those below it.
        deep = {topic_of(id) for id in results.outcomes}
        self.topics: dict[str, list[str]] = {}
        self.records: dict[str, Record] = {}
        for id in results.outcomes:
            topic = id if id in deep else topic_of(id)
            self.topics.setdefault(topic, []).append(id)
            self.records[id] = result_record(id, results) | {
                "words": self.catalogue[id].words,
                "href": f"claims/{_file_name(topic)}.html#{quote(id)}",
                "in_parts": isinstance(self.catalogue[id].method, ByParts),
            }
        self.errata = {
            id: erratum_record(outcome, self.catalogue, results.graph)
            for id, outcome in results.outcomes.items()
            if self.catalogue[id].erratum
        }

    def pages(self) -> Iterator[tuple[str, str]]:
        """Each file's path in the site, and its text."""
        environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            finalize=lambda value: plain(value) if type(value) is str else value,
        )
        environment.filters["overall_of"] = lambda id: self.records[id]["overall"]
        environment.globals.update(
            claims=self.records,
            errata=self.errata,
            paper=self.paper,
            subject=self._subject(),
            constants=self.catalogue.sources.overrides,
            version=version("selfishpack"),
            MEANINGS=MEANINGS,
            MARKS=MARKS,
            KINDS=errata.KINDS,
            errata_by_kind=errata.by_kind(errata.in_order([*self.errata.values()])),
            faults_in=errata.faults_in,
            witness_texts=errata.witness_texts,
            counted=describing.counted,
            slack_text=describing.slack_text,
            example_texts=describing.example_texts,
            packings_in=pictures.packings_in,
        )
        yield "index.html", environment.get_template("index.html").render(root="", **self._index())
        optional = {"figures.html": self.paper.figures, "coq.html": self.paper.statement}
        for name in ("errata.html", *filter(optional.get, optional)):
            yield name, environment.get_template(name).render(root="")
        template = environment.get_template("claims.html")
        for topic, ids in self.topics.items():
            page = template.render(root="../", topic=topic, **self._topic(ids))
            yield f"claims/{_file_name(topic)}.html", page

    def _subject(self) -> str:
        files = [file.name for file in self.catalogue.sources.files]
        return ", ".join(files) or "Generalized selfish bin packing"

    def _index(self) -> Record:
        graph, records = self.results.graph, self.records
        numbered = [id for id in records if is_headline(id) and "/" not in id]
        sections: dict[str, list[str]] = {}
        for topic in self.topics:
            head = re.split(r"[./]", topic)[0]
            title = f"Section {head}" if head.isdecimal() else "Other claims"
            sections.setdefault("New results" if head == "beyond" else title, []).append(topic)
        return {
            "statuses": Counter(record["status"] for record in records.values()),
            "left_out": sum(id not in records for id in self.catalogue.select()),
            "red": [outcome.id for outcome in self.results.red],
            "numbered": len(numbered),
            "corrected": [
                id for id in numbered if records[id]["status"] in ("repaired", "refuted")
            ],
            "numbered_grades": by_grade(graph.overall[id] for id in numbered),
            "own_grades": by_grade(graph.grades.values()),
            "overall_grades": by_grade(graph.overall.values()),
            "main_errata": self._main_errata(),
            "sections": sections,
            "topics": self.topics,
            "data": {
                "marks": MARKS,
                "shown": [
                    id
                    for id in graph.headlines(records)
                    if is_headline(id) or id not in self.errata
                ],
                "claims": [self._searchable(id) for id in records],
            },
        }

    def _searchable(self, id: str) -> Record:
        record, erratum = self.records[id], self.errata.get(id)
        return {
            **{key: record[key] for key in ("id", "words", "href", "uses", "status")},
            "grade": record["grade"] or "none",
            "overall": record["overall"] or "none",
            "weakest": self.results.graph.weakest_links(id),
            "erratum": f"{erratum['printed']} {erratum['correct']}" if erratum else "",
        }

    def _main_errata(self, most: int = 4) -> list[Record]:
        chosen = [self.errata[id] for id in self.paper.main_errata if id in self.errata]
        return (chosen or errata.in_order([*self.errata.values()]))[:most]

    def _topic(self, ids: Sequence[str]) -> Record:
        formal = [self.catalogue[id] for id in ids if self.catalogue[id].then is not None]
        used = named_functions(node for claim in formal for node in claim.shown.defining())
        numbers = {named: number for number, named in enumerate(used, 1)}
        shown = []
        for id in ids:
            claim, graph = self.catalogue[id], self.results.graph
            links = graph.weakest_links(id)
            stated = None if claim.then is None else claim.shown
            names = named_functions(stated.defining()) if stated else []
            certified = graph.grades[id] is Grade.CERTIFIED and not self.records[id]["in_parts"]
            shown.append(
                self.records[id]
                | {
                    "given": [
                        mathml.formula(each.node) for each in (stated.given if stated else ())
                    ],
                    "then": stated and mathml.formula(stated.then.node),
                    "folded": stated and stated.witness_note,
                    "definitions": [(named[0], numbers[named]) for named in names],
                    "used_by": graph.used_by.get(id, []),
                    "rests_on": len(graph.below(id)),
                    "weakest_path": graph.path(id, links[0]) if links else [],
                    "certificate": quote(f"{file_stem(id)}.json") if certified else None,
                    "command": self._command(id),
                    "source": self._source(id),
                }
            )
        return {
            "shown": shown,
            "definitions": [(named[0], mathml.defined(*named)) for named in used],
        }

    def _command(self, id: str) -> str:
        sources = self.catalogue.sources
        settings = [word for n, x in sources.overrides.items() for word in ("--set", f"{n}={x}")]
        return join(["selfishpack", "verify", *map(short, sources.files), id, *settings])

    def _source(self, id: str) -> str:
        """Without the folders of the machine that made the report."""
        claim, root = self.catalogue[id], folder_of(self.catalogue.sources.package).parent
        file = file_of(claim)
        return f"{file.relative_to(root) if file.is_relative_to(root) else file.name}:{claim.line}"
