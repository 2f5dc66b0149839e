//! Classifying one line of an annotation without looking at its neighbours.

use super::annotation::words;

/// Keys start in column 6, and other lines in column 13 or 22. Files that people edit are less exact.
pub const MAX_KEY_INDENT: usize = 10;

/// A blank that takes no column: the form feed.
pub const FILLER: u8 = 0x0c;

/// The words that start a field in column 1.
const KEYWORDS: [&str; 23] = [
    "ACCESSION",
    "BASE COUNT",
    "COMMENT",
    "CONTIG",
    "DBLINK",
    "DBSOURCE",
    "DEFINITION",
    "FEATURES",
    "KEYWORDS",
    "LOCUS",
    "MGA",
    "NID",
    "ORIGIN",
    "PID",
    "PRIMARY",
    "PROJECT",
    "REFERENCE",
    "SEGMENT",
    "SOURCE",
    "TLS",
    "TSA",
    "VERSION",
    "WGS",
];

/// A line that is not blank.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// The line, trimmed at both ends.
    pub text: &'a [u8],
    /// Where `text` starts in the annotation.
    pub start: usize,
    /// The width of the indent, with eight columns for a tab.
    pub indent: usize,
    pub number: u64,
}

/// A line that reads as a key and the start of a location.
pub struct FeatureShape<'a> {
    pub key: &'a [u8],
    /// Where the location starts in the line's text.
    pub location: usize,
    /// Whether anything but a single space separates key and location, which is rare in prose.
    pub is_tabulated: bool,
}

impl<'a> Line<'a> {
    pub fn all(annotation: &'a [u8], first_number: u64) -> impl Iterator<Item = Self> + Clone {
        let mut next = 0;
        let lines = annotation.split(|&byte| byte == b'\n').zip(first_number..);
        let lines = lines.map(move |(line, number)| {
            let blanks = &line[..line.len() - line.trim_ascii_start().len()];
            let indent = blanks
                .iter()
                .map(|&blank| if blank == b'\t' { 8 } else { usize::from(blank != FILLER) })
                .sum();
            let start = next + blanks.len();
            next += line.len() + 1;
            Self { text: line.trim_ascii(), start, indent, number }
        });
        lines.filter(|line| !line.text.is_empty())
    }

    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn keyword(&self) -> Option<&'static str> {
        let starts = |word: &&str| super::starts_with_word(self.text, word);
        (self.indent == 0).then(|| KEYWORDS.into_iter().find(starts))?
    }

    /// Whether it is the `FEATURES` line, perhaps indented or in lower case.
    pub fn is_table_title(&self) -> bool {
        let Some((word, rest)) = self.text.split_at_checked("FEATURES".len()) else { return false };
        let rest = rest.trim_ascii_start();
        self.keyword() == Some("FEATURES")
            || (word.eq_ignore_ascii_case(b"FEATURES")
                && (rest.eq_ignore_ascii_case(b"Location/Qualifiers")
                    || (rest.is_empty() && self.indent == 0)))
    }

    /// Whether it names a stretch of bases, as a bare number in prose does not.
    pub fn has_span(&self) -> bool {
        let is_span =
            |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b'.', b'.'] | [b'0'..=b'9', b'^', _]);
        self.text.windows(3).any(is_span)
    }

    /// The line's key and location, if its second word starts a location.
    pub fn feature(&self) -> Option<FeatureShape<'a>> {
        self.feature_with_key_of(1)
    }

    /// As [`Self::feature`], for a key of up to `most` words, which some editors write.
    pub fn feature_with_key_of(&self, most: usize) -> Option<FeatureShape<'a>> {
        let mut later = words(self.text, u8::is_ascii_whitespace).skip(1).take(most);
        let location = later.find(|word| starts_location(&self.text[word.start..]))?.start;
        let key = self.text[..location].trim_ascii_end();
        let is_key = key[0] != b'/'
            && !key.iter().any(|byte| b"(),\"=".contains(byte))
            && (key == b"-" || key.iter().any(u8::is_ascii_alphabetic));
        let is_tabulated =
            !self.text[key.len()..location].iter().filter(|&&blank| blank != FILLER).eq(b" ");
        is_key.then_some(FeatureShape { key, location, is_tabulated })
    }
}

/// Whether `text` looks like a location or its first line, even a faulty one.
fn starts_location(text: &[u8]) -> bool {
    let is_inside = |byte: &u8| {
        !byte.is_ascii()
            || byte.is_ascii_alphanumeric()
            || byte.is_ascii_whitespace()
            || b"_.,:()<>^-|".contains(byte)
    };
    let first = text.split(u8::is_ascii_whitespace).next().unwrap_or_default();
    let is_numbers =
        first.iter().all(|byte| !byte.is_ascii() || b"0123456789.,()<>^-".contains(byte))
            && first.iter().any(u8::is_ascii_digit);
    let opens = |name: &&str| {
        let split = text.split_at_checked(name.len());
        split.is_some_and(|(word, rest)| {
            word.eq_ignore_ascii_case(name.as_bytes())
                && matches!(rest.trim_ascii_start(), [] | [b'(', ..])
        })
    };
    let is_remote = first.contains(&b':') && first.windows(2).any(|dots| dots == b"..");
    text.iter().all(is_inside)
        && (is_numbers || is_remote || ["complement", "join", "order", "bond"].iter().any(opens))
}
