use palindex_testkit::{Pairing, Rng, oracle, strings};

use crate::{Run, Sandbox};

const REFERENCE: &str = ">chr1\nCCGAATCCCAcgtcCC\n>chr2\nAAAA\n";

/// The rows, and the sequences that `--out` has.
fn haplotypes(reference: &str, flags: &str, samples: &str, records: &str) -> (Run, Vec<String>) {
    let vcf = format!("#CHROM POS ID REF ALT QUAL FILTER INFO {samples}\n{records}");
    let sandbox = Sandbox::with(&[("ref.fa", reference), ("out.fa", "")]);
    let run = sandbox.run(format!("haplotypes ref.fa - --out out.fa {flags}").trim(), vcf);
    let written = sandbox.read("out.fa");
    (
        run,
        written
            .split('>')
            .skip(1)
            .map(|record| record.replacen('\n', " ", 1).replace('\n', ""))
            .collect(),
    )
}

#[test]
fn each_haplotype_agrees_with_editing_a_plain_string() {
    let rng = &mut Rng::with_seed(81);
    for shape in strings::Shape::ALL {
        let text = shape.generate(2500, Pairing::Complement, rng);
        let mut records = Vec::new();
        let mut start = 0;
        while start < text.len() - 30 {
            let removed = rng.usize(..2) * rng.usize(..9);
            // N is unlike every base, so it is clear which bases are the reference's.
            let new = if removed > 0 { String::new() } else { "N".repeat(rng.usize(1..4)) };
            let kept = usize::from(removed > 0 || rng.bool());
            records.push((
                start + kept..start + 1 + removed,
                start,
                new,
                [(); 5].map(|()| rng.usize(..8) == 0),
            ));
            start += 1 + removed + rng.usize(..2) * rng.usize(..200);
        }
        let mut lines: Vec<_> = records
            .iter()
            .map(|(site, start, new, calls)| {
                let ([a, b, c, d, e], [old, anchor]) = (
                    calls.map(u8::from),
                    [site.end, site.start].map(|end| text[*start..end].escape_ascii()),
                );
                format!(
                    "c {} . {old} {anchor}{new} . . . DP:GT 9:{a}|{b}|{c} 9:{d}|{e}\n",
                    start + 1
                )
            })
            .collect();
        rng.shuffle(&mut lines);
        let (mut rows, mut sequences) = (Vec::new(), Vec::new());
        for (which, (sample, number)) in
            [("A", 1), ("A", 2), ("A", 3), ("B", 1), ("B", 2)].into_iter().enumerate()
        {
            let mut bases: Vec<_> = text.iter().copied().zip(0..).collect();
            let carried = records.iter().filter(|record| record.3[which]);
            carried.clone().rev().for_each(|(site, _, new, _)| {
                drop(bases.splice(site.clone(), new.bytes().map(|base| (base, 0))))
            });
            let (letters, places): (Vec<_>, Vec<usize>) = bases.into_iter().unzip();
            let found = oracle::longest(&oracle::lengths(&letters, Pairing::Complement)).unwrap();
            let (first, last, applied) =
                (places[found.start], places[found.end - 1], carried.count());
            rows.push(format!(
                "c {sample} {number} {applied} 0 {} {} {} {first} {}",
                found.start,
                found.end,
                found.len(),
                last + 1
            ));
            sequences.push(format!("{sample}#{number}#c {}", letters.escape_ascii()));
        }
        let flags = format!("--threads {}", rng.usize(1..4));
        let (run, written) = haplotypes(
            &format!(">c\n{}", text.escape_ascii()),
            &flags,
            "FORMAT A B",
            &lines.concat(),
        );
        assert!(run.rows() == rows && written == sequences, "{shape:?} {run:?} {rows:?}");
    }
}

