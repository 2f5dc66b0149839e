//! The plain tuples of `python/palindex/_records.py` as records.

use palindex_bio::{Feature, Location, Part, Record, Strand, Topology};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

#[derive(FromPyObject)]
struct PlainRecord {
    name: String,
    symbols: PyBackedBytes,
    description: String,
    is_circular: bool,
    features: Vec<PlainFeature>,
    details: Vec<(String, String)>,
    qualities: Option<PyBackedBytes>,
}

#[derive(FromPyObject)]
struct PlainFeature {
    key: String,
    /// The parts of the location, in the order they are read. It has none if the location is unknown.
    parts: Vec<PlainPart>,
    is_order: bool,
    qualifiers: Vec<(String, Option<String>)>,
}

#[derive(FromPyObject)]
struct PlainPart {
    start: usize,
    end: usize,
    is_reverse: bool,
    is_open_left: bool,
    is_open_right: bool,
    record: Option<String>,
}

pub fn extract(record: &Bound<PyAny>) -> PyResult<Record> {
    let plain: PlainRecord = record.extract()?;
    let mut record = Record::new(plain.name, &*plain.symbols);
    record.description = plain.description;
    record.topology = if plain.is_circular { Topology::Circular } else { Topology::Linear };
    record.features = plain.features.into_iter().map(feature).collect();
    record.details = plain.details;
    record.qualities = plain.qualities.map(|scores| scores.to_vec());
    Ok(record)
}

fn feature(plain: PlainFeature) -> Feature {
    let parts = plain.parts.into_iter().map(|plain| {
        let strand = if plain.is_reverse { Strand::Reverse } else { Strand::Forward };
        let mut part = Part::new(plain.start..plain.end, strand);
        part.is_site = plain.start == plain.end;
        (part.is_open_left, part.is_open_right) = (plain.is_open_left, plain.is_open_right);
        part.record = plain.record;
        part
    });
    let location = match parts.len() {
        0 => Location::unreadable("unknown"),
        _ if plain.is_order => Location::order(parts),
        _ => Location::join(parts),
    };
    let mut feature = Feature::new(plain.key, location);
    feature.qualifiers = plain.qualifiers;
    feature
}
