//! `palindex._native`. `Index` is used as it is. The functions take plain arguments and return plain
//! tuples, and `python/palindex` gives them their public form.

mod failure;
mod find;
mod fix;
mod index;
mod palindrome;
mod record;
mod repeats;
mod search;
mod source;
mod unfold;
mod variation;
mod worker;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `palindex` program and returns its exit code.
#[pyfunction]
fn run(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| palindex_cli::run(arguments))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<index::Index>()?;
    module.add_class::<palindrome::Palindrome>()?;
    module.add_function(wrap_pyfunction!(find::find, module)?)?;
    module.add_function(wrap_pyfunction!(fix::fix, module)?)?;
    module.add_function(wrap_pyfunction!(repeats::repeats, module)?)?;
    module.add_function(wrap_pyfunction!(unfold::unfold, module)?)?;
    module.add_function(wrap_pyfunction!(variation::haplotypes, module)?)?;
    module.add_function(wrap_pyfunction!(variation::variants, module)?)?;
    module.add_function(wrap_pyfunction!(variation::haplotype_changes, module)?)?;
    module.add_function(wrap_pyfunction!(index::hairpins::keep_hairpins, module)?)?;
    module.add_function(wrap_pyfunction!(index::hairpins::share, module)?)?;
    module.add_function(wrap_pyfunction!(index::hairpins::summary, module)?)?;
    module.add_function(wrap_pyfunction!(index::hairpins::hits, module)?)?;
    module.add_function(wrap_pyfunction!(index::hairpins::try_edit, module)?)?;
    module.add_function(wrap_pyfunction!(run, module)?)
}
