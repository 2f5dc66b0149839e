import gzip
import io
import json
import pickle
import subprocess
import sys
from pathlib import Path

import pandas
import pytest
from Bio import SeqIO
from Bio.Seq import Seq

import palindex

PLASMID, CLONES = "examples/plasmid.gb", "examples/clones.vcf"
HAIRPIN = "ccGGCACtttGTGCCcc"


def program(line):
    command = ["palindex", *line.split(), "--format", "jsonl"]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return pandas.DataFrame(map(json.loads, output.splitlines()))


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({"max_gap": 50, "circular": True}, "--max-gap 50 --circular"),
        (
            {"min_arm": 6, "max_gap": 30, "mismatches": 1, "min_gap": 4, "max_arm": 8},
            "--min-arm 6 --max-gap 30 --mismatches 1 --min-gap 4 --max-arm 8",
        ),
        (
            {"min_arm": 4, "max_gap": 9, "wobble": True, "no_nested": True, "skip_tandem": 2},
            "--min-arm 4 --max-gap 9 --wobble --no-nested --skip-tandem 2",
        ),
        (
            {"max_gap": 9, "region": "pDemo:595-700", "min_arm": 5},
            "--max-gap 9 --region pDemo:595-700 --min-arm 5",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore:.*is marked circular")
def test_find_gives_the_programs_table(options, flags):
    table = pandas.DataFrame(palindex.find(PLASMID, **options))
    assert len(table) > 1
    assert table.equals(program(f"find {PLASMID} {flags}"))


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({"max_gap": "any", "circular": True}, "--max-gap any --circular"),
        (
            {"wobble": True, "scores": (2, 5, 9), "min_score": 30},
            "--wobble --scores 2,5,9 --min-score 30",
        ),
        (
            {"exact_span": 0, "seed": 8, "min_score": 30, "min_identity": 90},
            "--exact-span 0 --seed 8 --min-score 30 --min-identity 90",
        ),
    ],
)
def test_repeats_gives_the_programs_table(options, flags):
    table = pandas.DataFrame(palindex.repeats("examples/repeats.fa", **options))
    assert len(table) > 1
    expected = program(f"repeats examples/repeats.fa {flags}")
    pandas.testing.assert_frame_equal(table, expected, atol=0.006)


@pytest.mark.filterwarnings("ignore:.*(is marked circular|had to change)")
def test_the_other_commands_give_the_programs_tables():
    effects = palindex.variants(PLASMID, CLONES, min_arm=10, max_gap=50, all=True)
    expected = program(f"variants {PLASMID} {CLONES} --min-arm 10 --max-gap 50 --all")
    assert pandas.DataFrame(effects).equals(expected)

    rows = palindex.haplotypes(
        PLASMID, CLONES, samples="cloneB", region="pDemo:561-660", sequences=True
    )
    expected = program(
        f"haplotypes {PLASMID} {CLONES} --sample cloneB --region pDemo:561-660 --out h.fa"
    )
    assert pandas.DataFrame(rows).drop(columns="sequence").equals(expected)
    assert [row.sequence for row in rows] == [record.seq for record in SeqIO.parse("h.fa", "fasta")]

    fixed = palindex.fix(PLASMID, min_arm=12, lock=[(250, 275)], avoid="GAATTC")
    expected = program(f"fix {PLASMID} --min-arm 12 --lock 251-275 --avoid GAATTC --out f.gb")
    assert pandas.DataFrame(fixed).values.tolist() == expected.values.tolist()
    assert fixed.file == Path("f.gb").read_bytes()
    assert pickle.loads(pickle.dumps(fixed)).sequence == fixed.sequence


