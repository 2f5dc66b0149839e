//! Simulated reads, whose folds are known.

use palindex_testkit::reads::{edit_distance, folded, misread, zigzag};
use palindex_testkit::{Pairing, Rng, strings};

use super::*;
use crate::tally::{self, Operation};

fn random(len: usize, rng: &mut Rng) -> Vec<u8> {
    strings::random(len, b"ACGT", rng)
}

fn mirror(bases: &[u8]) -> Vec<u8> {
    strings::mirror(bases, Pairing::Complement)
}

fn positions(read: &[u8]) -> Vec<usize> {
    FoldBackSearch::new().run(read).iter().map(FoldBack::position).collect()
}

fn are_near(found: &[usize], planted: &[usize], within: usize) -> bool {
    found.len() == planted.len() && found.iter().zip(planted).all(|(a, b)| a.abs_diff(*b) <= within)
}

#[test]
fn one_fold_is_placed_at_any_accuracy_and_in_any_make_up() {
    let rng = &mut Rng::with_seed(131);
    for letters in [&b"ACGT"[..], b"AAAATTTTCG"] {
        let genome = strings::random(100_000, letters, rng);
        // At a rate of 0.19 in each half, the halves agree at 70%.
        for (rate, within, least) in
            [(0.0, 2, 100), (0.01, 10, 100), (0.05, 30, 100), (0.19, 100, 95)]
        {
            let placed = (0..100).filter(|_| {
                let (read, fold) = folded(&genome, rng.usize(1000..3000), rate, rng);
                are_near(&positions(&read), &[fold], within)
            });
            let placed = placed.count();
            assert!(placed >= least, "{placed} at {rate} in {}", letters.escape_ascii());
        }
    }
}

#[test]
fn the_identity_is_that_of_the_best_alignment_or_a_little_less() {
    let rng = &mut Rng::with_seed(132);
    let genome = random(20_000, rng);
    for rate in [0.0, 0.0005, 0.01, 0.05, 0.12, 0.19] {
        let (read, _) = folded(&genome, 2500, rate, rng);
        let [fold] = &FoldBackSearch::new().run(&read)[..] else { panic!("none at {rate}") };
        let least = edit_distance(&read[fold.left_arm()], &mirror(&read[fold.right_arm()]));
        assert!((least..=least + least / 10).contains(&fold.differences), "{fold:?} {least}");
        assert!(fold.matches <= fold.arm() && fold.arm() > 2400, "{fold:?}");
        let by_distance = 100.0 - 100.0 * least as f64 / fold.arm() as f64;
        assert!((fold.identity() - by_distance).abs() <= 25.0 * rate + 0.01, "{fold:?} {least}");
    }
}

#[test]
fn exact_arms_are_measured_exactly_down_to_the_least_arm() {
    let rng = &mut Rng::with_seed(133);
    for (len, gap) in [(20, 0), (64, 1), (500, 0), (500, 45), (1024, 7), (1025, 500), (70_000, 3)] {
        let arm = random(len, rng);
        let read = [&b"N".repeat(900)[..], &arm, &b"N".repeat(gap), &mirror(&arm)].concat();
        let (left_arm, right_arm) = (900..900 + len, read.len() - len..read.len());
        let expected = [FoldBack { left_arm, right_arm, matches: len, differences: 0 }];
        let rna = String::from_utf8(read.clone()).unwrap().replace('T', "U").to_lowercase();
        let search = FoldBackSearch::new().min_arm(len);
        assert_eq!([search.run(&read), search.run(rna)], [expected.clone(), expected]);
        assert_eq!(search.min_arm(len + 1).run(&read), []);
    }
}

#[test]
fn several_folds_are_each_found_once() {
    let rng = &mut Rng::with_seed(134);
    let many_passes: Vec<_> = (0..30).map(|pass| pass % 2 * 700).collect();
    let walks = [
        &[0, 3000, 0, 3000, 1000][..],
        &[0, 9000, 7000, 15_000],
        &[900, 0, 8000, 7200],
        &many_passes,
    ];
    for (stops, rate) in
        walks.into_iter().flat_map(|stops| [0.0, 0.02, 0.1].map(|rate| (stops, rate)))
    {
        for adapter in [0, 45] {
            let (read, folds) =
                zigzag(&random(15_000, rng), stops, &random(adapter, rng), rate, rng);
            assert!(
                are_near(&positions(&read), &folds, 50),
                "{stops:?} {rate}: {:?}",
                positions(&read)
            );
        }
    }
}

#[test]
fn arms_are_followed_across_a_bad_stretch_and_a_long_insertion() {
    let rng = &mut Rng::with_seed(135);
    for (lost, put_in) in [(600, 600), (0, 300), (400, 0), (300, 800)] {
        let arm = random(9000, rng);
        let mut back = mirror(&arm);
        back.splice(3000..3000 + lost, random(put_in, rng));
        let read = misread(&[random(5000, rng), arm, back].concat(), 0.03, rng);
        let [fold] = &FoldBackSearch::new().run(&read)[..] else { panic!("{lost} {put_in}") };
        assert!(fold.right_arm().end + 20 > read.len() && fold.gap() < 30, "{fold:?}");
    }
}

