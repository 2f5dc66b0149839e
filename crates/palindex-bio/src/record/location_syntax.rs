//! Reading and spelling locations, by section 3.4 of the INSDC feature table definition.
//!
//! This is the only parser of locations. It says where each span stands in the text, so that an
//! edit can change its numbers and nothing else.

use std::ops::Range;

use super::{Part, Strand};

/// Real locations nest two or three operators.
const MAX_DEPTH: usize = 20;

/// How the parts of a location belong together.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Operator {
    Join,
    Order,
    /// Only protein records have it.
    Bond,
}

const OPERATORS: [(&str, Operator); 3] =
    [("join", Operator::Join), ("order", Operator::Order), ("bond", Operator::Bond)];

pub struct Span {
    pub part: Part,
    /// Where its numbers and marks stand in the text.
    pub text: Range<usize>,
    /// Whether it is just one number of an uncertain span, such as `3.8` or `one-of(3,5)..8`. Only
    /// old files have those.
    pub is_vague: bool,
}

/// The spans of `text` in the order they are read, if all of it is one location.
pub fn parse(text: &[u8]) -> Option<(Vec<Span>, Operator)> {
    let mut parser = Parser { text, at: 0, operator: Operator::Join };
    let spans = parser.location(0)?;
    parser.peek().is_none().then_some((spans, parser.operator))
}

/// The spans of a qualifier's value such as `(pos:3..5,aa:Sec)` or `3..8`.
pub fn parse_in_value(text: &[u8]) -> Option<Vec<Span>> {
    let mut parser = Parser { text, at: 0, operator: Operator::Join };
    parser.eat("\"");
    parser.eat("(pos:");
    let spans = parser.location(0)?;
    matches!(parser.peek(), None | Some(b',' | b')' | b'"')).then_some(spans)
}

/// A parser that skips blanks everywhere, since lines may be broken anywhere.
struct Parser<'a> {
    text: &'a [u8],
    at: usize,
    operator: Operator,
}

