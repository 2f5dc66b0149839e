//! Moving the positions of an annotation with the bases that they name.

use std::ops::Range;

use super::{Annotation, number, starts_with_word, words};

/// The qualifiers whose values hold positions.
const PLACED: [&[u8]; 4] =
    [b"/anticodon=", b"/rpt_unit_range=", b"/tag_peptide=", b"/transl_except="];

#[derive(Clone, Debug)]
pub struct Splice {
    pub removed: Range<usize>,
    pub added: usize,
}

/// `3..8`, `<3..>8`, `3`, `3^4` or `3 to 8`, in a line of the annotation.
struct Span {
    line: usize,
    text: Range<usize>,
    bases: Range<usize>,
    /// What stands before the first number and between the two.
    marks: [&'static str; 2],
}

impl Annotation {
    /// The lines after the splices, which made `new_len` symbols of `old_len`, and whether some
    /// span lost all its bases.
    pub(super) fn shifted(&self, old_len: usize, new_len: usize) -> (Vec<Vec<u8>>, bool) {
        let (mut lines, mut has_emptied) = (self.lines.clone(), false);
        let mut spans = if self.splices.is_empty() { Vec::new() } else { self.spans() };
        spans.retain(|span| span.bases.start.max(span.bases.end) <= old_len);
        let starts = self.follow(spans.iter().map(|span| span.bases.start), true);
        let ends = self.follow(spans.iter().map(|span| span.bases.end), false);
        for Span { line, text, bases, marks: [before, between] } in spans.into_iter().rev() {
            let (start, end) = if bases == (0..old_len) && old_len > 0 {
                (0, new_len)
            } else {
                (starts(bases.start), ends(bases.end))
            };
            // Some editors write a span across the origin as `90..10`. Either part may be gone.
            let is_wrapped = bases.start > bases.end;
            let is_empty = if is_wrapped { (start, end) == (new_len, 0) } else { start >= end };
            let (start, end) = match (start, end) {
                (_, 0) if is_wrapped => (start, new_len),
                _ if is_wrapped && start == new_len => (0, end),
                span => span,
            };
            has_emptied |= is_empty && bases.start != bases.end;
            let new = match between {
                " to " => format!("{} to {end}", end.min(start + 1)),
                _ if is_empty && self.is_circular() && [0, new_len].contains(&end) => {
                    format!("{new_len}^1")
                }
                _ if is_empty => format!("{end}^{}", end + 1),
                "" => format!("{before}{end}"),
                _ => format!("{before}{}{between}{end}", start + 1),
            };
            lines[line].splice(text, new.into_bytes());
        }
        (lines, has_emptied)
    }

    /// Where each of `borders` ends up. What is inserted on a border stays outside the span.
    fn follow(
        &self,
        borders: impl Iterator<Item = usize>,
        are_starts: bool,
    ) -> impl Fn(usize) -> usize + 'static {
        let mut old: Vec<_> = borders.collect();
        old.sort_unstable();
        old.dedup();
        let mut new = old.clone();
        for Splice { removed, added } in &self.splices {
            let first_moved = removed.end.max(removed.start + usize::from(!are_starts));
            let [inside, after] = [removed.start, first_moved]
                .map(|least| new.partition_point(|&border| border < least));
            new[inside..after]
                .iter_mut()
                .for_each(|border| *border = (removed.start + added).min(*border));
            new[after..].iter_mut().for_each(|border| *border = *border + added - removed.len());
        }
        move |border| new[old.partition_point(|&other| other < border)]
    }

    /// From left to right in each line.
    fn spans(&self) -> Vec<Span> {
        let mut spans = Vec::new();
        for (line, text) in
            self.lines.iter().enumerate().filter(|(_, text)| starts_with_word(text, "REFERENCE"))
        {
            let words: Vec<_> = words(text, |byte| b" \t();".contains(byte)).collect();
            for range in words.windows(3).filter(|range| text[range[1].clone()] == *b"to") {
                let bases = number(&text[range[0].clone()]).zip(number(&text[range[2].clone()]));
                let (text, marks) = (range[0].start..range[2].end, ["", " to "]);
                spans.extend(bases.map(|(first, last)| Span {
                    line,
                    text,
                    bases: first.max(1) - 1..last,
                    marks,
                }));
            }
        }
        for feature in self.features() {
            let is_placed = |entry: &&Range<usize>| {
                PLACED
                    .iter()
                    .any(|name| self.lines[entry.start].trim_ascii_start().starts_with(name))
            };
            let (location, qualifiers) = feature.entries.split_at(1);
            for line in
                location.iter().chain(qualifiers.iter().filter(is_placed)).cloned().flatten()
            {
                let words = words(&self.lines[line], |byte| b" \t(),=\"".contains(byte));
                spans.extend(words.filter_map(|word| self.span(line, word)));
            }
        }
        spans
    }

    /// A span of another record starts with its accession, and is none.
    fn span(&self, line: usize, mut text: Range<usize>) -> Option<Span> {
        if self.lines[line][text.clone()].starts_with(b"pos:") {
            text.start += "pos:".len();
        }
        let word = str::from_utf8(&self.lines[line][text.clone()]).ok()?;
        let before = ["<", ">", ""].into_iter().find(|mark| word.starts_with(mark))?;
        let word = &word[before.len()..];
        let split = ["..>", "..", "^", "."]
            .into_iter()
            .find_map(|mark| Some((mark, word.split_once(mark)?)));
        let (between, (first, last)) = split.unwrap_or(("", (word, word)));
        let (first, last) = (number(first.as_bytes())?, number(last.as_bytes())?);
        let bases = if between == "^" { first..first } else { first.checked_sub(1)?..last };
        Some(Span { line, text, bases, marks: [before, between] })
    }
}
