//! Reading and editing the store of an index, on another thread where that takes long.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use palindex_bio::{AlphabetKind, AnyIndex, EditError, EngineKind, Rearrangement};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use super::{Index, symbols};
use crate::palindrome::Palindrome;
use crate::{failure, worker};

/// Work of this many steps, of some nanoseconds each, takes long enough to be interrupted.
const LONG_WORK: usize = 1 << 17;

/// The steps of one edit or query, and of one symbol of the paper's engine.
const EDIT_WORK: usize = 1 << 8;

/// Whether adding or removing this many symbols takes long.
pub fn is_long(engine: EngineKind, symbols: usize) -> bool {
    symbols >= LONG_WORK / if engine.is_tree() { 1 } else { EDIT_WORK }
}

impl Index {
    /// The bytes of `text`. Call it before borrowing the index mutably, since `text` may be the index.
    #[inline]
    pub(super) fn encode<'a>(slf: &Bound<Self>, text: &'a Bound<PyAny>) -> PyResult<Cow<'a, [u8]>> {
        let alphabet = slf.try_borrow()?.store.alphabet();
        if alphabet == AlphabetKind::Bytes
            && let Ok(number) = text.extract::<i128>()
        {
            let byte = number
                .try_into()
                .map_err(|_| PyValueError::new_err("a byte must be in range(0, 256)"))?;
            return Ok(vec![byte].into());
        }
        symbols::encode(text, alphabet)
    }

    /// The store of `text`, if that is an index of this one's alphabet.
    #[inline]
    pub(super) fn piece(slf: &Bound<Self>, text: &Bound<PyAny>) -> PyResult<Option<Arc<AnyIndex>>> {
        // Strings are by far the commonest, and the quickest to tell.
        if text.is_exact_instance_of::<PyString>() {
            return Ok(None);
        }
        let Ok(other) = text.cast::<Self>() else { return Ok(None) };
        let piece = Arc::clone(&other.try_borrow()?.store);
        Ok((piece.alphabet() == slf.try_borrow()?.store.alphabet()).then_some(piece))
    }

    pub(super) fn range(&self, start: Option<isize>, end: Option<isize>) -> Range<usize> {
        symbols::range(start, end, self.store.len())
    }

    pub(super) fn paste(
        &mut self,
        py: Python,
        range: Range<usize>,
        piece: Arc<AnyIndex>,
    ) -> PyResult<()> {
        let is_long = is_long(self.store.engine(), self.store.len() + piece.len());
        self.edit(py, is_long, move |store| {
            Arc::make_mut(store).paste(range, &piece).map_err(failure::of_edit)
        })
    }

    pub(super) fn rearrange(&mut self, py: Python, edit: Rearrangement) -> PyResult<()> {
        // An inversion may be the first, which reads the whole text.
        let inverts = matches!(edit, Rearrangement::Invert(_) | Rearrangement::CopyInverted(..));
        let is_long = inverts && is_long(self.store.engine(), self.store.len());
        self.edit(py, is_long, |store| {
            Arc::make_mut(store).rearrange(edit).map_err(failure::of_edit)
        })
    }

    /// Runs `edit`, which must change nothing if it fails. A long one is made on a copy on another
    /// thread, so that an interrupt changes nothing either.
    pub(super) fn edit<T: Send + 'static>(
        &mut self,
        py: Python,
        is_long: bool,
        edit: impl FnOnce(&mut Arc<AnyIndex>) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        if !is_long {
            return edit(&mut self.store);
        }
        let mut copy = Arc::clone(&self.store);
        let (result, edited) = worker::patiently(py, move |_| Ok((edit(&mut copy)?, copy)))?;
        self.store = edited;
        Ok(result)
    }

    pub(super) fn read(&self, range: Range<usize>) -> PyResult<Vec<u8>> {
        self.store.slice(range).map_err(failure::of_edit)
    }

    pub(super) fn whole<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(symbols::decode(py, &self.read(0..self.store.len())?, self.store.alphabet()))
    }

    /// Runs a query that lists palindromes on a snapshot, so other threads may edit the index meanwhile.
    pub(super) fn list(
        slf: &Bound<Self>,
        queries: impl FnOnce(&AnyIndex) -> usize,
        list: impl FnOnce(&AnyIndex) -> Result<Vec<palindex::Palindrome>, EditError> + Send + 'static,
    ) -> PyResult<Vec<Palindrome>> {
        let store = Arc::clone(&slf.try_borrow()?.store);
        let is_long = queries(&store) >= LONG_WORK / EDIT_WORK;
        let found = worker::patiently_if(slf.py(), is_long, move |_| {
            list(&store).map_err(failure::of_edit)
        })?;
        Ok(found.into_iter().map(|found| Some(found).into()).collect())
    }

    #[inline]
    pub(super) fn replace(&mut self, py: Python, range: Range<usize>, text: &[u8]) -> PyResult<()> {
        if is_long(self.store.engine(), range.len() + text.len()) {
            return self.replace_each(py, vec![(range, text.to_vec())]);
        }
        Arc::make_mut(&mut self.store).replace(range, text).map_err(failure::of_edit)
    }

    /// Each edit is the range that it replaces, and where its text lies in `texts`.
    pub(super) fn replace_many(
        &mut self,
        py: Python,
        edits: Vec<(Range<usize>, Range<usize>)>,
        texts: Vec<u8>,
    ) -> PyResult<Vec<Palindrome>> {
        // Editing a copy costs more, so even some thousand edits are made in place.
        let is_long = is_long(self.store.engine(), texts.len() + 4 * edits.len());
        let replace = move |store: &mut Arc<AnyIndex>| {
            let edits: Vec<_> =
                edits.into_iter().map(|(range, text)| (range, &texts[text])).collect();
            Arc::make_mut(store).replace_all(&edits).map_err(failure::of_edit)
        };
        let longest = self.edit(py, is_long, replace)?;
        Ok(longest.into_iter().map(Into::into).collect())
    }

    /// Makes the edits on a copy, so that an interrupt changes nothing.
    pub(super) fn replace_each(
        &mut self,
        py: Python,
        edits: Vec<(Range<usize>, Vec<u8>)>,
    ) -> PyResult<()> {
        let mut store = Arc::clone(&self.store);
        let symbols = edits.iter().map(|(range, text)| range.len() + text.len()).sum();
        let is_long = is_long(self.store.engine(), symbols) || edits.len() >= LONG_WORK / EDIT_WORK;
        self.store = worker::patiently_if(py, is_long, move |stop| {
            for (range, text) in edits {
                stop.check()?;
                Arc::make_mut(&mut store).replace(range, &text).map_err(failure::of_edit)?;
            }
            Ok(store)
        })?;
        Ok(())
    }
}
