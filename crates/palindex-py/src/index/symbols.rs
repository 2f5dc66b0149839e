//! Python's strings and keys as the bytes and ranges of a store.

use std::borrow::Cow;
use std::ops::Range;

use palindex_bio::AlphabetKind;
use pyo3::exceptions::{PyIndexError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyMemoryView, PySlice, PyString};

use super::Index;

/// The alphabet that suits the type of `text`.
pub fn usual_alphabet(text: &Bound<PyAny>) -> AlphabetKind {
    if let Ok(index) = text.extract::<PyRef<Index>>() {
        index.store.alphabet()
    } else if text.is_instance_of::<PyString>() {
        AlphabetKind::Text
    } else if PyMemoryView::from(text).is_ok() {
        AlphabetKind::Bytes
    } else {
        AlphabetKind::Dna
    }
}

/// Turns a Python string into bytes. Text is UTF-8. Bases may be a `str`, bytes, or a Biopython `Seq`, which has `__bytes__`.
#[inline]
pub fn encode<'a>(text: &'a Bound<PyAny>, alphabet: AlphabetKind) -> PyResult<Cow<'a, [u8]>> {
    if let Ok(string) = text.cast::<PyString>() {
        if alphabet != AlphabetKind::Bytes {
            return Ok(string.to_str()?.as_bytes().into());
        }
    } else if let Ok(index) = text.cast::<Index>() {
        return Ok(encode(&index.try_borrow()?.whole(text.py())?, alphabet)?.into_owned().into());
    } else if alphabet != AlphabetKind::Text && !text.hasattr("__fspath__")? {
        if let Ok(bytes) = text.cast::<PyBytes>() {
            return Ok(bytes.as_bytes().into());
        } else if let Ok(copy) = text.call_method0("__bytes__") {
            return Ok(copy.cast::<PyBytes>()?.as_bytes().to_vec().into());
        } else if let Ok(view) = PyMemoryView::from(text)
            && view.getattr("itemsize")?.eq(1)?
        {
            return Ok(PyByteArray::from(&view)?.to_vec().into());
        }
    }
    let wanted = ["a str, bytes or a Seq", "a str", "bytes"][alphabet as usize];
    Err(PyTypeError::new_err(format!(
        "this alphabet takes {wanted}, not {}",
        text.get_type().name()?
    )))
}

pub fn decode<'py>(py: Python<'py>, bytes: &[u8], alphabet: AlphabetKind) -> Bound<'py, PyAny> {
    match alphabet {
        AlphabetKind::Bytes => PyBytes::new(py, bytes).into_any(),
        _ => PyString::new(py, &String::from_utf8_lossy(bytes)).into_any(),
    }
}

pub fn split(text: &[u8], alphabet: AlphabetKind) -> impl Iterator<Item = &[u8]> {
    text.chunk_by(move |_, &next| alphabet == AlphabetKind::Text && next & 0xc0 == 0x80)
}

pub enum Key {
    One(usize),
    Range(Range<usize>),
    /// The positions of a slice with a step, in its order.
    Scattered(Vec<usize>),
}

impl Key {
    #[inline]
    pub fn new(key: &Bound<PyAny>, len: usize) -> PyResult<Self> {
        let Ok(slice) = key.cast::<PySlice>() else {
            return position(key, len, len).map(Self::One);
        };
        let indices = slice.indices(len as isize)?;
        let (start, step, count) = (indices.start, indices.step, indices.slicelength);
        Ok(if step == 1 {
            Self::Range(start as usize..start as usize + count)
        } else {
            Self::Scattered(
                (0..count as isize).map(|done| (start + done * step) as usize).collect(),
            )
        })
    }
}

/// The position that the Python index `key` stands for. It must be below `limit`.
#[inline]
pub fn position(key: &Bound<PyAny>, len: usize, limit: usize) -> PyResult<usize> {
    let out_of_range = || PyIndexError::new_err("index out of range");
    let key: isize = key.extract().map_err(|error: PyErr| {
        if error.is_instance_of::<PyTypeError>(key.py()) { error } else { out_of_range() }
    })?;
    let position = if key < 0 { len.checked_add_signed(key) } else { Some(key as usize) };
    position.filter(|&position| position < limit).ok_or_else(out_of_range)
}

/// The position that one bound of a Python slice stands for.
pub fn clamp(bound: isize, len: usize) -> usize {
    if bound < 0 { len.saturating_add_signed(bound) } else { len.min(bound as usize) }
}

/// The range that `[start:end]` stands for in Python.
pub fn range(start: Option<isize>, end: Option<isize>, len: usize) -> Range<usize> {
    let [start, end] =
        [start.unwrap_or(0), end.unwrap_or(isize::MAX)].map(|bound| clamp(bound, len));
    start..end.max(start)
}
