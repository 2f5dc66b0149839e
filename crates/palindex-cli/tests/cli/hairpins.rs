//! Hairpins under edits and in haplotypes, against editing a plain string and scanning it afresh.

use std::cmp::Reverse;

use palindex_testkit::hits::{self, Hit, Options};
use palindex_testkit::{Pairing, Rng, strings};

use crate::{Sandbox, run};

/// Options that `edit` and `haplotypes` both take, and their flags.
fn options(rng: &mut Rng) -> (Options, String) {
    let mut options =
        Options::new(Pairing::Complement, rng.usize(3..9), rng.usize(..12), rng.usize(..3));
    (options.wobble, options.iupac, options.skip_tandem) =
        (rng.usize(..4) == 0, rng.bool(), rng.usize(..2) * 2);
    let Options { min_arm, max_gap, mismatches, .. } = options;
    let switches = [
        (options.wobble, " --wobble"),
        (options.iupac, " --iupac"),
        (options.skip_tandem > 0, " --skip-tandem 2"),
    ];
    let switches: String =
        switches.iter().filter(|switch| switch.0).map(|switch| switch.1).collect();
    (
        options,
        format!("--min-arm {min_arm} --max-gap {max_gap} --mismatches {mismatches}{switches}"),
    )
}

#[test]
fn each_row_of_edit_is_what_find_would_print() {
    let rng = &mut Rng::with_seed(145);
    for round in 0..24 {
        let ((mut options, mut flags), original) =
            (options(rng), strings::damaged(400, Pairing::Complement, rng));
        if round % 3 == 0 {
            (options.circular, flags) = (true, flags + " --circular");
        }
        let (mut texts, mut script, mut expected) =
            (vec![original.clone()], String::new(), Vec::new());
        for step in 0..25 {
            let mut text = texts[texts.len() - 1].clone();
            let (start, new) =
                (rng.usize(..text.len() - 9), strings::random(rng.usize(1..4), b"ATGR", rng));
            let (mut part, shown) = (None, new.escape_ascii());
            match if step == 0 { 5 } else { rng.usize(..5) } {
                0 => {
                    script += &format!("sub {start} {shown}\n");
                    text[start..][..new.len()].copy_from_slice(&new);
                }
                1 => {
                    script += &format!("ins {start} {shown}\n");
                    text.splice(start..start, new.clone());
                }
                2 => {
                    script += &format!("del {start} 3\n");
                    text.drain(start..start + 3);
                }
                3 if texts.len() > 1 => {
                    script += "undo\n";
                    text = texts.drain(texts.len() - 2..).next().unwrap();
                }
                _ if step == 0 => texts.clear(),
                _ => {
                    let end = rng.usize(start..=text.len());
                    script += &format!("range {start} {end}\n");
                    (part, _) = (Some(start..end), texts.pop());
                }
            }
            let options = Options { circular: options.circular && part.is_none(), ..options };
            let part = part.unwrap_or(0..text.len());
            let found = hits::find(&text[part.clone()], &options);
            let best = found.iter().min_by_key(|hit| (Reverse(hit.arm), hit.start, hit.end));
            let shown =
                best.map_or("0 0 0 0 0 0".into(), |&Hit { start, end, arm, gap, mismatches }| {
                    format!(
                        "{} {} {} {arm} {gap} {mismatches}",
                        part.start + start,
                        part.start + end,
                        end - start
                    )
                });
            expected.push(format!("{step} {shown} {}", found.len()));
            texts.push(text);
        }
        let sandbox = Sandbox::with(&[("in.fa", &format!(">r\n{}\n", original.escape_ascii()))]);
        assert_eq!(
            sandbox.run(&format!("edit in.fa --out out.fa {flags}"), &script).rows(),
            expected,
            "{flags}"
        );
        assert_eq!(
            sandbox.read("out.fa"),
            format!(">r\n{}\n", texts[texts.len() - 1].escape_ascii())
        );
    }
}

#[test]
fn edit_draws_a_hairpin_across_the_origin_and_refuses_what_it_cannot_keep() {
    let call = "edit --alphabet dna --string ttGTGTCaaaaaaGGCACt --min-arm 5 --max-gap 3 --wobble --circular";
    let drawn = run(&format!("{call} --format pretty"), "del 3 2").stdout;
    let lines: Vec<_> =
        drawn.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(
        lines[1..],
        ["0 13 26 13 5 3 0 1 GGCAC─╮", "|:||| ttt", "CTGTG─╯", "1 0 0 0 0 0 0 0"]
    );
    assert_eq!(
        run(&format!("{call} --full-sequence"), "").rows(),
        ["0 13 26 13 5 3 0 1 GGCAC GTGTC"]
    );
    assert_eq!(
        run("edit --string a_level --min-arm 2 --max-gap 1", "").rows(),
        ["0 2 7 5 2 1 0 1"]
    );
    run("edit --string level --wobble", "").assert_fails(2, "for DNA");
    run("edit --string level --min-arm 2 --engine amir-boneh", "").assert_fails(2, "--engine tree");
}

