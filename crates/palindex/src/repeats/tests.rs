//! The search with tiny blocks and pieces, against the definition.

use palindex_testkit::repeats::{Row, Rules, other_arm};
use palindex_testkit::{Pairing, Rng, strings};

use super::*;
use crate::simd;
use crate::tally::{self, Operation};

fn search_of(rules: &Rules) -> RepeatSearch {
    let [matched, missed, bulge] = rules.scores.map(|score| score as u32);
    let search =
        RepeatSearch::new().scores(matched, missed, bulge).min_score(rules.min_score as usize);
    search.exact_span(rules.span).max_gap(usize::MAX).wobble(rules.wobble).circular(rules.circular)
}

fn rows(found: &Repeats) -> Vec<Row> {
    let row = |repeat: &InvertedRepeat| Row {
        arms: [repeat.left_arm(), repeat.right_arm()],
        score: repeat.score,
        cigar: repeat.cigar(),
    };
    found.repeats.iter().map(row).collect()
}

fn run(search: RepeatSearch, text: &[u8]) -> Repeats {
    search.run(&Sequence::new(text).unwrap()).unwrap()
}

/// Random and periodic stretches, and damaged mirror images of what came before.
fn text(len: usize, rng: &mut Rng) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < len {
        let count = rng.usize(1..120);
        match rng.usize(..5) {
            0 => text.extend(strings::damaged(count, Pairing::Complement, rng)),
            1 | 2 => text.extend(strings::random(count, b"ACGTACGTacgtN", rng)),
            _ => {
                let end = text.len() - rng.usize(..=text.len().min(60));
                text.extend(other_arm(
                    &text[end.saturating_sub(count)..end],
                    rng.usize(..20),
                    3,
                    rng,
                ));
            }
        }
    }
    let turn = rng.usize(..=text.len()) * rng.usize(..2);
    text.rotate_left(turn);
    text
}

#[test]
fn every_alignment_within_the_span_is_accounted_for() {
    let (rng, levels, mut count) = (&mut Rng::with_seed(121), simd::levels(), 0);
    for round in 0..400 {
        let text = text(rng.usize(..450), rng);
        let (scores, min_score) =
            [([3, 4, 12], 50), ([3, 4, 12], 24), ([1, 2, 2], 12), ([40, 70, 100], 600)]
                [rng.usize(..4)];
        let span = [rng.usize(..70), rng.usize(70..200), 2000][rng.usize(..3)];
        let rules = Rules {
            scores,
            min_score,
            span,
            wobble: rng.usize(..5) == 0,
            circular: rng.usize(..3) == 0,
        };
        let search = RepeatSearch {
            level: levels[round % levels.len()],
            ..search_of(&rules).seed(rng.usize(8..30))
        };
        let found = run(search, &text);
        println!("{rules:?} {}", text.escape_ascii());
        rules.check(&text, &rows(&found));
        assert_eq!(run(RepeatSearch { level: Level::new(), ..search.threads(3) }, &text), found);
        count += found.repeats.len();
    }
    assert!(count > 1000, "{count}");
}

#[test]
fn circles_smaller_than_a_tile_are_searched_to_the_end() {
    let (rng, mut count) = (&mut Rng::with_seed(129), 0);
    for round in 0..600 {
        let text = strings::random(round % 70, [&b"AT"[..], b"ACGT"][rng.usize(..2)], rng);
        let rules = Rules { min_score: rng.i64(3..15), circular: true, ..Rules::USUAL };
        let found = rows(&run(search_of(&rules), &text));
        println!("{rules:?} {}", text.escape_ascii());
        rules.check(&text, &found);
        count += found.len();
    }
    assert!(count > 1000, "{count}");
}

#[test]
fn a_seed_is_found_at_every_offset_and_up_to_the_very_gap() {
    let rng = &mut Rng::with_seed(122);
    for (seed, offset) in
        [12, 16, 24, 31].into_iter().flat_map(|seed| (0..20).map(move |offset| (seed, offset)))
    {
        let arm = strings::random(seed, b"ACGT", rng);
        let text = [
            &b"N".repeat(offset)[..],
            &arm,
            &[b'N'; 300],
            &strings::mirror(&arm, Pairing::Complement),
        ]
        .concat();
        for span in [0, 2 * seed + 299] {
            let search = RepeatSearch::new().min_score(3 * seed).seed(seed).exact_span(span);
            let counts = [299, 300].map(|gap| run(search.max_gap(gap), &text).repeats.len());
            assert_eq!(counts, [0, 1], "{seed} {offset} {span}");
        }
    }
}

#[test]
fn a_long_repeat_is_one_row_across_a_long_bulge_and_the_origin() {
    let rng = &mut Rng::with_seed(123);
    for (gap, span, circular) in
        [(0, 200, false), (5000, 200, false), (50, 0, true), (5000, 200, true)]
    {
        let arm = strings::random(6000, b"ACGT", rng);
        let mut right = other_arm(&arm, 8, 4, rng);
        right.splice(3000..3000, strings::random(80, b"ACGT", rng));
        let mut text = [arm, strings::random(gap, b"ACGT", rng), right, vec![b'N'; 7000]].concat();
        text.rotate_left(if circular { 2000 } else { 0 });
        let rules = Rules { span, circular, min_score: 70, ..Rules::USUAL };
        let found = run(search_of(&rules), &text);
        let [repeat] = &found.repeats[..] else { panic!("{found:?}") };
        rules.check_row(&text, &rows(&found)[0]);
        assert!(repeat.left_arm().len() > 5900 && repeat.gap() < gap + 200, "{repeat:?}");
    }
}

