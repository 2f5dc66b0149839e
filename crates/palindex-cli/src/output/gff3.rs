//! The parts of a GFF3 line.

use std::fmt::Write;
use std::ops::Range;

use super::Excerpt;

/// Writes the eight columns before the attributes.
pub fn start_feature(text: &mut String, name: &str, kind: &str, range: &Range<usize>) {
    // The specification lists the characters that may stay in a name.
    push_percent_encoded(text, name.bytes(), |byte| {
        byte.is_ascii_alphanumeric() || b".:^*$@!+_?-|".contains(&byte)
    });
    let _ = write!(text, "\tpalindex\t{kind}\t{}\t{}\t.\t.\t.\t", range.start + 1, range.end);
}

/// Writes the value of an attribute.
pub fn push_excerpt(text: &mut String, excerpt: &Excerpt) {
    let may_stay = |byte: u8| byte.is_ascii_graphic() && !b"%;=&,".contains(&byte);
    if excerpt.is_bytes {
        push_percent_encoded(text, excerpt.text.chars().map(|byte| byte as u8), may_stay);
    } else {
        push_percent_encoded(text, excerpt.text.bytes(), may_stay);
    }
}

fn push_percent_encoded(
    text: &mut String,
    bytes: impl Iterator<Item = u8>,
    may_stay: impl Fn(u8) -> bool,
) {
    for byte in bytes {
        let _ =
            if may_stay(byte) { text.write_char(byte.into()) } else { write!(text, "%{byte:02X}") };
    }
}
