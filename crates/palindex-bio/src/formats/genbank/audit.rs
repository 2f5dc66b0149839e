//! An independent check that the parser of the feature table missed nothing.
//!
//! It searches the raw text for signs of a gene or a feature, ignoring lines and quotes. Each sign
//! must be where the parser saw that same thing, or in what is clearly free text.

use super::shape::{Line, MAX_KEY_INDENT};
use super::shift::has_positions;
use super::table::{Entry, Qualifier, Table, doubt};
use crate::{Error, Location};

/// The qualifiers that decide how a gene is read.
const GENE_QUALIFIERS: [&str; 5] =
    ["codon_start", "exception", "transl_except", "transl_table", "translation"];

/// The most digits and blanks that are read of one position.
const NUMBER_BYTES: usize = 200;

#[derive(Clone, Copy)]
enum Sign {
    /// `CDS` and then a location.
    Gene,
    /// A location after a blank.
    Location,
    Qualifier(&'static str),
}

pub fn check(text: &[u8], first_line: u64, table: &Table) -> Result<(), Error> {
    for line in Line::all(text, first_line) {
        for at in line.start.max(1)..line.end() {
            let Some(sign) = sign_at(text, at) else { continue };
            if !(Sighting { text, line, at, sign }).is_accounted_for(table) {
                let what = match sign {
                    Sign::Gene => "a CDS".to_owned(),
                    Sign::Location => "a feature".to_owned(),
                    Sign::Qualifier(name) => format!("/{name}"),
                };
                let cause = format!("this line seems to hold {what} that is not laid out as one");
                return Err(doubt(line.number, &cause));
            }
        }
    }
    Ok(())
}

#[inline]
fn sign_at(text: &[u8], at: usize) -> Option<Sign> {
    let (before, rest) = text.split_at(at);
    let qualifier = |name| {
        let next = after(rest, name)?;
        let is_word = next.first().is_none_or(|&next| !next.is_ascii_alphabetic() && next != b'_');
        let before_slash = before.trim_ascii_end().strip_suffix(b"/").and_then(<[u8]>::last);
        let has_slash = before_slash.is_some_and(u8::is_ascii_whitespace);
        (after(next, "=").is_some() || (has_slash && is_word)).then_some(Sign::Qualifier(name))
    };
    let starts_line = || before[before.trim_ascii_end().len()..].contains(&b'\n');
    match rest[0].to_ascii_lowercase() {
        blank if blank.is_ascii_whitespace() => None,
        _ if before[at - 1].is_ascii_whitespace() && opens_location(rest) => Some(Sign::Location),
        b'c' if after(rest, "cds").is_some_and(opens_location) => Some(Sign::Gene),
        b'c' if starts_line()
            && after(rest, "cds").is_some_and(|next| {
                matches!(next.trim_ascii_start(), [b'0'..=b'9', ..])
                    && next[0].is_ascii_whitespace()
            }) =>
        {
            Some(Sign::Gene)
        }
        b'c' | b'e' | b't' => GENE_QUALIFIERS.into_iter().find_map(qualifier),
        _ => None,
    }
}

/// What follows `word`, if `text` starts with it in any letter case and however it is spaced.
#[inline]
fn after<'a>(text: &'a [u8], word: &str) -> Option<&'a [u8]> {
    word.bytes().try_fold(text, |text, letter| {
        let (first, rest) = text.trim_ascii_start().split_first()?;
        first.eq_ignore_ascii_case(&letter).then_some(rest)
    })
}

/// Whether `text` starts with a location. A line end may split the digits of a number.
fn opens_location(text: &[u8]) -> bool {
    let is_inside =
        |byte: &&u8| byte.is_ascii_digit() || byte.is_ascii_whitespace() || b"<>".contains(byte);
    let (number, rest) =
        text.split_at(text.iter().take(NUMBER_BYTES).take_while(is_inside).count());
    ["complement(", "join(", "order("].iter().filter_map(|word| after(text, word)).any(has_position)
        || (number.iter().any(u8::is_ascii_digit) && after(rest, "..").is_some())
}

/// Whether what follows an operator holds a position, as `complement (alpha)` does not.
fn has_position(text: &[u8]) -> bool {
    text.iter().take(NUMBER_BYTES).take_while(|&&byte| byte != b')').any(u8::is_ascii_digit)
}

struct Sighting<'a> {
    text: &'a [u8],
    line: Line<'a>,
    at: usize,
    sign: Sign,
}

