"""Records as lines of text, for the terminal and for pytest."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from textwrap import wrap
from typing import Any

from ...checks.kernel.grades import Grade
from ...checks.runs.catalogue import wholes_of
from ...checks.runs.graph import Graph
from ...model import Packing
from ...model.formats.game_json import parse_json
from ..games.pictures import picture
from .folding import name_of, nearest_first
from .records import Record, by_grade

WIDTH, LABEL = 100, 11
HEIGHT = 100  # two screens
ROOM = 85  # lines for the parts of a statement, so that all of it fits those


def field(label: str, *texts: str) -> list[str]:
    """Texts below one another, beside a label."""
    lines = [
        line
        for text in texts
        for line in wrap(
            text,
            WIDTH - LABEL - 2,
            subsequent_indent="  " if len(texts) > 1 else "",
            break_long_words=False,
            break_on_hyphens=False,
        )
    ]
    return [f"  {'' if i else label:{LABEL - 1}} {line}" for i, line in enumerate(lines)]


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number} {one if number == 1 else many or one + 's'}"


def tally(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count} {name}" for name, count in counts.items()) or "none"


def grade_lines(own: Iterable[Grade | None], overall: Iterable[Grade | None] | None) -> list[str]:
    lines = [f"own grade:     {tally(by_grade(own))}"]
    if overall is not None:
        grades = list(overall)
        none = {"without one": grades.count(None)} if None in grades else {}
        lines.append(f"overall grade: {tally(by_grade(grades) | none)}")
    return lines


def heading(record: Record) -> str:
    grade, overall = record["grade"], record.get("overall", record["grade"])
    text = f"{record['id']}  {record['status']}" + (f", {grade}" if grade else "")
    if "falls_with" in record:
        return f"{text}, but falls with {', '.join(record['falls_with'])}"
    return text + (f" ({overall} overall)" if overall != grade else "")


def statement_lines(record: Record) -> list[str]:
    lines = field("says", record["words"])
    if "then" in record:
        lines += field("given", *record["given"]) + field("then", record["then"])
    return lines


def is_packing(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(x, list) for x in value)


def example_texts(example: Mapping[str, Any]) -> list[str]:
    """An example with its packings as bins of fractions."""
    texts = []
    for key, value in example.items():
        if key == "values":
            numbers = [f"{name} = {_text(x)}" for name, x in sorted(value.items())]
            texts += [", ".join(numbers)] if numbers else []
        elif key == "game":
            continue  # `failure_lines` draws it
        elif key == "false":
            texts += [f"false: {comparison}" for comparison in value]
        elif is_packing(value):
            bins = [f"[{', '.join(_repeats(map(_text, items), 4))}]" for items in value]
            texts.append(f"{key}: {' '.join(_repeats(bins, 3))}")
        else:
            texts.append(f"{key}: {_text(value)}")
    return texts


def _repeats(texts: Iterable[str], least: int) -> Iterator[str]:
    """So many equal texts in a row, or more, as `5×text`."""
    for text, equal in groupby(texts):
        count = len(list(equal))
        one = f"({text})" if " " in text and text[0] != "[" else text
        yield from [f"{count}×{one}"] if count >= least else [text] * count


def _text(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{at}: {_text(x)}" for at, x in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_text, value)) + "]"
    return json.dumps(value) if isinstance(value, bool) else str(value)


def slack_text(extremum: Mapping[str, Any]) -> str:
    attained = {True: " (attained)", False: " (not attained)", None: ""}[extremum.get("attained")]
    rest = [f"{key} {extremum[key]}" for key in ("bound", "slack") if extremum.get(key) is not None]
    at = ", ".join(f"{name} = {value}" for name, value in extremum.get("at", {}).items())
    text = ", ".join([f"{extremum['kind']} {extremum['value']}{attained}", *rest])
    return text + (f", at {at}" if at else "")


def failure_lines(record: Record) -> list[str]:
    """Why a claim is not green, from its statement and its outcome."""
    return [
        *statement_lines(record),
        *field("why", *record["detail"].splitlines()),
        *field("at", *example_texts(record.get("example", {}))),
        *_game_lines(record.get("example", {}).get("game")),
        *field("source", record["source"]),
    ]


def _game_lines(game: Mapping[str, Any] | None) -> list[str]:
    packing = game and parse_json(json.dumps(game))
    if not isinstance(packing, Packing):
        return []
    drawn = [" " * (LABEL + 2) + line for line in picture(packing, epsilon=True)]
    return [*field("game", "`verify --counterexamples DIR` saves it as a game file"), *drawn]


def falling_lines(id: str, graph: Graph) -> list[str]:
    fallen = graph.affected_by(id)
    return [f"with {id} fall{'s' * (len(fallen) == 1)} {', '.join(fallen)}"] if fallen else []


def erratum_lines(record: Record, witness: Sequence[str] = ()) -> list[str]:
    return [
        *field("printed", record["printed"]),
        *field("correct", record["correct"]),
        *field("witness", *witness),
        *field("same as", record["same_as"] or ""),
        *field("repair", record["repair"] or ""),
        *field("affects", ", ".join(record.get("affected", ()))),
    ]


def claim_lines(record: Record, premises: Sequence[Record], *, full: bool = False) -> list[str]:
    """One claim. `premises` are the records of all that it rests on."""
    head, rest = [heading(record), *statement_lines(record)], _evidence(record, premises, full)
    definitions = record.get("definitions", ())
    where = field("where", *definitions)
    if definitions and not full:
        kept = nearest_first(definitions, [*record["given"], record["then"]])
        while len(kept) > 1 and len(head) + len(where) + len(rest) > HEIGHT:
            kept.pop()
            folded = ", ".join(name_of(each) for each in definitions if each not in kept)
            where = field("where", *[each for each in definitions if each in kept])
            where += field("folded", f"`show --full` also defines {folded}")
    return head + where + rest


def _evidence(record: Record, premises: Sequence[Record], full: bool) -> list[str]:
    by_id = {premise["id"]: premise for premise in premises}
    direct = [by_id[id] for id in record["uses"]]
    parts = [premise for premise in direct if premise["id"] in record["parts"]]
    met = f"hypotheses met in {counted(record['met'], 'case')}" if record.get("given") else ""
    lines = [
        *field("evidence", "; ".join(filter(None, [record["detail"], met]))),
        *field("false at", *example_texts(record.get("example", {}))),
    ]
    if extremum := record.get("extremum"):
        lines += field("slack", slack_text(extremum), *example_texts(extremum.get("example") or {}))
    if erratum := record.get("erratum"):
        lines += field("erratum", erratum["kind"]) + erratum_lines(erratum)
    if statements := record.get("statements"):
        lines += _part_lines(parts, statements, full)
    else:
        lines += field("parts", *map(_with_slack, parts))
    lines += field("uses", *[heading(premise) for premise in direct if premise not in parts])
    if premises:
        grades = [premise["grade"] or premise["status"] for premise in premises]
        counts = tally({grade: grades.count(grade) for grade in sorted(set(grades))})
        names = ", ".join(_outermost(record["rests_on"], record["id"]))
        lines += field("rests on", f"{counted(len(premises), 'claim')}: {counts}", names)
    return lines + field("weakest", *_weakest(record, by_id)) + field("source", record["source"])


def _part_lines(
    parts: Sequence[Record], statements: Sequence[Record], full: bool, *, dense: bool = False
) -> list[str]:
    """Each part with its formula, and the definitions that they share if there is room."""
    formal = {each["id"]: each for each in statements}
    lines: list[str] = []
    definitions: list[str] = []
    for part in parts:
        lines += field("part", _with_slack(part))
        each = formal.get(part["id"])
        if each and (full or formal.keys().isdisjoint(wholes_of(part["id"]))):
            lines += field("given", *(["; ".join(each["given"])] if dense else each["given"]))
            lines += field("not always" if each["false"] else "then", each["then"])
            lines += field("with", "; ".join(each["values"]))
            definitions += [text for text in each["definitions"] if text not in each["values"]]
    if len(lines) > ROOM and not (full or dense):
        return _part_lines(parts, statements, full, dense=True)
    shared = field("where", *dict.fromkeys(definitions))
    if shared and not full and len(lines) + len(shared) > ROOM:
        shared = field("where", "`show --full` adds the definitions; so does showing one part")
    return lines + shared


def _with_slack(part: Record) -> str:
    return heading(part) + (f"; {slack_text(part['extremum'])}" if "extremum" in part else "")


def _outermost(ids: Sequence[str], own: str) -> list[str]:
    """Several claims of one statement or topic as `4.9/…`."""
    groups: dict[str, list[str]] = {}
    for id in ids:
        if not id.startswith(own + "/"):
            groups.setdefault(id.partition("/")[0], []).append(id)
    return [group[0] if len(group) == 1 else f"{head}/…" for head, group in groups.items()]


def _weakest(record: Record, premises: Mapping[str, Record]) -> list[str]:
    if not record["weakest_links"]:
        return ["none: the kernel has replayed everything"]
    first, *others = record["weakest_links"]
    link = premises.get(first, record)
    texts = [f"{first} is {link['grade'] or link['status']}: {link['detail']}"]
    if len(record["weakest_path"]) > 2:
        texts.append("by way of " + " → ".join(record["weakest_path"]))
    return [*texts, *([f"as weak: {', '.join(others)}"] if others else [])]
