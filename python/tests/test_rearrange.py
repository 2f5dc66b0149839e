import pickle
import random

import pytest
from Bio.Seq import reverse_complement

from palindex import Hairpins, Index, Palindrome


@pytest.mark.parametrize("certain", [False, True])
@pytest.mark.parametrize(("alphabet", "letters"), [("text", "aaé"), ("dna", "ATATatCG")])
def test_it_agrees_with_slices_of_a_str(alphabet, letters, certain):
    rng = random.Random(3)
    turn = reverse_complement if alphabet == "dna" else lambda text: text[::-1]

    def is_palindrome(text):
        return text.upper() == turn(text).upper()

    text = "".join(rng.choices(letters, k=40))
    index = Index(text, alphabet, certain=certain)
    for _ in range(600):
        start, end = sorted(rng.choices(range(len(text) + 1), k=2))
        before, piece, after = text[:start], text[start:end], text[end:]
        match rng.randrange(5) if len(text) < 150 else 5:
            case 0:
                index.invert(start, end)
                text = before + turn(piece) + after
            case 1:
                index.move_range(start, end, 0)
                text = piece + before + after
            case 2:
                inverted = rng.random() < 0.5
                index.copy_range(start, end, end, inverted=inverted)
                text = before + piece + (turn(piece) if inverted else piece) + after
            case 3:
                rest = index.split_off(start)
                rest += index
                index, text = rest, piece + after + before
            case 4:
                index[start:end] = index
                text = before + text + after
            case _:
                index, text = index.extract(0, 30), text[:30]
        assert index == text
        piece = text[start:end]
        assert index.is_palindrome(start, end) == is_palindrome(piece)
        sizes = range(len(piece) + 1)
        prefix = max(size for size in sizes if is_palindrome(piece[:size]))
        suffix = max(size for size in sizes if is_palindrome(piece[len(piece) - size :]))
        assert index.longest_prefix(start, end).length == prefix
        assert index.longest_suffix(start, end).length == suffix
        alone = [
            Palindrome(start + found.start, start + found.end)
            for found in Index(piece, alphabet).top(3)
        ]
        assert index.top(3, start, end) == alone


def test_a_string_can_outgrow_the_machine():
    word = Index("ab")
    for _ in range(39):
        word += word
    assert (len(word), word.longest().length, word[-3:]) == (2**40, 2**40 - 1, "bab")
    with pytest.raises(ValueError, match="more than 1099511627776 symbols"):
        word.append("a")
    del word[5 : 2**40 - 1]
    assert word == "ababab"


def test_certainty_is_told_and_pickled():
    arm = "".join(random.Random(4).choices("ACGT", k=200_000))
    usual, certain = Index(arm, "dna"), pickle.loads(pickle.dumps(Index(arm, "dna", certain=True)))
    assert usual.is_certain()
    for index in (usual, certain):
        index.copy_range(0, len(arm), 0, inverted=True)
        assert index.longest().length == 2 * len(arm)
    assert (usual.is_certain(), certain.is_certain()) == (False, True)
    assert repr(certain).endswith("certain=True)")


def test_what_is_refused():
    with pytest.raises(ValueError, match="cannot be moved into itself"):
        Index("abcd").move_range(0, 3, 1)
    with pytest.raises(NotImplementedError, match="cannot invert, move or copy"):
        Index("abcd", engine="amir-boneh").invert()
    gene = Hairpins("GGCACttt", min_arm=5, max_gap=4)
    with pytest.raises(NotImplementedError, match="while hairpins are kept"):
        gene.invert()
    gene += Index("GTGCC", "dna")
    assert gene.count() == 1
