//! Finding the genes that nobody declared: stretches of codons without a stop.

use std::cmp::Reverse;
use std::ops::Range;

use iset::IntervalMap;

use crate::repair::frame::{Frame, read_codon};
use crate::repair::genetic_code::{ATG, STOP, is_usual_start};

/// Chance alone often leaves fewer codons without a stop.
const FEW_CODONS: usize = 10;

/// The codons from which a stretch is taken for a gene though it has flanks, or lacks a start or a
/// stop. Nine in ten stretches of random DNA have a stop by then.
pub const SHORT_GENE: usize = 50;

/// The codons from which a stretch is taken for a gene however long its surroundings are.
pub const LONG_GENE: usize = 100;

/// The longest gene that is known, titin's, has about half as many bases.
const LONGEST_LONE_GENE: usize = 200_000;

struct OpenFrame {
    frame: Frame,
    /// Its bases, counted along the range that was searched.
    offsets: Range<usize>,
    has_start: bool,
    has_stop: bool,
    /// Which of [`Frame::six_frames`] it lies in.
    number: usize,
}

/// Those of at least `least` codons. Each runs from a start codon to a stop or the end, unless its
/// whole frame is open.
fn open_frames(
    range: &Frame,
    bases: &[u8],
    least: usize,
    is_start: impl Fn(usize) -> bool,
) -> Vec<OpenFrame> {
    let mut found = Vec::new();
    for (number, frame) in range.six_frames().enumerate() {
        let (count, mut start, mut is_first) = (frame.codon_count(), None, true);
        for (index, codon) in frame.codons(bases).enumerate() {
            start = start.or(codon.is_some_and(&is_start).then_some(index));
            let has_stop = codon.is_some_and(|codon| frame.code().amino_acid(codon) == STOP);
            // A run of N has no stop either.
            if !(has_stop || codon.is_none() || index + 1 == count) {
                continue;
            }
            let is_all_open = is_first && index + 1 == count;
            let first = if is_all_open { Some(first_of_open(&frame, bases)) } else { start };
            if let Some(first) = first.filter(|first| index + 1 - first >= least) {
                let [from, to] = [first, index + 1].map(|codon| frame.phase + 3 * codon);
                let offsets =
                    if number < 3 { from..to } else { range.len() - to..range.len() - from };
                let has_start =
                    read_codon(&frame.codon(first), |at| bases[at]).is_some_and(is_usual_start);
                found.push(OpenFrame {
                    frame: frame.part(first..index + 1),
                    offsets,
                    has_start,
                    has_stop,
                    number,
                });
            }
            (start, is_first) = (None, false);
        }
    }
    found
}

/// Where the gene starts in a frame that is open from end to end: at its first codon, unless that
/// is no start and an ATG follows soon, as it does after a cloning site.
fn first_of_open(frame: &Frame, bases: &[u8]) -> usize {
    let is_start = |(index, codon): (usize, Option<usize>)| {
        codon.is_some_and(|codon| codon == ATG || (index == 0 && is_usual_start(codon)))
    };
    frame.codons(bases).take(FEW_CODONS).enumerate().position(is_start).unwrap_or(0)
}

/// The gene that `range` is, if it is one. From `inexact_from` codons on, it may lack a start or a
/// stop, or have flanks of up to a fifth of its length.
pub fn lone_gene(range: &Frame, bases: &[u8], inexact_from: usize) -> Option<Frame> {
    let is_gene = |open: &OpenFrame| {
        let signs = [open.has_start, open.has_stop, open.offsets.len() == range.len()];
        let needed = if open.frame.codon_count() < inexact_from { 3 } else { 2 };
        signs.into_iter().filter(|&sign| sign).count() >= needed
    };
    let least = (range.len() * 4).div_ceil(5 * 3).max(2);
    let open = (range.len() <= LONGEST_LONE_GENE)
        .then(|| open_frames(range, bases, least, |codon| codon == ATG))?;
    let rank =
        |open: &OpenFrame| (Reverse(open.has_start && open.has_stop), Reverse(open.offsets.len()));
    open.into_iter().filter(is_gene).min_by_key(rank).map(|open| open.frame)
}

/// The genes in the other five frames of `given`, which has stops: each that fills half of it, and
/// long ones that do not lie mostly inside a longer one.
pub fn genes_in_other_frames(given: &Frame, bases: &[u8]) -> Vec<Frame> {
    let half = given.codon_count().div_ceil(2);
    let mut open = open_frames(given, bases, half.clamp(FEW_CODONS, LONG_GENE), is_usual_start);
    open.sort_by_key(|open| Reverse(open.offsets.len()));
    let mut taken = IntervalMap::<usize, ()>::new();
    open.retain(|OpenFrame { frame, offsets, .. }| {
        let shared =
            |other: Range<usize>| other.end.min(offsets.end) - other.start.max(offsets.start);
        let is_gene = frame.codon_count() >= half
            || 2 * taken.intervals(offsets.clone()).map(shared).sum::<usize>() <= offsets.len();
        is_gene.then(|| taken.force_insert(offsets.clone(), ())).is_some()
    });
    open.into_iter().filter(|open| open.number != given.phase).map(|open| open.frame).collect()
}
