"""Counts the lines of proof scripts: script_lines.py [--by-file] [LEDGER].

A script is a function with a parameter `p`, and its lines are those of its body that are neither
blank, a comment nor a docstring. With a ledger, only the scripts of its claims are counted, and the
helpers that those name, directly or not.
"""

import ast
import re
import sys
from collections import Counter
from pathlib import Path

from selfishpack.checks.runs.catalogue import Sources, load
from selfishpack.checks.runs.importing import folder_of

PACKAGE = "selfishpack.theorems"


def scripts_in(tree):
    if isinstance(tree, ast.FunctionDef) and any(arg.arg == "p" for arg in tree.args.args):
        yield tree
    else:
        for child in ast.iter_child_nodes(tree):
            yield from scripts_in(child)


def length(script, lines):
    first = script.body[0].end_lineno if ast.get_docstring(script) else script.body[0].lineno - 1
    body = (line.strip() for line in lines[first : script.end_lineno])
    return sum(1 for line in body if line and not line.startswith("#"))


def names_in(script):
    for node in ast.walk(script):
        if isinstance(node, ast.Name):
            yield node.id
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") != "p":
            yield node.attr


def reached(scripts, ledger):
    ids = set(re.findall(r"^\S+$", ledger.read_text("utf-8"), re.M))
    claims = [claim for id, claim in load(Sources(PACKAGE)).claims.items() if id in ids]
    waiting, found = [], set()

    def named(names, file):
        for name in set(names) - {"_"}:
            alike = [(where, script) for where, script in scripts if script.name == name]
            yield from [(where, script) for where, script in alike if where == file] or alike

    for code in [claim.script.__code__ for claim in claims if claim.script]:
        file = Path(code.co_filename).resolve()
        own = [
            (where, script)
            for where, script in scripts
            if where == file
            and script.lineno - len(script.decorator_list)
            <= code.co_firstlineno
            <= script.end_lineno
        ]
        waiting += own or named(code.co_names, file)
    while waiting:
        if (each := waiting.pop()) not in found:
            found.add(each)
            waiting += named(names_in(each[1]), each[0])
    return found


def main():
    root = folder_of(PACKAGE).resolve()
    sources = {file: file.read_text("utf-8") for file in sorted(root.rglob("*.py"))}
    scripts = [
        (file, each) for file, text in sources.items() for each in scripts_in(ast.parse(text))
    ]
    ledgers = [Path(word) for word in sys.argv[1:] if word != "--by-file"]
    counts = Counter()
    for file, script in reached(scripts, ledgers[0]) if ledgers else scripts:
        counts[file.relative_to(root)] += length(script, sources[file].splitlines())
    for file in sorted(counts) if "--by-file" in sys.argv else ():
        print(f"{counts[file]:5}  {file}")
    print(f"{counts.total():5}  lines of proof scripts")


if __name__ == "__main__":
    main()
