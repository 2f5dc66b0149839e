use std::ops::Range;
use std::{fmt, io};

use crate::Names;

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
    #[doc(hidden)]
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
    /// One record of a file could not be repaired.
    #[error("'{name}': {cause}")]
    #[non_exhaustive]
    InRecord {
        /// Its name.
        name: String,
        /// Why not.
        cause: Box<Error>,
    },
    /// What was asked for does not fit the file: a region, a sample, a motif, or a reference that
    /// has none of the contigs of a VCF file.
    #[error("{cause}")]
    #[non_exhaustive]
    Unusable {
        /// What does not fit, and what there is instead.
        cause: String,
    },
}

/// A guess that was made about a file, which its user should hear of.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Note {
    /// There is not one byte, as after a failed download.
    Empty,
    /// The text is neither UTF-8 nor UTF-16.
    ReadAsWindows1252,
    /// What was read as text looks like DNA.
    BasesReadAsText,
    /// What was read as text has NUL bytes.
    NulInText,
    /// What was read as FASTA has only headers.
    OnlyHeaders,
    /// What was read line by line starts like FASTA, FASTQ or GenBank.
    RecordsReadAsLines,
    /// What was read as bytes is compressed.
    CompressedBytes,
    /// The edited text no longer fits its original encoding.
    #[doc(hidden)]
    WrittenAsUtf8,
    /// The edited text had line ends of several kinds.
    #[doc(hidden)]
    LineEndsUnified,
    /// The edited text has a CR, or starts as another kind of file does.
    #[doc(hidden)]
    ReadsBackDifferently,
    /// A GenBank record is not as long as its `LOCUS` line says.
    LengthDiffers,
    /// The first record that is marked circular.
    #[doc(hidden)]
    Circular {
        /// Its name.
        name: String,
    },
    /// The edited GenBank record has changed its length, and its features have moved.
    #[doc(hidden)]
    FeaturesMoved,
    /// Every base of a feature, or of one of its parts, was deleted.
    #[doc(hidden)]
    FeatureEmptied,
    /// Records were repaired that have no gene.
    #[non_exhaustive]
    NoCodingRange {
        /// The first few.
        names: Names,
    },
    /// Records were repaired in which a gene has a stop before its last codon.
    #[non_exhaustive]
    EarlyStop {
        /// The first few.
        names: Names,
    },
    /// A region goes past the end of its record.
    #[non_exhaustive]
    RegionCut {
        /// The record's name.
        name: String,
        /// Its length.
        len: usize,
    },
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::NulInText => "this has NUL bytes, as binary files and UTF-16 without a byte-order mark do",
            Self::OnlyHeaders => "this starts with '>', so it is read as FASTA, but it has no sequence",
            Self::ReadsBackDifferently => "the edited text has a CR or starts like another format, so it will read back differently",
            Self::LengthDiffers => "a record is not as long as its LOCUS line says; its sequence is taken as it is",
            Self::FeaturesMoved => "features have moved with their bases, but /translation and other qualifiers are as they were",
            Self::FeatureEmptied => "every base of a feature or of one of its parts was deleted; it is kept as a mark where they were",
            Self::Circular { name } => {
                return write!(formatter, "'{name}' is marked circular, but is searched as a line");
            }
            Self::RegionCut { name, len } => {
                return write!(formatter, "the region is cut at the end of '{name}', whose length is {len}");
            }
            Self::NoCodingRange { names } => {
                return write!(formatter, "no coding range was given for {names}, so any base may change");
            }
            Self::EarlyStop { names } => {
                return write!(formatter, "in {names}, a coding range has a stop codon before its end; check its frame, strand and table");
            }
            Self::Empty => "this is empty",
            Self::ReadAsWindows1252 => {
                "this is neither UTF-8 nor UTF-16, so it is read as Windows-1252"
            }
            Self::BasesReadAsText => {
                "this looks like DNA but does not start with a FASTA header, so it is read as text"
            }
            Self::RecordsReadAsLines => {
                "this looks like FASTA, FASTQ or GenBank, but each line is read as a record"
            }
            Self::CompressedBytes => "this looks like gzip, but bytes are read as they are",
            Self::WrittenAsUtf8 => {
                "the edited text does not fit Windows-1252, so it is written as UTF-8"
            }
            Self::LineEndsUnified => {
                "the text mixed its line ends, and is written with its commonest one"
            }
        })
    }
}
