//! A cache of the bases along the sides of tiles, which neighbouring tiles share.

use super::bases::{Bases, pairing_bits};
use crate::simd::{TILE, striped};

/// Enough for the rows and the columns of one usual span.
const SLOTS: usize = 128;

/// The same 32 bases in two forms. For a row of tiles: their entries, the innermost first. For a
/// column: for each base, the striped bits of the positions that pair with it.
pub type Sides = ([u8; TILE], [u32; 16]);

pub struct TileBases<'a> {
    bases: Bases<'a>,
    slots: Vec<Option<(usize, Sides)>>,
}

impl<'a> TileBases<'a> {
    pub fn new(bases: Bases<'a>) -> Self {
        Self { bases, slots: vec![None; SLOTS] }
    }

    /// The bases of the row or column of tiles with this `number`.
    #[inline]
    pub fn get(&mut self, number: usize) -> &Sides {
        let slot = &mut self.slots[number % SLOTS];
        slot.take_if(|kept| kept.0 != number);
        &slot.get_or_insert_with(|| (number, read(&self.bases, number))).1
    }
}

fn read(bases: &Bases, number: usize) -> Sides {
    let (mut entries, mut in_stripes) = (bases.entries::<TILE>(number * TILE), [0; TILE]);
    (0..TILE).for_each(|column| in_stripes[striped(column)] = entries[column]);
    entries.reverse();
    (entries, pairing_bits(&in_stripes))
}
