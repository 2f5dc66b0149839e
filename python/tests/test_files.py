import re
from pathlib import Path

import pytest
from Bio import Restriction

import palindex

OLIGO = "TTACGCTAGGTCATCGGATTTTTCCGATGACCTAGCCCAG"


def test_tables_lines_and_marks(tmp_path):
    (tmp_path / "t.csv").write_text(f"Gene,Forward,Reverse\nlacZ,ACGGTTCAGGACTTAGCCAT,{OLIGO}\n")
    with pytest.warns(palindex.Note, match="column 3"):
        assert palindex.find(tmp_path / "t.csv", max_gap=9, sequence_column=3)[0][:3] == (
            "lacZ",
            4,
            36,
        )
    assert palindex.find(f"ACGT\n{OLIGO}", max_gap=9, lines=True, alphabet="RNA")[0].name == "2"
    with pytest.warns(palindex.Note, match="marks"):
        assert palindex.find(f"5'-/5Phos/{OLIGO}-3'", max_gap=9)[0][1:3] == (4, 36)
    with pytest.raises(ValueError, match="RTF"):
        palindex.find(b"{\\rtf1 ACGT}")


def test_an_empty_result_keeps_its_columns_and_a_plot_shows_itself():
    none = palindex.find("ACGT", plot=True)
    assert none == []
    assert list(none.to_pandas().columns) == list(palindex.Hit._fields)
    assert "0 hits" in none.plot._repr_svg_()
    assert list(palindex.fix("ATGTAA", cds="all").to_pandas().columns)[:2] == ["name", "position"]
    repeats = palindex.repeats(OLIGO, min_score=40, plot=True)
    assert repeats.to_pandas().shape == (1, 14)
    assert "1 repeat" in repeats.plot


def test_every_enzyme_has_the_site_that_biopython_gives_it():
    source = Path(__file__).parents[2] / "crates/palindex-bio/src/repair/enzymes.rs"
    enzymes = re.findall(r"(\w+)=([A-Z]+)", source.read_text())
    assert len(enzymes) > 100
    assert enzymes == [(name, getattr(Restriction, name).site) for name, _ in enzymes]
