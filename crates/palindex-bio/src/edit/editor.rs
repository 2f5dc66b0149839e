use std::io::Read;
use std::ops::Range;

use palindex::amir_boneh::MAX_LEN;
use palindex::{Dna, Search};

use super::history::History;
use super::{AnyIndex, EditError, EngineKind};
use crate::alphabet::CHECKED;
use crate::formats::Layout;
use crate::formats::genbank::Splice;
use crate::{AlphabetKind, Error, Fault, Format, Reader};

/// The score of an inserted base: the lowest, since no machine has read it.
const UNKNOWN_QUALITY: u8 = b'!';

/// An index whose edits can be taken back. It keeps about seven bytes for each, and the symbols
/// that it removed.
///
/// ```
/// use palindex::{Index, Text};
/// use palindex_bio::Editor;
///
/// let mut word = Editor::new(Index::<Text>::new("level")?);
/// word.delete(0..2)?;
/// word.undo()?;
/// assert_eq!(word.index().longest().unwrap().range(), 0..5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Editor {
    index: AnyIndex,
    history: History,
    home: Option<Box<Home>>,
}

/// The place in a file that the record will be written back to.
#[derive(Clone, Debug)]
struct Home {
    format: Format,
    layout: Layout,
    /// What the edits did to the quality scores of FASTQ.
    scores: History,
    /// What is wrong with the feature table, if its features cannot be moved.
    doubt: Option<String>,
}

impl Editor {
    /// Starts with nothing to undo.
    pub fn new(index: impl Into<AnyIndex>) -> Self {
        Self { index: index.into(), history: History::default(), home: None }
    }

    /// Indexes the record named `record`, or else the only one, and reads on to the end. If `reader`
    /// keeps a copy, the edits can be written with an [`Original`](crate::Original), and one that
    /// could not be is refused.
    ///
    /// # Errors
    ///
    /// Those of reading, and [`Error::Unusable`] if there is not just one such record, it is too long
    /// for `engine`, or `reader` has a region.
    pub fn read(
        reader: &mut Reader<impl Read>,
        record: Option<&str>,
        engine: EngineKind,
    ) -> Result<Self, Error> {
        reader.need_whole_records()?;
        let (mut chosen, mut symbols) = (None, Vec::new());
        reader.for_each_named(record, |reader, _| {
            if chosen.is_some() {
                let cause = format!("it has several records, starting with {}", reader.names());
                return Err(Fault::RecordNotChosen.because(cause));
            }
            let tree = match engine {
                EngineKind::Tree => Some(stream_into_tree(reader)?),
                _ => read_within_limit(reader, &mut symbols).map(|()| None)?,
            };
            chosen = Some((tree, reader.take_layout()));
            Ok(())
        })?;
        let (tree, layout) = chosen.ok_or_else(|| Fault::NoSequence.because("it has no record"))?;
        // The paper's engine is slow to build, so the file is read to its end first.
        let index = tree
            .unwrap_or_else(|| AnyIndex::new(reader.alphabet(), engine, &symbols).expect(CHECKED));
        let home = layout.map(|layout| {
            let doubt = layout.annotation.doubt().map(|error| error.to_string());
            Box::new(Home {
                format: reader.format().written_as(),
                layout,
                scores: History::default(),
                doubt,
            })
        });
        Ok(Self { home, ..Self::new(index) })
    }

    /// The text as it is now, and its palindromes.
    #[inline]
    pub fn index(&self) -> &AnyIndex {
        &self.index
    }

    /// As [`AnyIndex::keep_hairpins`].
    pub fn keep_hairpins(&mut self, search: &Search<Dna>) -> Result<(), EditError> {
        self.index.keep_hairpins(search)
    }

    /// Overwrites as many symbols as `text` has, from `position` on.
    #[inline]
    pub fn substitute(&mut self, position: usize, text: impl AsRef<[u8]>) -> Result<(), EditError> {
        let text = text.as_ref();
        self.replace(position..position.saturating_add(self.index.alphabet().count(text)), text)
    }