#[test]
fn changes_are_the_difference_between_two_scans() {
    let (rng, mut count) = (&mut Rng::with_seed(146), 0);
    for round in 0..30 {
        let ((options, flags), text) =
            (options(rng), strings::damaged(500, Pairing::Complement, rng).to_ascii_uppercase());
        // VCF cannot spell the other codes.
        let text: Vec<_> = text.into_iter().filter(|base| b"ACGTN".contains(base)).collect();
        let origin = round % 2 * 40;
        // Each base of the haplotype has its place on the reference, unless it was inserted.
        let (mut own, mut vcf, mut at) = (Vec::new(), "#CHROM POS ID REF ALT\n".to_owned(), origin);
        while at < text.len() {
            let (base, kind) = (text[at], if at + 5 < text.len() { rng.usize(..60) } else { 9 });
            let (removed, new) = match kind {
                0 | 1 => (0, strings::random(1, b"ACGT", rng)),
                2 => (rng.usize(1..4), vec![base]),
                3 => (0, [vec![base], strings::random(rng.usize(1..4), b"ACGT", rng)].concat()),
                _ => (0, vec![base]),
            };
            if new != text[at..=at + removed] {
                vcf += &format!(
                    "c {} . {} {}\n",
                    at + 1,
                    text[at..=at + removed].escape_ascii(),
                    new.escape_ascii()
                );
            }
            own.extend(
                new.iter().enumerate().map(|(index, &base)| (base, (index == 0).then_some(at))),
            );
            at += 1 + removed;
        }
        let (bases, places): (Vec<_>, Vec<_>) = own.into_iter().unzip();
        let mut lost = hits::find(&text[origin..], &options);
        lost.iter_mut()
            .for_each(|hit| (hit.start, hit.end) = (origin + hit.start, origin + hit.end));
        let mut gained = hits::find(&bases, &options);
        gained.retain(|hit| {
            let start = places[hit.start].unwrap_or(usize::MAX / 2);
            let old = Hit { start, end: start + hit.end - hit.start, ..*hit };
            let is_unbroken =
                places[hit.start..hit.end].iter().copied().eq((old.start..old.end).map(Some));
            let kept = lost.iter().position(|hit| *hit == old && is_unbroken);
            kept.map(|index| lost.remove(index)).is_none()
        });
        let row = |kind: &str, hit: &Hit| {
            format!(
                "c . 1 {kind} {} {} {} {} {}",
                hit.start, hit.end, hit.arm, hit.gap, hit.mismatches
            )
        };
        let mut expected: Vec<_> = lost
            .iter()
            .map(|hit| row("lost", hit))
            .chain(gained.iter().map(|hit| row("gained", hit)))
            .collect();

        let sandbox = Sandbox::with(&[("ref.fa", &format!(">c\n{}\n", text.escape_ascii()))]);
        let rows = sandbox
            .run(&format!("haplotypes ref.fa - --changes --region c:{} {flags}", origin + 1), vcf)
            .rows();
        let mut found = Vec::new();
        for fields in rows.iter().map(|row| row.split(' ').collect::<Vec<_>>()) {
            let [start, end, ref_start, ref_end] =
                [4, 5, 9, 10].map(|column| fields[column].parse::<usize>().unwrap());
            let ends = if fields[3] == "lost" {
                [Some(start), Some(end - 1)]
            } else {
                [places[start], places[end - 1]]
            };
            assert!(
                ends[0].is_none_or(|at| at == ref_start)
                    && ends[1].is_none_or(|at| at + 1 == ref_end),
                "{fields:?}"
            );
            found.push(fields[..9].join(" "));
        }
        [&mut found, &mut expected].into_iter().for_each(|rows| rows.sort());
        assert_eq!(found, expected, "{flags}");
        count += found.len();
    }
    assert!(count > 1000, "{count}");
}

#[test]
fn alleles_may_spare_or_form_a_hairpin_only_together() {
    let sandbox =
        Sandbox::with(&[("ref.fa", ">c\nccGGCACtttGTGCCccccGACTGtttCAGCAcccGAATTAATTAATTCccc\n")]);
    let calls = [
        "4 . G A . . . GT 1|1",
        "14 . C T . . . GT 0|1",
        "21 . A G . . . GT 1|1",
        "32 . A C . . . GT 0|1",
    ];
    let vcf = calls
        .iter()
        .fold("#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT S\n".to_owned(), |vcf, call| {
            format!("{vcf}c {call}\n")
        });
    let rows = sandbox.run("haplotypes ref.fa - --changes --min-arm 5 --max-gap 3", &vcf).rows();
    assert_eq!(rows, ["c S 1 lost 2 15 5 3 0 2 15", "c S 2 gained 19 32 5 3 0 19 32"]);
    assert!(sandbox.run("haplotypes ref.fa -", &vcf).stderr.contains("--changes lists"));
    assert_eq!(sandbox.run("haplotypes ref.fa -", "c 42 . A C").stderr, "");
    sandbox.run("haplotypes ref.fa - --min-arm 5", &vcf).assert_fails(2, "--changes");
}

#[test]
fn variants_takes_the_pairing_flags_of_find() {
    let sandbox = Sandbox::with(&[("ref.fa", ">c\nTTCccccccATATATATccccccGAA\n")]);
    let effects = |flags: &str, vcf: &str| {
        let rows =
            sandbox.run(format!("variants ref.fa - --min-arm 3 --all {flags}").trim(), vcf).rows();
        rows[0].split(' ').skip(4).take(3).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(effects("", "c 25 . A G"), "0 0 none");
    assert_eq!(effects("--circular", "c 25 . A G"), "3 0 destroyed");
    assert_eq!(effects("--circular --wobble", "c 25 . A G"), "0 0 none");
    assert_eq!(effects("--circular", "c 26 . A AC"), "3 0 destroyed");
    assert_eq!(
        [effects("", "c 13 . T C"), effects("--skip-tandem 1", "c 13 . T C")],
        ["4 0 destroyed"; 2]
    );
    assert_eq!(effects("--skip-tandem 2", "c 13 . T C"), "3 0 destroyed");
}
