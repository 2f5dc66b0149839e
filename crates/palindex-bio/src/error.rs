use std::io;
use std::ops::Range;

use crate::{EditError, Names};

/// Why a file could not be read or used. Lines count from 1.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Reading failed, or the compression or encoding is damaged.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The copy that [`ReaderBuilder::keep_copy`](crate::ReaderBuilder::keep_copy) asked for could
    /// not be written.
    #[error("cannot keep a working copy: {0}")]
    Copy(io::Error),
    /// The file is of a kind that must be converted first.
    #[error("this is {kind}, which palindex does not read; {remedy}")]
    #[non_exhaustive]
    Unsupported {
        /// What the file is.
        kind: &'static str,
        /// What to do about it.
        remedy: &'static str,
    },
    /// A DNA sequence has a symbol that is not an IUPAC nucleotide code.
    #[error("line {line}: {symbol:?} is not an IUPAC nucleotide code")]
    #[non_exhaustive]
    InvalidBase {
        /// The line of the symbol.
        line: u64,
        /// The symbol that was refused.
        symbol: char,
    },
    /// The file breaks the rules of its format.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// The line at which the problem was noticed.
        line: u64,
        /// What is wrong.
        cause: String,
    },
    /// A VCF record does not fit the reference.
    #[error("line {line}: {cause}; the variants may be for another assembly")]
    #[non_exhaustive]
    Mismatch {
        /// The line of the VCF record.
        line: u64,
        /// What the record says, and what the reference has.
        cause: String,
    },
    /// Ranges were given for a file with several records, and none of them was chosen.
    #[error("it has several records ({names}), and the ranges can be in only one")]
    #[non_exhaustive]
    SeveralRecords {
        /// The names of the first few records.
        names: Names,
    },
    /// A coding or a locked range does not fit its sequence. The message counts from 1.
    #[error("the {kind} range {}-{} {fault}", range.start.saturating_add(1), range.end)]
    #[non_exhaustive]
    BadRange {
        /// `coding` or `locked`.
        kind: &'static str,
        /// The range as it was given.
        range: Range<usize>,
        /// What is wrong with the range.
        fault: String,
    },
    /// One record of a file could not be used.
    #[error("'{name}': {cause}")]
    #[non_exhaustive]
    InRecord {
        /// The record's name.
        name: String,
        /// Why the record could not be used.
        cause: Box<Error>,
    },
    /// An index or a sequence refused something. This lets `?` pass on such errors.
    #[error(transparent)]
    Index(#[from] palindex::Error),
    /// An edit was refused. This lets `?` pass on such errors.
    #[error(transparent)]
    Edit(#[from] EditError),
    /// What was asked for does not fit the input. `fault` says in which way.
    #[error("{cause}")]
    #[non_exhaustive]
    Unusable {
        /// What does not fit, and what there is instead.
        cause: String,
        /// The kind of problem, for a program to match on.
        fault: Fault,
    },
}

/// The kinds of [`Error::Unusable`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Fault {
    /// No record has the name that was asked for.
    NoSuchRecord,
    /// Several records have the name that was asked for.
    DuplicateName,
    /// One record is needed, and the file has several of which none was chosen.
    RecordNotChosen,
    /// The file has no record, or no record has a base.
    NoSequence,
    /// No sample has the name that was asked for.
    NoSuchSample,
    /// The reference has none of the contigs of a VCF file.
    NoContigMatches,
    /// The text cannot be parsed as a region.
    InvalidRegion,
    /// A region such as `a:1-5` is ambiguous, because records are named both `a:1-5` and `a`.
    AmbiguousRegion,
    /// A table lacks the column that was asked for, or has none with bases.
    NoSuchColumn,
    /// A cell in a table's column of bases holds something else.
    NotAnOligo,
    /// A region starts after the end of its record.
    RegionOutside,
    /// The work needs whole records, and the reader has a region.
    ReaderHasRegion,
    /// The text cannot be parsed as a location.
    InvalidLocation,
    /// A feature that was built in memory cannot be used. A feature from a file gives
    /// [`Error::Malformed`] instead.
    InvalidFeature,
    /// A motif is not IUPAC codes.
    InvalidMotif,
    /// A sequence that was given in memory has a symbol that is not in its alphabet.
    InvalidSymbols,
    /// There is no such alphabet, or an option is not for this one.
    WrongAlphabet,
    /// A VCF file was given where sequences are needed.
    VariantFile,
    /// A record is too long for the chosen engine.
    TooLong,
    /// A record has too many hits to repair.
    TooManyHits,
    /// A repair failed its final check, which is a bug in palindex.
    FailedCheck,
    /// The format cannot hold the record.
    Unwritable,
    /// The file cannot be written again, since its reader was not asked to keep a copy.
    NoCopy,
}

impl Fault {
    pub(crate) fn because(self, cause: impl Into<String>) -> Error {
        Error::Unusable { cause: cause.into(), fault: self }
    }
}

impl Error {
    /// The [`Fault`] of an [`Error::Unusable`], also one inside an [`Error::InRecord`]. Other
    /// errors have none.
    pub fn fault(&self) -> Option<Fault> {
        match self {
            Self::Unusable { fault, .. } => Some(*fault),
            Self::InRecord { cause, .. } => cause.fault(),
            _ => None,
        }
    }

    pub(crate) fn in_record(self, name: &str) -> Self {
        Self::InRecord { name: name.to_owned(), cause: self.into() }
    }
}
