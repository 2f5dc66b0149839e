//! The counterexample to each place where the paper fails, numbered as in `docs/amir-boneh.md`.
//! `Checked` compares with Manacher and checks the invariants at every step.

use std::ops::Range;

use super::Checked;
use crate::Bytes;
use crate::amir_boneh::Engine;
use crate::amir_boneh::cluster::Cluster;
use crate::lcp::{DynamicLcp, KarpRabin};

fn checked(text: impl Into<Vec<u8>>) -> Checked<Bytes> {
    Checked::new(text)
}

impl Checked<Bytes> {
    #[track_caller]
    fn has(&mut self, lmp: Range<usize>) -> &mut Self {
        assert!(self.maximal(0).contains(&lmp), "no {lmp:?}");
        self
    }
}

/// The extent and the period of each cluster.
fn clusters<L: DynamicLcp>(engine: &Engine<Bytes, L>) -> Vec<(Range<usize>, usize)> {
    let stored = engine.queues.cpp.iter().flat_map(|queue| queue.values());
    stored.map(|cluster| (cluster.start..cluster.end, cluster.period)).collect()
}

/// The maximal palindrome prefix and suffix of a run.
fn prefix_and_suffix(run: Range<usize>, period: usize, phase: usize) -> [Range<usize>; 2] {
    let cluster = Cluster { start: run.start, end: run.end, period, phase };
    let ends = [cluster.longest_prefix(run.end), cluster.longest_suffix(run.start)];
    ends.map(
        |member| if cluster.central().is_some() { run.clone() } else { member.unwrap().range() },
    )
}

#[test]
fn repair_01_the_palindrome_centred_on_x_is_not_cut() {
    checked("a").write(0, b'b').has(0..1);
    checked("a".repeat(14)).write(6, b'b').has(0..13);
}

#[test]
fn repair_02_an_empty_palindrome_can_grow() {
    checked("ab").write(0, b'b').has(0..2);
}

#[test]
fn repair_03_everything_that_touches_x_is_taken() {
    assert_eq!(checked("aa").write(0, b'b').maximal(2), []);
    checked("aab").write(2, b'a').has(0..3);
}

#[test]
fn repair_04_writing_the_same_symbol_cuts_nothing() {
    checked("aaa").write(0, b'a').has(0..3);
}

#[test]
fn repair_05_duplicates_are_dropped() {
    checked("a".repeat(11)).write(2, b'b').has(3..11);
    assert_eq!(clusters(&checked("a".repeat(10) + "b").write(10, b'a').engine), [(0..11, 1)]);
    assert_eq!(
        clusters(&checked("a".repeat(41)).write(20, b'b').write(20, b'a').engine),
        [(0..41, 1)]
    );
}

#[test]
fn repair_06_the_longest_may_be_in_a_cluster() {
    assert_eq!(checked("ab".repeat(20) + "a").write(2, b'b').engine.longest().unwrap().len(), 37);
}

#[test]
fn repair_07_the_centre_of_a_dissolved_cluster_is_queried() {
    checked("a".repeat(11)).write(3, b'b').write(6, b'b').has(0..10);
}

#[test]
fn repair_08_a_palindrome_does_not_give_its_own_period() {
    // Too short for a cluster, until the substitution makes one.
    let mut run = checked("aaaabaaaaaa");
    assert_eq!(clusters(&run.engine), []);
    assert_eq!(clusters(&run.write(4, b'a').engine), [(0..11, 1)]);
    checked("a".repeat(10) + "b").write(10, b'a').has(0..11);
}

#[test]
fn repair_09_the_containing_palindrome_may_have_the_same_start() {
    assert_eq!(clusters(&checked("a".repeat(11)).has(0..10).has(0..11).engine), [(0..11, 1)]);
}

#[test]
fn repair_10_runs_that_nest_in_one_class_are_too_short_to_store() {
    for copies in [10, 12, 40] {
        let text = "ab".repeat(copies) + "aa" + &"ba".repeat(copies);
        let runs = [2 * copies - 1, 2 * copies + 1]
            .map(|period| grow_run_and_trim(text.as_bytes(), 2 * copies, period));
        // Each is exactly two periods long, which the paper's definition of a period allows.
        assert_eq!(runs, [2..text.len() - 2, 0..text.len()]);
    }
}

