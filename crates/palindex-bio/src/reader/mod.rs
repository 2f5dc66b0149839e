//! Records, one after another: each whole, or in blocks.

mod builder;
mod faidx;
mod file;
mod given;
mod internal;
mod records;
mod selection;

use std::fmt;
use std::io::Read;
use std::path::Path;

use crate::input::Source;
use crate::region::Fit;
use crate::{AlphabetKind, Error, Fault, Format, Names, Note, Original, Record, Topology};
use file::File;
use given::Given;
use selection::Selection;

pub use builder::ReaderBuilder;
pub use records::Records;

/// Reads the records of a file, whatever its format, compression, encoding and line ends.
///
/// [`Self::records`] gives each record whole.
///
/// ```
/// use palindex_bio::Reader;
///
/// let mut reader = Reader::new(&b"@read1 first\nGAATTC\n+\nIIII##\n"[..])?;
/// let record = reader.records().next().unwrap()?;
/// assert_eq!((&*record.name, &*record.description), ("read1", "first"));
/// assert_eq!((record.sequence, record.qualities), (b"GAATTC".to_vec(), Some(b"IIII##".to_vec())));
/// # Ok::<(), palindex_bio::Error>(())
/// ```
///
/// [`Self::next_record`] and [`Self::read_symbols`] give it in blocks instead, so that a chromosome
/// can go into an index without a second copy.
///
/// ```
/// use palindex::{Dna, Index};
///
/// let mut reader = palindex_bio::Reader::new(&b">EcoRI site\r\nttGAA\r\nTTCtt\r\n"[..])?;
/// while let Some(name) = reader.next_record()? {
///     let (mut index, mut block, mut has_more) = (Index::<Dna>::default(), Vec::new(), true);
///     while has_more {
///         has_more = reader.read_symbols(&mut block)?;
///         index.extend(block.drain(..));
///     }
///     assert_eq!((&*name, index.longest().unwrap().range()), ("EcoRI", 2..8));
/// }
/// # Ok::<(), palindex_bio::Error>(())
/// ```
pub struct Reader<R = Source> {
    input: Input<R>,
    format: Format,
    alphabet: AlphabetKind,
    selection: Option<Selection>,
    /// The first few names that were met.
    names: Names,
    /// Records begun so far.
    count: usize,
    /// Whether the present record has symbols left to read.
    in_record: bool,
    pub(crate) notes: Vec<Note>,
    /// Whether the next circle that is read gets a note.
    mentions_circle: bool,
    /// The record's name for that note, which is made only once its symbols are read.
    circle: Option<String>,
    reads_features: bool,
}

enum Input<R> {
    File(Box<File<R>>),
    Given(Box<Given>),
}

impl Reader {
    /// Creates a builder of readers. By default, the format and the alphabet are detected from the
    /// content.
    pub fn builder() -> ReaderBuilder {
        ReaderBuilder::default()
    }

    /// Opens the file at `path` with the default options. Fails as [`ReaderBuilder::open_path`]
    /// does.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::builder().open_path(path)
    }
}

impl<R: Read> Reader<R> {
    /// Opens a reader on `input` with the default options. Fails as [`ReaderBuilder::open`] does.
    pub fn new(input: R) -> Result<Self, Error> {
        ReaderBuilder::default().read_from(input)
    }

    /// The format that was asked for or found.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The alphabet that was asked for. The default is DNA for sequence files and for oligos with
    /// marks such as `5'-`, and text for the rest.
    pub fn alphabet(&self) -> AlphabetKind {
        self.alphabet
    }

    /// Takes the notes made since the last call. They are guesses that the user should be shown.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// Iterates over the remaining records, each read whole. The iterator ends after the first
    /// error.
    pub fn records(&mut self) -> Records<&mut Self> {
        Records::new(self)
    }

    /// Reads the next record whole, or returns `None` at the end.
    ///
    /// # Errors
    ///
    /// The errors of [`Self::next_record`] and [`Self::read_symbols`], and [`Error::Malformed`] if
    /// a line of a feature table is ambiguous. Turning off [`ReaderBuilder::features`] avoids the
    /// last.
    pub fn read_record(&mut self) -> Result<Option<Record>, Error> {
        self.next_record()?.map(|name| self.read_present(name, self.reads_features)).transpose()
    }

    fn read_present(&mut self, name: String, reads_features: bool) -> Result<Record, Error> {
        let mut record = Record::new(name, Vec::new());
        let features = if reads_features { self.features(|_| true)? } else { Vec::new() };
        record.sequence = self.read_rest()?;
        match &mut self.input {
            Input::File(file) => self.format.syntax().describe(&file.layout, &mut record),
            Input::Given(given) => given.describe(&mut record),
        }
        if let Some(range) = self.selection.as_ref().and_then(Selection::part) {
            let part = |scores: Vec<u8>| scores.get(range).unwrap_or_default().to_vec();
            record.qualities = record.qualities.map(part);
            self.notes.extend((!features.is_empty()).then_some(Note::FeaturesLeftOut));
        } else {
            record.features = features;
            record.topology =
                if self.is_circular() { Topology::Circular } else { Topology::Linear };
        }
        Ok(record)
    }

