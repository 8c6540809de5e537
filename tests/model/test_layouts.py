"""One game in many layouts: each reading is that game or a refusal, and never another game."""

import csv
import io
import random
import re
from collections import Counter
from fractions import Fraction as F

import pytest

from selfishpack.model import Game, InputError, read, read_with_notes

TITLES = ["", "", "", "Cut list\n", "Order 17\n", "# saved 2024-05-01\n", "Sizes, in mm\n\n"]
NAMES = ["Leg", "Top rail", "Shelf", "X", "Door, left", "A1", "Side\nwall"]


def spelled(size, style):
    """Sizes are multiples of 1/4."""
    whole, part = divmod(size, 1)
    decimals = str(float(part))[1:] if part else ""
    match style:
        case "fraction":
            return str(size)
        case "mixed":
            return f"{whole} {part}" if whole and part else str(size)
        case "sign":
            return f"{whole or ''}{'¼½¾'[int(4 * part) - 1]}" if part else str(whole)
    group, point = style
    return f"{whole:,}".replace(",", group) + decimals.replace(".", point)


STYLES = [("", ".")] * 4 + [("", ","), (",", "."), (".", ","), "fraction", "mixed", "sign"]
STYLES += [(space, point) for space in " \xa0\u202f'" for point in ".,"]


def table(rng, runs, style):
    columns = {"size": rng.choice(["size", "Length", "Width (mm)", "X", "Länge", "cut_length"])}
    if rng.random() < 0.6:
        columns["count"] = rng.choice(["count", "Qty", "COPIES", "demand", "Anzahl", "No."])
    else:
        runs = [(size, 1) for size, count in runs for _ in range(count)]
    if rng.random() < 0.4:
        columns["name"] = rng.choice(["name", "Part", "Teil"])
    order = rng.sample(list(columns), len(columns))
    if rng.random() < 0.4:
        columns["index"], order = rng.choice(["", "id", "#", "Nr"]), ["index", *order]
    # "# Länge" above a single row is a comment and a list to anyone who does not know the word.
    delimiter = rng.choice(",,;|" if columns.get("index") == "#" and len(runs) == 1 else ",,;\t| ")
    # A single row with no header is a list.
    has_header = rng.random() < 0.8 or len(runs) == 1
    text, start = io.StringIO(), rng.randint(0, 1)
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerows([[columns[role] for role in order]] * has_header)
    for index, (size, count) in enumerate(runs, start):
        row = {"size": spelled(size, style), "count": count, "index": index}
        writer.writerow([row.get(role, rng.choice(NAMES)) for role in order])
    return text.getvalue(), rng.choice([".txt", ".csv"])


def listed(rng, runs, style):
    sizes = [spelled(size, style) for size, count in runs for _ in range(count)]
    separators = ["\n", "\n", "; ", "\t", ", "] + [" "] * (style[0] != " ")
    return rng.choice(separators).join(sizes) + "\n", ".txt"


def library(rng, runs, capacity):
    counted = [f"{spelled(size, ('', '.'))} {count}" for size, count in runs]
    sizes = [
        row.split()[0] for row, (_, count) in zip(counted, runs, strict=True) for _ in range(count)
    ]
    lines, suffix = rng.choice(
        [
            ([len(sizes), capacity, *sizes], ".txt"),
            ([len(runs), capacity, *counted], ".txt"),
            ([1, capacity, len(runs), *counted], rng.choice([".txt", ".vbp"])),
            ([1, "u1", f"{capacity} {len(sizes)} 1", *sizes], ".txt"),
        ]
    )
    return "\n".join(map(str, lines)), suffix


def random_file(seed):
    """A game, and the content, suffix and --capacity of a file that holds it."""
    rng = random.Random(seed)
    capacity, step = rng.choice([(1, 4), (12, 4), (100, 1), (100, 4), (6000, 1), (6000, 4)])
    runs = [
        (F(rng.randint(1, capacity * step), step), rng.choice([1, 1, 2, 3, 12]))
        for _ in range(rng.randint(1, 5))
    ]
    game = Game.of(sum((Counter({size: n}) for size, n in runs), Counter()), capacity=capacity)
    if (layout := rng.choice([table, table, table, listed, library])) is library:
        return game, *library(rng, runs, capacity), rng.choice([None, capacity])
    content, suffix = layout(rng, runs, rng.choice(STYLES))
    return game, rng.choice(TITLES) + content, suffix, capacity


