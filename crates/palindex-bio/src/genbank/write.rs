//! Writing a GenBank record with a new sequence.

use std::io::{self, Write};

use super::{Annotation, starts_with_word};
use crate::Note;

const LINE_SYMBOLS: usize = 60;
const GROUP_SYMBOLS: usize = 10;

impl Annotation {
    /// Writes all but the last line end and the `//` line.
    pub fn write(
        &self,
        old_len: usize,
        symbols: &[u8],
        line_end: &[u8],
        output: &mut dyn Write,
    ) -> io::Result<Vec<Note>> {
        let (mut lines, has_emptied) = self.shifted(old_len, symbols.len());
        if let Some(field) = self.length_field() {
            // The number ends where it did, if the spaces before it leave room.
            let start = lines[0][..field.start].trim_ascii_end().len();
            let len = format!(" {:>1$}", symbols.len(), field.end - start - 1);
            lines[0].splice(start..field.end, len.into_bytes());
        }
        for line in lines.iter_mut().filter(|line| starts_with_word(line, "BASE COUNT")) {
            *line = base_count(symbols).into_bytes();
        }
        output.write_all(&lines.join(line_end))?;
        for (index, line) in symbols.chunks(LINE_SYMBOLS).enumerate() {
            output.write_all(line_end)?;
            let groups: Vec<_> = line.chunks(GROUP_SYMBOLS).collect();
            write!(output, "{:>9} ", index * LINE_SYMBOLS + 1)?;
            output.write_all(&groups.join(&b' '))?;
        }
        let has_moved = !self.splices.is_empty() && !self.features().is_empty();
        let notes =
            [has_moved.then_some(Note::FeaturesMoved), has_emptied.then_some(Note::FeatureEmptied)];
        Ok(notes.into_iter().flatten().collect())
    }
}

fn base_count(symbols: &[u8]) -> String {
    let counts = b"acgt"
        .map(|base| symbols.iter().filter(|symbol| symbol.eq_ignore_ascii_case(&base)).count());
    let ([a, c, g, t], others) = (counts, symbols.len() - counts.iter().sum::<usize>());
    let others = if others > 0 { format!(" {others:>6} others") } else { String::new() };
    format!("BASE COUNT   {a:>6} a {c:>6} c {g:>6} g {t:>6} t{others}")
}
