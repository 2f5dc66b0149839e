use std::fmt;

use crate::{Caution, CautionKind, Names};

/// A warning for the user: a guess that was made about a file, or something that could not be kept.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Note {
    /// The file is empty, as after a failed download.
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
    WrittenAsUtf8,
    /// The edited text had line ends of several kinds.
    LineEndsUnified,
    /// The edited text will read back differently, because it has a CR or starts like another
    /// format.
    ReadsBackDifferently,
    /// A GenBank record is not as long as its `LOCUS` line says.
    LengthDiffers,
    /// A record is marked circular but was treated as linear. Only the first such record gets a
    /// note.
    #[non_exhaustive]
    Circular {
        /// The record's name.
        name: String,
    },
    /// The edited GenBank record has changed its length, and its features have moved.
    FeaturesMoved,
    /// Every base of a feature, or of one of its parts, was deleted.
    FeatureEmptied,
    /// Records were repaired that have no gene.
    #[non_exhaustive]
    NoCodingRange {
        /// The names of the first few such records.
        names: Names,
    },
    /// Records were repaired in which a gene has a stop before its last codon.
    #[non_exhaustive]
    EarlyStop {
        /// The names of the first few such records.
        names: Names,
    },
    /// A region goes past the end of its record.
    #[non_exhaustive]
    RegionCut {
        /// The record's name.
        name: String,
        /// The record's length.
        len: usize,
    },
    /// Features of an edited GenBank record still have their old positions, since those could not
    /// be read or lie outside the record.
    #[non_exhaustive]
    FeaturesNotMoved {
        /// The line on which each starts, and its key and label.
        features: Vec<(u64, String)>,
    },
    /// An edited GenBank record has changed its length, and its `LOCUS` line has none to update.
    NoLengthToUpdate,
    /// Part of a record was read, without the record's features.
    FeaturesLeftOut,
    /// Something that the repair of one record guessed, or had to do.
    #[non_exhaustive]
    Caution {
        /// The record's name.
        name: String,
        /// The caution itself.
        caution: Caution,
    },
    /// A search for repeats passed over seeds that have too many copies.
    SeedsPassedOver,
    /// A search for repeats capped its work in a tandem array.
    RepeatsCapped,
    /// Reads were cut into pieces, which lack the tags that describe positions in a whole read.
    #[non_exhaustive]
    TagsDropped {
        /// Their names, such as `MM`.
        tags: Vec<String>,
    },
    /// The file was read as a table of oligos. Each column is given by its number and title.
    #[non_exhaustive]
    Table {
        /// The line of its first record.
        first_line: u64,
        /// The column that holds the bases.
        sequence: String,
        /// The column that holds the names, or `None` if the records are numbered.
        name: Option<String>,
        /// Other columns that hold bases.
        others: Vec<String>,
    },
    /// Marks such as `5'-` and `/5Phos/` were left out of the bases.
    MarksLeftOut,
    /// In a table, vendors' signs such as those of `rA`, `mA`, `+A` and `A*C` were left out.
    ChemistryLeftOut,
    /// A `*` or an `X` in DNA was read as N.
    ReadAsN,
    /// Bare bases were joined from lines that may each be an oligo.
    LinesJoined,
    /// A BGZF file ends without its end block.
    NoEndBlock,
    /// An index file is out of date or does not match its data file, so the whole data file was
    /// read.
    #[non_exhaustive]
    StaleIndex {
        /// The path of the index file.
        index: String,
    },
    /// No record has the name in a region, so a record with another spelling of that name was used.
    #[non_exhaustive]
    RegionAlias {
        /// The region's name.
        asked: String,
        /// The name of the record that was used.
        name: String,
    },
    /// Further cautions of one kind, which are counted instead of listed.
    #[non_exhaustive]
    MoreCautions {
        /// The kind of the cautions.
        kind: CautionKind,
        /// How many there are.
        count: usize,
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
            Self::FeaturesNotMoved { features } => {
                let listed: Vec<_> = features.iter().map(|(line, name)| format!("'{name}' on line {line}")).collect();
                return write!(formatter, "these features were not moved, since their positions cannot be read or lie outside the record: {}", listed.join(", "));
            }
            Self::Caution { name, caution } => return write!(formatter, "in '{name}', {caution}"),
            Self::MoreCautions { count, .. } => return write!(formatter, "and {count} more notes like the last"),
            Self::TagsDropped { tags } => {
                return write!(formatter, "tags that describe positions in a whole read were dropped from its pieces: {}", tags.join(", "));
            }
            Self::Table { first_line, sequence, name, others } => {
                let names = name.as_ref().map_or("numbered".into(), |name| format!("named by {name}"));
                write!(formatter, "this is read as a table from line {first_line} on, with bases in {sequence} and records {names}")?;
                return if others.is_empty() { Ok(()) } else { write!(formatter, "; the bases in {} are not read", others.join(" and ")) };
            }
            Self::MarksLeftOut => "marks such as 5'- and /5Phos/ are left out, and one in the middle is read as N",
            Self::ChemistryLeftOut => "r, m and + before a base, and * after one, are taken for signs of its chemistry and left out",
            Self::ReadAsN => "* and X are read as N, which pairs with nothing",
            Self::LinesJoined => "these lines of bases are joined into one sequence",
            Self::NoEndBlock => "this bgzip file has no end block, so it may be cut off",
            Self::StaleIndex { index } => {
                return write!(formatter, "the index {index} is older than the file or does not fit it, so the whole file is read; index it again");
            }
            Self::RegionAlias { asked, name } => return write!(formatter, "'{asked}' is taken for the record '{name}'"),
            Self::NoLengthToUpdate => "no length could be found in the LOCUS line, so that line is as it was",
            Self::FeaturesLeftOut => "a record that is cut to a region is read without its features",
            Self::SeedsPassedOver => "some seeds have too many copies within the gap and were passed over, so wide repeats among common elements may be missing",
            Self::RepeatsCapped => "the work was capped where very many alignments overlap, as in a long tandem array or with a very low least score; repeats there may be cut near the exact span",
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
