//! Telling what a file holds from its first bytes.

use palindex::Dna;

use crate::Error;

/// How a file is divided into records.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Format {
    /// Records that start with `>`.
    Fasta,
    /// Records that start with `@` and end with quality scores.
    Fastq,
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

impl Format {
    pub(crate) fn detect(head: &[u8]) -> Result<Self, Error> {
        let lines = head.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
        let mut lines = lines.filter(|line| !line.is_empty()).skip_while(|line| line[0] == b';');
        let [first, second, third] = std::array::from_fn(|_| lines.next().unwrap_or_default());
        let is_sequence = !second.is_empty() && second.iter().all(|&byte| Dna::accepts(byte));
        let is_annotated = |word: &[u8]| {
            first.starts_with(word)
                && [b" bp ", b" BP."]
                    .iter()
                    .any(|unit| memchr::memmem::find(first, *unit).is_some())
        };
        match first.first() {
            Some(b'>') => Ok(Self::Fasta),
            Some(b'@') if is_sequence || second == b"+" || third.starts_with(b"+") => {
                Ok(Self::Fastq)
            }
            _ if is_annotated(b"LOCUS ") || is_annotated(b"ID   ") => Err(Error::Unsupported {
                kind: "a GenBank or EMBL file",
                remedy: "save it as FASTA",
            }),
            _ => Ok(Self::Plain),
        }
    }

    pub(crate) fn has_headers(self) -> bool {
        matches!(self, Self::Fasta | Self::Fastq)
    }
}

/// Whether `head` is DNA, or has a whole line of it among other lines.
pub fn has_bases(head: &[u8]) -> bool {
    let mut lines = head.split(|byte| b"\r\n".contains(byte));
    looks_like_bases(head, 4) || lines.any(|line| looks_like_bases(line, 20))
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
