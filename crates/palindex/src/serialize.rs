//! The `serde` feature. Deserializing checks each value, so it cannot make one that the rest of the
//! crate would not make.

use std::ops::Range;

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Alphabet, Bytes, Dna, Hit, Index, Palindrome, Sequence, Text};

impl Serialize for Palindrome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.range().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Palindrome {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Range::<usize> { start, end } = Range::deserialize(deserializer)?;
        (start < end && end <= usize::MAX / 2)
            .then(|| Self::between(start, end))
            .ok_or_else(|| Error::custom(format!("{start}..{end} cannot be a palindrome")))
    }
}

#[derive(Deserialize, Serialize)]
#[serde(rename = "Hit")]
struct HitFields {
    start: usize,
    end: usize,
    arm: usize,
    mismatches: usize,
}

impl Serialize for Hit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { start, end, arm, mismatches } = *self;
        HitFields { start, end, arm, mismatches }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Hit {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let HitFields { start, end, arm, mismatches } = HitFields::deserialize(deserializer)?;
        (mismatches < arm && arm <= end.saturating_sub(start) / 2)
            .then_some(Self { start, end, arm, mismatches })
            .ok_or_else(|| Error::custom(format!("these arms do not fit a hit at {start}..{end}")))
    }
}

/// The form in which an alphabet's text is written: a string, unless it is bytes.
pub trait Written: Alphabet {
    type Form: AsRef<Self::Slice> + DeserializeOwned + FromIterator<Self::Item> + Serialize;
    type Item: From<Self::Symbol>;
}

impl Written for Dna {
    type Form = String;
    type Item = char;
}

impl Written for Text {
    type Form = String;
    type Item = char;
}

impl Written for Bytes {
    type Form = Vec<u8>;
    type Item = u8;
}

impl<A: Written> Serialize for Index<A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.iter().map(A::Item::from).collect::<A::Form>().serialize(serializer)
    }
}

impl<'de, A: Written> Deserialize<'de> for Index<A> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(A::Form::deserialize(deserializer)?).map_err(Error::custom)
    }
}

impl<A: Written> Serialize for Sequence<A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let symbols = self.units().iter().copied().map(A::symbol);
        symbols.map(A::Item::from).collect::<A::Form>().serialize(serializer)
    }
}

impl<'de, A: Written> Deserialize<'de> for Sequence<A> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(A::Form::deserialize(deserializer)?).map_err(Error::custom)
    }
}
