use palindex_testkit::edits::{self, Rearrangement};
use palindex_testkit::manacher::Manacher;
use palindex_testkit::strings::{self, Shape};
use palindex_testkit::{Pairing, Rng, oracle};

use crate::{Sandbox, run};

const DNA: Pairing = Pairing::Complement;

#[test]
fn random_scripts_match_a_plain_string() {
    let rng = &mut Rng::with_seed(21);
    // The long ones are kept for `undo` as pieces of the index.
    for (shape, len) in Shape::ALL.into_iter().zip([3000, 150_000].into_iter().cycle()) {
        let mut versions = vec![shape.generate(len, DNA, rng)];
        let fasta = format!(">a\n{}\n", versions[0].escape_ascii());
        let (mut script, mut expected) = (String::new(), Vec::new());
        for step in 1..if len > 3000 { 40 } else { 300 } {
            let mut text = versions.last().unwrap().clone();
            let (mut asked, kind) = (0..text.len(), rng.usize(..10));
            if kind < 2 {
                asked = edits::stretch(text.len(), rng);
                script +=
                    &format!("{} {} {}\n", ["prefix", "suffix"][kind], asked.start, asked.end);
            } else if versions.len() > 1 && (kind < 6 || !(len / 4..3 * len).contains(&text.len()))
            {
                script += "undo\n";
                versions.pop();
            } else {
                let edit = Rearrangement::random(text.len(), rng);
                script += &format!("{edit}\n");
                edit.apply(&mut text, DNA);
                versions.push(text);
            }
            let text = versions.last().unwrap();
            let asked = if kind < 2 { asked } else { 0..text.len() };
            let all = oracle::maximal(&Manacher::new(&text[asked.clone()], DNA).lengths(), 1);
            let fitting = all
                .into_iter()
                .filter(|found| [found.start == 0, found.end == asked.len(), true][kind.min(2)]);
            let found = fitting.rev().max_by_key(|found| found.len());
            let found =
                found.map_or(0..0, |found| asked.start + found.start..asked.start + found.end);
            expected.push(format!("{step} {} {} {}", found.start, found.end, found.len()));
        }
        let sandbox = Sandbox::with(&[("edits", &script)]);
        for flags in ["", " --certain"] {
            let rows = sandbox.run(&format!("edit - edits --out out.fa{flags}"), &fasta).rows();
            assert_eq!(rows[1..], expected, "{shape:?}{flags}");
            assert_eq!(sandbox.read("out.fa")[3..].trim_end().as_bytes(), versions.last().unwrap());
        }
    }
}

#[test]
fn undo_restores_uracil_whatever_came_between() {
    for (bases, before) in [("gAUuTRc", ""), ("gARc", "ins 2 UuT\n")] {
        let sandbox = Sandbox::with(&[("in.fa", &format!(">a\n{bases}\n"))]);
        let script = format!("{before}inv 0 7\nsub 3 CC\ndel 0 5\nundo\nundo\n");
        sandbox.run("edit in.fa --out out.fa", &script).rows();
        assert_eq!(sandbox.read("out.fa"), ">a\ngYAaATc\n");
        sandbox.run("edit in.fa --out out.fa", script + "undo\n").rows();
        assert_eq!(sandbox.read("out.fa"), ">a\ngAUuTRc\n");
    }
}

#[cfg(target_pointer_width = "64")]
#[test]
fn a_string_outgrows_the_machine_and_comes_back() {
    let doublings: String =
        (3..40).map(|power| format!("copy 0 {0} {0} INV\n", 1u64 << power)).collect();
    let (whole, half) = (1u64 << 40, 1u64 << 39);
    let script = format!("{doublings}del 0 {half}\nundo\ninv 16 {half}\n{}", "undo\n".repeat(38));
    let rows = run("edit --alphabet dna --string AACGGTCA", script).rows();
    assert_eq!(
        rows[37..40],
        [(37, whole), (38, half), (39, whole)].map(|(step, len)| format!("{step} 0 {len} {len}"))
    );
    assert_eq!(rows[78], "78 2 4 2");
    run("edit --alphabet dna --string AACGGTCA", doublings + "ins 0 A\n").assert_fails(
        1,
        &format!("line 38: the text would grow past the limit of {whole} symbols"),
    );
}

