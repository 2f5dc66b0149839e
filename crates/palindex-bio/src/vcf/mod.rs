//! VCF and BCF files, read leniently: a VCF header may be incomplete or missing.
//!
//! ```
//! let mut reader = palindex_bio::vcf::Reader::open(&b"chr1\t5\t.\tA\tC,G\r\n"[..])?;
//! let record = reader.next_record()?.unwrap();
//! assert_eq!((record.chrom(), record.position()), (&b"chr1"[..], 5));
//! assert!(record.alternates().eq([b"C", b"G"]));
//! # Ok::<(), palindex_bio::Error>(())
//! ```

mod annotate;
mod bcf;
pub(crate) mod genotype;
pub(crate) mod index;
mod record;

use std::collections::VecDeque;
use std::fmt;
use std::io::Read;

use crate::input::{self, UTF8_MARK};
use crate::{Error, Lines, Note, decode};

pub use record::Record;

/// The columns before the first sample.
const FIXED_COLUMNS: usize = 9;

/// Streams the records of a VCF or BCF file, compressed or not.
pub struct Reader {
    lines: Lines,
    /// The lines before the first record, but for the one that names the columns.
    meta: Vec<Vec<u8>>,
    columns: Option<Vec<u8>>,
    samples: Vec<String>,
    /// The records that have been read but not yet asked for.
    ahead: VecDeque<Record>,
}

impl Reader {
    /// Opens `input`, and reads the header and the first record.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::next_record`] does, with [`Error::Malformed`] if `input` is empty, and with
    /// [`Error::Unsupported`] for a kind of file that must be converted first.
    pub fn open(input: impl Read + Send + 'static) -> Result<Self, Error> {
        let (source, wrapping) = input::unpack(input, false)?;
        let lines = Lines::new(bcf::as_text(Box::new(source))?, wrapping);
        let mut reader = Self {
            lines,
            meta: Vec::new(),
            columns: None,
            samples: Vec::new(),
            ahead: VecDeque::new(),
        };
        reader.ahead = reader.read(true)?.into_iter().collect();
        if reader.ahead.is_empty() && reader.meta.is_empty() && reader.columns.is_none() {
            return Err(Error::Malformed {
                line: 1,
                cause: "this is empty, without even a VCF header".into(),
            });
        }
        if let Some(first) = reader.ahead.front().filter(|_| reader.columns.is_none()) {
            let count = memchr::memchr_iter(b'\t', first.as_bytes()).count() + 1;
            let name = |column: usize| format!("sample{}", column.saturating_sub(FIXED_COLUMNS));
            reader.columns =
                Some((1..=count).map(name).collect::<Vec<_>>().join("\t").into_bytes());
        }
        let columns = reader.columns.as_deref().unwrap_or_default().split(|&byte| byte == b'\t');
        reader.samples =
            columns.skip(FIXED_COLUMNS).map(|name| decode(name).into_owned()).collect();
        Ok(reader)
    }

    /// The names of the samples. Without a line that gives them, they are `sample1` and so on.
    pub fn samples(&self) -> &[String] {
        &self.samples
    }

    /// Reads the next record, or returns `None` at the end. Errors in BCF give the line that the
    /// record would have in VCF.
    ///
    /// # Errors
    ///
    /// [`Error::Io`] if reading fails or the data is damaged. [`Error::Malformed`] if a line is not
    /// a VCF record, or a second header names other samples.
    pub fn next_record(&mut self) -> Result<Option<Record>, Error> {
        self.ahead.pop_front().map_or_else(|| self.read(false), |first| Ok(Some(first)))
    }

    /// Takes the note that a BGZF file lacks its end block, if it does. Call this at the end of the
    /// file.
    pub fn take_note(&self) -> Option<Note> {
        self.lines.take_note()
    }

    /// The record that is `count` after the next. It stays in memory until it is asked for.
    pub(crate) fn look_ahead(&mut self, count: usize) -> Result<Option<&Record>, Error> {
        while self.ahead.len() <= count
            && let Some(record) = self.read(false)?
        {
            self.ahead.push_back(record);
        }
        Ok(self.ahead.get(count))
    }

    /// The names in the `##contig` lines.
    pub(crate) fn declared_contigs(&self) -> impl Iterator<Item = String> {
        bcf::contigs(&self.meta.join(&b'\n')).into_values().map(|name| decode(&name).into_owned())
    }

    /// Whether the names of the samples are not UTF-8.
    pub(crate) fn has_guessed_encoding(&self) -> bool {
        self.columns.as_deref().is_some_and(|columns| str::from_utf8(columns).is_err())
    }

    fn read(&mut self, is_header: bool) -> Result<Option<Record>, Error> {
        let mut line = Vec::new();
        while self.lines.read_line(&mut line, || {})? {
            // Joining files with `cat` leaves their byte-order marks and headers between records.
            let text = line.strip_prefix(UTF8_MARK).unwrap_or(&line).trim_ascii();
            let title = text.strip_prefix(b"#").unwrap_or(text).trim_ascii_start();
            // A contig may be named `chrom`, but has no position `POS`.
            let mut words = title.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            let mut is_next =
                |name: &[u8]| words.next().is_some_and(|word| word.eq_ignore_ascii_case(name));
            if is_next(b"CHROM") && (text.starts_with(b"#CHROM") || is_next(b"POS")) {
                self.set_columns(record::tidy(title.to_vec()), is_header)?;
            } else if text.starts_with(b"#") || text.starts_with(b"\"#") {
                self.meta.extend(is_header.then(|| text.to_vec()));
            } else if !text.is_empty() {
                line.drain(..if line.starts_with(UTF8_MARK) { UTF8_MARK.len() } else { 0 });
                return Record::parse(line, self.lines.number()).map(Some);
            }
        }
        Ok(None)
    }

    fn set_columns(&mut self, columns: Vec<u8>, is_header: bool) -> Result<(), Error> {
        let samples = columns.split(|&byte| byte == b'\t').skip(FIXED_COLUMNS).map(decode);
        if is_header {
            self.columns = Some(columns);
        } else if !samples.eq(self.samples.iter().map(String::as_str)) {
            let cause =
                "a second header names other samples; join files with `bcftools merge`".into();
            return Err(Error::Malformed { line: self.lines.number(), cause });
        }
        Ok(())
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Reader").field("samples", &self.samples).finish_non_exhaustive()
    }
}

/// Formats an allele for output: bases in upper case, and a symbolic allele as it was written.
pub fn spell(allele: &[u8]) -> String {
    if allele.starts_with(b"<") {
        decode(allele).into_owned()
    } else {
        decode(allele).to_ascii_uppercase()
    }
}
