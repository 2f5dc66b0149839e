use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{Given, Input, Selection, faidx, file};
use crate::convert::{Columns, Converted, Hints};
use crate::formats::oligo;
use crate::input::{GZIP_MAGIC, Unpacked, Wrapping, foreign, unpack};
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
    columns: Columns,
    /// The name of the file, without its folder and its extension.
    stem: Option<String>,
    /// The one contig that a reference is read for.
    contig: Option<Region>,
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

    /// Lets the reader skip the symbols of every record but the one that `region` names, where an
    /// index or the format makes that quick. Skipped records seem empty. This is meant for
    /// [`Reference::read`](crate::Reference::read).
    pub fn contig_of(self, region: impl Into<Option<Region>>) -> Self {
        Self { contig: region.into(), ..self }
    }

    /// Reads the file as a [`Format::Table`] with the names in `column`, which is a title or a
    /// number from 1. By default the column is detected from the content.
    pub fn name_column(mut self, column: impl Into<Option<String>>) -> Self {
        self.columns.name = column.into();
        self
    }

    /// Reads the file as a [`Format::Table`] with the bases in `column`, which is given as in
    /// [`Self::name_column`].
    pub fn sequence_column(mut self, column: impl Into<Option<String>>) -> Self {
        self.columns.sequence = column.into();
        self
    }

    /// Gives the path of the input, since the record of a SnapGene file is named after its file.
    pub fn file_name(self, path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        let path = path
            .file_stem()
            .filter(|_| path.extension() == Some("gz".as_ref()))
            .map_or(path, Path::new);
        Self { stem: path.file_stem().map(|stem| stem.to_string_lossy().into_owned()), ..self }
    }

    /// Asks for a [`Note::Circular`] about the first circular record, for callers that treat
    /// records as linear. A region is linear anyway, and gets no note.
    pub fn notes_circles(self, notes_circles: bool) -> Self {
        Self { notes_circles, ..self }
    }

    /// Whether [`Reader::records`] reads feature tables, as it does by default.
    pub fn features(self, reads_features: bool) -> Self {
        Self { skips_features: !reads_features, ..self }
    }

    /// Copies the decompressed input to `scratch` as it is read, for [`Reader::into_original`].
    /// `scratch` must be an empty file that is open for reading and writing, such as a temporary
    /// one.
    pub fn keep_copy(self, scratch: impl Into<Option<File>>) -> Self {
        Self { copy: scratch.into(), ..self }
    }

    /// Opens a reader on `input`, and reads enough to detect the format. A SnapGene file or a table
    /// is read whole. `input` is boxed, so the reader's type does not depend on it.
    ///
    /// # Errors
    ///
    /// [`Error::Io`] if reading fails or the file is damaged, and [`Error::Unsupported`] for a kind
    /// of file that must be converted first. [`Error::Unusable`] for a VCF file, or a table whose
    /// columns cannot be used. [`Error::Copy`] if the copy cannot be written.
    pub fn open(self, input: impl Read + Send + 'static) -> Result<Reader, Error> {
        self.read_from(Box::new(input))
    }

    /// Opens a reader on the file at `path`. With a region, only that part of a FASTA file is read
    /// if a `.fai` lies beside it, and for a compressed file a `.gzi` too.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be opened, and otherwise as [`Self::open`] does.
    pub fn open_path(self, path: impl AsRef<Path>) -> Result<Reader, Error> {
        let named = |error: io::Error| {
            io::Error::new(error.kind(), format!("{}: {error}", path.as_ref().display()))
        };
        self.open_at(&path, File::open(&path).map_err(named)?)
    }

    /// As [`Self::open_path`], but the file's bytes come from `content`, which may for example show
    /// progress. `content` must start at the start of the file. Fails as [`Self::open`] does.
    pub fn open_at(
        self,
        path: impl AsRef<Path>,
        content: impl Read + Send + 'static,
    ) -> Result<Reader, Error> {
        let (builder, mut notes) = (self.file_name(&path), Vec::new());
        let is_plain_fasta = builder.format.is_none_or(|format| format == Format::Fasta)
            && builder.alphabet != Some(AlphabetKind::Bytes)
            && builder.copy.is_none();
        let wanted = builder.region.as_ref().or(builder.contig.as_ref()).filter(|_| is_plain_fasta);
        let mut reader = match wanted.and_then(|region| {
            faidx::open(path.as_ref(), region, builder.region.is_none(), &mut notes)
        }) {
            None => builder.open(content)?,
            Some(excerpt) => {
                let mut reader = builder.open(excerpt.text)?;
                reader.notes.retain(|note| *note != Note::OnlyHeaders);
                reader
                    .selection
                    .iter_mut()
                    .for_each(|selection| selection.excerpt = Some((excerpt.start, excerpt.len)));
                reader
            }
        };
        reader.notes.extend(notes);
        Ok(reader)
    }

    /// As [`Self::open`], and with the same errors, but `input` is not boxed. So it may be a
    /// borrowed slice or a locked standard input.
    pub fn read_from<R: Read>(mut self, input: R) -> Result<Reader<R>, Error> {
        let is_raw = self.alphabet == Some(AlphabetKind::Bytes);
        let (source, wrapping) = match is_raw {
            true => (Unpacked::Untouched(input), Wrapping::default()),
            false => unpack(input, self.format == Some(Format::Plain))?,
        };
        let mut lines = Lines::new(source, wrapping);
        let head = lines.head()?;
        let format = self.choose_format(head)?;
        if !format.has_headers() && formats::filled_lines(head).next().is_some_and(oligo::is_marked)
        {
            self.alphabet.get_or_insert(AlphabetKind::Dna);
        }
        let mut notes = Vec::from_iter(if head.is_empty() {
            Some(Note::Empty)
        } else if is_raw {
            head.starts_with(GZIP_MAGIC).then_some(Note::CompressedBytes)
        } else {
            formats::doubt(head, format, self.alphabet)
        });
        if format.written_as() != format {
            let (wrapping, wanted) =
                (lines.wrapping.converted(), self.region.clone().or(self.contig.clone()));
            let is_wanted = Box::new(move |name: &str| {
                wanted.as_ref().is_none_or(|region| region.fit(name, None).is_some())
            });
            let hints = Hints { name: self.stem.as_deref(), columns: &self.columns, is_wanted };
            lines = Lines::new(
                Unpacked::Converted(Converted::new(format, lines, hints, &mut notes)?.into()),
                wrapping,
            );
        }
        self.copy.take().map_or(Ok(()), |copy| lines.keep_copy(copy)).map_err(Error::Copy)?;
        Ok(self.build(Input::File(file::File::new(lines, format).into()), format, notes))
    }

    fn choose_format(&self, head: &[u8]) -> Result<Format, Error> {
        let is_raw = self.alphabet == Some(AlphabetKind::Bytes);
        match self.format {
            Some(Format::Lines) if !is_raw => foreign::refuse_binary(head).map(|()| Format::Lines),
            Some(format) => Ok(format),
            None if self.columns.name.is_some() || self.columns.sequence.is_some() => {
                Ok(Format::Table)
            }
            None if is_raw => Ok(Format::Plain),
            None => Format::detect(head, self.alphabet != Some(AlphabetKind::Text)),
        }
    }

    /// Creates a reader of records that are in memory, for functions that take a reader. They are
    /// DNA unless another alphabet was given, and their symbols are taken exactly as they are. The
    /// reader's format is the one that [`Format::fitting`] chooses.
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
        self.build(Input::Given(Given::new(records).into()), format, Vec::new())
    }

    fn build<R>(self, input: Input<R>, format: Format, notes: Vec<Note>) -> Reader<R> {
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
            notes,
            reads_features: !self.skips_features,
        }
    }
}
