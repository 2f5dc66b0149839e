//! The place in a file that an edited record will be written back to.

use std::ops::Range;

use super::EditError;
use super::history::History;
use crate::formats::Layout;
use crate::{AlphabetKind, Format};

/// The score of an inserted base: the lowest, since no machine has read it.
const UNKNOWN_QUALITY: u8 = b'!';

#[derive(Clone, Debug)]
pub struct Home {
    format: Format,
    pub layout: Layout,
    /// What the edits did to the quality scores of FASTQ.
    scores: History,
    /// What is wrong with the feature table, if its features cannot be moved.
    doubt: Option<String>,
    has_features: bool,
}

impl Home {
    pub fn new(format: Format, layout: Layout) -> Self {
        let features = layout.annotation.features(|_| false);
        let has_features = !features.as_ref().is_ok_and(Vec::is_empty);
        let doubt = features.err().map(|error| error.to_string());
        Self { format, layout, scores: History::default(), doubt, has_features }
    }

    /// Refuses an edit that could not be written back to the file.
    pub fn check(
        &self,
        alphabet: AlphabetKind,
        text: &[u8],
        changes_len: bool,
    ) -> Result<(), EditError> {
        // Bases always fit on a sequence line.
        if alphabet != AlphabetKind::Dna
            && let Some(line) = self.format.syntax().objection_to(text)
        {
            return Err(EditError::DoesNotFitFile { line });
        }
        let doubt = self.doubt.as_ref().filter(|_| changes_len);
        doubt.map_or(Ok(()), |cause| Err(EditError::FeaturesInDoubt { cause: cause.clone() }))
    }

    /// Refuses a rearrangement if anything but the symbols is tied to their positions.
    pub fn check_rearrangeable(&self) -> Result<(), EditError> {
        let what = if self.format == Format::Fastq {
            "quality scores"
        } else if self.has_features {
            "features"
        } else if !self.layout.strays.is_empty() {
            "* and X marks"
        } else {
            return Ok(());
        };
        Err(EditError::CannotCarry { what })
    }

    /// Notes that the symbols at `written` took the place of those at `range`.
    #[inline]
    pub fn follow(&mut self, range: Range<usize>, written: Range<usize>) {
        if self.format == Format::Fastq {
            self.scores.push(written.clone(), &self.layout.qualities[range.clone()]);
            if written != range {
                self.layout.qualities.splice(range, written.map(|_| UNKNOWN_QUALITY));
            }
        }
    }

    /// Takes back the latest [`Self::follow`].
    pub fn undo(&mut self) {
        if let Some((written, scores)) = self.scores.pop() {
            self.layout.qualities.splice(written, scores);
        }
    }
}
