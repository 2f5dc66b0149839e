//! VCF and BCF files, read leniently: nothing in the header matters but the names of the samples.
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
mod record;

use std::fmt;
use std::io::Read;

use crate::input::{self, UTF8_MARK};
use crate::{Error, Lines, decode};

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
    first: Option<Record>,
}

impl Reader {
    /// Reads the header.
    pub fn open(input: impl Read + Send + 'static) -> Result<Self, Error> {
        let (source, _) = input::unpack(input)?;
        let lines = Lines::raw(bcf::as_text(Box::new(source))?);
        let mut reader =
            Self { lines, meta: Vec::new(), columns: None, samples: Vec::new(), first: None };
        reader.first = reader.read(true)?;
        if reader.first.is_none() && reader.meta.is_empty() && reader.columns.is_none() {
            return Err(Error::Malformed {
                line: 1,
                cause: "this is empty, without even a VCF header".into(),
            });
        }
        if let Some(first) = reader.first.as_ref().filter(|_| reader.columns.is_none()) {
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
    pub fn next_record(&mut self) -> Result<Option<Record>, Error> {
        self.first.take().map_or_else(|| self.read(false), |first| Ok(Some(first)))
    }

    fn read(&mut self, is_header: bool) -> Result<Option<Record>, Error> {
        let mut line = Vec::new();
        while self.lines.read_line(&mut line, || {})? {
            // Joining files with `cat` leaves their byte-order marks and headers between records.
            let text = line.strip_prefix(UTF8_MARK).unwrap_or(&line).trim_ascii();
            let title = text.strip_prefix(b"#").unwrap_or(text).trim_ascii_start();
            if title
                .split(u8::is_ascii_whitespace)
                .next()
                .is_some_and(|word| word.eq_ignore_ascii_case(b"CHROM"))
            {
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

/// An allele as rows show it: bases in upper case, and a symbolic one as it was written.
pub fn spell(allele: &[u8]) -> String {
    if allele.starts_with(b"<") {
        decode(allele).into_owned()
    } else {
        decode(allele).to_ascii_uppercase()
    }
}
