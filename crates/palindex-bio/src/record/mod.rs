//! A sequence and what is known about it, whatever file it came from.

mod feature;
mod location;
pub(crate) mod location_syntax;

pub use feature::Feature;
pub(crate) use feature::LABELS;
pub use location::{Location, Part, Strand};

/// One sequence with its name and annotation. A [`Reader`](crate::Reader) reads records, and a
/// [`Writer`](crate::Writer) writes them.
///
/// ```
/// use palindex_bio::{Feature, Record, Topology};
///
/// let mut plasmid = Record::new("pTiny", "AAATAAccATG");
/// plasmid.topology = Topology::Circular;
/// plasmid.features.push(Feature::new("CDS", "join(9..11,1..6)".parse()?).with("gene", "tiny"));
/// assert_eq!(plasmid.features[0].location.extract(&plasmid.sequence).unwrap(), b"ATGAAATAA");
/// # Ok::<(), palindex_bio::Error>(())
/// ```
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize), serde(default))]
#[non_exhaustive]
pub struct Record {
    /// The first word of its header or `LOCUS` line, or else its number in the file.
    pub name: String,
    /// The rest of its header, or its `DEFINITION`.
    pub description: String,
    /// Its symbols in their own letter case. Text is UTF-8.
    #[cfg_attr(feature = "serde", serde(with = "crate::serialize::as_text"))]
    pub sequence: Vec<u8>,
    /// Whether its ends are joined.
    pub topology: Topology,
    /// The features, in the order of the file.
    pub features: Vec<Feature>,
    /// One score for each symbol, as FASTQ spells them: 33 more than the Phred score.
    pub qualities: Option<Vec<u8>>,
    /// GenBank's other fields in order, such as `("VERSION", "U49845.1")`, with LF between their
    /// lines. `molecule_type`, `division` and `date` are those of the `LOCUS` line. Other keys
    /// are written only if they are 3 to 11 capital letters.
    pub details: Vec<(String, String)>,
}

/// Whether a sequence has ends.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Deserialize, serde::Serialize),
    serde(rename_all = "lowercase")
)]
pub enum Topology {
    /// It has two ends, or its file does not say.
    #[default]
    Linear,
    /// Its last symbol is followed by its first, as in a plasmid.
    Circular,
}

impl Record {
    /// A linear record with no annotation. Its symbols are checked when they are used.
    pub fn new(name: impl Into<String>, sequence: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), sequence: sequence.into(), ..Self::default() }
    }

    /// Whether its topology is [`Topology::Circular`].
    pub fn is_circular(&self) -> bool {
        self.topology == Topology::Circular
    }

    /// The accession and version, by which VCF files and other records name it.
    pub(crate) fn version(&self) -> Option<&str> {
        self.detail("VERSION")?.split_whitespace().next()
    }

    /// The text of the first of its `details` that is called `key`.
    pub fn detail(&self, key: &str) -> Option<&str> {
        self.details.iter().find(|(name, _)| name == key).map(|(_, text)| text.as_str())
    }
}
