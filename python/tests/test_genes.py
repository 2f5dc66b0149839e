"""`fix` on SeqRecords, with Biopython as the referee."""

import io
import itertools
import random
from pathlib import Path

import pytest
from Bio import SeqIO
from Bio.Data import CodonTable
from Bio.Seq import Seq
from Bio.SeqFeature import (
    AfterPosition,
    BeforePosition,
    Reference,
    SeqFeature,
    SimpleLocation,
    UnknownPosition,
)
from Bio.SeqRecord import SeqRecord

import palindex

ROOT = Path(__file__).parents[2]
CODONS = ["".join(codon) for codon in itertools.product("ACGT", repeat=3)]
TABLES = CodonTable.unambiguous_dna_by_id
GENE = "ATGGCTGAATTCAGCTAA"


def test_the_codes_that_the_rust_tests_hold_to_are_biopythons():
    lines = (ROOT / "crates/palindex-bio/tests/data/genetic-codes.txt").read_text().splitlines()
    assert lines[1:] == [
        f"{number} {''.join(table.forward_table.get(codon, '*') for codon in CODONS)}"
        for number, table in sorted(TABLES.items())
    ]


@pytest.mark.filterwarnings("ignore:.*(could not be removed|splice site|dual|both STOP)")
@pytest.mark.parametrize("number", TABLES)
def test_a_gene_in_pieces_keeps_its_protein_under_every_table(number):
    rng, sense = random.Random(number), list(TABLES[number].forward_table)
    gene = Seq("ATG" + "".join(rng.choices(sense, k=300)))
    location = SimpleLocation(800, 903, 1) + SimpleLocation(0, 800, -1)
    bases = gene[103:].reverse_complement() + gene[:103]
    stated = {"transl_table": [number], "translation": [str(gene.translate(number))]}
    cds = SeqFeature(location, "CDS", qualifiers=stated)
    fixed = palindex.fix(SeqRecord(bases, id="r", features=[cds]), min_arm=6)
    assert {(row.feature, row.effect) for row in fixed} == {("CDS", "synonymous")}
    assert cds.extract(Seq(fixed.sequence)).translate(number) == gene.translate(number)


def test_text_in_a_record_stays_text_and_its_annotation_is_written_back():
    paper = Reference()
    paper.title, paper.location = "A title", [SimpleLocation(0, 27)]
    record = SeqRecord(Seq("ATGAAATAA" + GENE), id="X1.2", description="made\nup", dbxrefs=["P:1"])
    record.annotations = {"references": [paper], "taxonomy": ["A", "B"], "comment": "one\nORIGIN"}
    note = {"note": ['one\n"two"\n     CDS  2..7'], "pseudo": [""]}
    record.features = [
        SeqFeature(SimpleLocation(BeforePosition(0), AfterPosition(9), 1), "CDS", qualifiers=note),
        SeqFeature(SimpleLocation(9, 27, 1), "CDS", qualifiers={"gene": "abc"}),
        SeqFeature(SimpleLocation(3, 3, 1), "misc_feature"),
    ]
    fixed = palindex.fix(record, min_arm=5)
    assert fixed == [("X1.2", 14, "T", "A", "CDS:abc", "synonymous")]
    back = SeqIO.read(io.StringIO(fixed.file.decode()), "genbank")
    assert (back.id, back.description, back.dbxrefs) == ("X1.2", "made up", ["P:1"])
    assert {key: back.annotations[key] for key in record.annotations} == record.annotations
    assert [each.location for each in back.features] == [each.location for each in record.features]
    assert back.features[0].qualifiers == {"note": ['one "two"      CDS  2..7'], "pseudo": [""]}


@pytest.mark.parametrize("location", [None, SimpleLocation(UnknownPosition(), 9)])
def test_a_feature_without_a_location_is_noted_and_a_gene_without_one_is_refused(location):
    record = SeqRecord(Seq(GENE), id="r", features=[SeqFeature(location, "promoter")])
    with pytest.warns(palindex.Note, match="the location of promoter unknown cannot be read"):
        assert len(palindex.fix(record, min_arm=5, cds="all")) == 1
    record.features[0].type = "CDS"
    with pytest.raises(ValueError, match="the feature 'CDS': cannot read the location"):
        palindex.fix(record)


def test_features_can_be_locked():
    record = SeqIO.read("examples/plasmid.gb", "genbank")
    with pytest.warns(palindex.Note, match="'terminator' .* pass lock, or .* lock_features=True"):
        assert palindex.fix(record, min_arm=12).remaining == []
    with pytest.warns(palindex.Note, match="could not be removed: 1"):
        locked = palindex.fix(record, min_arm=12, lock_features=True)
    assert locked.sequence[590:624] == record.seq[590:624]
