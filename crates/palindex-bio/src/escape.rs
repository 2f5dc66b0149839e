//! Keeping users' text from being taken for a field separator, markup or a terminal command.
//!
//! ```
//! assert_eq!(palindex_bio::escape::message("a\tb\x1b[2J"), r"a\tb\x1b[2J");
//! ```

use std::fmt::Write;

/// Whether `symbol` is a control, or another character that breaks a line or reorders it on screen.
pub fn is_unsafe(symbol: char) -> bool {
    symbol.is_control() || matches!(symbol, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Appends `symbol`, escaped for TSV and terminals. With `is_byte`, `symbol` stands for the byte of
/// the same number, and is escaped unless it is printable ASCII.
pub fn push_symbol(text: &mut String, symbol: char, is_byte: bool) {
    let code = u32::from(symbol);
    let _ = match symbol {
        '\\' | '\t' | '\n' | '\r' => write!(text, "{}", symbol.escape_default()),
        _ if !(is_unsafe(symbol) || is_byte && !symbol.is_ascii()) => text.write_char(symbol),
        _ if is_byte || symbol.is_ascii() => write!(text, "\\x{code:02x}"),
        _ => write!(text, "\\u{code:04x}"),
    };
}

/// Appends each symbol of `field` as [`push_symbol`] does.
#[inline]
pub fn push_field(text: &mut String, field: &str, is_bytes: bool) {
    // Without an early exit, so that the compiler uses vectors.
    if field.bytes().fold(true, |all, byte| all & byte.is_ascii_graphic() & (byte != b'\\')) {
        text.push_str(field);
    } else {
        field.chars().for_each(|symbol| push_symbol(text, symbol, is_bytes));
    }
}

/// Appends `name` as [`push_field`] does, and escapes a leading `#` so that the line is not taken
/// for a comment.
#[inline]
pub fn push_name(text: &mut String, name: &str) {
    let rest = name.strip_prefix('#').inspect(|_| text.push_str("\\x23"));
    push_field(text, rest.unwrap_or(name), false);
}

/// Escapes `message` for a terminal. Backslashes stay as they are.
pub fn message(message: &str) -> String {
    let mut text = String::new();
    for symbol in message.chars() {
        if symbol == '\\' { text.push(symbol) } else { push_symbol(&mut text, symbol, false) }
    }
    text
}

/// Escapes text for an SVG element. XML cannot hold most controls, U+FFFE or U+FFFF.
pub(crate) fn xml(text: &str) -> String {
    let text = message(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
