use std::io::Read;
use std::ops::Range;

use palindex::amir_boneh::MAX_LEN;
use palindex::{Dna, Search};

use super::history::History;
use super::home::Home;
use super::{AnyIndex, EditError, EngineKind, Rearrangement};
use crate::alphabet::CHECKED;
use crate::formats::Layout;
use crate::formats::genbank::Splice;
use crate::{AlphabetKind, Error, Fault, Reader};

/// The history keeps a longer deletion as a shared piece of the index, not as bytes.
const LONG_STRETCH: usize = 1 << 16;

/// An index with undo. The history takes about seven bytes for each edit, plus the symbols that the
/// edit removed. A long deletion or a [`Rearrangement`] copies no symbols.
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
    /// A buffer for the symbols that an edit removes.
    removed: Vec<u8>,
    /// For each edit that `history` alone cannot undo: its depth there, and how to reverse it.
    reversals: Vec<(usize, Reversal)>,
    /// Whether the DNA may hold a U. Inverting twice turns U into T, so undo must keep the old
    /// bases.
    may_have_uracil: bool,
    home: Option<Box<Home>>,
}

#[derive(Clone, Debug)]
enum Reversal {
    Rearrange(Rearrangement),
    /// Put this in the place of what the edit wrote.
    Paste(AnyIndex),
}

impl Editor {
    /// Creates an editor of `index`, with nothing to undo.
    pub fn new(index: impl Into<AnyIndex>) -> Self {
        let index = index.into();
        let may_have_uracil = index.alphabet() == AlphabetKind::Dna;
        Self {
            index,
            history: History::default(),
            removed: Vec::new(),
            reversals: Vec::new(),
            may_have_uracil,
            home: None,
        }
    }

    /// Indexes the record named `record`, or else the only record, and reads the file to its end.
    /// If `reader` keeps a copy, an [`Original`](crate::Original) can write the edits back, and the
    /// editor refuses any edit that could not be written.
    ///
    /// # Errors
    ///
    /// Any error of reading. [`Error::Unusable`] if there is not exactly one such record, if the
    /// record is too long for `engine`, or if `reader` has a region.
    pub fn read(
        reader: &mut Reader<impl Read>,
        record: Option<&str>,
        engine: EngineKind,
    ) -> Result<Self, Error> {
        reader.need_whole_records()?;
        let (mut chosen, mut symbols, mut may_have_uracil) = (None, Vec::new(), false);
        reader.for_each_named(record, |reader, _| {
            if chosen.is_some() {
                let cause = format!("it has several records, starting with {}", reader.names());
                return Err(Fault::RecordNotChosen.because(cause));
            }
            let tree = if engine.is_tree() {
                Some(stream_into_tree(reader, engine, |block| {
                    may_have_uracil |= has_uracil(block)
                })?)
            } else {
                read_within_limit(reader, &mut symbols).map(|()| None)?
            };
            chosen = Some((tree, reader.take_layout()));
            Ok(())
        })?;
        let (tree, layout) = chosen.ok_or_else(|| Fault::NoSequence.because("it has no record"))?;
        // The paper's engine is slow to build, so the file is read to its end first.
        let index = tree
            .unwrap_or_else(|| AnyIndex::new(reader.alphabet(), engine, &symbols).expect(CHECKED));
        let home = layout.map(|layout| Box::new(Home::new(reader.format().written_as(), layout)));
        Ok(Self { home, may_have_uracil, ..Self::new(index) })
    }

    /// The index of the edited text, for queries.
    #[inline]
    pub fn index(&self) -> &AnyIndex {
        &self.index
    }

    /// Keeps the hits of `search` up to date under edits. Costs and fails as
    /// [`AnyIndex::keep_hairpins`] does.
    pub fn keep_hairpins(&mut self, search: &Search<Dna>) -> Result<(), EditError> {
        self.index.keep_hairpins(search)
    }

    /// Announces where the next edits will be, as [`palindex::Index::prefetch`] does.
    pub fn prefetch(&mut self, positions: &[usize]) {
        self.index.prefetch(positions);
    }

    /// Overwrites as many symbols as `text` has, from `position` on. Fails as [`Self::replace`]
    /// does.
    #[inline]
    pub fn substitute(&mut self, position: usize, text: impl AsRef<[u8]>) -> Result<(), EditError> {
        let text = text.as_ref();
        self.replace(position..position.saturating_add(self.index.alphabet().count(text)), text)
    }

    /// Inserts `text` before `position`, which may be the length. Needs the tree engine, and fails
    /// as [`Self::replace`] does.
    #[inline]
    pub fn insert(&mut self, position: usize, text: impl AsRef<[u8]>) -> Result<(), EditError> {
        self.index.check_resizable()?;
        self.replace(position..position, text)
    }

    /// Removes the symbols at `range`. Needs the tree engine, and fails as [`Self::replace`] does.
    #[inline]
    pub fn delete(&mut self, range: Range<usize>) -> Result<(), EditError> {
        self.index.check_resizable()?;
        self.replace(range, b"")
    }

