import gzip
import random
import subprocess

import pytest
from Bio import SeqIO
from Bio.Seq import Seq

import palindex


@pytest.fixture
def reads(tmp_path):
    rng = random.Random(13)
    one, other = ("".join(rng.choices("ACGT", k=900)) for _ in range(2))
    back = str(Seq(one).reverse_complement())
    text = ""
    for name, bases in [("twice", one + back + one[:700]), ("straight", other)]:
        scores = "".join(rng.choices("#5?I", k=len(bases)))
        text += f"@{name} ch=1 MM:Z:C+m,1;\n{bases}\n+\n{scores}\n"
    (tmp_path / "reads.fq").write_text(text)
    return tmp_path / "reads.fq"


def test_the_rows_and_the_file_are_the_programs(reads, tmp_path):
    command = ["palindex", "unfold", reads, "--out", tmp_path / "program.fq"]
    rows = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    for source in [reads, list(SeqIO.parse(reads, "fastq"))]:
        with pytest.warns(palindex.Note, match="pieces: MM"):
            folds = palindex.unfold(source, out=tmp_path / "python.fq.gz")
        assert [fold[:3] for fold in folds] == [("twice", 2500, 900), ("twice", 2500, 1800)]
        assert (folds.reads, folds.folded) == (2, 1)
        assert "2 reads, 1 folded" in folds.plot._repr_svg_()
        printed = ["\t".join(map(str, fold[:5])) + f"\t{fold.identity:.2f}" for fold in folds]
        assert rows.splitlines() == ["#" + "\t".join(palindex.Fold._fields), *printed]
        written = gzip.decompress((tmp_path / "python.fq.gz").read_bytes())
        assert written == (tmp_path / "program.fq").read_bytes()


def test_a_failure_leaves_the_old_file(reads, tmp_path):
    reads.write_text(reads.read_text()[:-9])
    (tmp_path / "out.fq").write_text("old")
    with pytest.raises(ValueError, match="quality scores"):
        palindex.unfold(reads, out=tmp_path / "out.fq")
    assert (tmp_path / "out.fq").read_text() == "old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["examples", "out.fq", "reads.fq"]
    with pytest.raises(ValueError, match="keep must be"):
        palindex.unfold(reads, keep="first")