#[test]
fn a_line_that_cannot_be_taken_is_named_and_nothing_is_written() {
    let genbank = "LOCUS       p 6 bp DNA\nFEATURES             Location/Qualifiers\n     gene            1..3\nORIGIN\n        1 gaattc\n//\n";
    let fasta = ">a\nGAATTC\n";
    let cases = [
        (fasta, "", "move 1 4 2", "position 2 is inside range 1..4"),
        (fasta, "", "move 1 4", "POS is missing; write `move FROM TO POS`"),
        (fasta, "", "copy 1 4 0 rev", "'rev' is left over; write `copy FROM TO POS [inv]`"),
        (fasta, "", "copy 1 4 7", "position 7 is past the end"),
        (fasta, "", "inv 4 2", "range 4..2 ends before it starts"),
        (fasta, "", "suffix 0 7", "the end of range 0..7 is past the end"),
        (fasta, " --engine amir-boneh", "inv 0 2", "--engine amir-boneh takes only sub and undo"),
        (fasta, " --min-arm 2", "inv 0 2", "with a flag for hairpins"),
        (fasta, " --min-arm 2", "prefix 0 2", "with a flag for hairpins"),
        (genbank, "", "inv 0 2", "--out cannot carry the record's features"),
        (
            "@a\nGAATTC\n+\nABCDEF\n",
            "",
            "move 0 2 4",
            "--out cannot carry the record's quality scores",
        ),
        (
            ">a\nGAATTCGAATTCGAATTCGAATTC*\n",
            "",
            "copy 0 2 4",
            "--out cannot carry the record's * and X",
        ),
    ];
    for (file, flags, line, message) in cases {
        let sandbox = Sandbox::with(&[("in", file)]);
        sandbox
            .run(&format!("edit in --out out{flags}"), line)
            .assert_fails(1, &format!("line 1: {message}"));
        assert!(!sandbox.path("out").exists());
    }
    assert_eq!(Sandbox::with(&[("in", genbank)]).run("edit in", "inv 0 2").rows()[1], "1 2 4 2");
    run("edit --string a --certain --min-arm 3", "").assert_fails(2, "--certain is for exact");
    run("edit --string a --certain --engine amir-boneh --lcp karp-rabin", "")
        .assert_fails(2, "leave out one");
}

#[test]
fn features_follow_a_long_deletion() {
    let bases = "acggt".repeat(20_000);
    let genbank = format!(
        "LOCUS       p 100000 bp DNA\nFEATURES             Location/Qualifiers\n     gene            90001..90003\nORIGIN\n        1 {bases}\n//\n"
    );
    let sandbox = Sandbox::with(&[("in.gb", &genbank)]);
    sandbox.run("edit in.gb --out out.gb", "del 0 70000\nundo\ndel 5 80000\nins 0 a").rows();
    assert!(sandbox.read("out.gb").contains(" 10002..10004\n"));
}

#[test]
fn large_symbolic_alleles_are_applied_as_if_spelled_out() {
    let reference = strings::random(400_000, b"ACGT", &mut Rng::with_seed(22));
    let base = |position: usize| char::from(reference[position - 1]);
    let mut vcf = String::from(
        "##fileformat=VCFv4.3\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n",
    );
    for (position, alternate, end, call) in [
        (5, "NNN", 5, "1|0"),
        (10, "<DEL>", 90_010, "1|1"),
        (100_000, "N", 100_000, "1|0"),
        (100_000, "<DUP>", 180_000, "1|0"),
        (200_000, "<INV>", 399_000, "1|0"),
    ] {
        vcf += &format!(
            "c\t{position}\t.\t{}\t{alternate}\t.\t.\tEND={end}\tGT\t{call}\n",
            base(position)
        );
    }
    let first = [
        &reference[..4],
        b"NNN",
        &reference[5..10],
        &reference[90_010..99_999],
        b"N",
        &reference[100_000..180_000],
        &reference[100_000..200_000],
        &strings::mirror(&reference[200_000..399_000], DNA),
        &reference[399_000..],
    ];
    let expected = [first.concat(), [&reference[..10], &reference[90_010..]].concat()];
    let fasta = format!(">c\n{}\n", reference.escape_ascii());
    let sandbox = Sandbox::with(&[("c.fa", &fasta), ("c.vcf", &vcf)]);
    for flags in ["", " --changes"] {
        sandbox.run(&format!("haplotypes c.fa c.vcf --out out.fa{flags}"), "").rows();
        let out = sandbox.read("out.fa");
        let written =
            out.split('>').skip(1).map(|record| record.lines().skip(1).collect::<String>());
        assert!(written.map(String::into_bytes).eq(expected.clone()), "{flags}");
    }
}
