//! A set of small numbers with a fast search for the predecessor.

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

    /// The greatest member that is at most `slot`. There must be one.
    #[inline]
    pub fn last_up_to(&self, mut slot: usize) -> usize {
        let mut height = 0;
        loop {
            let up_to = self.rows[height][slot / WORD] << (WORD - 1 - slot % WORD);
            if up_to != 0 {
                let found = slot - up_to.leading_zeros() as usize;
                let descend =
                    |word: usize, row: &Vec<u64>| word * WORD + row[word].ilog2() as usize;
                return self.rows[..height].iter().rfold(found, descend);
            }
            (slot, height) = (slot / WORD - 1, height + 1);
        }
    }
}
