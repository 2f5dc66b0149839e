import copy
import pickle
import random

import pytest

import palindex


def found(text, **options):
    return [hit[1:6] for hit in palindex.find({"text": text}, **options)]


@pytest.mark.parametrize(
    "options", [{}, {"circular": True, "mismatches": 1}, {"wobble": True, "skip_tandem": 2}]
)
def test_hits_follow_every_kind_of_edit(options):
    rng, options = random.Random(14), {"min_arm": 4, "max_gap": 6, **options}
    text = "".join(rng.choices("ACGT", k=150)) + "AT" * 30
    bases = palindex.Hairpins(text, **options)
    first, before = bases.copy(), bases.hits()
    for step in range(120):
        start = rng.randrange(len(text))
        end, new = start + rng.randrange(3), "".join(rng.choices("ACGT", k=rng.randrange(3)))
        count, trial = bases.count(), bases.changes(start, end, new)
        if step % 2:
            assert bases.replace(start, end, new) == trial
        else:
            bases[start:end] = new
        text = text[:start] + new + text[end:]
        expected = found(text, **options)
        assert (bases == text, bases.hits()) == (True, expected)
        assert bases.count() == count - len(trial.removed) + len(trial.added) == len(expected)
        assert bases.best() == max(expected, key=lambda hit: hit[2])
    assert bases.count(10, -10) == len(found(text[10:-10], **{**options, "circular": False}))
    assert first.hits() == before != bases.hits()


def test_copies_and_pickles_keep_the_search():
    word = palindex.Hairpins("a levél, a level", "text", min_arm=2, max_gap=1)
    for same in (copy.copy(word), copy.deepcopy(word), pickle.loads(pickle.dumps(word))):
        same[5] = "e"
        assert (type(same), same.count(), word.count()) == (palindex.Hairpins, 2, 1)
    assert repr(word) == "Hairpins('a levél, a level', alphabet='text', min_arm=2, max_gap=1)"


def test_what_is_refused_changes_nothing():
    bases = palindex.Hairpins("GAATTC", min_arm=3)
    with pytest.raises(ValueError, match="IUPAC"):
        bases.replace(0, 1, "!")
    with pytest.raises(ValueError, match="for DNA"):
        palindex.Hairpins("level", "text", wobble=True)
    assert (str(bases), bases.count(), bases.best(1)) == ("GAATTC", 1, None)


def test_two_alleles_form_a_hairpin_that_neither_does_alone():
    reference = {"1": "ccGACACtttGTGCAcc"}
    header = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\tAnn\n"
    vcf = header + "1\t4\t.\tA\tG\t.\t.\t.\tGT\t1|1\n1\t15\t.\tA\tC\t.\t.\t.\tGT\t0|1\n"
    assert palindex.variants(reference, vcf, min_arm=5, max_gap=3) == []
    changes = palindex.haplotype_changes(reference, vcf, min_arm=5, max_gap=3)
    assert changes == [("1", "Ann", 2, "gained", 2, 15, 5, 3, 0, 2, 15)]
