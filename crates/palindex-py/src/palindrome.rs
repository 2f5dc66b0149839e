use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyType;

/// Where a palindrome lies: `text[p.start:p.end]`. Where there is none it is `0, 0`, which is false.
#[pyclass(module = "palindex", frozen, eq, hash)]
#[derive(Eq, Hash, PartialEq)]
pub struct Palindrome {
    /// The position of its first symbol.
    #[pyo3(get)]
    start: usize,
    /// The position after its last symbol.
    #[pyo3(get)]
    end: usize,
}

impl From<Option<palindex::Palindrome>> for Palindrome {
    fn from(found: Option<palindex::Palindrome>) -> Self {
        let range = found.map_or(0..0, |found| found.range());
        Self { start: range.start, end: range.end }
    }
}

#[pymethods]
impl Palindrome {
    #[new]
    fn new(start: usize, end: usize) -> PyResult<Self> {
        if end < start {
            Err(PyValueError::new_err("end is before start"))
        } else {
            Ok(Self { start, end })
        }
    }

    /// How many symbols it has.
    #[getter]
    fn length(&self) -> usize {
        self.end - self.start
    }

    fn __bool__(&self) -> bool {
        self.start < self.end
    }

    fn __repr__(&self) -> String {
        format!("Palindrome(start={}, end={})", self.start, self.end)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (usize, usize)) {
        (py.get_type::<Self>(), (self.start, self.end))
    }
}
