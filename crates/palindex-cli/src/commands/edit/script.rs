//! The lines of an edit script.

use std::borrow::Cow;

#[derive(Debug, Eq, PartialEq)]
pub enum Step<'a> {
    Substitute { position: usize, text: Cow<'a, [u8]> },
    Insert { position: usize, text: Cow<'a, [u8]> },
    Delete { position: usize, count: usize },
    Undo,
    Range { start: usize, end: usize },
}

pub const FORMS: &str = "sub POS TEXT, ins POS TEXT, del POS [COUNT], undo, range FROM TO";

/// Symbols of a wrong field that a message repeats.
const QUOTED_SYMBOLS: usize = 30;

/// Nothing for a blank line or a comment.
#[inline]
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
        Step::Range { start: fields.number("FROM")?, end: fields.number("TO")? }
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
    /// Never starts with a space.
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

    #[inline]
    fn number(&mut self, name: &str) -> Result<usize, String> {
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
