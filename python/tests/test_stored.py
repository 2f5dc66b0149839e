"""What users stored with a release opens whole. `data/version-1.pickle` is from commit 3bdf879."""

import pickle
from pathlib import Path

import palindex


def test_a_pickle_of_each_public_type():
    stored = pickle.loads((Path(__file__).parent / "data/version-1.pickle").read_bytes())
    assert [(each[:], each.alphabet, each.engine) for each in stored["indexes"]] == [
        ("ccGAATTCaa", "dna", "tree"),
        ("été😀", "text", "tree"),
        (b"\x00\xff\x00", "bytes", "tree"),
        ("GAATTC", "dna", "amir-boneh"),
        ("abba", "text", "amir-boneh"),
    ]
    assert stored["indexes"][0].longest() == stored["palindrome"] == palindex.Palindrome(2, 8)
    assert (stored["hits"][0].arm, stored["hits"][0].right_arm) == (5, "GTGCC")
    assert (stored["effects"][0].effect, stored["effects"][0].lost_end) == ("destroyed", 9)
    assert stored["haplotypes"][0].sequence == "ccGAATTCcc"
    assert isinstance(stored["note"], palindex.Note)
    fixed = stored["fixed"]
    assert fixed == [palindex.Substitution("text", 23, "T", "A", ".", None)]
    assert fixed.remaining == [palindex.Remnant("text", 3, 15, 6, 0, 0)]
    assert fixed.file == fixed.sequence.encode() == b"ATGGCTGAATTCAGCTAAATGGCAGAATTCAGCTAA"