impl Parser<'_> {
    fn next_filled(&self, from: usize) -> usize {
        self.text.len() - self.text[from..].trim_ascii_start().len()
    }

    fn peek(&self) -> Option<u8> {
        self.text.get(self.next_filled(self.at)).copied()
    }

    /// Moves past `word` if that comes next, in any letter case.
    fn eat(&mut self, word: &str) -> bool {
        let end = word.bytes().try_fold(self.at, |at, letter| {
            let at = self.next_filled(at);
            self.text.get(at)?.eq_ignore_ascii_case(&letter).then_some(at + 1)
        });
        end.inspect(|&end| self.at = end).is_some()
    }

    fn location(&mut self, depth: usize) -> Option<Vec<Span>> {
        let is_complement = self.eat("complement(");
        if !is_complement {
            let opens = |(name, _): &(&str, _)| self.eat(&format!("{name}("));
            match OPERATORS.into_iter().find(opens) {
                Some((_, Operator::Join)) => {}
                Some((_, operator)) => self.operator = operator,
                None => return self.spans(),
            }
        }
        let mut spans = Vec::new();
        while spans.is_empty() || self.eat(",") {
            spans.extend((depth < MAX_DEPTH).then(|| self.location(depth + 1))??);
        }
        if is_complement {
            spans.reverse();
            spans.iter_mut().for_each(|span| span.part.strand = span.part.strand.opposite());
        }
        self.eat(")").then_some(spans)
    }

    /// One span, or else each number of an uncertain one.
    fn spans(&mut self) -> Option<Vec<Span>> {
        let (record, start) = (self.accession(), self.at);
        let spans = self.exact_span().map(|span| vec![span]).or_else(|| {
            self.at = start;
            self.vague_span()
        });
        let placed =
            |span: Span| Span { part: Part { record: record.clone(), ..span.part }, ..span };
        Some(spans?.into_iter().map(placed).collect())
    }

    fn exact_span(&mut self) -> Option<Span> {
        let (mut part, start) = (Part::new(0..0, Strand::Forward), self.next_filled(self.at));
        let first = self.position(&mut part)?;
        part.is_site = self.eat("^");
        let last = if part.is_site || self.eat("..") { self.position(&mut part)? } else { first };
        part.range =
            if part.is_site { first..last.checked_sub(1)? } else { first.checked_sub(1)?..last };
        (self.peek() != Some(b'.')).then_some(Span { part, text: start..self.at, is_vague: false })
    }

    fn vague_span(&mut self) -> Option<Vec<Span>> {
        let (mut numbers, mut is_open) = (Vec::new(), false);
        loop {
            is_open = is_open || self.eat("one-of(") || self.eat("(");
            let (mut part, start) = (Part::new(0..0, Strand::Forward), self.next_filled(self.at));
            let number = self.position(&mut part)?;
            part.range = number.checked_sub(1)?..number;
            numbers.push(Span { part, text: start..self.at, is_vague: true });
            is_open = is_open && !self.eat(")");
            if !(self.eat("..") || self.eat(".") || (is_open && self.eat(","))) {
                return (!is_open).then_some(numbers);
            }
        }
    }

    fn accession(&mut self) -> Option<String> {
        let is_part = |byte: &&u8| {
            byte.is_ascii_alphanumeric() || byte.is_ascii_whitespace() || b"_.-|".contains(byte)
        };
        let name = self.text[self.at..].iter().take_while(is_part);
        let end = self.at + name.clone().count();
        let name = name.filter(|byte| !byte.is_ascii_whitespace()).map(|&byte| char::from(byte));
        let name: String = (self.text.get(end) == Some(&b':')).then(|| name.collect())?;
        (!name.is_empty() && !name.contains("..")).then(|| {
            self.at = end + 1;
            name
        })
    }

    /// Parses a number, and records any `<` or `>` beside it in `part`.
    fn position(&mut self, part: &mut Part) -> Option<usize> {
        let mut number = None::<usize>;
        loop {
            let at = self.next_filled(self.at);
            let blanks = &self.text[self.at..at];
            match self.text.get(at) {
                Some(b'<') => part.is_open_left = true,
                Some(b'>') => part.is_open_right = true,
                // A line end may split the digits of one number, but a mere space is ambiguous.
                Some(&digit @ b'0'..=b'9')
                    if number.is_none()
                        || blanks.contains(&b'\n')
                        || self.text[at - 1].is_ascii_digit() =>
                {
                    let tens = number.unwrap_or(0).checked_mul(10)?;
                    number = Some(tens.checked_add(usize::from(digit - b'0'))?);
                }
                _ => return number.filter(|&number| number < usize::MAX / 4),
            }
            self.at = at + 1;
        }
    }
}

pub fn spell(parts: &[Part], operator: Operator) -> String {
    let is_reverse = |part: &Part| part.strand == Strand::Reverse;
    let is_all_reverse = !parts.is_empty() && parts.iter().all(is_reverse);
    let complement =
        |text: String, is_needed| if is_needed { format!("complement({text})") } else { text };
    let spell_part = |part: &Part| {
        let record = part.record.as_ref().map_or(String::new(), |name| format!("{name}:"));
        complement(record + &spell_span(part), is_reverse(part) && !is_all_reverse)
    };
    let mut spans: Vec<_> = parts.iter().map(spell_part).collect();
    if is_all_reverse {
        spans.reverse();
    }
    let text = match OPERATORS.iter().find(|known| known.1 == operator) {
        Some((name, _)) if parts.len() > 1 || operator == Operator::Bond => {
            format!("{name}({})", spans.join(","))
        }
        _ => spans.concat(),
    };
    complement(text, is_all_reverse)
}

/// Writes the numbers and marks of `part`, without its strand or record.
pub fn spell_span(part: &Part) -> String {
    let Range { start, end } = part.range;
    let left = if part.is_open_left { "<" } else { "" };
    let right = if part.is_open_right { ">" } else { "" };
    match start.saturating_add(1) {
        _ if part.is_site => format!("{start}^{}", end.saturating_add(1)),
        first if first == end && !(part.is_open_left && part.is_open_right) => {
            format!("{left}{right}{end}")
        }
        first => format!("{left}{first}..{right}{end}"),
    }
}
