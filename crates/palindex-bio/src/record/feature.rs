use std::fmt;

use super::Location;

/// The qualifiers that may name a feature, the most telling first.
pub const LABELS: [&str; 8] = [
    "label",
    "gene",
    "standard_name",
    "locus_tag",
    "product",
    "regulatory_class",
    "rpt_type",
    "note",
];

/// A note can be a page long, so a label is cut after this many characters.
const LABEL_CHARS: usize = 60;

/// An annotated stretch of a [`Record`](crate::Record), such as a gene or a promoter.
///
/// It is displayed as its key and label, such as `CDS:lacZ`.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
pub struct Feature {
    /// The feature key, such as `CDS`.
    pub key: String,
    /// Where the feature lies.
    pub location: Location,
    /// The qualifiers: names without the slash, and values without quotes. `/pseudo` has no value.
    pub qualifiers: Vec<(String, Option<String>)>,
    /// Where it starts in its file, for messages.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) line: Option<u64>,
}

impl Feature {
    /// A feature with no qualifiers.
    pub fn new(key: impl Into<String>, location: Location) -> Self {
        Self { key: key.into(), location, qualifiers: Vec::new(), line: None }
    }

    /// Adds a qualifier.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.qualifiers.push((name.into(), Some(value.into())));
        self
    }

    /// The value of the first qualifier called `name`, in any letter case. It is empty for one
    /// that has no value.
    pub fn qualifier(&self, name: &str) -> Option<&str> {
        self.values(name).next()
    }

    /// A name for display: the `/label`, or else the `/gene`, `/product` or the like, cut to 60
    /// characters.
    pub fn label(&self) -> Option<&str> {
        let mut labels = LABELS.into_iter().flat_map(|name| self.values(name)).map(str::trim);
        let label = labels.find(|label| !label.is_empty())?;
        Some(label.char_indices().nth(LABEL_CHARS).map_or(label, |(end, _)| &label[..end]))
    }

    /// Whether it is a `CDS`, or has a `/translation` under any other key.
    pub fn is_coding(&self) -> bool {
        self.key.split_whitespace().any(|word| word.eq_ignore_ascii_case("CDS"))
            || self.qualifier("translation").is_some()
    }

    pub(crate) fn values<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        let named = self.qualifiers.iter().filter(|(own, _)| own.eq_ignore_ascii_case(name));
        named.map(|(_, value)| value.as_deref().unwrap_or_default())
    }

    /// Whether its key is one of `keys`, in any letter case.
    pub(crate) fn is_any(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| self.key.eq_ignore_ascii_case(key))
    }
}

/// Equality ignores the line on which a feature stood in its file.
impl PartialEq for Feature {
    fn eq(&self, other: &Self) -> bool {
        (&self.key, &self.location, &self.qualifiers)
            == (&other.key, &other.location, &other.qualifiers)
    }
}

impl Eq for Feature {}

impl fmt::Display for Feature {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.key)?;
        self.label().map_or(Ok(()), |label| write!(formatter, ":{label}"))
    }
}
