use std::cmp::{Ordering, Reverse};

use palindex_testkit::hits::{self, Hit, Options};
use palindex_testkit::{Pairing, Rng, strings};

use crate::{Run, Sandbox};

const REFERENCE: &str = ">chr1\nccAGAATTCTccRcGGATCAcc\n>chrM\nAAAACGTTTA\n";
const HEADER: &str = "##fileformat=VCFv4.2\n#CHROM POS ID REF ALT QUAL FILTER INFO\n";

fn variants(flags: &str, records: &str) -> Run {
    let vcf = format!("{HEADER}{records}").replace(' ', "\t");
    Sandbox::with(&[("ref.fa", REFERENCE)]).run(format!("variants ref.fa - {flags}").trim(), vcf)
}

/// The columns from `lost_arm` on, by changing a plain string and scanning both afresh.
fn expected_effect(
    text: &[u8],
    start: usize,
    mut old: &[u8],
    mut new: &[u8],
    options: &Options,
) -> String {
    let altered = [&text[..start], new, &text[start + old.len()..]].concat();
    while !old.is_empty() && old.last() == new.last() {
        (old, new) = (&old[..old.len() - 1], &new[..new.len() - 1]);
    }
    let site =
        start + old.iter().zip(new).take_while(|(old, new)| old == new).count()..start + old.len();
    let place = |hit: &Hit| (hit.start, hit.end, hit.arm);
    let moved = |hit: &Hit| match hit {
        _ if old.len() == new.len() || hit.end <= site.start => Some(place(hit)),
        _ if hit.start < site.end => None,
        _ => Some((hit.start + new.len() - old.len(), hit.end + new.len() - old.len(), hit.arm)),
    };
    let (before, after) = (hits::find(text, options), hits::find(&altered, options));
    let lost =
        before.iter().filter(|hit| !after.iter().any(|other| moved(hit) == Some(place(other))));
    let gained =
        after.iter().filter(|hit| !before.iter().any(|other| moved(other) == Some(place(hit))));
    let [lost, gained] =
        [lost.min_by_key(|hit| Reverse(hit.arm)), gained.min_by_key(|hit| Reverse(hit.arm))]
            .map(|hit| hit.map_or((0, 0, 0), place));
    let effect = match (lost.2, gained.2, gained.2.cmp(&lost.2)) {
        (_, _, Ordering::Equal) => "none",
        (0, ..) => "created",
        (_, 0, _) => "destroyed",
        (.., Ordering::Greater) => "longer",
        _ => "shorter",
    };
    format!("{} {} {effect} {} {} {} {}", lost.2, gained.2, lost.0, lost.1, gained.0, gained.1)
}

#[test]
fn each_allele_agrees_with_scanning_afresh() {
    let rng = &mut Rng::with_seed(71);
    for _ in 0..40 {
        let mut text =
            strings::damaged(rng.usize(20..260), Pairing::Complement, rng).to_ascii_uppercase();
        text.iter_mut().filter(|base| !b"ACGT".contains(base)).for_each(|base| *base = b'N');
        let options = Options::new(
            Pairing::Complement,
            rng.usize(3..9),
            rng.usize(..2) * rng.usize(..12),
            rng.usize(..5) / 2,
        );
        let (mut vcf, mut expected) = (String::new(), Vec::new());
        for index in 0..15 {
            let start = if index == 0 { 0 } else { rng.usize(..text.len() - 1) };
            let old = &text[start..text.len().min(start + 1 + rng.usize(..2) * rng.usize(..4))];
            let end = text.len().min(start + 1 + rng.usize(1..50));
            let (anchor, inside) = text[start..end].split_at(1);
            let spelled = |bases: &[u8]| String::from_utf8(bases.to_vec()).unwrap();
            let plain = [1, rng.usize(1..6)].map(|len| strings::random(len, b"ACGT", rng));
            let (symbol, middle) = [
                ("<DEL>", Vec::new()),
                ("<INV>", strings::mirror(inside, Pairing::Complement)),
                ("<DUP>", inside.repeat(2)),
            ][index % 3]
                .clone();
            let names = [spelled(&plain[0]), spelled(&plain[1]), symbol.to_owned()];
            vcf += &format!(
                "c\t{}\t.\t{}\t{}\t.\t.\tEND={end}\n",
                start + 1,
                spelled(old),
                names.join(",")
            );
            let alleles = [
                (old, &plain[0]),
                (old, &plain[1]),
                (&text[start..end], &[anchor, &middle].concat()),
            ];
            for (name, (replaced, new)) in names.iter().zip(alleles) {
                let effect = expected_effect(&text, start, replaced, new, &options);
                expected.push(format!("c {} {} {name} {effect}", start + 1, spelled(old)));
            }
        }
        let sandbox = Sandbox::with(&[("ref.fa", &format!(">c\n{}", text.escape_ascii()))]);
        let Options { min_arm, max_gap, mismatches, .. } = options;
        let command = format!(
            "variants ref.fa - --min-arm {min_arm} --max-gap {max_gap} --mismatches {mismatches}"
        );
        assert_eq!(sandbox.run(&format!("{command} --all"), &vcf).rows(), expected);
        expected.retain(|row| !row.contains("none"));
        assert_eq!(sandbox.run(&command, &vcf).rows(), expected);
    }
}

