"""Files as people save them: the right game, or an error that names the place and the cause."""

import json
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from selfishpack.checks.strategies import games, packings
from selfishpack.model import Game, InputError, Packing, read, to_json
from selfishpack.model.formats import text as text_module
from selfishpack.model.formats.game_json import parse_json

HALVES = Game.of(["1/2", "1/4", "1/4"])
PACKED = Packing.of([[("1/2", 2), ("1/4", 1)], [("1/4", "3/2")]], "general")
ORLIB = "2\n a \n 10.0 3 1\n5.0\n2.5\n2.5\n b \n 4 1 1\n4\n"


@pytest.fixture
def load(tmp_path):
    def load(content, name="game.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read(path, **options)

    return load


SAME_GAME = [
    '{"items": [0.5, "1/4", 25e-2]}',
    '{"format_version": 1, "capacity": 8, "items": [4, {"size": 2, "count": 2}]}',
    "[0.5, 0.25, 0.25]",
    "0.5\n\n1/4\n.25",
    "0.5 0.25\n0.25\n",
    "0.5,0.25,0.25",
    "1/2, 1/4, 1/4,",
    "0,5\n0,25\n0,25\n",
    "0,5; 0,25; 1/4",
    "Größen vom 1/2/2024\n# a comment\n0.5  # the large one\n0.25\n0.25\n",
    "size\n0,5\n0,25\n0,25\n",
    "Size,COUNT\n0.5,\n,\n0.25,2\n",
    'My items,,\n\n"size", "count",\n"0,5",1,\n"0,25",2,\n',
    "sep=;\nname;Size;count\nbig;0,5;1\nsmall;0,25;2\n",
    ",size,count\n0,0.5,1.0\n1,0.25,2.0\n",
    "size\tcount\n0.5\t1\n0.25\t2\n",
    "# size count\n0.5 1\n0.25 2\n",
    "3\n100\n50\n25\n25\n",
    "2\n100\n50\t1\n25\t2\n",
    "1\n a \n 10.0 3 1\n5.0\n2.5\n2.5\n",
]


@pytest.mark.parametrize("content", SAME_GAME)
def test_one_game_in_every_format_and_encoding(load, content):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"):
        for line_end in ("\n", "\r\n", "\r"):
            assert load(content.replace("\n", line_end).encode(encoding)).items == HALVES.items


@pytest.mark.parametrize(
    "content",
    [
        "bin,size,weight\n#1,0.5,2\n#2,0.25,1.5\n#1,0.25,1\n",
        "Weight;Bin;Size\n2;A;0,5\n1;A;0,25\n1,5;B;0,25\n",
    ],
)
def test_a_bin_column_gives_a_packing(load, content):
    assert load(content, "game.csv") == PACKED


def test_bins_keep_the_names_and_numbers_of_the_file(load):
    assert load("size,bin\n1,left\n1,right\n").label(1) == "right"
    assert load('{"bins": [[1], [], [1]]}').label(1) == "3"


def test_options(load):
    assert load(ORLIB, instance="a") == HALVES
    assert load("4 2 2", capacity=8) == HALVES
    assert load("4\n2\n2", capacity=8) == HALVES
    assert load("1\n1\n1", format="list").item_count == 3
    assert load("1\n1\n1", format="bpp").item_count == 1
    assert load("0.5", weights="proportional").items[0].weight == F(1, 2)


def test_decimals_never_pass_through_a_float(load):
    (item,) = load('{"items": [0.50000000000000000001]}').items
    assert item.size == F(1, 2) + F(1, 10**20)


@pytest.mark.parametrize(
    "content", ["", "\n", "size\n", '{"items": []}', '{"bins": []}', "0\n10\n"]
)
def test_no_items(load, content):
    assert load(content).item_count == 0


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"items": [0.5, 0]}', "item 2: a size must be positive"),
        ('{"items": [-1]}', "item 1: a size must be positive"),
        ('{"bins": [[1], [0.5, 1.5]]}', "bin 2: item 2: size 1.5 is more than the capacity 1"),
        ('{"bins": [[1], [0.5, 0.6]]}', "bin 2 is overfull"),
        ('{"items": [NaN]}', "item 1: 'NaN' is not a number"),
        ('{"items": [true]}', "item 1: .* not true"),
        ('{"items": [1e999999999]}', "item 1: the exponent"),
        ('{"items": [' + "1" * 10**5 + "]}", "limit of 1000 digits"),
        ('{"items": [{"size": 1, "count": 0}]}', "item 1: a count must be"),
        ('{"items": [{"size": 1, "count": 1.5}]}', "item 1: a count must be"),
        ('{"items": [{"size": 1, "wieght": 1}]}', "item 1: unknown key 'wieght'.*\"weight\""),
        ('{"items": [{"size": 1, "weight": 2}]}', 'set weights to "general"'),
        ('{"items": [{"count": 2}]}', '"size" is missing'),
        ('{"bins": [{"count": 2}]}', 'bin 1: "items" is missing'),
        ('{"bins": [0.5]}', "bin 1: expected a list of items"),
        ('{"weights": "general", "items": [1]}', "has no weight"),
        ('{"capacity": 0, "items": []}', "capacity must be positive"),
        ('{"Items": []}', 'did you mean "items"'),
        ('{"items": [], "bins": []}', "not both"),
        ("{}", 'either "items" or "bins"'),
        ('{"items": [], "items": [1]}', "appears twice"),
        ('{"format_version": 3, "crates": []}', "reads 1 and 2"),
        ('{"max_per_bin": 0, "items": []}', '"max_per_bin": a count must be'),
        ('{"max_per_bin": 1, "bins": [[1], [0.5, 0.5]]}', "bin 2 has 2 items, but the limit"),
        ('{"items":\n[1,]}', "line 2, column .*not valid JSON"),
        ("[" * 10**5, "nested too deeply"),
        ("0.5\nabc\n", "line 2: 'abc' is not a number"),
        ("abc\n", "line 1: expected sizes"),
        ("NaN\n0.5\n", "line 1: 'NaN'"),
        ("#DIV/0!\n0.5\n", "line 1: '#DIV/0!'"),
        ("size,count\n#N/A,2\n0.5,1\n", "line 2: '#N/A'"),
        ("about 1/3\n0.5\n", "line 1: 'about'"),
        ("0.5kg\n0.5\n", "line 1: '0.5kg'"),
        ("0.5\n2\n", "line 2: size 2 is more than the capacity 1; --capacity"),
        ("1,5\n2,5\n", "line 1: '1,5' is ambiguous"),
        ("1\n1\n1\n", "ambiguous.*--format list or --format bpp"),
        ("size;count\n1;1.250\n", "line 2: '1.250' is ambiguous"),
        ("size;count\n0,5;1.250\n", "one decimal mark"),
        ("size,count\n0,5,2\n", "line 2: more cells than the header"),
        ("length,number\n0.5,1\n0.3,1\n", "'number' may be a count.*--column count=number"),
        ("size,colour\n0.5,red\n", "line 1: unknown column 'colour'"),
        ("size,Size\n0.5,0.5\n", "two columns"),
        ("size,bin\n0.5,1\n0.5,\n", "line 3: the bin is missing"),
        ("size,bin\n0.6,A\n0.6,A\n", "bin A is overfull"),
        ('size,name\n0.5,"a\n0.5,b\n', "line 2: not valid CSV"),
        ("3\n100\n50\n25\n", "announces 3 rows .* there are 2"),
        ("2\n100\n50\n101\n", "line 4: size 101 is more than the capacity 100"),
        (ORLIB, "2 instances.*--instance"),
        (ORLIB[:-2], "the file ends before"),
        (b"PK\x03\x04....", "workbook"),
        (b"\x89PNG\0\0", "not a text file"),
        (b"\xff\xfe0\0.", "broken UTF-16"),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_bad_files(load, content, message):
    with pytest.raises(InputError, match=f"game.txt: .*{message}"):
        load(content)


