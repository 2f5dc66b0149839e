//! Telling what a file holds from its first bytes.

use palindex::Dna;

use crate::genbank::starts_with_word;
use crate::{Error, Note};

/// How a file is divided into records.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Format {
    /// Records that start with `>`.
    Fasta,
    /// Records that start with `@` and end with quality scores.
    Fastq,
    /// Records from a `LOCUS` line, which names them, to a `//` line.
    GenBank,
    /// One record, named `text`.
    Plain,
    /// A record for each line, named by its number.
    Lines,
}

/// A [`palindex::Alphabet`] that is chosen at run time.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum AlphabetKind {
    /// Symbols are IUPAC codes. Spaces and numbers between them are dropped.
    Dna,
    /// Symbols come as UTF-8.
    Text,
    /// The file is not decoded or trimmed.
    Bytes,
}

/// In the first line of the files that make up a release of GenBank.
const RELEASE_TITLE: &str = "  Genetic Sequence Data Bank";

impl Format {
    pub(crate) fn detect(head: &[u8]) -> Result<Self, Error> {
        let mut lines = filled_lines(head).skip_while(|line| line[0] == b';');
        let [first, second, third] = std::array::from_fn(|_| lines.next().unwrap_or_default());
        let is_sequence = !second.is_empty() && second.iter().all(|&byte| Dna::accepts(byte));
        let has_any = |text: &[u8], parts: &[&str]| {
            parts.iter().any(|part| memchr::memmem::find(text, part.as_bytes()).is_some())
        };
        let is_genbank = || {
            let has_keyword =
                |line| ["FEATURES", "ORIGIN"].iter().any(|word| starts_with_word(line, word));
            starts_with_word(first, "LOCUS")
                && (has_any(first, &[" bp", " aa "]) || filled_lines(head).any(has_keyword))
        };
        match first.first() {
            Some(b'>') => Ok(Self::Fasta),
            _ if first.starts_with(b"@HD\tVN:") || first.starts_with(b"@SQ\tSN:") => {
                Err(Error::Unsupported {
                    kind: "a SAM file",
                    remedy: "convert it with `samtools fasta`",
                })
            }
            _ if first.starts_with(b"##fileformat=VCF") => Err(Error::Unusable {
                cause:
                    "this is a VCF file; `variants` and `haplotypes` take one after its reference"
                        .into(),
            }),
            Some(b'@') if is_sequence || second == b"+" || third.starts_with(b"+") => {
                Ok(Self::Fastq)
            }
            _ if is_genbank() || has_any(first, &[RELEASE_TITLE]) => Ok(Self::GenBank),
            _ if first.starts_with(b"ID   ") && has_any(first, &[" BP."]) => {
                Err(Error::Unsupported {
                    kind: "an EMBL file",
                    remedy: "save it as GenBank or FASTA",
                })
            }
            _ => Ok(Self::Plain),
        }
    }

    pub(crate) fn has_headers(self) -> bool {
        matches!(self, Self::Fasta | Self::Fastq | Self::GenBank)
    }
}

fn filled_lines(head: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = head.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    lines.filter(|line| !line.is_empty())
}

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
