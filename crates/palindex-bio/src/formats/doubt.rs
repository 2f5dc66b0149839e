//! Noticing that a file may not be what it is read as.

use palindex::Dna;

use super::filled_lines;
use crate::{AlphabetKind, Format, Note};

/// A note if the start of a file suggests another format or alphabet than it is being read as.
/// `alphabet` is the one that the user gave, if any.
pub fn doubt(head: &[u8], format: Format, alphabet: Option<AlphabetKind>) -> Option<Note> {
    let is_header = |line: &[u8]| line[0] == b'>';
    let has_bases = || {
        let mut under_headers = filled_lines(head).zip(filled_lines(head).skip(1));
        looks_like_bases(head, 4)
            || filled_lines(head).any(|line| looks_like_bases(line, 20))
            || head.split(|byte| !byte.is_ascii_alphabetic()).any(|word| looks_like_bases(word, 16))
            || under_headers.any(|(header, line)| is_header(header) && looks_like_bases(line, 4))
    };
    match format {
        Format::Fasta => filled_lines(head).all(is_header).then_some(Note::OnlyHeaders),
        _ if format.has_headers() => None,
        Format::Lines if Format::detect(head, false).is_ok_and(Format::has_headers) => {
            Some(Note::RecordsReadAsLines)
        }
        Format::Plain if alphabet == Some(AlphabetKind::Dna) => {
            is_list_of_oligos(head).then_some(Note::LinesJoined)
        }
        _ if head.contains(&0) => Some(Note::NulInText),
        _ => (alphabet.is_none() && has_bases()).then_some(Note::BasesReadAsText),
    }
}

/// Whether `head` is lines of letters that are too short or too uneven to be one wrapped sequence.
fn is_list_of_oligos(head: &[u8]) -> bool {
    let lines: Vec<_> = filled_lines(head).collect();
    let is_oligo = |line: &&[u8]| line.len() >= 12 && line.iter().all(u8::is_ascii_alphabetic);
    let [first, middle @ .., last] = &lines[..] else { return false };
    let is_wrapped = first.len() >= 50
        && last.len() <= first.len()
        && middle.iter().all(|line| line.len() == first.len());
    !is_wrapped && lines.iter().all(is_oligo)
}

/// Whether `text` is likelier to be DNA than words or a test string such as `aaaa`.
pub fn looks_like_bases(text: &[u8], min_bases: usize) -> bool {
    let is_layout = |byte: &u8| byte.is_ascii_whitespace() || byte.is_ascii_digit();
    let symbols: Vec<_> =
        text.iter().filter(|byte| !is_layout(byte)).map(u8::to_ascii_uppercase).collect();
    let common = symbols.iter().filter(|symbol| b"ACGTUN".contains(symbol)).count();
    common >= min_bases
        && 10 * common >= 9 * symbols.len()
        && symbols.iter().all(|&symbol| Dna::accepts(symbol))
        && symbols.iter().any(|&symbol| symbol != symbols[0])
}