#[test]
fn what_a_genome_or_a_library_has_of_its_own_is_no_fold() {
    let rng = &mut Rng::with_seed(136);
    for rate in [0.0, 0.01, 0.05, 0.15].repeat(5) {
        let [barcode, alu, transposon, copy, flank, other] =
            [150, 300, 1300, 26_000, 4000, 5000].map(|len| random(len, rng));
        // A longer period no longer shows through 15% of errors.
        let satellite = random(if rate < 0.1 { 60 } else { 6 }, rng).repeat(120);
        let (pair, turned) = (alu.repeat(2), mirror(&alu.repeat(2)));
        let cases: [(_, &[&[u8]]); 10] = [
            ("barcodes", &[&barcode, &flank, &mirror(&barcode)]),
            ("transposons", &[&flank, &transposon, &barcode, &mirror(&transposon), &other]),
            ("transposons at the ends", &[&transposon, &flank, &mirror(&transposon)]),
            (
                "a chloroplast",
                &[
                    &flank,
                    &copy,
                    &random(if rate < 0.1 { 18_000 } else { 30_000 }, rng),
                    &mirror(&copy),
                ],
            ),
            ("a row of Alus", &[&flank, &pair, &turned, &pair, &other]),
            ("ATAT at the end", &[&flank, &b"AT".repeat(900)]),
            ("nothing but ATAT", &[&b"AT".repeat(3000)]),
            ("CACA and TGTG", &[&b"CA".repeat(500), &b"TG".repeat(500), &flank]),
            ("A and T", &[&flank, &b"A".repeat(900), &b"T".repeat(900)]),
            ("a satellite that turns", &[&satellite, &mirror(&satellite)]),
        ];
        for (name, parts) in cases {
            assert_eq!(positions(&misread(&parts.concat(), rate, rng)), [], "{name} at {rate}");
        }
        let at_rich = palindex_testkit::repeats::at_rich(30_000, rng);
        assert_eq!(positions(&misread(&at_rich, rate, rng)), []);
    }
}

#[test]
fn repeats_inside_the_arms_neither_hide_a_fold_nor_count_as_one() {
    let rng = &mut Rng::with_seed(137);
    for rate in [0.0, 0.02, 0.08] {
        let hairpin = random(600, rng);
        let hairpin =
            [&hairpin[..], &random(100, rng), &mirror(&misread(&hairpin, 0.3, rng))].concat();
        let doubled = random(55, rng).repeat(2);
        for (inside, after) in [
            (&hairpin, 1500),
            // In a noisy read, an old repeat right at the turn cannot be told from more folds.
            (&hairpin, if rate < 0.05 { 0 } else { 700 }),
            (&doubled, 0),
            (&b"AT".repeat(400), 0),
            (&b"CAG".repeat(300), 20),
        ] {
            let template = [&random(3000, rng)[..], inside, &random(after, rng)].concat();
            let (read, folds) = zigzag(&template, &[0, template.len(), 0], b"", rate, rng);
            let found = positions(&read);
            // Errors let an alignment slip by whole periods inside a microsatellite.
            let within =
                if inside.len() > 1000 || rate == 0.0 { 20 } else { inside.len() / 3 + 20 };
            assert!(are_near(&found, &folds, within), "{found:?} {folds:?} {rate} {after}");
        }
    }
}

#[test]
fn an_old_repeat_at_the_end_of_an_accurate_folded_read_is_no_second_fold() {
    let rng = &mut Rng::with_seed(140);
    let old = random(900, rng);
    let template = [&old[..], &mirror(&misread(&old, 0.3, rng)), &random(4000, rng)].concat();
    let (read, folds) = zigzag(&template, &[0, template.len(), 4000], b"", 0.005, rng);
    assert_eq!(positions(&template).len(), 1);
    assert!(are_near(&positions(&read), &folds, 20));
}

#[test]
fn any_bytes_give_folds_in_order_and_inside_the_read() {
    let (rng, mut count) = (&mut Rng::with_seed(138), 0);
    for _ in 0..1500 {
        let mut read = Vec::new();
        for _ in 0..rng.usize(..8) {
            let len = rng.usize(..300);
            read.extend(match rng.usize(..5) {
                0 => strings::damaged(len, Pairing::Complement, rng),
                1 | 2 => strings::random(len, b"ACGTACGTacgtN", rng),
                _ => {
                    misread(&mirror(&read[read.len().saturating_sub(len)..]), rng.f64() / 8.0, rng)
                }
            });
        }
        read.extend((0..rng.usize(..3)).map(|_| rng.u8(..)));
        let min_arm = rng.usize(..200);
        let folds = FoldBackSearch::new().min_arm(min_arm).run(&read);
        assert!(folds.is_sorted_by(|last, next| last.position() < next.position()));
        assert!(folds.iter().all(|fold| fold.arm() >= min_arm && fold.right_arm.end <= read.len()));
        count += folds.len();
    }
    assert!(count > 200, "{count}");
}

#[test]
fn ten_times_the_length_is_about_ten_times_the_work() {
    let rng = &mut Rng::with_seed(139);
    let [arm, pass, unit] = [500_000, 600, 171].map(|len| random(len, rng));
    let there_and_back = |bases: &[u8]| [bases, &mirror(bases)].concat();
    let kinds: [&dyn Fn(usize) -> Vec<u8>; 5] = [
        &|len| there_and_back(&arm[..len / 2]),
        &|len| there_and_back(&pass).repeat(len / 1200),
        &|len| there_and_back(&unit.repeat(5)).repeat(len / 1710),
        &|len| b"AT".repeat(len / 2),
        &|len| there_and_back(&b"A".repeat(len / 2)),
    ];
    for (index, kind) in kinds.into_iter().enumerate() {
        let [short, long] = [100_000, 1_000_000].map(|len| {
            let read = misread(&kind(len), 0.02, rng);
            tally::take(Operation::Symbol);
            positions(&read);
            tally::take(Operation::Symbol)
        });
        assert!(long <= 13 * short && long < 100_000_000, "{index}: {short} {long}");
    }
}
