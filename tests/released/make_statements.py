"""How theorems/released.json.xz was made. It runs under release 0.1.0 only, and need not run again.

python make_statements.py OUT
"""

import json
import lzma
import sys
from fractions import Fraction as F
from pathlib import Path

from selfishpack.checks.certificates.rechecking import standing_of
from selfishpack.checks.certificates.writing import certificate_text
from selfishpack.checks.kernel.replay import Step
from selfishpack.checks.kernel.terms import Symbol, expand, make, number, rewrite, substitute
from selfishpack.checks.language import parameters


def with_symbols(node, names):
    """The term with the symbol `=name` for each of these subterms."""
    symbols = {old: make("sym", data=Symbol(f"={name}", old.sort)) for old, name in names.items()}
    result = expand(rewrite(node, lambda *_: True, lambda old, *_: symbols.get(old)))
    values = {symbol.data: expand(old) for old, symbol in symbols.items()}
    assert substitute(result, values) is expand(node)
    return result


def claims():
    constants, named = {}, parameters.named

    def recorded(*arguments):
        constants[(term := named(*arguments)).node] = sys._getframe(1).f_locals["name"]
        return term

    parameters.named = recorded
    from selfishpack.checks.runs.catalogue import Sources, load

    for id, claim in load(Sources("selfishpack.theorems")).claims.items():
        if claim.then is not None:
            statement = with_symbols(claim.statement, constants)
            if claim.witness is None:
                yield id, statement, standing_of(claim)
            else:
                yield id, make("not", substitute(statement, claim.witness.as_terms())), "false"


def variants():
    """The theorem of a variant, with and without each limit. Odd numbers mark the places."""
    from selfishpack.theorems.arguments.argument import Argument, Case, Cut, Line
    from selfishpack.theorems.arguments.proofs import claims_of

    for size in (F(1), F(1009, 1013)):
        for items in (None, 1019):
            case = Case((Cut(size),), (Line(F(1), F(0)),))
            argument = Argument(F(1021, 997), (case,), 2, 1, F(-1, 1031), items)
            marks = {"bound": argument.bound, "constant": argument.constant}
            marks |= {"max_size": F(1009, 1013), "max_items": 1019}
            statement = claims_of("variant", argument)[-1].statement
            name = "variant" + " max_size" * (size < 1) + " max_items" * bool(items)
            yield name, with_symbols(statement, {number(x): k for k, x in marks.items()}), ""


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    stated = [*claims(), *variants()]
    listing = json.loads(certificate_text("", [Step("", tuple(x for _, x, _ in stated))]))
    positions = listing["steps"][0][1]
    table = {
        "format": "selfishpack statements",
        "version": 1,
        "release": "0.1.0",
        "constants": {name: str(value) for name, value in parameters.DEFAULTS.items()},
        "claims": {id: [at, why] for (id, _, why), at in zip(stated, positions, strict=True)},
        "terms": listing["terms"],
    }
    text = json.dumps(table, separators=(",", ":"))
    Path(sys.argv[1]).write_bytes(lzma.compress(text.encode(), preset=9))
