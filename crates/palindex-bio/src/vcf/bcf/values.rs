//! BCF's typed values. A byte gives the type in its low half and the count in its high half.

use std::io::Write;

const FLOAT: u8 = 5;
const CHARACTER: u8 = 7;

/// A count that says that the real one follows.
const LONG_COUNT: u8 = 15;

/// The bits of a missing float. In every type, the value one above "missing" ends a vector early.
const MISSING_FLOAT: u32 = 0x7f80_0001;

/// The bytes that are yet to be read.
pub struct Cursor<'a>(pub &'a [u8]);

pub struct Vector<'a> {
    kind: u8,
    bytes: &'a [u8],
}

fn width(kind: u8) -> Option<usize> {
    [Some(0), Some(1), Some(2), Some(4), None, Some(4), None, Some(1)]
        .get(usize::from(kind))
        .copied()?
}

impl<'a> Cursor<'a> {
    pub fn word(&mut self) -> Option<u32> {
        self.0.split_off(..4)?.try_into().ok().map(u32::from_le_bytes)
    }

    pub fn integer(&mut self) -> Option<i32> {
        let kind = *self.0.split_off_first()? & 0xf;
        Vector { kind, bytes: self.0.split_off(..width(kind)?)? }.integers().next()?
    }

    pub fn vector(&mut self) -> Option<Vector<'a>> {
        self.vectors(1)
    }

    /// Reads one vector for each of `samples`, and returns them end to end.
    pub fn vectors(&mut self, samples: usize) -> Option<Vector<'a>> {
        let descriptor = *self.0.split_off_first()?;
        let (kind, count) = (descriptor & 0xf, descriptor >> 4);
        let count =
            if count == LONG_COUNT { usize::try_from(self.integer()?).ok()? } else { count.into() };
        let len = count.checked_mul(samples)?.checked_mul(width(kind)?)?;
        Some(Vector { kind, bytes: self.0.split_off(..len)? })
    }
}

impl Vector<'_> {
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    pub fn part(&self, index: usize, parts: usize) -> Self {
        let len = self.bytes.len() / parts;
        Self { kind: self.kind, bytes: &self.bytes[index * len..][..len] }
    }

    /// The vector's integers, with `None` for a missing one.
    pub fn integers(&self) -> impl Iterator<Item = Option<i32>> {
        let width = width(self.kind).unwrap_or(1).max(1);
        let (spare, missing) = (32 - 8 * width, i32::MIN >> (32 - 8 * width));
        let values = self.bytes.chunks_exact(width).map(move |bytes| {
            bytes.iter().rfold(0, |value, &byte| value << 8 | i32::from(byte)) << spare >> spare
        });
        values
            .take_while(move |&value| value != missing + 1)
            .map(move |value| (value != missing).then_some(value))
    }

    pub fn write(&self, line: &mut Vec<u8>) {
        let start = line.len();
        let separate = |line: &mut Vec<u8>| line.extend((line.len() > start).then_some(b','));
        match self.kind {
            // A tab or a line end would break the line that the text goes into.
            CHARACTER => {
                let text = self.bytes.iter().take_while(|&&byte| byte != 0);
                line.extend(text.map(|&byte| if b"\t\n\r".contains(&byte) { b' ' } else { byte }));
            }
            FLOAT => {
                let words = self.bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word));
                for word in words.take_while(|&word| word != MISSING_FLOAT + 1) {
                    separate(line);
                    write_float(word, line);
                }
            }
            _ => self.integers().for_each(|value| {
                separate(line);
                write_integer(value, line);
            }),
        }
        line.extend((line.len() == start).then_some(b'.'));
    }

    /// Writes a GT field. Each value is `2 * (allele + 1)`, plus one if it is phased.
    pub fn write_genotype(&self, line: &mut Vec<u8>) {
        let start = line.len();
        for value in self.integers().map(Option::unwrap_or_default) {
            line.extend((line.len() > start).then_some(if value & 1 == 1 { b'|' } else { b'/' }));
            write_integer((value >= 2).then(|| value / 2 - 1), line);
        }
        line.extend((line.len() == start).then_some(b'.'));
    }
}

fn write_integer(value: Option<i32>, line: &mut Vec<u8>) {
    match value {
        None => line.push(b'.'),
        Some(digit @ 0..=9) => line.push(b'0' + digit as u8),
        Some(value) => _ = write!(line, "{value}"),
    }
}

pub fn write_float(word: u32, line: &mut Vec<u8>) {
    let _ = match f32::from_bits(word) {
        _ if word == MISSING_FLOAT => write!(line, "."),
        value if value == 0.0 || (1e-4..1e9).contains(&value.abs()) => write!(line, "{value}"),
        value => write!(line, "{value:e}"),
    };
}
