//! Checking a frame against the `/translation` that its file states.

use std::ops::Range;

use crate::Strand;
use crate::repair::GeneticCode;
use crate::repair::frame::Frame;
use crate::repair::genetic_code::STOP;

/// A shorter protein could be found by chance.
const SHORTEST_SOUGHT: usize = 10;

/// A `/translation`, and the codons that `/transl_except` exempts from the code.
pub struct Stated<'a> {
    protein: Vec<u8>,
    exceptions: &'a [Range<usize>],
}

impl<'a> Stated<'a> {
    /// `None` if `translation` has no letter. Some editors mark its segments with commas.
    pub fn new(translation: &str, exceptions: &'a [Range<usize>]) -> Option<Self> {
        let letters =
            translation.bytes().filter(|&letter| letter.is_ascii_alphabetic() || letter == STOP);
        let mut protein: Vec<_> = letters.map(|letter| letter.to_ascii_uppercase()).collect();
        protein.pop_if(|last| *last == STOP);
        (!protein.is_empty()).then_some(Self { protein, exceptions })
    }

    /// Finds the reading of the bases of `declared` that gives this protein. The declared strand,
    /// phase and code are tried first. If only other codes agree, the result has all of them, since
    /// they may differ in a codon that a repair would write.
    pub fn reading(&self, declared: &Frame, bases: &[u8]) -> Option<Frame> {
        let frames = || [declared.clone()].into_iter().chain(declared.six_frames());
        let with_other_codes = |frame: Frame| {
            let codes: Vec<_> =
                GeneticCode::all().filter(|code| self.is_read_in(&frame, code, bases)).collect();
            (!codes.is_empty()).then_some(Frame { codes, ..frame })
        };
        let with_own_code = frames().find(|frame| self.is_read_in(frame, declared.code(), bases));
        with_own_code.or_else(|| frames().find_map(with_other_codes))
    }

    fn is_read_in(&self, frame: &Frame, code: &GeneticCode, bases: &[u8]) -> bool {
        let (count, len) = (frame.codon_count(), self.protein.len());
        // Two bases at the end can be enough to tell an amino acid.
        let has_part_codon = frame.phase + 3 * count < frame.len();
        let agrees = |(index, codon): (usize, Option<usize>)| {
            let Some(codon) = codon else { return true };
            let read = code.amino_acid(codon);
            match self.protein.get(index) {
                None if code.may_stop(codon) => true,
                Some(&stated) if stated == read.to_ascii_uppercase() || stated == b'X' => true,
                // Any start codon is read as methionine.
                Some(b'M') if index == 0 => true,
                Some(b'U' | b'O') if read == STOP => true,
                _ => is_exempt(frame, index, self.exceptions),
            }
        };
        (len == count || len + 1 == count || (len == count + 1 && has_part_codon))
            && frame.codons(bases).enumerate().all(agrees)
    }
}

/// Looks for stated proteins anywhere in a record. The record is translated on first use.
#[derive(Default)]
pub struct ProteinSearch {
    /// The six frames under the code that was used last, and their amino acids.
    frames: Vec<(Frame, Vec<u8>)>,
}

impl ProteinSearch {
    /// Finds each place that encodes `stated` without an intron, including its stop if it has one.
    pub fn find(&mut self, stated: &Stated, code: GeneticCode, bases: &[u8]) -> Vec<Frame> {
        if stated.protein.len() < SHORTEST_SOUGHT {
            return Vec::new();
        } else if self.frames.first().is_none_or(|(frame, _)| *frame.code() != code) {
            let letter = |codon: Option<usize>| {
                codon.map_or(b'X', |codon| code.amino_acid(codon).to_ascii_uppercase())
            };
            let translate = |frame: Frame| {
                let protein = frame.codons(bases).map(letter).collect();
                (frame, protein)
            };
            self.frames = Frame::new([(0..bases.len(), Strand::Forward)], 0, code)
                .six_frames()
                .map(translate)
                .collect();
        }
        // The first codon may be an unusual start.
        let (sought, mut found) = (&stated.protein[1..], Vec::new());
        for (frame, protein) in &self.frames {
            found.extend(memchr::memmem::find_iter(protein, sought).map(|second| {
                let end = second + sought.len();
                frame.part(
                    second.saturating_sub(1)..end + usize::from(protein.get(end) == Some(&STOP)),
                )
            }));
        }
        found
    }
}

/// Whether one of `exceptions` has a base of that codon.
pub fn is_exempt(frame: &Frame, codon: usize, exceptions: &[Range<usize>]) -> bool {
    let has = |position: &usize| exceptions.iter().any(|range| range.contains(position));
    frame.codon(codon).iter().any(|place| has(&place.position))
}
