//! A file, or its content.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;

use palindex_bio::{AlphabetKind, Error, Note, Reader, ReaderBuilder, Region};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::failure;
use crate::worker::Stop;

#[derive(FromPyObject)]
pub enum Source {
    Content(PyBackedBytes),
    Path(PathBuf),
}

/// Makes messages that name a source.
pub struct Label(String);

impl Label {
    pub fn error(&self, error: Error) -> PyErr {
        failure::in_file(&self.0, &error)
    }

    pub fn note(&self, note: impl std::fmt::Display) -> String {
        format!("{}: {note}", self.0)
    }

    /// Those that `reader` has gathered, with their remedies. `takes_circles` says that the function
    /// has that option.
    pub fn notes(&self, reader: &mut Reader, takes_circles: bool) -> Vec<String> {
        let remedy = |note: &Note| match note {
            Note::BasesReadAsText => "; pass alphabet='dna' to pair A with T and C with G",
            Note::NoCodingRange { .. } => "; to keep a protein, pass cds",
            Note::Circular { .. } if takes_circles => "; pass circular=True to join its ends",
            _ => "",
        };
        reader
            .take_notes()
            .iter()
            .map(|note| self.note(format!("{note}{}", remedy(note))))
            .collect()
    }
}

impl Source {
    /// Content is called by the name of its `argument`.
    pub fn open(self, argument: &str, stop: &Stop) -> PyResult<(impl Read + Send + use<>, Label)> {
        let (bytes, name): (Box<dyn Read + Send>, _) = match self {
            Self::Content(content) => (Box::new(Cursor::new(content)), argument.to_owned()),
            Self::Path(path) => {
                let name = path.display().to_string();
                (Box::new(File::open(path).map_err(|error| failure::of_io(&name, &error))?), name)
            }
        };
        Ok((Stoppable(bytes, stop.clone()), Label(name)))
    }

    pub fn records(
        self,
        argument: &str,
        builder: ReaderBuilder,
        stop: &Stop,
    ) -> PyResult<(Reader, Label)> {
        let (bytes, label) = self.open(argument, stop)?;
        Ok((builder.open(bytes).map_err(|error| label.error(error))?, label))
    }
}

struct Stoppable(Box<dyn Read + Send>, Stop);

impl Read for Stoppable {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.check().map_err(|_| io::Error::other("interrupted"))?;
        self.0.read(buffer)
    }
}

pub fn alphabet(name: &str) -> PyResult<AlphabetKind> {
    match name {
        "dna" => Ok(AlphabetKind::Dna),
        "text" => Ok(AlphabetKind::Text),
        "bytes" => Ok(AlphabetKind::Bytes),
        _ => Err(PyValueError::new_err(format!(
            "alphabet must be 'text', 'dna' or 'bytes', not '{name}'"
        ))),
    }
}

pub fn region(text: Option<&str>) -> PyResult<Option<Region>> {
    text.map(str::parse)
        .transpose()
        .map_err(|error: Error| PyValueError::new_err(error.to_string()))
}