/// The sequences are those that bcftools consensus 1.16 gives.
#[test]
fn overlaps_are_skipped_but_for_an_indel_that_shares_only_its_anchor() {
    for (records, counts, expected) in [
        ("3 G T;3 G GA", "2 0", "CCTAAATCCCAcgtcCC"),
        ("3 G T;3 GA G", "2 0", "CCTATCCCAcgtcCC"),
        ("3 GAA G;5 A ATT", "2 0", "CCGTTTCCCAcgtcCC"),
        ("3 GAA G;4 A ATT", "1 1", "CCGTCCCAcgtcCC"),
        ("3 G GA;3 G GT", "1 1", "CCGAAATCCCAcgtcCC"),
        ("3 G GA;3 G T", "1 1", "CCGAAATCCCAcgtcCC"),
        ("3 G T;3 GA G;3 G GC", "2 1", "CCTATCCCAcgtcCC"),
        ("3 G T;3 GAA GC", "1 1", "CCTAATCCCAcgtcCC"),
        ("1 CC C;12 G GTT;16 C A", "3 0", "CGAATCCCAcgtttcCA"),
        ("3 GAATC G;4 A C;6 T C", "1 2", "CCGCCAcgtcCC"),
        ("1 C TTC", "1 0", "TTCCGAATCCCAcgtcCC"),
    ] {
        let line = |record: &str| format!("chr1 {}\n", record.replacen(' ', " . ", 1));
        let (run, written) =
            haplotypes(REFERENCE, "", "", &records.split(';').map(line).collect::<String>());
        assert!(run.rows()[0].starts_with(&format!("chr1 . 1 {counts} ")), "{records}: {run:?}");
        assert_eq!(written, [format!(".#1#chr1 {expected}")], "{records}");
    }
}

#[test]
fn any_ploidy_and_missing_calls() {
    let records = "2 1 . A T . . . GT 1 ./.\n1 6 . T TT,* . . . GT .|1 1/2/0\n1 1 . C G . . . DP 4 4\n1 16 . C G . . . GT 1 .\n";
    let (run, _) = haplotypes(REFERENCE, "", "FORMAT A B", records);
    assert_eq!(
        run.rows(),
        [
            "chr1 A 1 1 0 9 13 4 9 13",
            "chr1 A 2 1 0 2 8 6 2 7",
            "chr1 B 1 1 0 2 8 6 2 7",
            "chr1 B 2 0 1 9 13 4 9 13",
            "chr1 B 3 0 0 9 13 4 9 13",
            "chr2 A 1 1 0 0 2 2 0 2",
            "chr2 B 1 0 0 0 0 0 0 0",
            "chr2 B 2 0 0 0 0 0 0 0",
        ]
    );
    assert_eq!(
        run.stderr.matches("unphased calls, taken in the order they are written: 1\n").count(),
        1
    );
}

#[test]
fn a_region_of_chosen_samples() {
    let records = "1 1 . C CAAA . . . GT 1|1 1\n1 2 . CG C . . . GT 0|0 1\n1 6 . T TT . . . GT 0|1 0\n1 8 . CCA C . . . GT 1|0 0\n2 1 . G T . . . GT 1 1";
    let (run, written) =
        haplotypes(REFERENCE, "--region 1:3-9 --sample B --sample A", "FORMAT A B", records);
    assert_eq!(
        run.rows(),
        ["chr1 B 1 0 1 2 4 2 4 6", "chr1 A 1 1 0 2 4 2 4 6", "chr1 A 2 1 0 0 6 6 2 7"]
    );
    assert_eq!(written, ["B#1#chr1:3-9 GAATCCC", "A#1#chr1:3-9 GAATCC", "A#2#chr1:3-9 GAATTCCC"]);
}

#[test]
fn faults_name_their_cause_and_write_nothing() {
    for (flags, call, cause) in [
        ("", "0|2", "line 2: the genotype 0|2 names an allele that ALT lacks"),
        ("", "0-1", "line 2: '0-1' is not a genotype"),
        ("", "0|1 0|1", "the header names 1 samples, but this record has 2"),
        ("--sample Z", "1", "no sample is named 'Z'; it has 'A'"),
        ("--region 3:1-2", "1", "no record is named '3'; it has 'chr1', 'chr2'"),
        ("--region chr1:17-20", "1", "the region starts after the end of 'chr1'"),
    ] {
        let (run, written) =
            haplotypes(REFERENCE, flags, "FORMAT A", &format!("chr1 1 . C G . . . GT {call}"));
        run.assert_fails(1, cause);
        assert!(written.is_empty());
    }
}

#[test]
fn calls_without_an_allele_or_a_header_are_read_and_no_input_is_replaced() {
    let sandbox = Sandbox::with(&[("ref.fa", REFERENCE)]);
    let rows = sandbox
        .run("haplotypes ref.fa -", "chr2 1 . A . . . . GT 1\nchr2 4 . A T . . . GT 1")
        .rows();
    assert_eq!(rows, ["chr2 sample1 1 1 0 2 4 2 2 4"]);
    sandbox.run("haplotypes ref.fa - --out ref.fa", "").assert_fails(2, "would replace an input");
}
