//! A read with its folds, and with what it takes to write it again.

use std::ops::Range;

use palindex::FoldBack;

use crate::formats::{Layout, one_line};
use crate::{Format, Record};

/// A read and its folds.
#[derive(Clone, Debug)]
pub struct SearchedRead {
    pub(super) name: String,
    pub(super) bases: Vec<u8>,
    pub(super) folds: Vec<FoldBack>,
    pub(super) format: Format,
    pub(super) framing: Framing,
}

/// Which pieces of a folded read to keep.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub enum Keep {
    /// Every piece, so that no base is lost.
    #[default]
    All,
    /// The longest piece, and among equals the first.
    Longest,
}

impl SearchedRead {
    /// The first word of its header, or else its number in the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its bases, in their own letter case.
    pub fn bases(&self) -> &[u8] {
        &self.bases
    }

    /// Its folds from left to right. Most reads have none.
    pub fn folds(&self) -> &[FoldBack] {
        &self.folds
    }

    /// The stretches between its folds that `keep` asks for. A read without a fold is one piece.
    pub fn pieces(&self, keep: Keep) -> Vec<Range<usize>> {
        let cuts = self.folds.iter().map(FoldBack::position);
        let ends = cuts.clone().chain([self.bases.len()]);
        let pieces = [0].into_iter().chain(cuts).zip(ends).map(|(start, end)| start..end);
        match keep {
            Keep::All => pieces.collect(),
            Keep::Longest => {
                Vec::from_iter(pieces.min_by_key(|piece| std::cmp::Reverse(piece.len())))
            }
        }
    }
}

/// All of a FASTA or FASTQ record but its bases, byte for byte.
#[derive(Clone, Debug)]
pub(crate) struct Framing {
    /// The header after its `>` or `@`, up to the end of the name.
    pub name: Vec<u8>,
    /// The rest of the header, with the space or tab that starts it.
    pub description: Vec<u8>,
    pub comments: Vec<Vec<u8>>,
    /// The `+` line of FASTQ.
    pub separator: Vec<u8>,
    pub qualities: Vec<u8>,
    pub line_width: usize,
}

impl Framing {
    pub fn of_file(layout: &mut Layout) -> Self {
        let title = layout.header.get(1..).unwrap_or_default();
        let start = title.len() - title.trim_ascii_start().len();
        let len = title[start..].iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
        Self {
            name: title[..start + len].to_vec(),
            description: title[start + len..].to_vec(),
            line_width: layout.line_width(),
            comments: std::mem::take(&mut layout.comments),
            separator: std::mem::take(&mut layout.separator),
            qualities: std::mem::take(&mut layout.qualities),
        }
    }

    pub fn of_record(name: &str, record: &mut Record) -> Self {
        let description = format!(" {}", one_line(&record.description));
        Self {
            name: one_line(name).into(),
            description: description.trim_end().into(),
            comments: Vec::new(),
            separator: b"+".into(),
            qualities: record.qualities.take().unwrap_or_default(),
            line_width: usize::MAX,
        }
    }
}
