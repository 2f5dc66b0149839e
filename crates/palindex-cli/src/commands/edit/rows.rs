//! The answer to each line of a script: the longest palindrome, or the best hit and the count.

use std::ops::Range;

use palindex::Hit;
use palindex_bio::{AnyHairpins, AnyIndex, EditError};

use super::script::Question;
use crate::args::{EditArguments, TableFormat};
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Excerpt, Field, Hairpin, Table};

const COLUMNS: [&str; 4] = ["step", "start", "end", "length"];
const HIT_COLUMNS: [&str; 4] = ["arm", "gap", "mismatches", "hits"];

/// Rows are printed once they fill this many bytes, even if more input is at hand.
const BUFFER_BYTES: usize = 1 << 16;

pub struct Rows<'a> {
    pub console: &'a Console,
    pub status: Result<(), Failure>,
    table: Table,
    is_full: bool,
    is_pretty: bool,
    step: usize,
    pending: String,
}

impl<'a> Rows<'a> {
    pub fn new(arguments: &EditArguments, index: &AnyIndex, console: &'a Console) -> Self {
        let (is_full, is_pretty) =
            (arguments.full_sequence, Table::resolve(arguments.format) == TableFormat::Pretty);
        let more: [&[_]; 2] = match index.hairpins() {
            Some(_) if is_pretty => [&HIT_COLUMNS, &["hairpin"]],
            Some(_) if is_full => [&HIT_COLUMNS, &["left_arm", "right_arm"]],
            Some(_) => [&HIT_COLUMNS, &[]],
            None => [&[], if is_pretty || is_full { &["sequence"] } else { &[] }],
        };
        let (mut table, len) =
            (Table::new(arguments.format, &[&COLUMNS, more[0], more[1]].concat()), index.len());
        table.fit(&[0, len, len, len].map(Field::Number));
        if let Some(hairpins) = index.hairpins() {
            table.fit(&[0, 0, 0, 0, 0, 0, 0, hairpins.count()].map(Field::Number));
        }
        let mut pending = String::new();
        table.write_header(&mut pending);
        Self { console, table, is_full, is_pretty, step: 0, pending, status: Ok(()) }
    }

    /// Answers a question about a range, or else for the whole text. With hairpins, it can only be
    /// [`Question::Longest`].
    #[inline]
    pub fn write(
        &mut self,
        index: &AnyIndex,
        asked: Option<(Question, Range<usize>)>,
    ) -> Result<(), EditError> {
        match (index.hairpins(), asked) {
            (None, None) => self.write_palindrome(index, index.longest())?,
            (None, Some((question, range))) => {
                let answer = match question {
                    Question::Longest => index.longest_in(range),
                    Question::Prefix => index.longest_prefix(range),
                    Question::Suffix => index.longest_suffix(range),
                };
                self.write_palindrome(index, answer?)?;
            }
            (Some(hairpins), None) => self.write_hit(hairpins, (hairpins.count(), hairpins.best())),
            (Some(hairpins), Some((_, range))) => self.write_hit(hairpins, hairpins.within(range)?),
        }
        self.step += 1;
        if self.pending.len() >= BUFFER_BYTES {
            self.flush();
        }
        Ok(())
    }

    #[inline]
    fn write_palindrome(
        &mut self,
        index: &AnyIndex,
        answer: Option<palindex::Palindrome>,
    ) -> Result<(), EditError> {
        let range = answer.map_or(0..0, |found| found.range());
        let numbers = [self.step, range.start, range.end, range.len()].map(Field::Number);
        if self.is_pretty || self.is_full {
            self.write_long_row(
                &numbers,
                &[Field::Sequence(&Excerpt::read(index, range, self.is_full)?)],
            );
        } else {
            self.table.write_row(&mut self.pending, &numbers);
        }
        Ok(())
    }

    fn write_hit(&mut self, hairpins: &dyn AnyHairpins, (count, best): (usize, Option<Hit>)) {
        let range = best.map_or(0..0, |hit| hit.range());
        let [arm, gap, mismatches] =
            best.map_or([0; 3], |hit| [hit.arm(), hit.gap(), hit.mismatches()]);
        let numbers = [self.step, range.start, range.end, range.len(), arm, gap, mismatches, count]
            .map(Field::Number);
        match best {
            Some(hit) if self.is_pretty => {
                let hairpin = Hairpin::new(&hairpins.searched(""), &hit, self.is_full);
                self.write_long_row(&numbers, &[Field::Hairpin(&hairpin)]);
            }
            _ if self.is_full && !self.is_pretty => {
                let arms = best.map_or([0..0, 0..0], |hit| [hit.left_arm(), hit.right_arm()]);
                let arms = arms.map(|arm| Excerpt::of_hit(&hairpins.searched(""), arm, true));
                self.write_long_row(&numbers, &arms.each_ref().map(Field::Sequence));
            }
            _ => {
                self.table.fit(&numbers);
                self.table.write_row(&mut self.pending, &numbers);
            }
        }
    }

    fn write_long_row(&mut self, numbers: &[Field], more: &[Field]) {
        let row = [numbers, more].concat();
        self.table.fit(&row);
        self.table.write_row(&mut self.pending, &row);
    }

    pub fn flush(&mut self) {
        if self.status.is_ok() && !self.pending.is_empty() {
            self.status = self.console.print(self.pending.as_bytes());
        }
        self.pending.clear();
    }
}