impl Sighting<'_> {
    fn is_accounted_for(&self, table: &Table) -> bool {
        if table.text.as_ref().is_none_or(|extent| !extent.contains(&self.at)) {
            return self
                .is_remark(table.text.as_ref().is_some_and(|extent| self.at < extent.start));
        }
        let count = table.entries.partition_point(|entry| entry.key.start <= self.at);
        let entries = &table.entries[..count];
        let Some(entry) = entries.last() else { return false };
        let count = entry.qualifiers.partition_point(|qualifier| qualifier.text.start <= self.at);
        let (earlier, later) = entry.qualifiers.split_at(count);
        match earlier.last() {
            None => self.is_location_of(entry),
            Some(qualifier) if self.at >= qualifier.text.end => false,
            Some(qualifier) if self.at < qualifier.name_end(self.text) => {
                self.is_name(qualifier, entries)
            }
            Some(qualifier) if qualifier.is_quoted => self.is_quoted_text(entry),
            Some(qualifier) => self.is_bare_text(entry, qualifier, later),
        }
    }

    fn is_readable(&self, entry: &Entry) -> bool {
        !Location::read(&self.text[entry.location.clone()]).parts().is_empty()
    }

    /// The text before the sign on its line.
    fn lead(&self) -> &[u8] {
        &self.text[self.line.start..self.at]
    }

    fn starts_line(&self) -> bool {
        matches!(self.lead().trim_ascii(), b"" | b"/")
    }

    /// Whether a sign outside the table is harmless free text.
    fn is_remark(&self, is_before_table: bool) -> bool {
        let is_feature = self.line.keyword().is_none() && self.line.feature().is_some();
        match self.sign {
            Sign::Location if is_before_table && self.line.indent == 0 => true,
            _ if is_before_table => !is_feature || self.line.indent > MAX_KEY_INDENT,
            // The lines of CONTIG may start with a location.
            Sign::Location => !is_feature,
            _ => !is_feature && !self.starts_line(),
        }
    }

    /// Whether a sign before the qualifiers of `entry` belongs to its key or location.
    fn is_location_of(&self, entry: &Entry) -> bool {
        let before = self.text[..self.at].trim_ascii_end();
        match self.sign {
            Sign::Qualifier(_) => false,
            _ if self.at >= entry.location.end => false,
            // A CDS whose location cannot be read gets an error of its own.
            Sign::Gene if self.text[entry.key.clone()].eq_ignore_ascii_case(b"cds") => true,
            Sign::Location if before.len() == entry.key.end || before.ends_with(b",") => true,
            _ => self.is_readable(entry),
        }
    }

    /// Whether a sign in a qualifier's name was read as that qualifier, and for the right feature,
    /// which is the last of `entries`.
    fn is_name(&self, qualifier: &Qualifier, entries: &[Entry]) -> bool {
        let Sign::Qualifier(name) = self.sign else { return false };
        if b"_-".contains(&self.text[self.at - 1]) {
            return true;
        }
        // A line that was mistaken for a feature would steal this qualifier from the gene above.
        let is_stolen = match entries {
            [.., last] if !self.is_readable(last) => !last.feature(self.text).is_coding(),
            [.., gene, last] if last.may_be_prose => {
                let [gene, last] = [gene, last].map(|entry| entry.feature(self.text));
                let is_one_base = last.location.parts().iter().all(|part| part.range.len() == 1);
                let lacks_it = gene.is_coding() && gene.qualifier("translation").is_none();
                is_one_base || (lacks_it && !last.is_coding())
            }
            _ => false,
        };
        qualifier.name(self.text).eq_ignore_ascii_case(name) && !is_stolen
    }

    /// Whether a sign in a quoted value is only text. Two stray quotes could have swallowed whole
    /// lines.
    fn is_quoted_text(&self, entry: &Entry) -> bool {
        match self.sign {
            Sign::Gene => !self.starts_line() || self.line.indent > MAX_KEY_INDENT,
            Sign::Location => true,
            Sign::Qualifier(_) => {
                self.lead() != b"/"
                    || after(&self.text[self.at..], "codon_start=1").is_some()
                    || !entry.feature(self.text).is_coding()
            }
        }
    }

    /// Whether a sign in a value without proper quotes is only text. Apart from qualifiers that
    /// hold positions, only a label such as `/label=bases 1..20` passes. Even that fails if the
    /// `later` qualifiers are those of a gene and `entry` is not a CDS.
    fn is_bare_text(&self, entry: &Entry, qualifier: &Qualifier, later: &[Qualifier]) -> bool {
        let is_of_gene = |later: &Qualifier| {
            GENE_QUALIFIERS.iter().any(|name| later.name(self.text).eq_ignore_ascii_case(name))
        };
        let blanks = &self.lead()[self.lead().trim_ascii_end().len()..];
        let is_label = self.line.start == qualifier.text.start
            && !self.lead().contains(&b'"')
            && matches!(blanks, b"" | b" ")
            && (self.text[entry.key.clone()].eq_ignore_ascii_case(b"cds")
                || !later.iter().any(is_of_gene));
        match self.sign {
            Sign::Location => is_label || has_positions(&qualifier.name(self.text)),
            Sign::Gene => is_label && self.at == qualifier.name_end(self.text) + 1,
            Sign::Qualifier(_) => false,
        }
    }
}