def test_every_kind_of_source():
    fasta = f">h\n{HAIRPIN}\n"
    Path("h.fa.gz").write_bytes(gzip.compress(fasta.encode()))
    record = SeqIO.read(io.StringIO(fasta), "fasta")
    named = [
        "h.fa.gz",
        Path("h.fa.gz"),
        fasta,
        fasta.encode(),
        record,
        iter([record]),
        {"h": HAIRPIN},
    ]
    bare = [
        HAIRPIN,
        HAIRPIN.encode(),
        bytearray(HAIRPIN.encode()),
        Seq(HAIRPIN),
        palindex.Index(HAIRPIN, "dna"),
    ]
    named.append(io.StringIO(fasta))
    for name, sources in (("h", named), ("text", bare)):
        for source in sources:
            hits = palindex.find(source, min_arm=5, max_gap=3)
            assert hits == [(name, 2, 15, 5, 3, 0, "GGCAC", "GTGCC")]


def test_text_and_bytes_are_taken_exactly():
    assert palindex.find(">é\r\n\n\ré", alphabet="text", min_arm=3)[0][1:4] == (1, 7, 3)
    assert (
        palindex.find(b"\x1f\x8b\x8b\x1f", alphabet="bytes", min_arm=2)[0].left_arm == b"\x1f\x8b"
    )


def test_records_keep_their_text_and_their_names():
    lines = {"my line": "step on no pets", "my_line": ">a;\r;a>"}
    for alphabet in ("text", "bytes"):
        hits = palindex.find(lines, alphabet=alphabet, min_arm=3, max_gap=1)
        assert [hit[:4] for hit in hits] == [("my line", 0, 15, 7), ("my_line", 0, 7, 3)]
    column = pandas.Series(["GAATTC", "1 GGA TCC\n"], index=[7, "read"])
    assert [hit[:3] for hit in palindex.find(column, min_arm=3)] == [("7", 0, 6), ("read", 0, 6)]
    assert [hit.name for hit in palindex.find(list(column), min_arm=3)] == ["1", "2"]
    assert palindex.find({"a b": "CGAATTCG"}, min_arm=3, region="a b:2-7")[0][1:3] == (1, 7)


def test_fix_keeps_a_description_and_takes_biopythons_strands():
    fasta = ">gene the one we order\nTTAGCTGAATTCAGCCAT\n"
    fixed = palindex.fix(SeqIO.read(io.StringIO(fasta), "fasta"), min_arm=5, cds=[(0, 18, -1)])
    assert fixed.file == palindex.fix(fasta, min_arm=5, cds=[(0, 18, "-")]).file != fasta.encode()


@pytest.mark.filterwarnings("ignore:.*(any base may change|had to change)")
def test_biopython_reads_back_the_records_that_fix_changed_and_the_others():
    records = {"my plasmid": SeqIO.read(PLASMID, "genbank"), "bare": "A" * 70, "stem": HAIRPIN}
    for options in ({"min_arm": 60}, {"min_arm": 5, "record": "stem"}, {"record": "my plasmid"}):
        fixed = palindex.fix(records, avoid=bytearray(b"GAATTC"), **options)
        read = [str(each.seq) for each in SeqIO.parse(io.StringIO(fixed.file.decode()), "genbank")]
        assert len(read) == 3
        assert {bases.upper() for bases in fixed.sequences} <= set(read)


@pytest.mark.filterwarnings("ignore:.*had to change")
def test_a_records_features_are_kept_to_as_biopython_reads_them():
    record = SeqIO.read(PLASMID, "genbank")
    fixed = palindex.fix(record, min_arm=8)
    assert len(fixed) > 4
    assert fixed.sequence.isupper()
    assert palindex.find(fixed.sequence, min_arm=8, max_gap=160, circular=True) == []
    for feature in (feature for feature in record.features if feature.type == "CDS"):
        assert feature.translate(Seq(fixed.sequence)) == feature.qualifiers["translation"][0]


def test_a_record_in_a_mapping_is_still_a_circle_and_a_seq_is_one_motif():
    record = SeqIO.read(PLASMID, "genbank")
    fixed = palindex.fix({"mine": record}, min_arm=16, avoid=Seq("GAATTC"))
    assert {row.name for row in fixed} == {"mine"}
    assert palindex.find(fixed.sequence, min_arm=16, max_gap=160, circular=True) == []


