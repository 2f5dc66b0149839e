//! A file, its content, or records.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;

use palindex_bio::{
    AlphabetKind, CautionKind, Error, Format, Note, Reader, ReaderBuilder, Record, Region,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyList;

use crate::failure;
use crate::record;
use crate::worker::Stop;

#[derive(FromPyObject)]
pub enum FileSource {
    Content(PyBackedBytes),
    Path(PathBuf),
}

pub enum Source {
    File(FileSource),
    Records(Vec<Record>),
}

impl<'a, 'py> FromPyObject<'a, 'py> for Source {
    type Error = PyErr;

    fn extract(source: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        Ok(match source.cast::<PyList>() {
            Ok(list) => Self::Records(
                list.iter().map(|each| record::extract(&each)).collect::<PyResult<_>>()?,
            ),
            Err(_) => Self::File(source.extract()?),
        })
    }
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

    /// A reader's notes with their remedies. `takes_circles` says that the function has that option.
    pub fn notes(&self, notes: Vec<Note>, takes_circles: bool) -> Vec<String> {
        let remedy = |note: &Note| match note {
            Note::BasesReadAsText => "; pass alphabet='dna' to pair A with T and C with G",
            Note::LinesJoined => "; if each is an oligo, pass input_format='lines'",
            Note::Table { .. } => "; to choose others, pass sequence_column or name_column",
            Note::SeedsPassedOver => "; raise max_copies to follow them",
            Note::NoCodingRange { .. } => "; to keep a protein, pass cds",
            Note::Circular { .. } if takes_circles => "; pass circular=True to join its ends",
            Note::Caution { caution, .. } => match caution.kind() {
                CautionKind::ProteinChanged => "; to forbid that, pass cds",
                CautionKind::ElementChanged | CautionKind::FeatureChanged => {
                    "; to forbid that, pass lock, or outside genes lock_features=True"
                }
                CautionKind::NearSpliceSite => "; to forbid that, pass lock",
                _ => "",
            },
            _ => "",
        };
        notes.iter().map(|note| self.note(format!("{note}{}", remedy(note)))).collect()
    }
}

impl FileSource {
    pub fn path(&self) -> Option<PathBuf> {
        if let Self::Path(path) = self { Some(path.clone()) } else { None }
    }

    /// Messages call a file by its path, and other content by the name of the Python `argument`.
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
}

impl Source {
    pub fn reader(
        self,
        argument: &str,
        builder: ReaderBuilder,
        stop: &Stop,
    ) -> PyResult<(Reader, Label)> {
        match self {
            Self::Records(records) => {
                Ok((builder.open_records(records), Label(argument.to_owned())))
            }
            Self::File(file) => {
                let (path, (bytes, label)) = (file.path(), file.open(argument, stop)?);
                let reader = match path {
                    Some(path) => builder.open_at(path, bytes),
                    None => builder.open(bytes),
                };
                Ok((reader.map_err(|error| label.error(error))?, label))
            }
        }
    }
}

struct Stoppable(Box<dyn Read + Send>, Stop);

impl Read for Stoppable {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.check_io()?;
        self.0.read(buffer)
    }
}

/// The keywords that say how a file is read.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reading {
    input_format: Option<String>,
    name_column: Option<String>,
    sequence_column: Option<String>,
}

impl Reading {
    pub fn builder(&self) -> PyResult<ReaderBuilder> {
        use Format::*;
        let format = |name: &str| match &*name.to_lowercase() {
            "fasta" => Ok(Fasta),
            "fastq" => Ok(Fastq),
            "genbank" => Ok(GenBank),
            "embl" => Ok(Embl),
            "snapgene" => Ok(SnapGene),
            "2bit" => Ok(TwoBit),
            "table" | "csv" | "tsv" => Ok(Table),
            "plain" => Ok(Plain),
            "lines" => Ok(Lines),
            _ => Err(PyValueError::new_err(format!(
                "input_format must be fasta, fastq, genbank, embl, snapgene, 2bit, table, plain or lines, not '{name}'"
            ))),
        };
        let builder =
            Reader::builder().format(self.input_format.as_deref().map(format).transpose()?);
        Ok(builder
            .name_column(self.name_column.clone())
            .sequence_column(self.sequence_column.clone()))
    }
}

pub fn alphabet(name: &str) -> PyResult<AlphabetKind> {
    name.parse().map_err(|error: Error| PyValueError::new_err(error.to_string()))
}

pub fn region(text: Option<&str>) -> PyResult<Option<Region>> {
    text.map(str::parse)
        .transpose()
        .map_err(|error: Error| PyValueError::new_err(error.to_string()))
}