def test_never_another_game(tmp_path):
    outcomes, wrong = Counter(), []
    for seed in range(3000):
        game, content, suffix, capacity = random_file(seed)
        path = tmp_path / f"game{suffix}"
        path.write_text(content, "utf-8")
        try:
            found = read(path, capacity=capacity)
        except InputError as error:
            assert re.search(r"line \d", str(error)), content
            outcomes["refused"] += 1
        else:
            outcomes["read"] += 1
            wrong += [(capacity, suffix, content)] * (found != game)
    assert not wrong
    assert outcomes["read"] > outcomes["refused"] > 0


@pytest.fixture
def load(tmp_path):
    def load(content, capacity=5000, name="game.txt", **options):
        (tmp_path / name).write_text(content, "utf-8")
        return read_with_notes(tmp_path / name, capacity=capacity, **options)

    return load


CUTS, COUNTED = ["2480", "350", "4610"], {"2600": 3, "1100": 2}


@pytest.mark.parametrize(
    ("content", "options", "items"),
    [
        ("id,length\n0,2480\n1,350\n2,4610\n", {}, CUTS),
        (",length\n0,2480\n1,350\n2,4610\n", {}, CUTS),
        ("#\tLength [mm]\n1\t2480\n2\t350\n3\t4610\n", {}, CUTS),
        ("2\xa0480\n350\n4\u202f610\n", {}, CUTS),
        ("size\n2 480\n350\n4'610\n", {}, CUTS),
        ("Saved on 2024-05-01 at 10:30\nBin size 5000\n2480\x0c350\n4610\n", {}, CUTS),
        ("Benchmark, 3 items\nSizes between 20 and 4999\n2480\n350\n4610\n", {}, CUTS),
        ("Lengths\n2480 350 4610\n", {}, CUTS),
        ("Cut list, width\n2480\n350\n4610\n", {}, CUTS),
        ("name size\nLeg 2480\nX 350\nTop 4610\n", {}, CUTS),
        ("Leg 2480\nX 350\nTop 4610\n", {"columns": {"size": "2"}}, CUTS),
        ("length,width\n1,2480\n2,350\n3,4610\n", {"columns": {"size": "Width"}}, CUTS),
        ("name,size\nLeg,2480\nTotal stop,350\n,4610\n", {}, CUTS),
        ("2480\t350\n4610\t\n", {}, CUTS),
        ("length,quantity\n2600,3\n1100,2\n", {}, COUNTED),
        ("ID,X,COPIES\n0,2600,3\n1,1100,2\n", {}, COUNTED),
        ("No.;Part name;Width;Qty.\n1;Leg;2600;3\n2;Top;1100;2\n", {}, COUNTED),
        ("1\n5000\n2\n2600 3\n1100 2\n", {}, COUNTED),
        ("2600 3\n1100 2\n", {"columns": {"size": 1, "count": 2}}, COUNTED),
        (
            "Holz;Länge;Zahl\nEiche;2600;3\nEiche;1100;2\n",
            {"columns": {"size": "länge", "count": "Zahl"}},
            COUNTED,
        ),
        ("2600 3\n1100 2\n", {"format": "list"}, ["2600", "3", "1100", "2"]),
        ("100\xa0200\xa0300\n", {}, ["100", "200", "300"]),
        ("100,200,300\n", {}, ["100", "200", "300"]),
        ('size,count\n"1,250.5",2\n900,1\n', {}, {"1250.5": 2, "900": 1}),
        ('"1,250.5"\n"1,100"\n', {}, ["1250.5", "1100"]),
        ("size;count\n1.250,5;1.000\n", {}, {"1250.5": 1000}),
        ("size\n30 1/2\n47-3/4\n18¼\n", {}, ["30.5", "47.75", "18.25"]),
    ],
)
def test_what_is_read(load, content, options, items):
    assert load(content, **options).subject == Game.of(items, capacity=5000)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("30 1/2\n47 3/4\n", {}, "line 1: '30 1/2' is ambiguous.*mixed number"),
        ("350\n2 480\n", {}, "line 2: '2 480' is ambiguous.*grouped thousands"),
        ("1,250.5\n900\n", {}, "line 1: '1,250.5' is ambiguous"),
        ("2.480\n350\n", {}, "line 1: '2.480' is ambiguous"),
        ("6\xa0480\n350\n", {}, "line 1: size 6480 is more than the capacity"),
        ("length\n6 480\n350\n", {}, "line 2: size 6480 is more than the capacity"),
        ("Leg 700\nTop 1200\n500\n", {}, "line 1: 'Leg 700' is ambiguous.*title"),
        ("Leg 700\nTop 1200\n", {}, "line 1: expected sizes.*--column size="),
        ("2600 3\n1100 2\n", {}, "line 1: the columns are ambiguous.*--column size=1"),
        ("0,2480\n1,350\n", {}, "line 1: '0,2480' is ambiguous.*row's number"),
        ("nr,laenge\n0,2480\n", {}, "line 1: .*may be a header.*--column size=NAME"),
        ("3 5000\n2480\n350\n4610\n", {}, "the number of items and the capacity"),
        ("2\n100\n60 3\n35 2\n", {}, "--format list or --format csp"),
        ("length,width\n700,300\n", {}, "line 1: two columns.*size=length or --column size=width"),
        ("size,items\n700,3\n", {}, "'items' may be a count"),
        ("a,b\n700,3\n", {"columns": {"size": "a"}}, "--column count=b or --column skip=b"),
        ("name,size\nLeg,700\nTotal,700\n", {}, "line 3: the row 'Total'"),
        ("name,size\na,700\nb,50\nTotal (mm),750\n", {}, "line 4: the row 'Total .mm.'"),
        ("name;size;qty\na;700;2\nb;50;1\nSumme;1450;\n", {}, "line 4: the row 'Summe'"),
        ("name,size\na,700\nb,50\n,750\n", {}, "line 4: the row with no name"),
        ("bin,size\nA,7\nA,5\nA Total,12\nB,3\n", {}, "line 4: the row 'A Total'"),
        ('"x"\n"1",2480\n"2",350\n', {}, "line 2: '1,2480' is ambiguous.*row's number"),
        ("size\n0,2480\n1,350\n", {}, "line 2: '0,2480' is ambiguous.*row's number"),
        ("480\t2\n350\t\n700\t4\n", {}, "line 1: the columns are ambiguous"),
        ("length,nr\n700,2\n300,2\n", {}, "'nr' may be a count"),
        ("2\n10 10\n1\n3 4 1\n", {}, "vector packing in 2 dimensions"),
        ("1\n5000\n3\n60 3\n", {"name": "a.vbp"}, "line 3: .*announces 3 rows"),
        ("size,bin\n5,1\n4,01\n", {}, "the bin '1' but line 3 has '01'"),
        ("size,bin\n5,Left\n4,left\n", {}, "line 2 has the bin 'Left' but line 3 has 'left'"),
        ("size,bin\n5,\xe9\n4,e\u0301\n", {}, r"'\\xe9' but line 3 has 'e\\u0301'"),
        ('size,count\n"1,250.5",1\n"2,5",1\n', {}, "line 2 has '1,250.5' but line 3 has '2,5'"),
        ("size\n5\n", {"columns": {"size": "cut"}}, "no header row with 'cut'"),
        ("size\n5\n", {"columns": {"colour": "size"}}, "a column can be size"),
        ("size\n5\n", {"columns": {"size": 1, "count": 1}}, "contradicts"),
        ("[5]", {"columns": {"size": 1}}, "--column is for tables"),
    ],
)
def test_what_is_refused(load, content, options, message):
    with pytest.raises(InputError, match=message):
        load(content, **options)


def test_every_skipped_number_is_accounted_for(load):
    notes = load("Order 17\n# no digits\n# 3 left over\n700 # twice, or 2\n300\n").notes
    assert notes.skipped_lines == {1: "Order 17", 3: "# 3 left over", 4: "# twice, or 2"}
    notes = load("Job 4,\nid,length\n1,700\n# 2,300\n").notes
    assert str(notes) == (
        "a table, size from column 'length'; "
        "skipped column 'id', line 1 ('Job 4,'), line 4 ('# 2,300')"
    )


def test_line_breaks_in_a_label(load):
    found = load('size,bin\n3,ab\n4,"a\nb"\n5,"c\n\n# 1"')
    assert [found.subject.label(place) for place in range(3)] == ["ab", "a b", "c  # 1"]
    assert "lines 3 to 4 as one row" in str(found.notes) and not found.notes.skipped_lines