    /// Inserts `text` before `position`, which may be the length.
    #[inline]
    pub fn insert(&mut self, position: usize, text: impl AsRef<[u8]>) -> Result<(), EditError> {
        self.index.check_resizable()?;
        self.replace(position..position, text)
    }

    /// Removes the symbols at `range`.
    #[inline]
    pub fn delete(&mut self, range: Range<usize>) -> Result<(), EditError> {
        self.index.check_resizable()?;
        self.replace(range, b"")
    }

    /// Puts `text`, of any length, in the place of the symbols at `range`.
    #[inline]
    pub fn replace(
        &mut self,
        range: Range<usize>,
        text: impl AsRef<[u8]>,
    ) -> Result<(), EditError> {
        let text = text.as_ref();
        let removed = self.index.slice(range.clone())?;
        let written = range.start..range.start + self.index.alphabet().count(text);
        if let Some(home) = &self.home {
            home.check(self.index.alphabet(), text, written != range)?;
        }
        self.index.replace(range.clone(), text)?;
        self.history.push(written.clone(), &removed);
        if let Some(home) = self.home.as_mut().filter(|home| home.format == Format::Fastq) {
            home.scores.push(written.clone(), &home.layout.qualities[range.clone()]);
            if written != range {
                home.layout.qualities.splice(range, written.map(|_| UNKNOWN_QUALITY));
            }
        }
        Ok(())
    }

    /// Takes back the latest edit that has not been taken back, at the cost of one edit.
    pub fn undo(&mut self) -> Result<(), EditError> {
        let (written, removed) = self.history.pop().ok_or(EditError::NothingToUndo)?;
        if let Some(home) = &mut self.home
            && let Some((written, scores)) = home.scores.pop()
        {
            home.layout.qualities.splice(written, scores);
        }
        self.index.replace(written, &removed)
    }

    pub(crate) fn layout(&self) -> Option<&Layout> {
        self.home.as_ref().map(|home| &home.layout)
    }

    /// The edits that stand and changed the length, from the first on.
    pub(crate) fn splices(&self) -> Vec<Splice> {
        let mut history = self.history.clone();
        let edits = std::iter::from_fn(|| history.pop()).map(|(written, removed)| Splice {
            removed: written.start..written.start + self.index.alphabet().count(&removed),
            added: written.len(),
        });
        let mut splices: Vec<_> = edits.filter(|edit| edit.removed.len() != edit.added).collect();
        splices.reverse();
        splices
    }
}

impl Home {
    /// Refuses now an edit that could not be written later.
    fn check(
        &self,
        alphabet: AlphabetKind,
        text: &[u8],
        changes_len: bool,
    ) -> Result<(), EditError> {
        // Bases always fit on a sequence line.
        if alphabet != AlphabetKind::Dna
            && let Some(line) = self.format.syntax().objection_to(text)
        {
            return Err(EditError::DoesNotFitFile { line });
        }
        let doubt = self.doubt.as_ref().filter(|_| changes_len);
        doubt.map_or(Ok(()), |cause| Err(EditError::FeaturesInDoubt { cause: cause.clone() }))
    }
}

fn stream_into_tree(reader: &mut Reader<impl Read>) -> Result<AnyIndex, Error> {
    let mut block = Vec::new();
    let mut has_more = reader.read_symbols(&mut block)?;
    let mut index = AnyIndex::new(reader.alphabet(), EngineKind::Tree, &block).expect(CHECKED);
    while has_more {
        block.clear();
        has_more = reader.read_symbols(&mut block)?;
        index.replace(index.len()..index.len(), &block).expect(CHECKED);
    }
    Ok(index)
}

fn read_within_limit(reader: &mut Reader<impl Read>, symbols: &mut Vec<u8>) -> Result<(), Error> {
    let mut has_more = true;
    while has_more {
        has_more = reader.read_symbols(symbols)?;
        if reader.alphabet().count(symbols) > MAX_LEN {
            let cause = format!("the paper's engine takes at most {MAX_LEN} symbols");
            return Err(Fault::TooLong.because(cause));
        }
    }
    Ok(())
}
