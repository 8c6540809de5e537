"""Proves Statement.v from the replayed certificates, and checks that the proof is a whole one."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...model.errors import InputError
from ..claims.claim import Claim
from . import sources
from .building import Build, Compiled
from .export.batches import PREFIX
from .export.links import Link, cone, name_of
from .export.stated import stated_source
from .export.tables import Numbering
from .replaying import Replay, require_compiled

MAX_LINES = 200
HEADING = "(** The theorems *)"
# The standard library's classical axioms, each with its file.
AXIOMS = {
    "classic": "Coq.Logic.Classical_Prop",
    "constructive_indefinite_description": "Coq.Logic.ClassicalEpsilon",
    "functional_extensionality_dep": "Coq.Logic.FunctionalExtensionality",
    "sig_forall_dec": "Coq.Reals.ClassicalDedekindReals",
    "sig_not_dec": "Coq.Reals.ClassicalDedekindReals",
}
_NAME = r"[^\W\d][\w']*"
_UNPROVED = re.compile(
    r"(?<![\w'])(Admitted|Admit|admit|Axioms?|Parameters?|Conjectures?)(?![\w'])"
)
_NAMED = re.compile(rf"\b(?:Theorem|Lemma|Corollary|Fact|Definition|Fixpoint|Ltac)\s+({_NAME})")


@dataclass
class Proved:
    """The theorems are proved only if there is no fault."""

    faults: list[str] = field(default_factory=list)
    axioms: dict[str, list[str]] = field(default_factory=dict)  # by theorem
    exact: bool = False  # or else each theorem is given the axioms of them all


class Statement:
    """A folder with Statement.v, Theorems.v, and in any subfolder what that imports."""

    def __init__(self, folder: Path = sources.FOLDER) -> None:
        self.sources = sources.by_name({*folder.rglob("*.v"), *sources.FOLDER.glob("checker/*.v")})
        for name in ("Statement", "Theorems"):
            if name not in self.sources:
                raise InputError(f"{folder}: there is no {name}.v")
        self.source = self.sources["Statement"]
        heading = self.source.text.find(HEADING)
        self.theorems = _NAMED.findall(self.source.code[heading:]) if heading >= 0 else []

    def mentioned(self, ids: Iterable[str]) -> list[str]:
        """The claims whose theorems the proofs name."""
        users = [each.code for each in self.sources.values() if "Certified" in each.requires]
        return _mentioned("\n".join(users), ids)

    def begin(self, build: Build, claims: Mapping[str, Claim], numbering: Numbering) -> None:
        """Begin to compile all that depends on no certificate."""
        stated = [claims[id] for id in self.mentioned(claims) if claims[id].then is not None]
        build.add("Stated", stated_source(stated, numbering), ["Decoding"])
        # A file that is gone must not be found compiled.
        kept = {*self.sources, "Certified", "Suite", "Final"}
        build.remove(lambda name: name not in kept and not name.startswith(PREFIX))
        for name in self.sources:
            if not self._needs_proofs(name):
                build.add_source(name, self.sources)

    def _needs_proofs(self, name: str, seen: frozenset[str] = frozenset()) -> bool:
        imports = self.sources[name].requires if name in self.sources.keys() - seen else []
        return name == "Certified" or any(self._needs_proofs(x, seen | {name}) for x in imports)

    def prove(
        self, build: Build, replayed: Replay, claims: Mapping[str, Claim], exact: bool = False
    ) -> Proved:
        """Finish what `begin` has begun."""
        ids = self.mentioned(claims)
        if faults := [*self.faults_of_form(build), *_lacking(ids, replayed)]:
            return Proved(faults)
        link = Link(ids, replayed.accepted, replayed.batches)
        build.add("Certified", link.exported(ids), ["Stated", *link.requires])
        build.add_source("Theorems", self.sources)
        for name in ("Statement", "Theorems"):
            if not (result := build.result(name)).ok:
                return Proved([self._explained(result, claims)])
        proved = self._axioms(build, exact)
        if proved.faults and not exact and proved.axioms:
            proved = self._axioms(build, exact=True)  # to tell which theorems are affected
        for source in self.sources.values():
            for word in _UNPROVED.finditer(source.code):
                proved.faults.append(f"{source.place(word.start())}: `{word[0]}` is no proof")
        return proved

    def faults_of_form(self, build: Build) -> Iterable[str]:
        if (count := len(self.source.text.splitlines())) > MAX_LINES:
            yield f"Statement.v has {count} lines, and may have {MAX_LINES}"
        if not self.theorems:
            yield f"Statement.v has no definition below {HEADING}"
        for name in self.source.requires:
            file = name.removeprefix("Coq.").replace(".", "/") + ".vo"
            if name in self.sources or name in build or not any(build.library.rglob(file)):
                yield f"Statement.v imports {name}, which is not of the standard library"
        for word in re.finditer(r"\b(Load|Declare\s+ML|LoadPath)\b", self.source.code):
            yield f"{self.source.place(word.start())}: `{word[0]}` brings in another file"
        proofs = _NAMED.findall(self.sources["Theorems"].code)
        for name in self.theorems:
            if f"proves_{name}" not in proofs:
                yield f"{name} has no proof: Theorems.v lacks proves_{name}"

    def _explained(self, failure: Compiled, ids: Iterable[str]) -> str:
        """Coq's error, after the theorem in which it lies and the claims that this uses."""
        line = re.search(r'^File ".*", line (\d+).*\n', failure.output, re.M)
        if failure.name not in self.sources or not line:
            return f"Coq fails on {failure.name}.v:\n{failure.output}"
        source = self.sources[failure.name]
        lines = source.code.splitlines(keepends=True)
        begun = list(_NAMED.finditer("".join(lines[: int(line[1])])))
        where = f"{source.path.name}:{line[1]}"
        if begun:
            following = _NAMED.search(source.code, begun[-1].end())
            proof = source.code[begun[-1].start() : following.start() if following else None]
            used = ", ".join(_mentioned(proof, ids))
            where += f": {begun[-1][1]} fails" + f", which uses {used}" * bool(used)
        return f"{where}\n{failure.output[line.end() :].strip()}"

    def _axioms(self, build: Build, exact: bool) -> Proved:
        """Coq walks all the data each time that it is asked, so by default it is asked once."""
        groups = [[x] for x in self.theorems] if exact else [self.theorems]
        build.add("Final", _final_source(self.theorems, groups), ["Statement", "Theorems"])
        if not (result := build.result("Final")).ok:
            wrong = re.search(r"proves_([\w']+)", result.output)
            what = f"proves_{wrong[1]} does not prove {wrong[1]}" if wrong else "the check fails"
            return Proved([f"{what}\n{result.output}"])
        answers = _assumptions(require_compiled(build, "Final"))
        proved = Proved(exact=exact)
        for group, used in zip(groups, answers, strict=True):
            proved.axioms |= dict.fromkeys(group, used)
            if foreign := ", ".join(name for name in used if name not in AXIOMS):
                proved.faults.append(f"{', '.join(group)} assumes {foreign}")
        return proved


