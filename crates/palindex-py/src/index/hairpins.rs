//! What `palindex.Hairpins` needs of the `Index` that it extends. Hits are plain tuples here.

use std::sync::Arc;

use palindex::{Changes, Hit};
use palindex_bio::{AnyHairpins, AnyIndex, EngineKind};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use super::Index;
use super::access::is_long;
use crate::search::SearchOptions;
use crate::{failure, worker};

type Row = (usize, usize, usize, usize, usize);

fn row(hit: Hit) -> Row {
    (hit.start(), hit.end(), hit.arm(), hit.gap(), hit.mismatches())
}

fn rows(hits: Vec<Hit>) -> Vec<Row> {
    hits.into_iter().map(row).collect()
}

fn no_search() -> PyErr {
    PyTypeError::new_err("this index keeps no hairpins")
}

fn hairpins(store: &AnyIndex) -> PyResult<&dyn AnyHairpins> {
    store.hairpins().ok_or_else(no_search)
}

#[pyfunction]
pub fn keep_hairpins(index: &Bound<Index>, options: SearchOptions) -> PyResult<()> {
    let mut store = Arc::clone(&index.try_borrow()?.store);
    // A wide gap makes even a short search long.
    let store = worker::patiently_if(index.py(), store.len() >= 1 << 10, move |_| {
        Arc::make_mut(&mut store).keep_hairpins(&options.search()).map_err(failure::of_edit)?;
        Ok(store)
    })?;
    index.try_borrow_mut().map(|mut index| index.store = store).map_err(Into::into)
}

/// Makes `copy` the same as `index`, with its hits.
#[pyfunction]
pub fn share(index: PyRef<Index>, mut copy: PyRefMut<Index>) {
    copy.store = Arc::clone(&index.store);
}

/// The count and the best, of the whole text or of a part alone.
#[pyfunction]
pub fn summary(
    index: PyRef<Index>,
    start: Option<isize>,
    end: Option<isize>,
) -> PyResult<(usize, Option<Row>)> {
    let hairpins = hairpins(&index.store)?;
    let (count, best) = match start.or(end) {
        None => (hairpins.count(), hairpins.best()),
        Some(_) => hairpins.within(index.range(start, end)).map_err(failure::of_edit)?,
    };
    Ok((count, best.map(row)))
}

#[pyfunction]
pub fn hits(index: PyRef<Index>, start: Option<isize>, end: Option<isize>) -> PyResult<Vec<Row>> {
    hairpins(&index.store)?.hits(index.range(start, end)).map(rows).map_err(failure::of_edit)
}

/// The hits that an edit removes and adds. It is made only if it `is_real`.
#[pyfunction]
pub fn try_edit(
    index: &Bound<Index>,
    start: isize,
    end: isize,
    text: &Bound<PyAny>,
    is_real: bool,
) -> PyResult<[Vec<Row>; 2]> {
    let (text, py) = (Index::encode(index, text)?.into_owned(), index.py());
    let mut index = index.try_borrow_mut()?;
    let range = index.range(Some(start), Some(end));
    let is_long = is_long(EngineKind::Tree, range.len() + text.len());
    let edit = move |store: &mut Arc<AnyIndex>| {
        match is_real {
            true => {
                Arc::make_mut(store).hairpins_mut().ok_or_else(no_search)?.replace(range, &text)
            }
            false => hairpins(store)?.changes(range, &text),
        }
        .map_err(failure::of_edit)
    };
    let Changes { removed, added, .. } = index.edit(py, is_long, edit)?;
    Ok([removed, added].map(rows))
}