    /// Replaces the symbols at `range` with `text`, which may have another length.
    ///
    /// # Errors
    ///
    /// Fails as [`AnyIndex::replace`] does. If the record will be written back to its file, also
    /// [`EditError::DoesNotFitFile`] and [`EditError::FeaturesInDoubt`].
    #[inline]
    pub fn replace(
        &mut self,
        range: Range<usize>,
        text: impl AsRef<[u8]>,
    ) -> Result<(), EditError> {
        let text = text.as_ref();
        let is_long = range.len() > LONG_STRETCH && self.index.check_rearrangeable().is_ok();
        let piece = is_long.then(|| self.index.extract(range.clone())).transpose()?;
        let mut removed = std::mem::take(&mut self.removed);
        self.index.read_into(if is_long { 0..0 } else { range.clone() }, &mut removed)?;
        let written = range.start..range.start + self.index.alphabet().count(text);
        if let Some(home) = &self.home {
            home.check(self.index.alphabet(), text, written != range)?;
        }
        self.index.replace(range.clone(), text)?;
        self.may_have_uracil |= has_uracil(text);
        self.remember(written.clone(), &removed, piece.map(Reversal::Paste));
        self.removed = removed;
        if let Some(home) = &mut self.home {
            home.follow(range, written);
        }
        Ok(())
    }

    /// Inverts, moves or copies a range.
    ///
    /// # Errors
    ///
    /// Fails as [`AnyIndex::rearrange`] does, and with [`EditError::CannotCarry`] if the record
    /// will be written back to its file with features, quality scores, or `*` and `X` marks.
    pub fn rearrange(&mut self, edit: Rearrangement) -> Result<(), EditError> {
        use Rearrangement::{Copy, CopyInverted, Invert, Move};

        self.index.check_rearrangeable()?;
        self.home.as_ref().map_or(Ok(()), |home| home.check_rearrangeable())?;
        let keeps_piece = self.may_have_uracil && self.index.alphabet() == AlphabetKind::Dna;
        let before = (keeps_piece && matches!(edit, Invert(_))).then(|| self.index.clone());
        self.index.rearrange(edit.clone())?;
        let again = |edit| (0..0, Some(Reversal::Rearrange(edit)));
        let (written, reversal) = match (edit, before) {
            (Invert(range), Some(before)) => {
                (range.clone(), Some(Reversal::Paste(before.extract(range)?)))
            }
            (Invert(range), None) => again(Invert(range)),
            (Move(range, to), _) if to <= range.start => {
                again(Move(to..to + range.len(), range.end))
            }
            (Move(range, to), _) => again(Move(to - range.len()..to, range.start)),
            (Copy(range, to) | CopyInverted(range, to), _) => (to..to + range.len(), None),
        };
        self.remember(written, b"", reversal);
        Ok(())
    }

    #[inline]
    fn remember(&mut self, written: Range<usize>, removed: &[u8], reversal: Option<Reversal>) {
        self.history.push(written, removed);
        if let Some(reversal) = reversal {
            self.reversals.push((self.history.depth(), reversal));
        }
    }

    /// Undoes the latest edit that has not been undone, at the cost of one edit.
    ///
    /// # Errors
    ///
    /// [`EditError::NothingToUndo`], and [`EditError::KeepsHairpins`] for an inversion or a move that
    /// was made before hairpins were kept.
    pub fn undo(&mut self) -> Result<(), EditError> {
        let depth = self.history.depth();
        let (written, removed) = self.history.pop().ok_or(EditError::NothingToUndo)?;
        let reversal = self.reversals.pop_if(|(at, _)| *at == depth).map(|(_, reversal)| reversal);
        let undone = match &reversal {
            None => self.index.replace(written.clone(), &removed),
            Some(Reversal::Paste(piece)) => self.index.paste(written.clone(), piece),
            Some(Reversal::Rearrange(edit)) => self.index.rearrange(edit.clone()),
        };
        match (&undone, &mut self.home) {
            (Err(_), _) => self.remember(written, &removed, reversal),
            (Ok(()), Some(home)) => home.undo(),
            (Ok(()), None) => {}
        }
        undone
    }

    pub(crate) fn layout(&self) -> Option<&Layout> {
        self.home.as_ref().map(|home| &home.layout)
    }

    /// The edits that changed the length and have not been undone, oldest first.
    pub(crate) fn splices(&self) -> Vec<Splice> {
        let (mut history, mut reversals) =
            (self.history.clone(), self.reversals.iter().rev().peekable());
        let edits = std::iter::from_fn(|| {
            let reversal = reversals.next_if(|(depth, _)| *depth == history.depth());
            let (written, removed) = history.pop()?;
            let count = match reversal {
                Some((_, Reversal::Paste(piece))) => piece.len(),
                _ => self.index.alphabet().count(&removed),
            };
            Some(Splice { removed: written.start..written.start + count, added: written.len() })
        });
        let mut splices: Vec<_> = edits.filter(|edit| edit.removed.len() != edit.added).collect();
        splices.reverse();
        splices
    }
}

#[inline]
fn has_uracil(bases: &[u8]) -> bool {
    // Without an early exit, the compiler can use vectors.
    bases.iter().fold(false, |has, base| has | (base | 0x20 == b'u'))
}

/// Reads the present record into a tree, block by block. `inspect` sees each block.
fn stream_into_tree(
    reader: &mut Reader<impl Read>,
    engine: EngineKind,
    mut inspect: impl FnMut(&[u8]),
) -> Result<AnyIndex, Error> {
    let mut block = Vec::new();
    let mut has_more = reader.read_symbols(&mut block)?;
    let mut index = AnyIndex::new(reader.alphabet(), engine, &block).expect(CHECKED);
    inspect(&block);
    while has_more {
        block.clear();
        has_more = reader.read_symbols(&mut block)?;
        index.replace(index.len()..index.len(), &block).expect(CHECKED);
        inspect(&block);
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
