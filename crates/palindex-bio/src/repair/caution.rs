//! What the user of a repair should hear of.

use std::fmt;

use crate::{Feature, Location};

/// A longer location is cut in a message.
const LOCATION_CHARS: usize = 40;

/// A warning about something that a repair guessed or had to do. It is displayed as a clause that
/// names the feature or the bases, counted from 1.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Caution {
    kind: CautionKind,
    text: String,
}

/// What a [`Caution`] is about.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
#[non_exhaustive]
pub enum CautionKind {
    /// An open reading frame that was not declared a gene was treated as one.
    TakenForGene,
    /// The protein of such an undeclared gene has changed, since no synonymous change would do.
    ProteinChanged,
    /// A gene was found in another frame or place than was declared, and was protected too.
    OtherFrame,
    /// A coding feature without a `/translation` has a stop before its last codon.
    StopInside,
    /// A `/translation` agrees with another frame or code than was declared, so that reading was
    /// kept.
    OtherReading,
    /// A coding feature was left unchanged, since there is no telling which changes are safe in it.
    GeneLocked,
    /// The location of a feature that is not coding could not be read.
    UnreadLocation,
    /// A promoter, terminator, origin, terminal repeat or the like has changed.
    ElementChanged,
    /// Another feature that is not coding has changed.
    FeatureChanged,
    /// A base near a splice site has changed.
    NearSpliceSite,
    /// A motif that was to be avoided was there before, and still is.
    MotifStays,
}

impl Caution {
    /// The kind of caution, for a program to match on.
    pub fn kind(&self) -> CautionKind {
        self.kind
    }
}

impl CautionKind {
    pub(super) fn saying(self, text: String) -> Caution {
        Caution { kind: self, text }
    }
}

impl fmt::Display for Caution {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// Names a feature for a message, such as `'ITR' (repeat_region 41..142)`.
pub fn name_of(feature: &Feature) -> String {
    let place = format!("{} {}", feature.key, shorten(&feature.location)).trim_end().to_owned();
    feature.label().map_or(place.clone(), |label| format!("'{label}' ({place})"))
}

pub fn shorten(location: &Location) -> String {
    let text = location.to_string();
    text.char_indices()
        .nth(LOCATION_CHARS)
        .map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

/// Lists 0-based `positions` for a message, counted from 1: `base 4` or
/// `bases 4, 9, 11 and 2 more`.
pub fn list_bases(positions: &[usize]) -> String {
    let (shown, rest) = positions.split_at(positions.len().min(3));
    let shown: Vec<_> = shown.iter().map(|position| (position + 1).to_string()).collect();
    let more = if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
    format!("base{} {}{more}", if positions.len() == 1 { "" } else { "s" }, shown.join(", "))
}
