"""Plants faults in copies of the tree, and requires `pytest theorems/` to fail on a claim.

    python .ci/planted_faults.py [FAULT...]

A copy has no ledger, and the claim that fails must hold in a copy without the fault.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent


class Fault(NamedTuple):
    file: str
    right: str
    wrong: str
    suspect: str  # this folder of theorems/ is run first, to save time


FAULTS = {
    "model-capacity": Fault("model/rules.py", "load <= capacity", "load < capacity", "library"),
    "model-room-for-a-move": Fault(
        "model/packing.py",
        "fits(self.load + item.size)",
        "self.load + item.size < 1",
        "paper/s2_existence",
    ),
    "model-cost-share": Fault(
        "model/rules.py",
        "weight / bin_weight",
        "weight / (bin_weight + weight)",
        "paper/s2_existence",
    ),
    "model-cost-ignores-weight": Fault(
        "model/rules.py", "weight / bin_weight", "1 / bin_weight", "paper/s2_existence"
    ),
    "model-class-boundary": Fault(
        "model/steps.py",
        "10: NextFit(Fraction(1, 7))",
        "10: NextFit(Fraction(1, 6))",
        "paper/s5_strong_equilibria/stability",
    ),
    "formal-capacity": Fault(
        "theorems/library/game.py", "self.load(b) <= 1", "self.load(b) < 1", "library"
    ),
    "formal-room-for-a-move": Fault(
        "theorems/library/game.py",
        "load_under(self.bin, b) + size(i) > 1",
        "load_under(self.bin, b) + size(i) >= 1",
        "library",
    ),
    "formal-cost-share": Fault(
        "theorems/library/game.py",
        "self.weight(b) >= self.weight(self.bin(i))",
        "self.weight(b) > self.weight(self.bin(i))",
        "library",
    ),
    "formal-class-boundary": Fault(
        "theorems/paper/s4_anarchy/setting.py",
        "(F(1, 3), F(5, 12)), (F(5, 12), F(1, 2))",
        "(F(1, 3), F(2, 5)), (F(2, 5), F(1, 2))",
        "paper/s4_anarchy",
    ),
}


def copy_tree(source: Path, target: Path) -> Path:
    left_out = shutil.ignore_patterns("__pycache__", "ledger.txt")
    for folder in ("model", "checks", "theorems", "cli"):
        shutil.copytree(source / folder, target / folder, ignore=left_out)
    shutil.copy(source / "pyproject.toml", target)
    return target


def first_failure(tree: Path, selection: str) -> tuple[str, str] | None:
    """The pytest id of the first claim that fails, and how it does. pytest adopts the copy."""
    report = tree / "report.xml"
    report.unlink(missing_ok=True)
    options = ["-x", "--deselect", "theorems/__init__.py::ledger", "-o", "junit_family=xunit1"]
    command = [sys.executable, "-m", "pytest", selection, *options, f"--junitxml={report}"]
    done = subprocess.run(command, cwd=tree, capture_output=True, text=True)
    if done.returncode == 0:
        return None
    for case in ElementTree.parse(report).iter("testcase") if report.exists() else ():
        status = case.find("properties/property[@name='status']")
        if case.find("failure") is not None and status is not None:
            return f"{case.get('file')}::{case.get('name')}", status.attrib["value"]
        # A claim's example is built as its file is imported, and a wrong model may refuse it.
        if refusal := re.match(
            r"(theorems/\S+\.py):\d+: InputError: .*", case.findtext("error", "")
        ):
            return refusal[1], refusal[0]
    sys.exit(f"pytest failed, but not on a claim:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")


def is_caught(name: str, sound: Path) -> bool:
    fault, tree = FAULTS[name], copy_tree(sound, sound.with_name(name))
    text = (tree / fault.file).read_text(encoding="utf-8")
    if text.count(fault.right) != 1:
        sys.exit(f"{name}: {fault.file} no longer has `{fault.right}` exactly once")
    (tree / fault.file).write_text(text.replace(fault.right, fault.wrong), encoding="utf-8")
    found = first_failure(tree, f"theorems/{fault.suspect}") or first_failure(tree, "theorems/")
    if found is None:
        print(f"{name}: NOT CAUGHT", flush=True)
        return False
    item, status = found
    if first_failure(sound, item):
        sys.exit(f"{name}: {item} fails without the fault too")
    print(f"{name}: caught by {item.rpartition('::')[2]} ({status})", flush=True)
    return True


def main(names: list[str]) -> int:
    if unknown := set(names) - FAULTS.keys():
        sys.exit(f"no such fault: {', '.join(sorted(unknown))}; choose from {', '.join(FAULTS)}")
    with tempfile.TemporaryDirectory() as scratch:
        sound = copy_tree(ROOT, Path(scratch, "sound"))
        return sum(not is_caught(name, sound) for name in names or FAULTS)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
