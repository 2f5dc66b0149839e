//! The lines of an edit script.

use std::borrow::Cow;
use std::ops::Range;

use palindex_bio::Rearrangement;

#[derive(Debug, Eq, PartialEq)]
pub enum Step<'a> {
    Substitute { position: usize, text: Cow<'a, [u8]> },
    Insert { position: usize, text: Cow<'a, [u8]> },
    Delete { position: usize, count: usize },
    Rearrange(Rearrangement),
    Undo,
    Ask(Question, Range<usize>),
}

impl Step<'_> {
    /// Where a substitution, an insertion or a deletion is.
    #[inline]
    pub fn position(&self) -> Option<usize> {
        match *self {
            Self::Substitute { position, .. }
            | Self::Insert { position, .. }
            | Self::Delete { position, .. } => Some(position),
            _ => None,
        }
    }
}

/// Which palindrome of a range is wanted.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Question {
    Longest,
    Prefix,
    Suffix,
}

pub const FORMS: &str = "sub POS TEXT, ins POS TEXT, del POS [COUNT], inv FROM TO, move FROM TO POS, \
    copy FROM TO POS [inv], undo, range FROM TO, prefix FROM TO, suffix FROM TO";

/// A number of this many digits cannot overflow.
const SAFE_DIGITS: usize = usize::MAX.ilog10() as usize;

/// A message quotes at most this many symbols of a wrong field.
const QUOTED_SYMBOLS: usize = 30;

/// Parses one line. A blank line or a comment gives `None`.
#[inline(always)]
pub fn parse(line: &[u8]) -> Result<Option<Step<'_>>, String> {
    let mut fields = Fields { rest: line.trim_ascii(), form: "" };
    let verb = fields.word();
    let is = |name: &str| verb.eq_ignore_ascii_case(name.as_bytes());
    let step = if verb.first().is_none_or(|&first| first == b'#') {
        return Ok(None);
    } else if is("sub") {
        fields.form = "sub POS TEXT";
        Step::Substitute { position: fields.number("POS")?, text: fields.text()? }
    } else if is("ins") {
        fields.form = "ins POS TEXT";
        Step::Insert { position: fields.number("POS")?, text: fields.text()? }
    } else if is("del") {
        fields.form = "del POS [COUNT]";
        let position = fields.number("POS")?;
        Step::Delete {
            position,
            count: if fields.rest.is_empty() { 1 } else { fields.number("COUNT")? },
        }
    } else if is("undo") {
        fields.form = "undo";
        Step::Undo
    } else if is("range") {
        fields.form = "range FROM TO";
        Step::Ask(Question::Longest, fields.range()?)
    } else if is("prefix") {
        fields.form = "prefix FROM TO";
        Step::Ask(Question::Prefix, fields.range()?)
    } else if is("suffix") {
        fields.form = "suffix FROM TO";
        Step::Ask(Question::Suffix, fields.range()?)
    } else if is("inv") {
        fields.form = "inv FROM TO";
        Step::Rearrange(Rearrangement::Invert(fields.range()?))
    } else if is("move") {
        fields.form = "move FROM TO POS";
        Step::Rearrange(Rearrangement::Move(fields.range()?, fields.number("POS")?))
    } else if is("copy") {
        fields.form = "copy FROM TO POS [inv]";
        let (range, position) = (fields.range()?, fields.number("POS")?);
        Step::Rearrange(if fields.rest.eq_ignore_ascii_case(b"inv") {
            fields.word();
            Rearrangement::CopyInverted(range, position)
        } else {
            Rearrangement::Copy(range, position)
        })
    } else {
        return Err(format!("{} is no edit; the edits are: {FORMS}", quote(verb)));
    };
    if fields.rest.is_empty() {
        return Ok(Some(step));
    }
    let hint = if fields.form.ends_with("TEXT") {
        ", with TEXT in double quotes if it has spaces"
    } else {
        ""
    };
    Err(fields.mistake(&format!("{} is left over", quote(fields.rest))) + hint)
}

struct Fields<'a> {
    /// The part of the line that has not been read. It never starts with a space.
    rest: &'a [u8],
    /// How the line should be written.
    form: &'static str,
}

impl<'a> Fields<'a> {
    #[inline]
    fn word(&mut self) -> &'a [u8] {
        self.take(self.rest.iter().position(u8::is_ascii_whitespace).unwrap_or(self.rest.len()))
    }

    #[inline]
    fn take(&mut self, len: usize) -> &'a [u8] {
        let (field, rest) = self.rest.split_at(len);
        self.rest = rest.trim_ascii_start();
        field
    }

    #[inline(always)]
    fn number(&mut self, name: &str) -> Result<usize, String> {
        // Nearly every number is short and sound, and is read in one pass.
        let (mut number, mut digits) = (0, 0);
        while let Some(digit @ b'0'..=b'9') = self.rest.get(digits).filter(|_| digits < SAFE_DIGITS)
        {
            (number, digits) = (10 * number + usize::from(digit - b'0'), digits + 1);
        }
        if digits > 0 && self.rest.get(digits).is_none_or(u8::is_ascii_whitespace) {
            self.take(digits);
            return Ok(number);
        }
        self.unusual_number(name)
    }

    #[cold]
    fn unusual_number(&mut self, name: &str) -> Result<usize, String> {
        let word = self.word();
        let append = |number: usize, &digit: &u8| {
            number.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)? as usize)
        };
        match word.iter().try_fold(0, append) {
            _ if word.is_empty() => Err(self.mistake(&format!("{name} is missing"))),
            Some(number) => Ok(number),
            None if word.iter().all(u8::is_ascii_digit) => {
                Err(format!("{name} {} is too large", quote(word)))
            }
            None => Err(self
                .mistake(&format!("{name} must be a whole number from 0 up, not {}", quote(word)))),
        }
    }

    fn range(&mut self) -> Result<Range<usize>, String> {
        Ok(self.number("FROM")?..self.number("TO")?)
    }

    #[inline]
    fn text(&mut self) -> Result<Cow<'a, [u8]>, String> {
        match self.rest.first() {
            None => Err(self.mistake("TEXT is missing")),
            Some(b'"') => {
                let mut strings =
                    serde_json::Deserializer::from_slice(self.rest).into_iter::<String>();
                let Some(Ok(text)) = strings.next() else {
                    return Err(format!(
                        "{} starts with a double quote but is no JSON string",
                        quote(self.rest)
                    ));
                };
                self.take(strings.byte_offset());
                Ok(text.into_bytes().into())
            }
            Some(_) => Ok(self.word().into()),
        }
    }

    fn mistake(&self, cause: &str) -> String {
        format!("{cause}; write `{}`", self.form)
    }
}

fn quote(field: &[u8]) -> String {
    let text = String::from_utf8_lossy(field);
    let shown: String = text.chars().take(QUOTED_SYMBOLS).collect();
    format!("'{shown}{}'", if shown.len() < text.len() { "…" } else { "" })
}
