use std::ops::{Bound, Range, RangeBounds};

/// The reason that a call failed. A call that fails leaves the text unchanged.
#[derive(Clone, Debug, Eq, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A position or range goes past the end of the text.
    #[error("{} is past the end of the text, whose length is {len}", describe(*start, *end))]
    #[non_exhaustive]
    OutOfBounds {
        /// The start of the range, or the position.
        start: usize,
        /// The end of the range; equal to `start` for an insertion point.
        end: usize,
        /// The length of the text.
        len: usize,
    },
    /// A range ends before it starts.
    #[error("range {start}..{end} ends before it starts")]
    #[non_exhaustive]
    ReversedRange {
        /// The start of the range.
        start: usize,
        /// The end of the range.
        end: usize,
    },
    /// Text given as [`Dna`](crate::Dna) has a byte that is not an IUPAC code, `-` or `.`.
    #[error("'{}' is not an IUPAC nucleotide code", byte.escape_ascii())]
    #[non_exhaustive]
    InvalidBase {
        /// The first invalid byte.
        byte: u8,
        /// The offset of that byte in the text given.
        offset: usize,
    },
    /// A text is longer than a structure can hold. For an index, that is [`Index::MAX_LEN`](crate::Index::MAX_LEN).
    #[error("the text has more than {max} symbols")]
    #[non_exhaustive]
    TooLong {
        /// The most symbols that the structure can hold.
        max: usize,
    },
    /// A range was to be moved to a place inside itself.
    #[error(
        "position {position} is inside range {start}..{end}, which cannot be moved into itself"
    )]
    #[non_exhaustive]
    MoveIntoItself {
        /// The start of the range.
        start: usize,
        /// The end of the range.
        end: usize,
        /// The destination of the move.
        position: usize,
    },
    /// Copies have made an index so long that the text asked for does not fit in memory.
    #[error("there is not enough memory to write out {len} symbols")]
    #[non_exhaustive]
    OutOfMemory {
        /// The length of the text asked for.
        len: usize,
    },
    /// One of the scores of a [`RepeatSearch`](crate::RepeatSearch) is 0 or too great.
    #[error("each score must be from 1 to {max}")]
    #[non_exhaustive]
    ScoreOutOfRange {
        /// The greatest score that is allowed.
        max: u32,
    },
    /// The scores of a [`RepeatSearch`](crate::RepeatSearch) would make random DNA one long repeat.
    #[error(
        "under these scores, chance alignments grow without bound; make a mismatch and a bulge cost more"
    )]
    UnboundedScores,
}

impl Error {
    /// Resolves the bounds of `range`, and checks them against a text of `len` symbols.
    #[inline]
    pub(crate) fn check(range: impl RangeBounds<usize>, len: usize) -> Result<Range<usize>, Self> {
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => len.max(start),
        };
        if end < start {
            Err(Self::ReversedRange { start, end })
        } else if end > len {
            Err(Self::OutOfBounds { start, end, len })
        } else {
            Ok(start..end)
        }
    }

    #[inline]
    pub(crate) fn check_len(len: usize, max: usize) -> Result<(), Self> {
        if len > max { Err(Self::TooLong { max }) } else { Ok(()) }
    }

    /// Adds `symbols` to the error's offset, for a piece of text that starts at that position.
    pub(crate) fn after(self, symbols: usize) -> Self {
        match self {
            Self::InvalidBase { byte, offset } => {
                Self::InvalidBase { byte, offset: symbols + offset }
            }
            other => other,
        }
    }
}

fn describe(start: usize, end: usize) -> String {
    if end.saturating_sub(start) <= 1 {
        format!("position {start}")
    } else {
        format!("the end of range {start}..{end}")
    }
}
