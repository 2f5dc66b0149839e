use std::fs::File;
use std::io::Read;

use super::selection::Selection;
use crate::input::GZIP_MAGIC;
use crate::{AlphabetKind, Error, Format, Layout, Lines, Names, Note, Reader, Region, format};

/// The options of a [`Reader`].
///
/// ```
/// use palindex_bio::{AlphabetKind, Format, Reader};
///
/// let builder = Reader::builder().format(Format::Lines).alphabet(AlphabetKind::Dna);
/// let mut reader = builder.open(&b"GAATTC\nGGATCC\n"[..])?;
/// assert_eq!(reader.next_record()?.as_deref(), Some("1"));
/// # Ok::<(), palindex_bio::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct ReaderBuilder {
    format: Option<Format>,
    alphabet: Option<AlphabetKind>,
    region: Option<Region>,
    notes_circles: bool,
    copy: Option<File>,
}

impl ReaderBuilder {
    /// Reads the file as `format`, whatever it looks like.
    pub fn format(self, format: impl Into<Option<Format>>) -> Self {
        Self { format: format.into(), ..self }
    }

    /// Reads the symbols as `alphabet`.
    pub fn alphabet(self, alphabet: impl Into<Option<AlphabetKind>>) -> Self {
        Self { alphabet: alphabet.into(), ..self }
    }

    /// Reads only the part of a record that `region` names. If no record has its name, that is an
    /// error at the end of the file.
    pub fn region(self, region: impl Into<Option<Region>>) -> Self {
        Self { region: region.into(), ..self }
    }

    /// Asks for a [`Note::Circular`], unless there is a region.
    #[doc(hidden)]
    pub fn notes_circles(self, notes_circles: bool) -> Self {
        Self { notes_circles, ..self }
    }

    /// Copies the input to the empty file `scratch`, for [`Reader::into_original`].
    #[doc(hidden)]
    pub fn keep_copy(self, scratch: impl Into<Option<File>>) -> Self {
        Self { copy: scratch.into(), ..self }
    }

    /// Reads the start of `input`.
    pub fn open(self, input: impl Read + Send + 'static) -> Result<Reader, Error> {
        let is_raw = self.alphabet == Some(AlphabetKind::Bytes);
        let mut lines = if is_raw { Lines::raw(input) } else { Lines::open(input)? };
        lines.copy = self.copy;
        let head = lines.head()?;
        let format = match self.format {
            Some(format) => format,
            None if is_raw => Format::Plain,
            None => Format::detect(head)?,
        };
        let usual = if format.has_headers() { AlphabetKind::Dna } else { AlphabetKind::Text };
        let note = if head.is_empty() {
            Some(Note::Empty)
        } else if is_raw {
            head.starts_with(GZIP_MAGIC).then_some(Note::CompressedBytes)
        } else {
            format::doubt(head, format, self.alphabet.is_none())
        };
        Ok(Reader {
            lines,
            format,
            alphabet: self.alphabet.unwrap_or(usual),
            mentions_circle: self.notes_circles && self.region.is_none(),
            selection: self.region.map(Selection::new),
            names: Names::default(),
            records: 0,
            in_record: false,
            layout: Layout::default(),
            notes: note.into_iter().collect(),
            has_met_windows_1252: false,
        })
    }
}