#[test]
fn an_allele_far_out_on_a_giant_arm_is_seen() {
    let arm = strings::random(10_000, b"ACGT", &mut Rng::with_seed(72));
    let right = strings::mirror(&arm, Pairing::Complement);
    let fasta = format!(
        ">c\n{}N{}{}\n",
        arm[..500].escape_ascii(),
        arm[501..].escape_ascii(),
        right.escape_ascii()
    );
    let vcf =
        format!("c 501 . N {}\nc 19000 . {} N\n", char::from(arm[500]), char::from(right[8999]));
    let rows =
        Sandbox::with(&[("ref.fa", &fasta)]).run("variants ref.fa - --min-arm 10", vcf).rows();
    assert!(
        rows[0].ends_with(" 9499 10000 longer 501 19499 0 20000")
            && rows[1].contains(" 9499 8999 shorter "),
        "{rows:?}"
    );
}

#[test]
fn rows_keep_the_order_of_the_file_on_any_number_of_threads() {
    let records = "MT 10 . A T\n1 5 . A G\n".repeat(5000);
    for threads in [1, 3] {
        let found = variants(&format!("--threads {threads}"), &format!("{records}1 5 . C G\n"));
        found.assert_fails(1, "line 10003: REF is C at 1:5, but the reference has A; the variants may be for another assembly");
        assert_eq!(
            found.stdout.lines().skip(1).map(|row| &row[..2]).collect::<String>(),
            "MT1\t".repeat(5000)
        );
    }
}

#[test]
fn what_is_skipped_is_counted_once_by_reason() {
    let records = "1 5 . A *,<*>,<NON_REF>,A[2:5[,.A,<INS>,<DEL>,G\n1 5 . T G\n1 99 . A G\n1 0 . N .A\nX 1 . A G\n1 5 . A .\n1 13 . N C\n1 13 . A C\n";
    let found = variants("--skip-mismatched --all", records);
    assert_eq!(found.rows().len(), 3);
    assert_eq!(
        found.stderr,
        "palindex: note: standard input: '1' is taken for the reference's 'chr1', and other such names likewise\n\
         palindex: note: standard input: alleles skipped: 1 on a contig that the reference lacks ('X'); \
         2 with a REF that differs from the reference; 1 at a telomere; 1 '*'; 2 <*> or <NON_REF>; 2 breakend; \
         1 <DEL>, <INV> or <DUP> without an end; 1 other symbolic\n"
    );
}

#[test]
fn faults_name_their_cause() {
    for (records, cause) in [
        (
            "X 1 . A G\nY 1 . A G",
            "no contig matches: the variants are on 'X', 'Y', and the reference has 'chr1', 'chrM'",
        ),
        ("chr1 five . A G", "line 3: POS 'five' is not a position"),
        ("chr1 5 . A", "line 3: a VCF record needs"),
        ("chr1 5 . A -", "line 3: ALT '-' is neither"),
        ("chr1 5 . - A", "line 3: REF '-' is not bases"),
        ("chr1 5 . N G", "REF is N at chr1:5, but the reference has A"),
        ("chr1 5 . A <DEL> . . END=23", "goes past the end of 'chr1', whose length is 22"),
        (">chr1", "this is a sequence file"),
    ] {
        variants("", records).assert_fails(1, cause);
    }
}

#[test]
fn a_sloppy_file_gives_the_clean_rows() {
    let clean = variants("", "chr1 5 . A G,C . . .\nchrM 10 . A T . . .\n").rows();
    let sandbox = Sandbox::with(&[("ref.fa", REFERENCE)]);
    for sloppy in [
        "\u{feff}##INFO=<broken\r\n\r\n# a remark\r\n#chrom\tpos\r\nchr1\t5\t.\ta\tg,c\r\n\r\nchrM\t10\t.\tA\tT \t\t",
        "CHROM POS ID REF ALT\n  chr1   5 . A G,C\n##fileformat=VCFv4.5\nchrM\t10 \t\t A\t\"T\"\n",
    ] {
        assert_eq!(sandbox.run("variants ref.fa -", sloppy).rows(), clean);
    }
    assert_eq!(clean.len(), 3);
}

#[test]
fn vcf_goes_back_with_its_effects_and_can_be_annotated_again() {
    let records = "chr1 5 rs1 a G,* 9 PASS DP=3 \nchrM 10 . A T\nX 1 . A G . . .\n";
    let written = variants("--format vcf", records).stdout;
    let lines: Vec<_> = written.lines().map(|line| line.replace('\t', " ")).collect();
    assert_eq!(
        lines
            .iter()
            .filter(|line| line.starts_with("##INFO=<ID=PAL_") && line.contains("Number=A"))
            .count(),
        3
    );
    assert_eq!(
        lines[4..],
        [
            "#CHROM POS ID REF ALT QUAL FILTER INFO",
            "chr1 5 rs1 a G,* 9 PASS DP=3;PAL_LOST_ARM=4,.;PAL_GAINED_ARM=0,.;PAL_EFFECT=destroyed,.",
            "chrM 10 . A T . . PAL_LOST_ARM=4;PAL_GAINED_ARM=5;PAL_EFFECT=longer",
            "X 1 . A G . . .",
        ]
    );
    assert_eq!(
        Sandbox::with(&[("ref.fa", REFERENCE)])
            .run("variants ref.fa - --format vcf", &written)
            .stdout,
        written
    );
}

#[test]
fn a_quoted_column_reads_the_same_once_it_is_written_back() {
    let sandbox = Sandbox::with(&[("ref.fa", REFERENCE)]);
    let annotate = |vcf: &str| sandbox.run("variants ref.fa - --format vcf", vcf);
    for quoted in [r#""""""#, r#"" ""#, r#""A""#] {
        let once = annotate(&format!("chr1\t0\t.\t{quoted}\tC"));
        let twice = annotate(&once.stdout);
        assert_eq!((once.code, twice.code, twice.stdout), (0, 0, once.stdout), "{quoted}");
    }
}
