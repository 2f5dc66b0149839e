//! The record that is being edited.

use std::ops::Range;

use palindex::Palindrome;
use palindex_bio::Format;

use super::history::History;
use super::script::Step;
use crate::store::Store;

/// The score of an inserted base: the lowest, since no machine has read it.
const UNKNOWN_QUALITY: u8 = b'!';

const ONLY_SUBSTITUTES: &str = "--engine amir-boneh takes only sub and undo; for ins, del and range use the default, --engine tree";

pub struct Document {
    pub store: Box<dyn Store>,
    history: History,
    /// The scores of a FASTQ record that will be written, and their own history.
    qualities: Option<(Vec<u8>, History)>,
    /// The format whose sequence lines the symbols must fit.
    destination: Format,
}

impl Document {
    pub fn new(store: Box<dyn Store>, qualities: Option<Vec<u8>>, destination: Format) -> Self {
        let qualities = qualities.map(|scores| (scores, History::default()));
        Self { store, history: History::default(), qualities, destination }
    }

    pub fn take_qualities(&mut self) -> Option<Vec<u8>> {
        self.qualities.take().map(|(scores, _)| scores)
    }

    /// What each edit that stands removed, and how many symbols it added, from the first on.
    pub fn take_edits(&mut self) -> impl Iterator<Item = (Range<usize>, usize)> {
        let edits = std::iter::from_fn(|| self.history.pop()).map(|(written, removed)| {
            (written.start..written.start + self.store.count(&removed), written.len())
        });
        edits.collect::<Vec<_>>().into_iter().rev()
    }

    /// Returns the step's answer. After an error nothing has changed.
    #[inline]
    pub fn apply(&mut self, step: &Step) -> Result<Option<Palindrome>, String> {
        match *step {
            Step::Insert { .. } | Step::Delete { .. } if self.store.tree().is_none() => {
                return Err(ONLY_SUBSTITUTES.into());
            }
            Step::Substitute { position, ref text } => {
                self.replace(position, self.store.count(text), text)?
            }
            Step::Insert { position, ref text } => self.replace(position, 0, text)?,
            Step::Delete { position, count } => self.replace(position, count, &[])?,
            Step::Undo => self.undo()?,
            Step::Range { start, end } => {
                return self
                    .store
                    .tree()
                    .ok_or(ONLY_SUBSTITUTES)?
                    .longest_in(start..end)
                    .map_err(explain);
            }
        }
        Ok(self.store.longest())
    }

    #[inline]
    fn replace(&mut self, position: usize, count: usize, text: &[u8]) -> Result<(), String> {
        let breaks_lines = |byte: &u8| !byte.is_ascii_graphic() || b">;@+".contains(byte);
        if self.destination == Format::GenBank && !text.iter().all(u8::is_ascii_alphabetic) {
            return Err(
                "--out cannot write TEXT on a GenBank sequence line, which holds letters".into()
            );
        }
        if self.destination != Format::Plain && text.iter().any(breaks_lines) {
            return Err("--out cannot write TEXT on a sequence line, which holds ASCII without spaces or > ; @ +".into());
        }
        let range = position..position.saturating_add(count);
        let removed = self.store.read(range.clone()).map_err(explain)?;
        self.store.replace(range.clone(), text).map_err(explain)?;
        let written = position..position + self.store.count(text);
        self.history.push(written.clone(), &removed);
        if let Some((scores, history)) = &mut self.qualities {
            history.push(written.clone(), &scores[range.clone()]);
            if written != range {
                scores.splice(range, written.map(|_| UNKNOWN_QUALITY));
            }
        }
        Ok(())
    }

    fn undo(&mut self) -> Result<(), String> {
        let (written, removed) = self.history.pop().ok_or("there is no edit to undo")?;
        if let Some((scores, history)) = &mut self.qualities
            && let Some((written, removed)) = history.pop()
        {
            scores.splice(written, removed);
        }
        self.store.replace(written, &removed).map_err(explain)
    }
}

fn explain(error: palindex::Error) -> String {
    match error {
        palindex::Error::OutOfBounds { .. } => format!("{error}; positions count from 0"),
        palindex::Error::InvalidBase { byte, .. } if !byte.is_ascii() => {
            "TEXT must be IUPAC nucleotide codes".into()
        }
        _ => error.to_string(),
    }
}