#[test]
fn repair_11_runs_that_start_close_together_are_too_short_to_store() {
    for period in [7, 8] {
        let run = grow_run_and_trim(b"abaaaaaabaaaaaaaba", 5, period);
        assert!(run.start <= 2 && run.len() >= 2 * period);
    }
}

/// The run of `period` about `position`.
fn run_at(text: &[u8], position: usize, period: usize) -> Range<usize> {
    let holds = |&at: &usize| text.get(at + period) == Some(&text[at]);
    let before = (0..position).rev().take_while(holds).count();
    position - before..position + period + (position..).take_while(holds).count()
}

/// Extends `run` until it is stored as a cluster, then restores the text from the far end.
fn grow_and_trim(
    engine: &mut Engine<Bytes, KarpRabin>,
    text: &[u8],
    run: &Range<usize>,
    period: usize,
) {
    let mut end = run.end;
    while !clusters(engine)
        .iter()
        .any(|(stored, found)| (stored.start, *found) == (run.start, period))
    {
        engine.substitute(end, engine.slice(end - period..=end - period).unwrap()).unwrap();
        end += 1;
    }
    (run.end..end).rev().for_each(|x| engine.substitute(x, [text[x]]).unwrap());
}

/// Checks that the run does not stay stored, and returns it.
fn grow_run_and_trim(text: &[u8], position: usize, period: usize) -> Range<usize> {
    let padded = [text, &[b'z'; 1000]].concat();
    let (mut engine, run) = (Engine::new(&padded).unwrap(), run_at(&padded, position, period));
    grow_and_trim(&mut engine, &padded, &run, period);
    assert!(!clusters(&engine).contains(&(run.clone(), period)));
    super::invariants::check(&engine);
    run
}

#[test]
fn repair_12_one_substitution_never_meets_linearly_many_clusters() {
    let queries = [16, 32, 64].map(|runs| {
        let half = "aab".repeat(10 * runs);
        let text = [&half, "a", &half].concat().into_bytes();
        let mut engine = Engine::new(&text).unwrap();
        for period in (1..=runs).map(|copies| 3 * copies + 1) {
            let run = run_at(&text, half.len() - 1, period);
            assert!(run.len() > 2 * period);
            grow_and_trim(&mut engine, &text, &run, period);
        }
        assert!(engine.queues.clusters_touching(half.len(), 0).len() <= 3);
        let before = engine.counters().lcp_queries;
        engine.substitute(half.len(), "c").unwrap();
        engine.counters().lcp_queries - before
    });
    // One query for each run would add 48.
    assert!(queries[2] < queries[0] + 16, "{queries:?}");
}

#[test]
fn repair_13_the_suffixes_of_a_cluster() {
    checked("ababab").has(1..6);
    assert_eq!(prefix_and_suffix(0..6, 2, 1), [0..5, 1..6]);
}

#[test]
fn repair_14_a_cluster_does_not_represent_its_central_palindrome() {
    assert_eq!(checked("abba").maximal(2), [Range { start: 0, end: 4 }]);
    let mut framed = checked(["a", &"b".repeat(20), "a"].concat());
    assert_eq!(clusters(&framed.engine), [(1..21, 1)]);
    assert!(!framed.has(0..22).maximal(0).contains(&(1..21)));
}

#[test]
fn repair_15_the_suffix_after_a_cut() {
    checked("abababa").write(6, b'c').has(1..6);
    checked("abababab").write(6, b'c').has(1..6);
    checked("aaaa").write(3, b'c').has(0..3);
    assert_eq!(prefix_and_suffix(0..3, 1, 0), [0..3, 0..3]);
    checked("ab".repeat(20)).write(36, b'c').has(1..36);
}

#[test]
fn repair_16_the_end_after_an_extension() {
    checked("aaab").write(3, b'a').has(0..4);
    assert_eq!(clusters(&checked("ab".repeat(20) + "cbac").write(40, b'a').engine), [(0..43, 2)]);
}

#[test]
fn repair_17_the_suffix_after_an_extension() {
    checked("ababac").write(5, b'b').has(1..6);
    checked("ab".repeat(20) + "ac").write(41, b'b').has(1..42);
    checked("a".repeat(20) + "c").write(20, b'a').has(0..21);
}
