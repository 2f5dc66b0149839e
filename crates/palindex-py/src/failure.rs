//! Errors as the exceptions that Python programs expect.

use std::io;

use palindex_bio::EditError;
use pyo3::PyErr;
use pyo3::exceptions::{
    PyIndexError, PyMemoryError, PyNotImplementedError, PyOSError, PyValueError,
};

pub fn of_edit(error: EditError) -> PyErr {
    use palindex::Error::{InvalidBase, OutOfBounds, OutOfMemory};
    match error {
        EditError::Index(OutOfBounds { .. }) => PyIndexError::new_err(error.to_string()),
        EditError::Index(InvalidBase { byte, offset, .. }) if !byte.is_ascii() => {
            PyValueError::new_err(format!(
                "the character at offset {offset} is not an IUPAC nucleotide code"
            ))
        }
        EditError::Index(InvalidBase { offset, .. }) => {
            PyValueError::new_err(format!("{error}, at offset {offset}"))
        }
        EditError::Index(OutOfMemory { .. }) => PyMemoryError::new_err(error.to_string()),
        EditError::KeepsHairpins => {
            PyNotImplementedError::new_err(format!("{error}; assign to a slice instead"))
        }
        EditError::NeedsTree { action, .. } => PyNotImplementedError::new_err(format!(
            "engine='amir-boneh' cannot {action}; the default engine can"
        )),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// Makes an `OSError`. From the error's number, Python picks the subclass, such as `FileNotFoundError`.
pub fn of_io(file: &str, error: &io::Error) -> PyErr {
    let message = error.to_string();
    match error.raw_os_error() {
        Some(number) => {
            let cause = message.split(" (os error").next().unwrap_or_default();
            PyOSError::new_err((number, cause.to_owned(), file.to_owned()))
        }
        None => PyOSError::new_err(format!("{file}: {message}")),
    }
}

pub fn in_file(file: &str, error: &palindex_bio::Error) -> PyErr {
    use palindex_bio::Error;
    match error {
        Error::Io(error) | Error::Copy(error) => of_io(file, error),
        Error::Mismatch { .. } => PyValueError::new_err(format!(
            "{file}: {error}, and skip_mismatched=True passes over such records"
        )),
        Error::InRecord { name, cause, .. } => in_file(&format!("{file}: '{name}'"), cause),
        Error::BadRange { kind, range, fault, .. } => PyValueError::new_err(format!(
            "{file}: the {kind} range ({}, {}) {fault}",
            range.start, range.end
        )),
        Error::SeveralRecords { .. } => {
            PyValueError::new_err(format!("{file}: {error}; choose it with record='NAME'"))
        }
        _ => PyValueError::new_err(format!("{file}: {error}")),
    }
}
