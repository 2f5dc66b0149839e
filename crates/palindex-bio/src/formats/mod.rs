//! The formats of sequence files. Each is a module that can recognise, read and write itself.

mod doubt;
mod fasta;
mod fastq;
mod filter;
pub mod genbank;
mod layout;
mod line_records;
pub mod oligo;
mod parser;
mod plain;
mod strays;

use std::io::{self, Write};

use crate::input::foreign;
use crate::{AlphabetKind, Error, Fault, Note, Record, convert};

pub use doubt::{doubt, looks_like_bases};
pub use filter::Filter;
pub use layout::{Body, Layout};
pub use parser::{BLOCK_BYTES, Parser};

/// How a file is divided into records.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Deserialize, serde::Serialize),
    serde(rename_all = "lowercase")
)]
#[non_exhaustive]
pub enum Format {
    /// FASTA: records that start with `>`.
    Fasta,
    /// FASTQ: records that start with `@` and end with quality scores.
    Fastq,
    /// GenBank: records that run from a `LOCUS` line, which names them, to a `//` line.
    GenBank,
    /// The whole file is one record, named `text`.
    Plain,
    /// A record for each line, named by its number.
    Lines,
    /// EMBL: records that run from an `ID` line to a `//` line. It is written back as GenBank.
    Embl,
    /// SnapGene's `.dna`: one record, named after its file. It is read, and written back as GenBank.
    SnapGene,
    /// UCSC's 2bit. It is read, and written back as FASTA.
    TwoBit,
    /// CSV or TSV with an oligo in each row. It is read, and written back as FASTA.
    Table,
}

/// In the order of [`Format`], which is also the order in which they are tried.
const FORMATS: [(Format, &dyn Syntax); 5] = [
    (Format::Fasta, &fasta::Fasta),
    (Format::Fastq, &fastq::Fastq),
    (Format::GenBank, &genbank::GenBank),
    (Format::Plain, &plain::Plain),
    (Format::Lines, &line_records::LineRecords),
];

/// What a format's module provides.
pub trait Syntax {
    /// Whether a file that starts with `head` is of this format.
    fn recognises(&self, head: &[u8]) -> bool;

    /// Reads up to the symbols of the next record, and returns its name.
    fn start_record(&self, parser: &mut Parser) -> Result<Option<String>, Error>;

    /// Appends about a block of symbols, and says whether the record may go on.
    fn read_block(
        &self,
        parser: &mut Parser,
        filter: Filter,
        symbols: &mut Vec<u8>,
    ) -> Result<bool, Error>;

    /// The filter that drops this format's layout, such as spaces, and refuses no symbol.
    fn layout_filter(&self) -> Filter;

    /// Adds to `record` what the format holds besides a name, symbols and features.
    fn describe(&self, _: &Layout, _: &mut Record) {}

    /// `None` if `symbols` can be written. Otherwise it describes the format's sequence lines, for
    /// the error.
    fn objection_to(&self, symbols: &[u8]) -> Option<&'static str>;

    /// Writes `record`, whose symbols have passed [`Self::objection_to`]. A line has `width`
    /// symbols where the format leaves that open.
    fn write(&self, record: &Record, width: usize, output: &mut dyn Write) -> Result<(), Error>;

    /// Writes `body` in the place of [`Layout::body`].
    fn rewrite(&self, body: Body, output: &mut dyn Write) -> io::Result<Vec<Note>>;
}

impl Format {
    /// The simplest format that suits `records`: GenBank if one has features or is a
    /// circle, FASTQ if all have quality scores, and otherwise FASTA.
    pub fn fitting(records: &[Record]) -> Self {
        if records.iter().any(|record| record.is_circular() || !record.features.is_empty()) {
            Self::GenBank
        } else if !records.is_empty() && records.iter().all(|record| record.qualities.is_some()) {
            Self::Fastq
        } else {
            Self::Fasta
        }
    }

    /// The format in which a file of this format is written back. That is the same format, except
    /// that EMBL and SnapGene become GenBank, and 2bit and tables become FASTA.
    pub fn written_as(self) -> Self {
        match self {
            Self::Embl | Self::SnapGene => Self::GenBank,
            Self::TwoBit | Self::Table => Self::Fasta,
            _ => self,
        }
    }

    /// The format that the extension of `path` suggests, ignoring a final `.gz` or `.bgz`.
    pub fn of_path(path: impl AsRef<std::path::Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_lowercase();
        let name = name.strip_suffix(".gz").or(name.strip_suffix(".bgz")).unwrap_or(&name);
        Some(match name.rsplit_once('.')?.1 {
            "fa" | "fasta" | "fna" | "fas" | "ffn" | "fsa" => Self::Fasta,
            "fq" | "fastq" => Self::Fastq,
            "gb" | "gbk" | "gbff" | "genbank" | "ape" => Self::GenBank,
            "embl" | "emb" => Self::Embl,
            "dna" | "rna" => Self::SnapGene,
            "2bit" => Self::TwoBit,
            "csv" | "tsv" | "xlsx" | "xls" => Self::Table,
            _ => return None,
        })
    }

    /// The format's name for messages, such as `SnapGene`.
    pub fn name(self) -> &'static str {
        ["FASTA", "FASTQ", "GenBank", "plain text", "lines", "EMBL", "SnapGene", "2bit", "a table"]
            [self as usize]
    }

    pub(crate) fn syntax(self) -> &'static dyn Syntax {
        FORMATS[self.written_as() as usize].1
    }

    /// Detects the format from the start of a file. `may_be_table` is false if the user asked for
    /// text.
    pub(crate) fn detect(head: &[u8], may_be_table: bool) -> Result<Self, Error> {
        foreign::refuse_by_content(head)?;
        let known = FORMATS.into_iter().find(|(_, syntax)| syntax.recognises(head));
        match known.map(|(format, _)| format).or_else(|| convert::detect(head, may_be_table)) {
            Some(format) => Ok(format),
            None if filled_lines(head).take(2).filter(|line| oligo::is_marked(line)).count()
                == 2 =>
            {
                Ok(Self::Lines)
            }
            None => foreign::refuse_binary(head).map(|()| Self::Plain),
        }
    }

    pub(crate) fn has_headers(self) -> bool {
        !matches!(self, Self::Plain | Self::Lines)
    }

    pub(crate) fn usual_alphabet(self) -> AlphabetKind {
        if self.has_headers() { AlphabetKind::Dna } else { AlphabetKind::Text }
    }
}

pub fn contains(text: &[u8], part: &str) -> bool {
    memchr::memmem::find(text, part.as_bytes()).is_some()
}

pub fn filled_lines(head: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = head.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    lines.filter(|line| !line.is_empty())
}

/// The first lines that are not blank, after any comments.
fn first_lines<const N: usize>(head: &[u8]) -> [&[u8]; N] {
    let mut lines = filled_lines(head).skip_while(|line| line[0] == b';');
    std::array::from_fn(|_| lines.next().unwrap_or_default())
}

/// `text` on one line, with a space for each control character.
pub(crate) fn one_line(text: &str) -> String {
    text.replace(|symbol: char| symbol.is_control() && symbol != '\t', " ")
}

/// The name of `record`, if reading a header would give it back.
fn writable_name(record: &Record) -> Result<&str, Error> {
    let breaks_name = |symbol: char| symbol.is_whitespace() || symbol.is_control();
    if record.name.is_empty() || record.name.contains(breaks_name) {
        return Err(Fault::Unwritable.because("a name must be one word"));
    }
    Ok(&record.name)
}
