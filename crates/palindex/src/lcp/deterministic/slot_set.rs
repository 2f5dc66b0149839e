//! A set of small numbers with a fast search for the nearest on either side.

const WORD: usize = u64::BITS as usize;

/// Row 0 has a bit for each number. Each row above has a bit for each word below that is not zero.
#[derive(Clone)]
pub struct SlotSet {
    rows: Vec<Vec<u64>>,
}

impl SlotSet {
    pub fn new(slots: usize) -> Self {
        let words = std::iter::successors(Some(slots.div_ceil(WORD)), |&words| {
            (words > 1).then(|| words.div_ceil(WORD))
        });
        Self { rows: words.map(|words| vec![0; words]).collect() }
    }

    pub fn insert(&mut self, mut slot: usize) {
        for row in &mut self.rows {
            row[slot / WORD] |= 1 << (slot % WORD);
            slot /= WORD;
        }
    }

    pub fn remove(&mut self, mut slot: usize) {
        for row in &mut self.rows {
            row[slot / WORD] &= !(1 << (slot % WORD));
            slot /= WORD;
            if row[slot] != 0 {
                break;
            }
        }
    }

    /// The greatest member that is less than `slot`.
    #[inline]
    pub fn before(&self, mut slot: usize) -> Option<usize> {
        for (height, row) in self.rows.iter().enumerate() {
            let last = slot.checked_sub(1)?;
            let members = row[last / WORD] << (WORD - 1 - last % WORD);
            if members != 0 {
                return Some(self.descend(
                    height,
                    last - members.leading_zeros() as usize,
                    u64::ilog2,
                ));
            }
            slot = last / WORD;
        }
        None
    }

    /// The least member that is greater than `slot`.
    #[inline]
    pub fn after(&self, mut slot: usize) -> Option<usize> {
        for (height, row) in self.rows.iter().enumerate() {
            let first = slot + 1;
            let members = row.get(first / WORD)? >> (first % WORD);
            if members != 0 {
                return Some(self.descend(
                    height,
                    first + members.trailing_zeros() as usize,
                    u64::trailing_zeros,
                ));
            }
            slot = first / WORD;
        }
        None
    }

    /// A member under the bit `index` of a row.
    #[inline]
    fn descend(&self, height: usize, index: usize, choose_bit: impl Fn(u64) -> u32) -> usize {
        self.rows[..height]
            .iter()
            .rfold(index, |word, row| word * WORD + choose_bit(row[word]) as usize)
    }
}
