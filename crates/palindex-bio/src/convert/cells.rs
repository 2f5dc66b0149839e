//! Reading the bases in one cell of a table of oligos.

use crate::formats::{looks_like_bases, oligo};

/// A cell with this many bases is an oligo, and not a word or a code.
const OLIGO_BASES: usize = 8;

/// Invisible characters that come with text pasted from a web page.
const INVISIBLE: [char; 5] = ['\u{200b}', '\u{200c}', '\u{200d}', '\u{2060}', '\u{feff}'];

/// `cell` without vendors' signs for a base's chemistry: `rA`, `mA`, `+A`, and the bond in `A*C`.
fn without_chemistry(cell: &str) -> String {
    // Beside other lower-case bases, r and m are ambiguity codes.
    let has_prefixes =
        !cell.split('/').step_by(2).any(|bases| bases.contains(['a', 'c', 'g', 't', 'u']));
    let is_sign = |&(at, symbol): &(usize, char)| match symbol {
        'r' | 'm' | '+' => {
            (has_prefixes || symbol == '+') && cell[at + 1..].starts_with(['A', 'C', 'G', 'T', 'U'])
        }
        _ => symbol == '*',
    };
    cell.char_indices().filter(|place| !is_sign(place)).map(|(_, symbol)| symbol).collect()
}

pub fn has_chemistry(cell: &str) -> bool {
    without_chemistry(cell).len() < cell.len()
}

/// `cell` as a line of FASTA.
pub fn plain(cell: &str) -> String {
    without_chemistry(cell)
        .replace(|symbol: char| symbol.is_whitespace() || INVISIBLE.contains(&symbol), "")
}

/// The bases of `cell`, or the first symbol that is refused.
pub fn bases(cell: &str) -> Result<Vec<u8>, char> {
    oligo::bases_of(plain(cell).as_bytes())
}

pub fn is_oligo(cell: &str) -> bool {
    // Degenerate primers have many ambiguity codes, but no word this long is all IUPAC codes.
    bases(cell).is_ok_and(|bases| {
        looks_like_bases(&bases, OLIGO_BASES)
            || bases.iter().filter(|base| b"ACGTUacgtu".contains(base)).count()
                >= 2 * OLIGO_BASES - 4
    })
}

/// Whether `cell` has a run of bases that no column title would have, whatever else is in it.
pub fn resembles_bases(cell: &str) -> bool {
    let longest_run =
        |bases: &str| cell.split(|symbol| !bases.contains(symbol)).map(str::len).max();
    longest_run("ACGTU") >= Some(4) || longest_run("acgtu") >= Some(OLIGO_BASES)
}

/// Splits a line that has no delimiter but spaces into cells: the words before its oligo, the
/// oligo, which may be spaced in codons, and the words after it. A line without an oligo gets a
/// cell for each word.
pub fn of_words(line: &str) -> Vec<String> {
    let words: Vec<_> = line.split_whitespace().collect();
    let is_part =
        |word: &&str| is_oligo(word) || word.bytes().all(|byte| b"ACGTUacgtu".contains(&byte));
    let groups = words.chunk_by(|one, next| is_part(one) == is_part(next));
    let cells: Vec<_> = groups.map(|group| group.join(" ")).collect();
    let Some(at) = cells.iter().position(|cell| is_oligo(cell)) else {
        return words.into_iter().map(str::to_owned).collect();
    };
    let parts = [&cells[..at], &cells[at..=at], &cells[at + 1..]];
    parts.into_iter().filter(|part| !part.is_empty()).map(|part| part.join(" ")).collect()
}
