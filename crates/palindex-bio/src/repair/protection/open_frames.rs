//! Finding the genes that nobody declared: stretches of codons without a stop.

use std::cmp::Reverse;
use std::ops::Range;

use iset::IntervalMap;

use crate::repair::frame::{Frame, read_codon};
use crate::repair::genetic_code::{ATG, STOP, is_usual_start};
use crate::{GeneticCode, Part, Strand};

/// The fewest codons that count as an open frame. Shorter ones are common by chance.
const FEW_CODONS: usize = 10;

/// From this many codons on, an open frame counts as a gene even if it has flanks, or lacks a start
/// or a stop. Nine in ten stretches of random DNA have a stop by then.
pub const SHORT_GENE: usize = 50;

/// From this many codons on, an open frame counts as a gene however long its surroundings are.
pub const LONG_GENE: usize = 100;

/// From this many codons on, an open frame counts as a gene anywhere in a record. About one base in
/// a thousand of random DNA lies in such a frame.
pub const SURE_GENE: usize = 200;

/// How far a frame is followed beyond its gene.
const CONTINUED_CODONS: usize = 3000;

/// A longer record is a genome, not a construct, and is not searched for genes. The longest known
/// coding sequence, titin's, has about half as many bases.
const LONGEST_CONSTRUCT: usize = 200_000;

struct OpenFrame {
    frame: Frame,
    /// Its bases, counted along the range that was searched.
    offsets: Range<usize>,
    has_start: bool,
    has_stop: bool,
    /// Whether its frame has no stop before it or after it.
    is_all_open: bool,
    /// Which of [`Frame::six_frames`] it lies in.
    number: usize,
}

/// Finds the open frames of at least `least` codons in all six frames of `range`. Each runs from a
/// start codon to a stop or the end, unless its whole frame is open.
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
            // An ambiguous codon ends a frame too, or a run of N would look open.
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
                    is_all_open,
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

/// The single gene that fills `range`, if there is one. From `inexact_from` codons on, it may lack
/// a start or a stop, or have flanks of up to a fifth of the range.
pub fn lone_gene(range: &Frame, bases: &[u8], inexact_from: usize) -> Option<Frame> {
    let is_gene = |open: &OpenFrame| {
        if open.frame.codon_count() < inexact_from {
            open.has_start && open.has_stop && open.offsets.len() == range.len()
        } else {
            [open.has_start, open.has_stop, open.is_all_open]
                .into_iter()
                .filter(|&sign| sign)
                .count()
                >= 2
        }
    };
    let least = (range.len() * 4).div_ceil(5 * 3).max(2);
    let open = (range.len() <= LONGEST_CONSTRUCT)
        .then(|| open_frames(range, bases, least, |codon| codon == ATG))?;
    let rank =
        |open: &OpenFrame| (Reverse(open.has_start && open.has_stop), Reverse(open.offsets.len()));
    open.into_iter().filter(is_gene).min_by_key(rank).map(|open| open.frame)
}

/// Finds genes in the other five frames of `given`, which has inner stops: open frames that fill
/// half of it, and long ones that do not lie mostly inside a longer one.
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

/// Finds a gene with a start and a stop in another frame of `given`, if `given` lacks either.
/// `given` must have no inner stop.
pub fn likelier_gene(given: &Frame, bases: &[u8]) -> Option<Frame> {
    let other =
        (ends_of(given, bases) != [true, true]).then(|| lone_gene(given, bases, SHORT_GENE))??;
    let first = other.place(0);
    let exon = given.exons.iter().find(|exon| exon.range.contains(&first.position))?;
    let is_same_frame =
        exon.strand == first.strand && exon.offset_of(first.position) % 3 == given.phase;
    (!is_same_frame && ends_of(&other, bases) == [true, true]).then_some(other)
}

/// Whether `frame` starts with a start codon, and whether it ends with a stop.
fn ends_of(frame: &Frame, bases: &[u8]) -> [bool; 2] {
    let codon = |index: Option<usize>| read_codon(&frame.codon(index?), |at| bases[at]);
    let last = frame.codon_count().checked_sub(1);
    [
        codon(last.and(Some(0))).is_some_and(is_usual_start),
        codon(last).is_some_and(|last| frame.code().may_stop(last)),
    ]
}

/// What is translated with a gene that lacks its start or its stop: the codons before it from the
/// furthest ATG that no stop follows, and those after it up to a stop.
pub fn continuations(
    gene: &Frame,
    bases: &[u8],
    is_circular: bool,
) -> impl Iterator<Item = Frame> + use<> {
    let ([has_start, has_stop], len) = (ends_of(gene, bases), bases.len());
    // The bases next to the one at `offset` of the gene, in whole codons and on its strand.
    let beside = |offset: usize, is_after: bool| {
        let place = gene.place(offset);
        let is_right = is_after == (place.strand == Strand::Forward);
        let to_end = if is_right { len - 1 - place.position } else { place.position };
        let room = if is_circular { len.saturating_sub(gene.len()) } else { to_end };
        let count = 3 * (room / 3).min(CONTINUED_CODONS);
        let start = if is_right { place.position + 1 } else { place.position + len - count };
        let part = (count > 0)
            .then(|| Part::new(start % len..(start + count - 1) % len + 1, place.strand))?;
        Some(Frame::new(part.ranges(len).map(|range| (range, place.strand)), 0, *gene.code()))
    };
    let ends_frame =
        |codon: Option<usize>| codon.is_none_or(|codon| gene.code().amino_acid(codon) == STOP);
    let before = || {
        let frame = beside(gene.phase, false)?;
        let step = |start: Option<usize>, (index, codon)| {
            start.or((codon == Some(ATG)).then_some(index)).filter(|_| !ends_frame(codon))
        };
        Some(frame.part(frame.codons(bases).enumerate().fold(None, step)?..frame.codon_count()))
    };
    let after = || {
        let frame = beside(gene.phase + 3 * gene.codon_count() - 1, true)?;
        let end =
            frame.codons(bases).position(ends_frame).map_or(frame.codon_count(), |stop| stop + 1);
        Some(frame.part(0..end))
    };
    let has_codon = gene.codon_count() > 0;
    [(has_codon && !has_start).then(before), (has_codon && !has_stop).then(after)]
        .into_iter()
        .flatten()
        .flatten()
}

/// The long open frames of a construct from ATG to a stop, the longest first.
pub fn long_genes(bases: &[u8], code: GeneticCode, is_circular: bool) -> Vec<Frame> {
    let turns = if bases.len() > LONGEST_CONSTRUCT { 0 } else { 1 + usize::from(is_circular) };
    let record = Frame::new(std::iter::repeat_n((0..bases.len(), Strand::Forward), turns), 0, code);
    let mut open = open_frames(&record, bases, SURE_GENE, |codon| codon == ATG);
    open.retain(|open| open.has_start && open.has_stop && open.offsets.len() <= bases.len());
    open.sort_by_key(|open| Reverse(open.offsets.len()));
    open.into_iter().map(|open| open.frame).collect()
}
