//! `palindex.Index`.

mod access;
pub mod hairpins;
mod symbols;

use std::cmp::Reverse;
use std::sync::Arc;

use palindex::Centre;
use palindex_bio::{AnyIndex, EngineKind, Rearrangement};
use pyo3::exceptions::{PyIndexError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple, PyType};

use crate::palindrome::Palindrome;
use crate::worker::{self, Stop};
use crate::{failure, source};
use access::is_long;
use symbols::Key;

/// A mutable string that knows its longest palindrome, in polylogarithmic time per edit.
///
/// It has `len`, `str`, `in`, iteration, indices and slices to read, assign and delete, copying
/// and pickling. An edit that is refused or interrupted changes nothing.
///
/// `alphabet` is "text", "bytes", or "dna", in which A pairs with T or U and C with G. By default
/// it is "text" for a str, "bytes" for bytes, and "dna" for a Biopython Seq.
///
/// `engine="amir-boneh"` is the paper's algorithm, which only substitutes. With
/// `lcp="deterministic"` it has no chance of error, and `lcp="karp-rabin"` is faster. The default
/// engine measures palindromes of 2,048 symbols or more with random fingerprints. With
/// `certain=True` it compares their symbols instead, and has no chance of error.
#[pyclass(module = "palindex", sequence, subclass)]
pub struct Index {
    /// Shared with copies, and with work that was interrupted.
    store: Arc<AnyIndex>,
}

#[pymethods]
impl Index {
    #[new]
    #[pyo3(signature = (text, alphabet=None, engine="tree", lcp=None, certain=false))]
    fn new(
        text: &Bound<PyAny>,
        alphabet: Option<&str>,
        engine: &str,
        lcp: Option<&str>,
        certain: bool,
    ) -> PyResult<Self> {
        let engine = match (engine, lcp) {
            (_, Some("karp-rabin")) if certain => {
                return Err(PyValueError::new_err("lcp='karp-rabin' cannot be certain"));
            }
            ("tree", None) if certain => EngineKind::Certain,
            ("tree", None) => EngineKind::Tree,
            ("amir-boneh", None | Some("deterministic")) => EngineKind::Deterministic,
            ("amir-boneh", Some("karp-rabin")) => EngineKind::KarpRabin,
            ("tree", _) => return Err(PyValueError::new_err("lcp is for engine='amir-boneh'")),
            ("amir-boneh", _) => {
                return Err(PyValueError::new_err("lcp must be 'deterministic' or 'karp-rabin'"));
            }
            _ => return Err(PyValueError::new_err("engine must be 'tree' or 'amir-boneh'")),
        };
        let alphabet =
            alphabet.map_or_else(|| Ok(symbols::usual_alphabet(text)), source::alphabet)?;
        let bytes = symbols::encode(text, alphabet)?.into_owned();
        let is_long = is_long(engine, bytes.len());
        let build =
            move |_: &Stop| AnyIndex::new(alphabet, engine, &bytes).map_err(failure::of_edit);
        Ok(Self { store: Arc::new(worker::patiently_if(text.py(), is_long, build)?) })
    }