    /// Moves to the next record and returns its name, or `None` at the end. The name is the first
    /// word of the header, or else the record's number. The rest of the present record is skipped
    /// without checking its symbols.
    ///
    /// # Errors
    ///
    /// [`Error::Io`], [`Error::Malformed`] if the file breaks its format's rules, and
    /// [`Error::Unusable`] if the reader's region is ambiguous or names no record.
    pub fn next_record(&mut self) -> Result<Option<String>, Error> {
        loop {
            self.count += 1;
            let name = match &mut self.input {
                Input::File(file) => {
                    file.start_record(self.in_record, self.alphabet, &mut self.notes)?
                }
                Input::Given(given) => given.start_record(),
            };
            self.in_record = name.is_some();
            name.iter().for_each(|name| self.names.push(name));
            if self.select(name.as_deref())? {
                self.circle =
                    name.as_ref().filter(|_| self.mentions_circle && self.is_circular()).cloned();
                return Ok(name);
            }
        }
    }

    /// Says whether the region, if there is one, wants the record `name`. `None` is the end of the file.
    fn select(&mut self, name: Option<&str>) -> Result<bool, Error> {
        let version = self.selection.as_ref().and_then(|_| self.version());
        let Some(selection) = &mut self.selection else { return Ok(true) };
        let Some(name) = name else {
            let Some(alias) = selection.alias.take() else {
                return if selection.has_matched() {
                    Ok(true)
                } else {
                    Err(selection.region.unmatched(&self.names))
                };
            };
            let (asked, name) = (selection.region.name.clone(), alias.name.clone());
            selection.region.name.clone_from(&name);
            self.notes.push(Note::RegionAlias { asked, name });
            self.input = Input::Given(Given::new(vec![*alias]).into());
            return Ok(false);
        };
        match selection.region.fit(name, version.as_deref()) {
            Some((Fit::Alias, _)) if !selection.has_matched() && selection.alias.is_none() => {
                // Keep the record in case none has the exact name. A damaged feature table must not
                // stop a search, so such a table is left out.
                let (mut selection, reads_features) =
                    (self.selection.take(), self.has_sound_features());
                let alias = self.read_present(name.to_owned(), reads_features).map(Box::new)?;
                selection.as_mut().expect("there is a region").alias = Some(alias);
                self.selection = selection;
                Ok(false)
            }
            None | Some((Fit::Alias, _)) => Ok(false),
            Some(fit) => selection.enter(name, fit).map(|()| true),
        }
    }

    /// Appends the next block of the present record to `symbols`, and says whether more may follow.
    /// Text comes as UTF-8, in one block.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidBase`] if DNA holds anything but bases, [`Error::Malformed`] if the record
    /// breaks its format's rules, and [`Error::Io`]. [`Error::Unusable`] if the region starts after
    /// the record's end. A record from memory gives [`Fault::InvalidSymbols`] for a bad symbol.
    pub fn read_symbols(&mut self, symbols: &mut Vec<u8>) -> Result<bool, Error> {
        if !self.in_record {
            return Ok(false);
        } else if let Some(name) = self.circle.take() {
            self.mentions_circle = false;
            self.notes.push(Note::Circular { name });
        }
        let kept = symbols.len();
        self.in_record = match &mut self.input {
            Input::File(file) => file.read_symbols(self.alphabet, symbols, &mut self.notes)?,
            Input::Given(given) => given.read_symbols(self.alphabet, symbols)?,
        };
        if let Some(selection) = &mut self.selection {
            selection.trim(symbols, kept, self.alphabet);
            self.notes.extend(if self.in_record { None } else { selection.check()? });
        }
        Ok(self.in_record)
    }

    /// Where the symbols that are read start in their record: 0, unless a region says otherwise.
    pub fn start(&self) -> usize {
        self.selection.as_ref().map_or(0, Selection::start)
    }

    /// Whether the present record is marked circular.
    pub fn is_circular(&self) -> bool {
        match &self.input {
            Input::File(file) => file.layout.annotation.is_circular(),
            Input::Given(given) => given.present.is_circular(),
        }
    }

    /// Reads to the end, and returns the file so that it can be written again with changes.
    ///
    /// # Errors
    ///
    /// Any error of reading, and [`Fault::NoCopy`] unless [`ReaderBuilder::keep_copy`] was used.
    pub fn into_original(mut self) -> Result<Original, Error> {
        while self.next_record()?.is_some() {}
        let original = match self.input {
            Input::File(file) => file.into_original(self.alphabet)?,
            Input::Given(_) => None,
        };
        original.ok_or_else(|| Fault::NoCopy.because("the reader has kept no copy of a file"))
    }
}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Reader");
        fields
            .field("format", &self.format)
            .field("alphabet", &self.alphabet)
            .finish_non_exhaustive()
    }
}
