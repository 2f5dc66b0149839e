//! The standard traits of an index.

use std::fmt::{self, Write};
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use crate::fingerprint::Base;
use crate::sizes::BUILD_BLOCK;
use crate::{Alphabet, Bytes, Dna, Error, Index, Sequence, Text};

impl<A: Alphabet> Clone for Index<A> {
    fn clone(&self) -> Self {
        Self { twin: self.twin.clone(), ever_announced: self.ever_announced, ..self.strand() }
    }
}

impl<A: Alphabet> Default for Index<A> {
    fn default() -> Self {
        Self::empty(Base::shared())
    }
}

impl<A: Alphabet> fmt::Debug for Index<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Index");
        fields.field("len", &self.len()).field("longest", &self.longest()).finish_non_exhaustive()
    }
}

/// Writes the whole text. A byte is shown as the character of the same number.
impl<A: Alphabet> fmt::Display for Index<A> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = self.iter().map(Into::<char>::into);
        if formatter.width().is_some() || formatter.precision().is_some() {
            return formatter.pad(&text.collect::<String>());
        }
        text.try_for_each(|symbol| formatter.write_char(symbol))
    }
}

impl<A: Alphabet> FromStr for Index<A>
where
    str: AsRef<A::Slice>,
{
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(text)
    }
}

/// Equal indexes have the same symbols in the same letter case. Comparing them costs O(n).
impl<A: Alphabet> PartialEq for Index<A> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.units().eq(other.units())
    }
}

/// An index equals the text that it is displayed as.
impl<A: Alphabet> PartialEq<&str> for Index<A> {
    fn eq(&self, text: &&str) -> bool {
        self.iter().map(Into::<char>::into).eq(text.chars())
    }
}

impl<A: Alphabet> Eq for Index<A> {}

impl<A: Alphabet> Hash for Index<A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        self.units().for_each(|unit| state.write_u32(unit.into()));
    }
}

/// Copies the text, in O(n). Like any allocation, it aborts if copies have made the text larger than
/// the memory.
impl<A: Alphabet> From<&Index<A>> for Sequence<A> {
    fn from(index: &Index<A>) -> Self {
        let mut sequence = Self::default();
        let units = sequence.units_mut();
        units.reserve_exact(index.len());
        index.rope.pieces(0..index.len()).for_each(|piece| units.extend_from_slice(piece));
        sequence
    }
}

/// Indexes the text, in O(n).
impl<A: Alphabet> From<&Sequence<A>> for Index<A> {
    fn from(sequence: &Sequence<A>) -> Self {
        let mut index = Self::default();
        for block in sequence.units().chunks(BUILD_BLOCK) {
            index.units.clear();
            index.units.extend_from_slice(block);
            index.splice(index.len()..index.len());
        }
        index.strand()
    }
}

/// `Extend` and `FromIterator` for items that are gathered into blocks of the type `$block`.
macro_rules! collect_from {
    ($alphabet:ty, $block:ty: $($item:ty),*) => {$(
        impl<'a> Extend<$item> for Index<$alphabet> {
            fn extend<I: IntoIterator<Item = $item>>(&mut self, items: I) {
                let mut items = items.into_iter().peekable();
                while items.peek().is_some() {
                    let mut block = <$block>::new();
                    block.extend(items.by_ref().take(BUILD_BLOCK));
                    if let Err(error) = self.insert(self.len(), block) {
                        panic!("{error}; Index::new and Index::insert return this as an error");
                    }
                }
            }
        }

        impl<'a> FromIterator<$item> for Index<$alphabet> {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                let mut index = Self::default();
                index.extend(items);
                index
            }
        }
    )*};
}

collect_from!(Dna, Vec<u8>: u8, &'a u8);
collect_from!(Dna, String: char, &'a str, String);
collect_from!(Bytes, Vec<u8>: u8, &'a u8);
collect_from!(Text, String: char, &'a char, &'a str, String);