#[test]
fn filters_only_leave_rows_out() {
    let (rng, mut dropped) = (&mut Rng::with_seed(124), [0; 3]);
    for _ in 0..60 {
        let (text, search) = (text(400, rng), RepeatSearch::new().min_score(30));
        let all = run(search, &text).repeats;
        let is_tandem = |arm: std::ops::Range<usize>| {
            let arm: Vec<_> = text[arm].iter().map(|&base| crate::iupac::set(base)).collect();
            (1..=3)
                .any(|period| 2 * period <= arm.len() && arm[period..] == arm[..arm.len() - period])
        };
        type Filter<'a> = &'a dyn Fn(&InvertedRepeat) -> bool;
        let filters: [(_, Filter); 3] = [
            (search.min_arm(30).max_gap(40), &|row| {
                row.left.len().min(row.right.len()) >= 30 && row.gap() <= 40
            }),
            (search.min_identity(90.0), &|row| {
                row.matches() >= 9 * (row.mismatches() + row.bulges())
            }),
            (search.skip_tandem(3), &|row| {
                !is_tandem(row.left_arm()) && !is_tandem(row.right_arm())
            }),
        ];
        for ((filtered, passes), dropped) in filters.into_iter().zip(&mut dropped) {
            let kept = run(filtered, &text).repeats;
            assert!(kept.iter().eq(all.iter().filter(|row| passes(row))));
            *dropped += all.len() - kept.len();
        }
    }
    assert!(dropped.iter().all(|&count| count > 5), "{dropped:?}");
}

#[test]
fn masked_bases_start_nothing_but_are_followed() {
    let arm = strings::random(200, b"ACGT", &mut Rng::with_seed(125));
    let mut text = [&arm[..], b"NNNN", &strings::mirror(&arm, Pairing::Complement)]
        .concat()
        .to_ascii_lowercase();
    for span in [0, 2000] {
        text.make_ascii_lowercase();
        let search = RepeatSearch::new().exact_span(span).skip_masked(true);
        assert_eq!(run(search, &text).repeats, []);
        [80..110, 294..324].into_iter().for_each(|part| text[part].make_ascii_uppercase());
        assert_eq!(
            rows(&run(search, &text)).iter().map(|row| &row.cigar).collect::<Vec<_>>(),
            ["200="]
        );
    }
}

#[test]
fn scores_under_which_chance_aligns_for_ever_are_refused() {
    let check = |[matched, missed, bulge]: [u32; 3], wobble| {
        RepeatSearch::new().scores(matched, missed, bulge).wobble(wobble).check()
    };
    for scores in [[1, 1, 1], [5, 1, 50], [3, 4, 1], [2, 1, 2]] {
        assert_eq!(check(scores, false), Err(Error::UnboundedScores), "{scores:?}");
    }
    assert!(
        check([1, 1, 2], false).is_ok()
            && check([6, 8, 24], true).is_ok()
            && check([2, 1, 9], true).is_err()
    );
    assert!(matches!(check([3, 0, 12], false), Err(Error::ScoreOutOfRange { .. })));
}

#[test]
fn a_tandem_array_takes_linear_work_and_says_that_it_was_capped() {
    let [small, large] = [6400, 64_000].map(|len| {
        tally::take(Operation::Symbol);
        let found = run(RepeatSearch::new().exact_span(100).max_gap(100), &b"AT".repeat(len / 2));
        assert!(
            found.is_capped && found.repeats.iter().any(|repeat| repeat.left_arm().len() > len / 3)
        );
        tally::take(Operation::Symbol)
    });
    assert!(large <= 15 * small, "{small} {large}");
}

#[test]
fn the_quick_look_spares_short_repeats_and_loses_no_long_one() {
    let (rng, mut work) = (&mut Rng::with_seed(128), [0, 0]);
    for round in 0..150 {
        let len = if round % 2 == 0 { rng.usize(50..250) } else { rng.usize(380..900) };
        let arm = strings::random(len, b"ACGT", rng);
        let [before, gap, after] =
            [(); 3].map(|()| strings::random(rng.usize(..400), b"ACGT", rng));
        let text =
            [before, arm.clone(), gap, other_arm(&arm, rng.usize(..22), 6, rng), after].concat();
        let search = RepeatSearch::new().exact_span(0).seed(14);
        tally::take(Operation::Symbol);
        let [mut all, long] = [0, 1].map(|is_long| {
            let found = run(search.min_arm(400 * is_long), &text);
            work[is_long] += tally::take(Operation::Symbol) * usize::from(len < 250);
            rows(&found)
        });
        all.retain(|row| row.arms.iter().all(|arm| arm.len() >= 400));
        assert_eq!(all.len(), long.len(), "{round}");
        assert!(
            all.iter().zip(&long).all(|(all, long)| 100 * long.score >= 95 * all.score),
            "{round}"
        );
    }
    assert!(2 * work[1] < work[0], "{work:?}");
}
