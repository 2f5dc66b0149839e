use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{Given, Input, Selection, file};
use crate::input::{GZIP_MAGIC, Unpacked, Wrapping, unpack};
use crate::{AlphabetKind, Error, Format, Lines, Names, Note, Reader, Record, Region, formats};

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
    skips_features: bool,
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

    /// Asks for a [`Note::Circular`] about the first circle that is read, for work that takes it
    /// for a line. A region is a line anyway, and gets none.
    pub fn notes_circles(self, notes_circles: bool) -> Self {
        Self { notes_circles, ..self }
    }

    /// Whether [`Reader::records`] reads feature tables, as it does by default.
    pub fn features(self, reads_features: bool) -> Self {
        Self { skips_features: !reads_features, ..self }
    }

    /// Copies the unpacked input to `scratch` as it is read, for [`Reader::into_original`]. That
    /// must be an empty file that is open for reading and writing, such as a temporary one.
    pub fn keep_copy(self, scratch: impl Into<Option<File>>) -> Self {
        Self { copy: scratch.into(), ..self }
    }

    /// Reads the start of `input`. The reader's type is the same whatever that of `input` is.
    pub fn open(self, input: impl Read + Send + 'static) -> Result<Reader, Error> {
        self.read_from(Box::new(input))
    }

    /// Reads the start of the file at `path`.
    pub fn open_path(self, path: impl AsRef<Path>) -> Result<Reader, Error> {
        let named = |error: io::Error| {
            io::Error::new(error.kind(), format!("{}: {error}", path.as_ref().display()))
        };
        self.open(File::open(&path).map_err(named)?)
    }

    /// As [`Self::open`], for any `input`: a borrowed slice or a locked standard input too.
    pub fn read_from<R: Read>(mut self, input: R) -> Result<Reader<R>, Error> {
        let is_raw = self.alphabet == Some(AlphabetKind::Bytes);
        let (source, wrapping) =
            if is_raw { (Unpacked::Untouched(input), Wrapping::default()) } else { unpack(input)? };
        let mut lines = Lines::new(source, wrapping);
        if let Some(copy) = &self.copy
            && copy.metadata().map_err(Error::Copy)?.len() > 0
        {
            return Err(Error::Copy(io::Error::new(
                io::ErrorKind::InvalidInput,
                "the scratch file is not empty",
            )));
        }
        lines.copy = self.copy.take();
        let head = lines.head()?;
        let format = match self.format {
            Some(format) => format,
            None if is_raw => Format::Plain,
            None => Format::detect(head)?,
        };
        let note = if head.is_empty() {
            Some(Note::Empty)
        } else if is_raw {
            head.starts_with(GZIP_MAGIC).then_some(Note::CompressedBytes)
        } else {
            formats::doubt(head, format, self.alphabet.is_none())
        };
        Ok(self.build(Input::File(file::File::new(lines, format).into()), format, note))
    }

    /// A reader of records that are in memory, for whatever takes a reader. They are DNA unless
    /// another alphabet was given, and their symbols are taken exactly as they are. Its format is
    /// [`Format::fitting`] them.
    ///
    /// ```
    /// use palindex_bio::{Reader, Record, Reference};
    ///
    /// let mut reader = Reader::builder().open_records([Record::new("chr1", "GAATTC")]);
    /// assert_eq!(Reference::read(&mut reader, None)?.contig("1").unwrap().len(), 6);
    /// # Ok::<(), palindex_bio::Error>(())
    /// ```
    pub fn open_records(self, records: impl IntoIterator<Item = Record>) -> Reader {
        let records: Vec<_> = records.into_iter().collect();
        let format = Format::fitting(&records);
        self.build(Input::Given(Given::new(records).into()), format, None)
    }

    fn build<R>(self, input: Input<R>, format: Format, note: Option<Note>) -> Reader<R> {
        Reader {
            input,
            format,
            alphabet: self.alphabet.unwrap_or(format.usual_alphabet()),
            mentions_circle: self.notes_circles && self.region.is_none(),
            circle: None,
            selection: self.region.map(Selection::new),
            names: Names::default(),
            count: 0,
            in_record: false,
            notes: note.into_iter().collect(),
            reads_features: !self.skips_features,
        }
    }
}
