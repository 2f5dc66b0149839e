//! `palindex repeats`, with the real sizes of blocks and lanes.

use palindex_testkit::repeats::{Row, Rules, at_rich, other_arm};
use palindex_testkit::{Rng, strings};

use super::{Run, Sandbox, run};

const BULGED: &str = "aGGCACTCAGtTCCGATGCAcccTGCATCGGACTGAGTGCCa";

fn fasta(bases: &[u8]) -> Vec<u8> {
    [b">one\n", bases].concat()
}

fn parsed(run: &Run) -> Vec<Row> {
    let parse = |row: &String| {
        let fields: Vec<_> = row.split(' ').collect();
        let [start, end, left_end, right_start, score] =
            [1, 2, 3, 4, 5].map(|column| fields[column].parse::<usize>().unwrap());
        Row {
            arms: [start..left_end, right_start..end],
            score: score as i64,
            cigar: fields[10].into(),
        }
    };
    run.rows().iter().map(parse).collect()
}

#[test]
fn the_rows_follow_the_definition_on_a_line_and_a_circle() {
    let rng = &mut Rng::with_seed(1);
    for circular in [false, true] {
        let mut bases = at_rich(3000, rng);
        for len in [60, 300, 900] {
            bases.extend(other_arm(&bases[bases.len() - len - 50..][..len], 15, 3, rng));
        }
        bases.rotate_right(400);
        let flag = if circular { " --circular" } else { "" };
        let rows = parsed(&run(&format!("repeats --max-gap any{flag}"), fasta(&bases)));
        assert!(rows.len() > 3);
        Rules { circular, ..Rules::USUAL }.check(&bases, &rows);
    }
}

#[test]
fn planted_arms_at_90_percent_are_each_one_row_at_any_gap() {
    let (rng, mut planted) = (&mut Rng::with_seed(2), Vec::new());
    let mut lens: Vec<_> = (0..299).map(|_| rng.usize(1000..1500)).collect();
    lens.push(100_000);
    let mut bases = Vec::new();
    for len in lens {
        planted.push([bases.len()..bases.len() + len, 0..0]);
        bases.extend(strings::random(len + 300, b"ACGT", rng));
    }
    rng.shuffle(&mut planted);
    for [left, right] in &mut planted {
        let arm = other_arm(&bases[left.clone()], 10, 1, rng);
        *right = bases.len()..bases.len() + arm.len();
        bases.extend([arm, strings::random(300, b"ACGT", rng)].concat());
    }
    let [one, two] = [1, 2].map(|threads| {
        run(
            &format!("repeats --max-gap any --exact-span 0 --min-arm 900 --threads {threads}"),
            fasta(&bases),
        )
    });
    assert_eq!(one.stdout, two.stdout);
    let rows = parsed(&one);
    rows.iter().for_each(|row| drop(Rules::USUAL.check_row(&bases, row)));
    let is_whole = |arms: &&[std::ops::Range<usize>; 2]| {
        rows.iter().any(|row| {
            row.arms.iter().zip(*arms).all(|(found, arm)| {
                100 * found.end.min(arm.end).saturating_sub(found.start.max(arm.start))
                    >= 95 * arm.len()
            })
        })
    };
    let whole = planted.iter().filter(is_whole).count();
    println!("{whole} of {}", planted.len());
    assert!(whole >= 297 && rows.len() <= 300 && rows.iter().any(|row| row.arms[0].len() > 99_000));
}

#[test]
fn each_format_gives_both_arms_in_its_own_terms() {
    let row = |format: &str| {
        let run =
            run(&format!("repeats --min-score 40 --format {format}"), fasta(BULGED.as_bytes()));
        run.stdout.lines().find(|line| !line.starts_with('#')).unwrap().replace('\t', " ")
    };
    assert_eq!(row("tsv"), "one 1 41 20 23 42 94.74 18 0 1 10=1D8= 19 18 3");
    assert!(
        row("bed").starts_with("one 1 41 ") && row("bed").ends_with(" 2 19,18 0,22"),
        "{}",
        row("bed")
    );
    assert!(row("gff3").starts_with("one palindex inverted_repeat 2 41 42 "), "{}", row("gff3"));
    assert!(row("paf").starts_with("one 42 23 41 - one 42 1 20 18 19 255"), "{}", row("paf"));
    let json: serde_json::Value = serde_json::from_str(&row("jsonl")).unwrap();
    assert_eq!((&json["right_start"], &json["cigar"]), (&23.into(), &"10=1D8=".into()));
}

#[test]
fn several_files_and_a_region_keep_their_positions() {
    let sandbox = Sandbox::with(&[
        ("a.fa", &format!(">a\nNNNNN{BULGED}\n")),
        ("b.fa", &format!(">b<&\n{BULGED}\n")),
    ]);
    let rows = sandbox.run("repeats a.fa b.fa --min-score 40 --plot both.svg", "").rows();
    assert!(rows.len() == 2 && rows[0].starts_with("a 6 46 ") && rows[1].starts_with("b<& 1 41 "));
    assert!(sandbox.read("both.svg").contains("b&lt;&amp;"));
    assert_eq!(
        sandbox.run("repeats a.fa --min-score 40 --region a:4-47", "").rows(),
        [rows[0].trim_end_matches(" a.fa")]
    );
}

#[test]
fn what_cannot_be_done_is_refused_and_a_limit_is_noted_once() {
    run("repeats --scores 5,1,1", "ACGT").assert_fails(2, "chance");
    run("repeats --max-gap far", "ACGT").assert_fails(2, "any");
    let arm = strings::random(60, b"ACGT", &mut Rng::with_seed(3));
    let mirror = other_arm(&arm, 0, 1, &mut Rng::with_seed(3));
    let record = [fasta(&[arm.repeat(60), mirror].concat()), b"\n".into()].concat();
    let options = "repeats --exact-span 0 --max-gap any";
    assert_eq!(run(options, record.repeat(2)).stderr.matches("--max-copies").count(), 1);
    assert_eq!(run(&format!("{options} --max-copies 99"), record).stderr, "");
}