def _mentioned(code: str, ids: Iterable[str]) -> list[str]:
    names = set(re.findall(r"(?<![\w'])[ST]_([\w']+)", code))
    return [id for id in ids if name_of(id) in names]


def _lacking(ids: Sequence[str], replayed: Replay) -> Iterable[str]:
    """Statement.v may rest on nothing assumed."""
    accepted = replayed.accepted
    for id in ids:
        if absent := [other for other in cone([id], accepted) if other not in accepted]:
            what = "it" if absent == [id] else f"{', '.join(absent)}, on which it rests"
            yield f"Theorems.v uses {id}, but no certificate was accepted of {what}"


def _final_source(theorems: Sequence[str], groups: Sequence[Sequence[str]]) -> str:
    """Nothing of ours is imported, so only the library's own axioms are printed by a bare name."""
    lines = ["Require Pack.Statement Pack.Theorems."]
    lines += [f"Require Import {file}." for file in sorted(set(AXIOMS.values()))]
    lines += [
        f"Definition checked_{x} : (Pack.Statement.{x} : Prop) := Pack.Theorems.proves_{x}."
        for x in theorems
    ]
    for at, group in enumerate(groups):
        together = "".join(f"(conj checked_{x} " for x in group) + "I" + ")" * len(group)
        lines += [f"Definition group_{at} := {together}.", f"Print Assumptions group_{at}."]
    return "\n".join([*lines, ""])


def _assumptions(output: str) -> list[list[str]]:
    """Coq's answers. A line that is not indented begins an assumption, of whatever kind."""
    answers = re.split(r"^(?:Axioms:|Closed under the global context)$", output, flags=re.M)
    if answers[0].strip():
        answers[1] = answers[0] + answers[1]
    return [
        sorted(line.partition(" :")[0] for line in answer.splitlines() if line[:1].strip())
        for answer in answers[1:]
    ]
