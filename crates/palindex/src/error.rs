/// Why a call was refused. The index is unchanged after any of these.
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
    /// Text given as [`Dna`](crate::Dna) holds something else.
    #[error("'{}' is not an IUPAC nucleotide code", byte.escape_ascii())]
    #[non_exhaustive]
    InvalidBase {
        /// The first byte that is no code.
        byte: u8,
        /// Its place in the text given.
        offset: usize,
    },
}

impl Error {
    /// This error about a piece of text, as one about a text with `symbols` more before it.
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
