import copy
import pickle
import random

import numpy
import pytest
from Bio.Seq import Seq

from palindex import Index, Palindrome

MATES = {"A": "T", "C": "G", "G": "C", "T": "A"}


def maximal(symbols, alphabet):
    found = []
    for centre in range(2 * len(symbols)):
        start = end = centre // 2
        if centre % 2:
            if alphabet == "dna":
                continue
            end += 1
        while start > 0 and end < len(symbols):
            mate = MATES.get(symbols[end]) if alphabet == "dna" else symbols[end]
            if symbols[start - 1] != mate:
                break
            start, end = start - 1, end + 1
        if start < end:
            found.append(Palindrome(start, end))
    return found


def top(symbols, alphabet):
    return sorted(maximal(symbols, alphabet), key=lambda found: -found.length)


@pytest.mark.parametrize(
    ("alphabet", "letters"), [("text", "aaé😀"), ("dna", "ATATCGN"), ("bytes", b"\0\0\xff\n")]
)
def test_it_behaves_as_a_list_of_its_symbols(alphabet, letters):
    rng = random.Random(1)
    join = bytes if alphabet == "bytes" else "".join
    model = rng.choices(letters, k=30)
    index = Index(join(model), alphabet)

    def bound():
        return rng.choice([None, rng.randint(-40, 40), rng.randint(-40, 40)])

    for _ in range(1500):
        key = slice(bound(), bound(), rng.choice([None, None, None, 1, 2, -1, -3]))
        position = rng.randint(-40, 40)
        new = rng.choices(letters, k=len(model[key]) if key.step else rng.randrange(25))
        match rng.randrange(5):
            case 0:
                index[key], model[key] = join(new), new
            case 1:
                del index[key], model[key]
            case 2:
                index.insert(position, join(new))
                model[position:position] = new
            case _ if not -len(model) <= position < len(model):
                with pytest.raises(IndexError):
                    index[position] = letters[0]
            case 3:
                index[position] = model[position] = rng.choice(letters)
                assert index[position] == model[position]
            case _:
                del index[position], model[position]
        assert (len(index), list(index), index[key]) == (len(model), model, join(model[key]))
        ranked = top(model, alphabet)
        assert (index.maximal(), index.top(3)) == (maximal(model, alphabet), ranked[:3])
        assert index.longest() == [*ranked, Palindrome(0, 0)][0]
        offset = slice(key.start, key.stop).indices(len(model))[0]
        inside = [
            (p.start + offset, p.end + offset) for p in top(model[key.start : key.stop], alphabet)
        ]
        assert index.longest(key.start, key.stop) == Palindrome(*[*inside, (0, 0)][0])


@pytest.mark.parametrize(("engine", "count"), [("tree", 300), ("tree", 40_000), ("amir-boneh", 50)])
def test_many_edits_in_one_call(engine, count):
    rng = random.Random(5)
    text = "".join(rng.choices("abé", k=300))
    edits = [(at, at + 1, rng.choice("abé")) for at in rng.choices(range(300), k=count)]
    together, singly, expected = Index(text, engine=engine), Index(text), []
    for start, end, symbol in edits:
        singly[start:end] = symbol
        expected.append(singly.longest())
    for wrong in (300, -1):
        with pytest.raises(IndexError):
            together.replace_all([*edits, (wrong, wrong + 1, "a")])
    assert together == text
    assert (together.replace_all(iter(edits)), together) == (expected, singly)


def test_the_rest_of_a_string():
    word = Index("abba")
    word += word
    assert (str(word), bytes(word), word, "bab" in word) == (
        "abbaabba",
        b"abbaabba",
        "abbaabba",
        False,
    )
    assert repr(word) == "Index('abbaabba', alphabet='text')"
    assert (word.palindrome_at(-1), word.palindrome_at(2, before=True).length) == (
        Palindrome(7, 8),
        4,
    )
    assert not Index("AAA", "dna").longest()
    assert [Index(text).alphabet for text in (bytearray(b"A"), Seq("A"), word)] == [
        "bytes",
        "dna",
        "text",
    ]


@pytest.mark.parametrize("lcp", ["deterministic", "karp-rabin"])
def test_the_papers_engine_agrees_and_only_substitutes(lcp):
    rng = random.Random(2)
    paper, tree = Index("AT" * 600, "dna", "amir-boneh", lcp), Index("AT" * 600, "dna")
    for _ in range(100):
        position = rng.randrange(1200)
        paper[position] = tree[position] = rng.choice("AT")
        assert (paper.longest(), paper.top(3)) == (tree.longest(), tree.top(3))
    for refused in (lambda: paper.insert(0, "A"), lambda: paper.__delitem__(slice(0, 9, 2))):
        with pytest.raises(NotImplementedError, match="cannot change the length"):
            refused()
    assert paper == tree


@pytest.mark.parametrize("engine", ["tree", "amir-boneh"])
@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_copy_goes_its_own_way(clone, engine):
    original = Index("gaAUUC", "dna", engine)
    other = clone(original)
    other[0] = "N"
    assert (original, other, other.alphabet, other.engine) == ("gaAUUC", "NaAUUC", "dna", engine)
    assert (clone(original.longest()), other.longest()) == (Palindrome(0, 6), Palindrome(1, 5))


def test_a_stored_pickle_still_opens():
    stored = b"cpalindex\nIndex\np0\n(VGAATTC\np1\nVdna\np2\nVtree\np3\nNtp4\nRp5\n."
    assert pickle.loads(stored).longest().length == 6
    assert pickle.dumps(Index("GAATTC", "dna"), 0) == stored


@pytest.mark.parametrize(
    ("key", "text", "error"),
    [
        (0, "E", ValueError),
        (0, "é", ValueError),
        (0, "AC", ValueError),
        (slice(0, 4, 2), "CE", ValueError),
        (slice(0, 1), "A" * 200_000 + "E", ValueError),
        (2**70, "A", IndexError),
        ("0", "A", TypeError),
        (0, 65, TypeError),
    ],
    ids=range(8),
)
def test_an_edit_that_is_refused_changes_nothing(key, text, error):
    index = Index("ACGT", "dna")
    with pytest.raises(error):
        index[key] = text
    assert index == "ACGT"


def test_numpys_numbers_are_numbers_and_a_seq_is_bases():
    index = Index(numpy.array([1, 2], dtype="uint8"))
    index[numpy.int64(0)] = numpy.int64(3)
    index.append(numpy.uint8(65))
    assert index == b"\3\2A"
    assert Seq("CG") in Index("ACG", "dna")
    with pytest.raises(TypeError):
        Index(numpy.array([1, 2, 1]))