    /// "text", "dna" or "bytes".
    #[getter]
    fn alphabet(&self) -> &'static str {
        self.store.alphabet().as_str()
    }

    /// "tree" or "amir-boneh".
    #[getter]
    fn engine(&self) -> &'static str {
        if self.store.engine().is_tree() { "tree" } else { "amir-boneh" }
    }

    /// The leftmost of the longest palindromes, of the whole string or of `self[start:end]` alone.
    #[pyo3(signature = (start=None, end=None))]
    fn longest(&self, start: Option<isize>, end: Option<isize>) -> PyResult<Palindrome> {
        if start.is_none() && end.is_none() {
            return Ok(self.store.longest().into());
        }
        self.store.longest_in(self.range(start, end)).map(Into::into).map_err(failure::of_edit)
    }

    /// The longest palindrome that `self[start:end]` starts with.
    #[pyo3(signature = (start=None, end=None))]
    fn longest_prefix(&self, start: Option<isize>, end: Option<isize>) -> PyResult<Palindrome> {
        self.store.longest_prefix(self.range(start, end)).map(Into::into).map_err(failure::of_edit)
    }

    /// The longest palindrome that `self[start:end]` ends with.
    #[pyo3(signature = (start=None, end=None))]
    fn longest_suffix(&self, start: Option<isize>, end: Option<isize>) -> PyResult<Palindrome> {
        self.store.longest_suffix(self.range(start, end)).map(Into::into).map_err(failure::of_edit)
    }

    /// Whether `self[start:end]` is a palindrome. An empty string is one.
    #[pyo3(signature = (start=None, end=None))]
    fn is_palindrome(&self, start: Option<isize>, end: Option<isize>) -> PyResult<bool> {
        self.store.is_palindrome(self.range(start, end)).map_err(failure::of_edit)
    }

    /// Whether it is known that no answer so far rests on a fingerprint.
    fn is_certain(&self) -> bool {
        self.store.is_certain()
    }

    /// The maximal palindrome centred on `position`, or with `before=True` just before it.
    #[pyo3(signature = (position, *, before=false))]
    fn palindrome_at(&self, position: &Bound<PyAny>, before: bool) -> PyResult<Palindrome> {
        let position =
            symbols::position(position, self.store.len(), self.store.len() + usize::from(before))?;
        let centre = if before { Centre::Before(position) } else { Centre::On(position) };
        self.store.palindrome_at(centre).map(Into::into).map_err(failure::of_edit)
    }

    /// The `k` longest maximal palindromes, longest first, and from left to right among equals.
    /// With `start` or `end`, they are those of `self[start:end]` alone.
    #[pyo3(signature = (k, start=None, end=None))]
    fn top(
        slf: &Bound<Self>,
        k: isize,
        start: Option<isize>,
        end: Option<isize>,
    ) -> PyResult<Vec<Palindrome>> {
        let k = usize::try_from(k).map_err(|_| PyValueError::new_err("k must not be negative"))?;
        let work = |store: &AnyIndex| if store.engine().is_tree() { k } else { store.len() };
        Self::list(slf, work, move |store| match start.or(end) {
            None => Ok(store.top(k)),
            Some(_) => store.top_in(symbols::range(start, end, store.len()), k),
        })
    }

    /// The maximal palindromes of at least `min_length` symbols, in the order of their centres.
    #[pyo3(signature = (min_length=1))]
    fn maximal(slf: &Bound<Self>, min_length: isize) -> PyResult<Vec<Palindrome>> {
        Self::list(
            slf,
            |store| store.len() / 16,
            move |store| Ok(store.maximal(min_length.max(1) as usize)),
        )
    }

    /// Inserts `text` before `position`, which is read as `list.insert` reads it.
    fn insert(slf: &Bound<Self>, position: isize, text: &Bound<PyAny>) -> PyResult<()> {
        if let Some(piece) = Self::piece(slf, text)? {
            let mut index = slf.try_borrow_mut()?;
            let range = index.range(Some(position), Some(position));
            return index.paste(slf.py(), range, piece);
        }
        let text = Self::encode(slf, text)?;
        let mut index = slf.try_borrow_mut()?;
        let position = symbols::clamp(position, index.store.len());
        index.replace(slf.py(), position..position, &text)
    }

    /// Adds `text` at the end.
    fn append(slf: &Bound<Self>, text: &Bound<PyAny>) -> PyResult<()> {
        Self::insert(slf, isize::MAX, text)
    }

    /// Does `self[start:end] = text` for each `(start, end, text)`, and returns the longest palindrome
    /// after each. On a long string it is about twice as fast as a loop.
    ///
    /// Positions must lie in the string, and none may be negative. If any edit is refused, none is made.
    fn replace_all(slf: &Bound<Self>, edits: &Bound<PyAny>) -> PyResult<Vec<Palindrome>> {
        let (mut ranges, mut texts) = (Vec::new(), Vec::new());
        for edit in edits.try_iter()? {
            let (start, end, text): (isize, isize, Bound<PyAny>) = edit?.extract()?;
            let (Ok(start), Ok(end)) = (usize::try_from(start), usize::try_from(end)) else {
                return Err(PyIndexError::new_err("replace_all takes no negative position"));
            };
            let first = texts.len();
            texts.extend_from_slice(&Self::encode(slf, &text)?);
            ranges.push((start..end, first..texts.len()));
        }
        slf.try_borrow_mut()?.replace_many(slf.py(), ranges, texts)
    }

    /// `self[start:end]` as an Index that shares its memory with this one.
    #[pyo3(signature = (start=None, end=None))]
    fn extract(&self, start: Option<isize>, end: Option<isize>) -> PyResult<Self> {
        let store = self.store.extract(self.range(start, end)).map_err(failure::of_edit)?;
        Ok(Self { store: Arc::new(store) })
    }

    /// Keeps the symbols before `position`, and returns the others as an Index.
    fn split_off(&mut self, py: Python, position: isize) -> PyResult<Self> {
        let rest = self.extract(Some(position), None)?;
        self.replace(py, self.range(Some(position), None), &[]).map(|()| rest)
    }

    /// Turns `self[start:end]` round: DNA becomes its reverse complement, and other text its reverse.
    ///
    /// The first inversion takes one pass, and doubles the memory and the cost of an edit.
    #[pyo3(signature = (start=None, end=None))]
    fn invert(&mut self, py: Python, start: Option<isize>, end: Option<isize>) -> PyResult<()> {
        self.rearrange(py, Rearrangement::Invert(self.range(start, end)))
    }

    /// Cuts out `self[start:end]`, and puts it before what was at `position`.
    fn move_range(
        &mut self,
        py: Python,
        start: isize,
        end: isize,
        position: isize,
    ) -> PyResult<()> {
        let position = symbols::clamp(position, self.store.len());
        self.rearrange(py, Rearrangement::Move(self.range(Some(start), Some(end)), position))
    }

    /// Inserts a copy of `self[start:end]` before `position`, turned round if `inverted`.
    ///
    /// Copies share memory, so the string can outgrow the machine, up to 2**40 symbols.
    #[pyo3(signature = (start, end, position, *, inverted=false))]
    fn copy_range(
        &mut self,
        py: Python,
        start: isize,
        end: isize,
        position: isize,
        inverted: bool,
    ) -> PyResult<()> {
        let copy = if inverted { Rearrangement::CopyInverted } else { Rearrangement::Copy };
        let position = symbols::clamp(position, self.store.len());
        self.rearrange(py, copy(self.range(Some(start), Some(end)), position))
    }

    /// A copy, which shares its memory with this one until either is edited.
    fn copy(&self) -> Self {
        Self { store: Arc::clone(&self.store) }
    }

    fn __copy__(&self) -> Self {
        self.copy()
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__(&self, _memo: &Bound<PyAny>) -> Self {
        self.copy()
    }

    /// A pickle is a call of the constructor, so it does not depend on how the text is held.
    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, Bound<'py, PyTuple>)> {
        let lcp = match self.store.engine() {
            EngineKind::Deterministic => Some("deterministic"),
            EngineKind::KarpRabin => Some("karp-rabin"),
            _ => None,
        };
        let certain = self.store.engine() == EngineKind::Certain;
        let arguments =
            (self.whole(py)?, self.alphabet(), self.engine(), lcp, certain).into_pyobject(py)?;
        // Without the last argument, every release can open it.
        Ok((py.get_type::<Self>(), arguments.get_slice(0, 4 + usize::from(certain))))
    }

    fn __len__(&self) -> usize {
        self.store.len()
    }

    fn __str__(&self, py: Python) -> PyResult<String> {
        Ok(self.whole(py)?.str()?.to_string())
    }

    fn __bytes__(&self) -> PyResult<Vec<u8>> {
        self.read(0..self.store.len())
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        const SHOWN: usize = 60;
        let (len, alphabet) = (self.store.len(), self.alphabet());
        let start =
            symbols::decode(py, &self.read(0..len.min(SHOWN))?, self.store.alphabet()).repr()?;
        let more = if len > SHOWN { format!(" + {} more", len - SHOWN) } else { String::new() };
        let engine = match self.store.engine() {
            EngineKind::Tree => "",
            EngineKind::Certain => ", certain=True",
            _ => ", engine='amir-boneh'",
        };
        Ok(format!("Index({start}{more}, alphabet='{alphabet}'{engine})"))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        self.whole(py)?.try_iter()
    }

    fn __contains__(&self, text: &Bound<PyAny>) -> PyResult<bool> {
        let (py, alphabet) = (text.py(), self.store.alphabet());
        let spelled =
            symbols::encode(text, alphabet).map(|bytes| symbols::decode(py, &bytes, alphabet));
        self.whole(py)?.contains(spelled.as_ref().unwrap_or(text))
    }

    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> PyResult<bool> {
        self.whole(other.py())?.eq(match other.extract::<PyRef<Self>>() {
            Ok(index) => index.whole(other.py())?,
            Err(_) => other.clone(),
        })
    }

    fn __iadd__(slf: &Bound<Self>, text: &Bound<PyAny>) -> PyResult<()> {
        Self::append(slf, text)
    }

    fn __getitem__<'py>(&self, key: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let (py, alphabet) = (key.py(), self.store.alphabet());
        match Key::new(key, self.store.len())? {
            Key::One(position) => {
                symbols::decode(py, &self.read(position..position + 1)?, alphabet).get_item(0)
            }
            Key::Range(range) => Ok(symbols::decode(py, &self.read(range)?, alphabet)),
            Key::Scattered(_) => self.whole(py)?.get_item(key),
        }
    }

    fn __setitem__(slf: &Bound<Self>, key: &Bound<PyAny>, text: &Bound<PyAny>) -> PyResult<()> {
        if let Some(piece) = Self::piece(slf, text)? {
            let mut index = slf.try_borrow_mut()?;
            if let Key::Range(range) = Key::new(key, index.store.len())? {
                return index.paste(slf.py(), range, piece);
            }
        }
        let text = Self::encode(slf, text)?;
        let mut index = slf.try_borrow_mut()?;
        let wrong_count = |wanted: usize, given| {
            PyValueError::new_err(format!(
                "cannot assign {given} symbols to {wanted} of them; use a plain slice"
            ))
        };
        match (Key::new(key, index.store.len())?, index.store.alphabet().count(&text)) {
            (Key::One(position), 1) => index.replace(slf.py(), position..position + 1, &text),
            (Key::One(_), given) => Err(wrong_count(1, given)),
            (Key::Range(range), _) => index.replace(slf.py(), range, &text),
            (Key::Scattered(positions), given) if given != positions.len() => {
                Err(wrong_count(positions.len(), given))
            }
            (Key::Scattered(positions), _) => {
                let symbols = symbols::split(&text, index.store.alphabet());
                let edits = positions
                    .into_iter()
                    .zip(symbols)
                    .map(|(at, symbol)| (at..at + 1, symbol.to_vec()));
                index.replace_each(slf.py(), edits.collect())
            }
        }
    }

    fn __delitem__(&mut self, key: &Bound<PyAny>) -> PyResult<()> {
        match Key::new(key, self.store.len())? {
            Key::One(position) => self.replace(key.py(), position..position + 1, &[]),
            Key::Range(range) => self.replace(key.py(), range, &[]),
            Key::Scattered(mut positions) => {
                positions.sort_unstable_by_key(|&position| Reverse(position));
                self.replace_each(
                    key.py(),
                    positions.into_iter().map(|at| (at..at + 1, Vec::new())).collect(),
                )
            }
        }
    }
}