def test_bad_options(load, tmp_path):
    with pytest.raises(InputError, match="no instance 'c'"):
        load(ORLIB, instance="c")
    with pytest.raises(InputError, match="holds a single game"):
        load("0.5", instance="c")
    with pytest.raises(InputError, match="has capacity 10"):
        load(ORLIB, instance="a", capacity=20)
    with pytest.raises(InputError, match="ambiguous without a header"):
        load("0.5,1\n0.3,1\n", "game.csv")
    with pytest.raises(InputError, match="cannot read"):
        read(tmp_path)


def test_limits_on_size(load, monkeypatch):
    monkeypatch.setattr(text_module, "MAX_ENTRIES", 10)
    with pytest.raises(InputError, match="limit of 10 entries"):
        load("1\n" * 11)
    monkeypatch.setattr(text_module, "MAX_BYTES", 10)
    with pytest.raises(InputError, match="larger than the limit"):
        load("1" * 11)


@settings(derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(["unit", "proportional", "general"]).flatmap(lambda w: games(w) | packings(w)),
    st.sampled_from([1, 150, F(5, 2)]),
    st.sampled_from([1, 10**18]),
)
def test_what_is_saved_is_read_back(subject, capacity, times):
    runs = subject.runs if isinstance(subject, Game) else subject.groups
    subject = type(subject)([(x, n * times) for x, n in runs], subject.weights, capacity)
    document = to_json(subject)
    assert parse_json(json.dumps(document)) == subject
    del document["format_version"]
    assert parse_json(json.dumps(document)).capacity == capacity


@settings(derandomize=True, deadline=None, database=None, max_examples=300)
@given(st.lists(st.sampled_from([*'\n\n\n ,;\t"#[]{}:.-/', *"0123", "size", "bin", "a b"])))
def test_any_text_gives_a_game_or_an_input_error(tmp_path_factory, pieces):
    path = tmp_path_factory.getbasetemp() / "any.txt"
    path.write_text("".join(pieces))
    try:
        assert isinstance(read(path), Game | Packing)
    except InputError as error:
        assert str(error).startswith(f"{path}: ")
