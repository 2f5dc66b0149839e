//! Noticing that a file may not be what it is read as.

use palindex::Dna;

use super::filled_lines;
use crate::{Format, Note};

/// What suggests that a file is not what it is being read as. `is_guess` says that its alphabet
/// was not given.
pub fn doubt(head: &[u8], format: Format, is_guess: bool) -> Option<Note> {
    let is_header = |line: &[u8]| line[0] == b'>';
    let has_bases = || {
        let mut under_headers = filled_lines(head).zip(filled_lines(head).skip(1));
        looks_like_bases(head, 4)
            || filled_lines(head).any(|line| looks_like_bases(line, 20))
            || under_headers.any(|(header, line)| is_header(header) && looks_like_bases(line, 4))
    };
    match format {
        Format::Fasta => filled_lines(head).all(is_header).then_some(Note::OnlyHeaders),
        Format::Fastq | Format::GenBank => None,
        Format::Lines if Format::detect(head).is_ok_and(Format::has_headers) => {
            Some(Note::RecordsReadAsLines)
        }
        _ if head.contains(&0) => Some(Note::NulInText),
        _ => (is_guess && has_bases()).then_some(Note::BasesReadAsText),
    }
}

/// Whether `text` is likelier to be DNA than words or a test string such as `aaaa`.
fn looks_like_bases(text: &[u8], min_bases: usize) -> bool {
    let is_layout = |byte: &u8| byte.is_ascii_whitespace() || byte.is_ascii_digit();
    let symbols: Vec<_> =
        text.iter().filter(|byte| !is_layout(byte)).map(u8::to_ascii_uppercase).collect();
    let common = symbols.iter().filter(|symbol| b"ACGTUN".contains(symbol)).count();
    common >= min_bases
        && 10 * common >= 9 * symbols.len()
        && symbols.iter().all(|&symbol| Dna::accepts(symbol))
        && symbols.iter().any(|&symbol| symbol != symbols[0])
}