def test_what_a_user_should_hear_is_a_warning():
    with pytest.warns(palindex.Note) as caught:
        fixed = palindex.fix(HAIRPIN, min_arm=5, lock=[(0, 17)])
    assert fixed.remaining == [("text", 2, 15, 5, 3, 0)]
    assert ["any base may change" in str(note.message) for note in caught] == [True, False]
    assert caught[0].filename == __file__
    for circle in (PLASMID, SeqIO.read(PLASMID, "genbank")):
        with pytest.warns(palindex.Note, match="marked circular"):
            palindex.find(circle)
        with pytest.warns(palindex.Note, match="marked circular"):
            palindex.variants(circle, CLONES)
    with pytest.warns(palindex.Note, match="pass a Path"):
        palindex.find(PLASMID, alphabet="text")
    with pytest.warns(palindex.Note, match="it has no record"):
        assert palindex.haplotypes("ACGT", "##fileformat=VCFv4.2\n") == []
    with pytest.warns(palindex.Note, match="1 with a REF that differs"):
        assert palindex.variants({"1": "ACGT"}, "1\t1\t.\tC\tG", skip_mismatched=True) == []


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: palindex.find("missing.fa"), FileNotFoundError, "missing.fa"),
        (lambda: palindex.find("examples/"), IsADirectoryError, "examples"),
        (lambda: palindex.find(gzip.compress(b">a\nACGT")[:-4]), OSError, "cut off"),
        (lambda: palindex.find("racecar"), ValueError, "'e' is not an IUPAC"),
        (lambda: palindex.find(">a\nAC\nE"), ValueError, "source: line 3: 'E'"),
        (lambda: palindex.find("ACGT", max_gap=-1), ValueError, "max_gap must be at least 0"),
        (lambda: palindex.find("ACGT", min_arm=2.5), TypeError, "float"),
        (lambda: palindex.find(pandas.DataFrame({"dna": ["A"]})), TypeError, "one column"),
        (lambda: palindex.find([Path(PLASMID)]), TypeError, "Path"),
        (lambda: palindex.Index(Path(PLASMID)), TypeError, "Path"),
        (lambda: palindex.find({"a": "AC", "b": "ACé"}), ValueError, "'b': 'é' .* at offset 2"),
        (lambda: palindex.fix(["AC", ">b"]), ValueError, "'2': '>' is not an IUPAC"),
        (lambda: palindex.find("ACGT" * 99 + "!"), ValueError, "at offset 396"),
        (lambda: palindex.find([b"\xe9"], alphabet="text"), UnicodeDecodeError, "utf-8"),
        (lambda: palindex.fix("ATG", cds=[(0, 3, 0)]), ValueError, "a strand is"),
        (lambda: palindex.variants([], CLONES), ValueError, "no record"),
        (lambda: palindex.find(4), TypeError, "expected a path"),
        (lambda: palindex.find(PLASMID, region="x:1-2"), ValueError, "no record is named 'x'"),
        (lambda: palindex.variants({"1": "A"}, "1\t1\t.\tC\tG"), ValueError, "skip_mismatched"),
        (lambda: palindex.haplotypes(PLASMID, CLONES, samples=["x"]), ValueError, "no sample"),
        (lambda: palindex.fix("ATGA", cds="all"), ValueError, "whole number of codons"),
        (lambda: palindex.fix("ATG", lock=[(1, 9)]), ValueError, r"range \(1, 9\) goes past"),
        (lambda: palindex.fix(["ATG", "ATG"], lock=[(0, 1)]), ValueError, "record='NAME'"),
        (lambda: palindex.fix("ATG", cds=(0, 3)), TypeError, "a list of ranges"),
        (lambda: palindex.fix("ATG", table=7), ValueError, "no table 7"),
    ],
)
def test_errors_are_the_usual_ones(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_samples_spread_over_a_local_dask_cluster():
    example = [
        sys.executable,
        "examples/cohort.py",
        PLASMID,
        CLONES,
        "cloneA",
        "cloneB",
        "--batch",
        "1",
    ]
    output = subprocess.run(example, capture_output=True, text=True, check=True).stdout
    assert pandas.read_csv(io.StringIO(output), sep="\t").equals(
        program(f"haplotypes {PLASMID} {CLONES}")
    )
