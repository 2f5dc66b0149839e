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
    /// A DNA sequence holds something else.
    #[error("line {line}: {symbol:?} is not an IUPAC nucleotide code")]
    #[non_exhaustive]
    InvalidBase {
        /// Where it is.
        line: u64,
        /// What it is.
        symbol: char,
    },
    /// The file breaks the rules of its format.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// Where that became clear.
        line: u64,
        /// What is wrong.
        cause: String,
    },
    /// A VCF record does not fit the reference.
    #[error("line {line}: {cause}; the variants may be for another assembly")]
    #[non_exhaustive]
    Mismatch {
        /// Where the record is.
        line: u64,
        /// What it says, and what the reference has.
        cause: String,
    },
    /// Ranges were given for a file with several records, and none of them was chosen.
    #[error("it has several records ({names}), and the ranges can be in only one")]
    #[non_exhaustive]
    SeveralRecords {
        /// The first few.
        names: Names,
    },
    /// A coding or a locked range does not fit its sequence. The message counts from 1.
    #[error("the {kind} range {}-{} {fault}", range.start.saturating_add(1), range.end)]
    #[non_exhaustive]
    BadRange {
        /// `coding` or `locked`.
        kind: &'static str,
        /// As it was given.
        range: Range<usize>,
        /// What is wrong with it.
        fault: String,
    },
    /// One record of a file could not be used.
    #[error("'{name}': {cause}")]
    #[non_exhaustive]
    InRecord {
        /// Its name.
        name: String,
        /// Why not.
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
        /// The same for a program to act on.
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
    /// The text is no region.
    InvalidRegion,
    /// One record has all of a region for its name, and another what comes before its range.
    AmbiguousRegion,
    /// A table lacks the column that was asked for, or has none with bases.
    NoSuchColumn,
    /// A cell in a table's column of bases holds something else.
    NotAnOligo,
    /// A region starts after the end of its record.
    RegionOutside,
    /// The work needs whole records, and the reader has a region.
    ReaderHasRegion,
    /// The text is no location.
    InvalidLocation,
    /// A feature that came from no file cannot be used. One from a file gives [`Error::Malformed`].
    InvalidFeature,
    /// A motif is not IUPAC codes.
    InvalidMotif,
    /// Symbols that came from no file are not those of their alphabet.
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
    /// The kind of an [`Error::Unusable`], also inside an [`Error::InRecord`].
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
