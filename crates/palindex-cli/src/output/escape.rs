//! Keeping users' text from being taken for a field separator, markup or a terminal command.

use std::fmt::Write;

/// Controls, and the characters that break a line or reorder it on screen.
fn is_unsafe(symbol: char) -> bool {
    symbol.is_control() || matches!(symbol, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Appends `symbol` as it is written in TSV and on a terminal. With `is_byte` it stands for the
/// byte of the same number.
pub fn push_symbol(text: &mut String, symbol: char, is_byte: bool) {
    let code = u32::from(symbol);
    let _ = match symbol {
        '\\' | '\t' | '\n' | '\r' => write!(text, "{}", symbol.escape_default()),
        _ if !(is_unsafe(symbol) || is_byte && !symbol.is_ascii()) => text.write_char(symbol),
        _ if is_byte || symbol.is_ascii() => write!(text, "\\x{code:02x}"),
        _ => write!(text, "\\u{code:04x}"),
    };
}

pub fn push_field(text: &mut String, field: &str, is_bytes: bool) {
    if field.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\') {
        text.push_str(field);
    } else {
        field.chars().for_each(|symbol| push_symbol(text, symbol, is_bytes));
    }
}

/// As a field, but a line that starts with it is never taken for a comment.
pub fn push_name(text: &mut String, name: &str) {
    let rest = name.strip_prefix('#').inspect(|_| text.push_str("\\x23"));
    push_field(text, rest.unwrap_or(name), false);
}

/// A message for a terminal, in which backslashes may stay as they are.
pub fn message(message: &str) -> String {
    let mut text = String::new();
    for symbol in message.chars() {
        if symbol == '\\' { text.push(symbol) } else { push_symbol(&mut text, symbol, false) }
    }
    text
}

pub fn push_json(text: &mut String, field: &str) {
    // JSON allows these raw, but a terminal or a reader of lines would act on them.
    for symbol in serde_json::Value::from(field).to_string().chars() {
        let _ = if is_unsafe(symbol) {
            write!(text, "\\u{:04x}", u32::from(symbol))
        } else {
            text.write_char(symbol)
        };
    }
}

/// Percent-encodes column 1 of GFF3, whose specification lists the characters that may stay.
pub fn push_gff3_id(text: &mut String, name: &str) {
    push_percent_encoded(text, name.bytes(), |byte| {
        byte.is_ascii_alphanumeric() || b".:^*$@!+_?-|".contains(&byte)
    });
}

pub fn push_gff3_value(text: &mut String, value: impl Iterator<Item = u8>) {
    push_percent_encoded(text, value, |byte| byte.is_ascii_graphic() && !b"%;=&,".contains(&byte));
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
