//! What `undo` needs, in about seven bytes an edit, so that millions of edits fit beside a genome.

use std::ops::Range;

/// A stack of edits: the bytes that each removed, then three numbers.
#[derive(Clone, Debug, Default)]
pub struct History(Vec<u8>);

const MORE: u8 = 0x80;

impl History {
    /// The size of the stack. It grows with each edit, so it identifies the latest one.
    pub fn depth(&self) -> usize {
        self.0.len()
    }

    /// Notes that the symbols now at `written` took the place of `removed`.
    #[inline]
    pub fn push(&mut self, written: Range<usize>, removed: &[u8]) {
        match *removed {
            [] => {}
            [byte] => self.0.push(byte),
            _ => self.0.extend_from_slice(removed),
        }
        for number in [removed.len(), written.len(), written.start] {
            self.push_number(number);
        }
    }

    pub fn pop(&mut self) -> Option<(Range<usize>, Vec<u8>)> {
        let (start, written, removed) =
            (self.pop_number()?, self.pop_number()?, self.pop_number()?);
        Some((start..start + written, self.0.split_off(self.0.len() - removed)))
    }

    /// Pushes seven bits to a byte, lowest first. `MORE` marks each byte that has another below it.
    #[inline]
    fn push_number(&mut self, mut number: usize) {
        self.0.push(number as u8 & !MORE);
        while number >= usize::from(MORE) {
            number >>= 7;
            self.0.push(number as u8 | MORE);
        }
    }

    fn pop_number(&mut self) -> Option<usize> {
        let mut number = 0;
        loop {
            let byte = self.0.pop()?;
            number = number << 7 | usize::from(byte & !MORE);
            if byte & MORE == 0 {
                return Some(number);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_of_any_size_come_back_in_reverse() {
        let numbers = [0, 1, 127, 128, 16_383, 16_384, usize::MAX / 2];
        let edits = numbers.map(|number| (number..2 * number, vec![MORE; number % 20_000]));
        let mut history = History::default();
        edits.iter().for_each(|(written, removed)| history.push(written.clone(), removed));
        assert!(std::iter::from_fn(|| history.pop()).eq(edits.into_iter().rev()));
    }
}
