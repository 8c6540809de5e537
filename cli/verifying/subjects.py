"""What `recheck` checks certificates against: the paper, a user's claims, or a variant."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ...checks.certificates.reading import MAX_BYTES, read
from ...checks.certificates.rechecking import checking
from ...checks.certificates.released import NAME, Released, Statement
from ...checks.certificates.statements import EARLIER, Statements
from ...checks.claims.claim import Claim
from ...checks.kernel.terms import Rejected
from ...checks.language import parameters
from ...checks.runs.catalogue import Sources, load, refuse_unknown, set_overrides
from ...checks.runs.certifying import catalogue_with
from ...checks.runs.importing import folder_of
from ...model.errors import InputError
from ...model.formats.variants import Variant, read_variant
from ..bounds.saved import is_argument, saved_claims
from . import selecting

THEOREM = "variant"  # the id of a variant's theorem, and the stem of its lemmas
_NAMED = re.compile(rb'"(claim|premise)"[^"]{1,99}("[^"]{1,999}")')


@dataclass
class Subject:
    statements: Statements
    ids: Sequence[str]  # the claims that are meant, without those that they only use
    theorems: dict[str, str]  # for a variant: the words of its theorem, by name
    jointly: bool = False  # all of the theorems are wanted, and not just one


class _Glance:
    """Which ids the files seem to name. This decides only what is loaded."""

    def __init__(self, certificates: Sequence[Path]) -> None:
        self.named: set[str] = set()
        self.files: dict[str, Path] = {}  # by claim, of those that an earlier release wrote
        for file in filter(Path.is_file, certificates):
            with suppress(OSError, ValueError), file.open("rb") as opened:
                content = opened.read(MAX_BYTES)
                for key, text in set(_NAMED.findall(content)):
                    self.named.add(id := json.loads(text))
                    if key == b"claim" and b'"edition"' not in content:
                        self.files[id] = file


def subject_of(
    certificates: Sequence[Path], files: Sequence[Path], settings: Sequence[str], seconds: float
) -> Subject:
    overrides, glance = selecting.overrides_from(settings), _Glance(certificates)
    set_overrides(overrides)
    table = folder_of(selecting.THEOREMS) / NAME
    released = Released(table, overrides) if glance.files and table.is_file() else None
    if len(files) == 1 and files[0].suffix == ".toml":
        subject = _of_variant(files[0], glance, released, seconds)
        refuse_unknown(overrides)
    elif len(files) == 1 and is_argument(files[0]):
        subject = _of_argument(files[0])
        refuse_unknown(overrides)
    else:
        subject = _of_claims(files, settings, glance, released)
    subject.statements.again = partial(_statements, certificates, files, settings, seconds)
    return subject


def _statements(
    certificates: Sequence[Path], files: Sequence[Path], settings: Sequence[str], seconds: float
) -> Statements:
    return subject_of(certificates, files, settings, seconds).statements


def _of_claims(
    files: Sequence[Path], settings: Sequence[str], glance: _Glance, released: Released | None
) -> Subject:
    for file in files:
        if file.suffix != ".py" and not selecting.is_path(str(file)):
            raise InputError(f"{file}: after PATH come files of claims (*.py) or a variant (.toml)")
    catalogue, ids = selecting.select([*map(str, files)], settings)
    listed = {used.id for claim in catalogue.claims.values() for used in claim.uses}
    if glance.named - catalogue.claims.keys():
        catalogue.widen()
    for id in listed:  # a circle may pass through the parts of these
        catalogue.parts(id)
    selecting.require_sound(catalogue)  # with an id used twice, a statement would be ambiguous
    own = {id for id in catalogue.claims if not catalogue.is_in_package(id)}
    uses_package = catalogue.partial or len(own) < len(catalogue.claims)
    return Subject(Statements(catalogue.claims, released if uses_package else None, own), ids, {})


def _claims_of_variant(file: Path, variant: Variant) -> Sequence[Claim]:
    from ...theorems.library.arguments.variants import claims_of_variant

    if variant.proof is None:
        raise InputError(f"{file}: name the copy that `check` saved beside the certificates")
    return claims_of_variant(variant, *variant.proof)


def _of_argument(file: Path) -> Subject:
    proofs = saved_claims(file)
    stated = [claim for steps in proofs for claim in steps]
    theorems = {steps[-1].id: steps[-1].words for steps in proofs}
    statements = Statements(catalogue_with(stated).claims, None)
    return Subject(statements, [claim.id for claim in stated], theorems, jointly=True)


def _of_variant(file: Path, glance: _Glance, released: Released | None, seconds: float) -> Subject:
    variant = read_variant(file)
    stated = _claims_of_variant(file, variant)
    claims = catalogue_with(stated).claims
    if any(id.partition("/")[0] != THEOREM for id in glance.named - claims.keys()):
        load(Sources(selecting.THEOREMS, overrides=parameters.OVERRIDES.copy()))
        claims = catalogue_with(stated).claims
    subject = Subject(Statements(claims, released), [claim.id for claim in stated], {})
    subject.theorems[THEOREM] = claims[THEOREM].words
    # Only the theorem has to be the released one: a lemma may say whatever its certificate proves.
    lemmas = {}
    for id, certificate in glance.files.items():
        if id.startswith(f"{THEOREM}/proof/"):
            with suppress(Rejected, LookupError), checking(certificate, seconds):
                lemmas[id] = Statement(read(certificate).steps[-1].terms[0])
    classes = lemmas.get(f"{THEOREM}/proof/1/classes")
    if released and classes and (found := released.variant_theorem(variant, classes.formula)):
        subject.statements.of_variant = {**lemmas, THEOREM: found[0]}
        subject.theorems[THEOREM + EARLIER] = found[1]
    return subject
