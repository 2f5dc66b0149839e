//! The SAM tags in a header, such as `MM:Z:C+m,5;`, as `samtools fastq -T` and basecallers write them.

/// The tags that describe positions in a read: base modifications under their present and draft
/// names, the read length that they refer to, nanopore's move table, PacBio's kinetics and subread
/// end, and the marks of fibertools.
const POSITIONAL: [&str; 17] = [
    "MM:", "ML:", "Mm:", "Ml:", "MN:", "mv:", "ip:", "pw:", "fi:", "fp:", "ri:", "rp:", "qe:i",
    "ns:B", "nl:B", "as:B", "al:B",
];

/// `description` without the tags that describe positions in a read of `len` bases. Each of their
/// names is passed to `dropped`.
pub fn without_positions(
    description: &[u8],
    len: usize,
    mut dropped: impl FnMut(&[u8]),
) -> Vec<u8> {
    let fields: Vec<_> = fields(description).collect();
    // `qs` is the start of a subread beside `qe`, and otherwise nanopore's mean quality.
    let is_subread = fields.iter().any(|field| field[1..].starts_with(b"qe:i:"));
    let is_kept = |field: &&[u8]| {
        let is_dropped =
            is_positional(&field[1..], len) || (is_subread && field[1..].starts_with(b"qs:i:"));
        if is_dropped {
            dropped(&field[1..3]);
        }
        !is_dropped
    };
    fields.into_iter().filter(is_kept).flatten().copied().collect()
}

/// Splits `description` into fields, each with the space or tab before it. After a tab, a tag of
/// free text may hold spaces.
fn fields(description: &[u8]) -> impl Iterator<Item = &[u8]> {
    description.chunk_by(|_, &next| next != b'\t').flat_map(|field| {
        let is_text =
            field[0] == b'\t' && field.get(3..6) == Some(b":Z:") && !is_listed(&field[1..]);
        field.chunk_by(move |_, &next| is_text || next != b' ')
    })
}

fn is_listed(field: &[u8]) -> bool {
    POSITIONAL.iter().any(|start| field.starts_with(start.as_bytes()))
}

/// Whether `field` is listed in `POSITIONAL`, or is any tag with one value for each base.
fn is_positional(field: &[u8], len: usize) -> bool {
    let [_, _, b':', kind, b':', value @ ..] = field else { return false };
    let values = match kind {
        b'B' => value.iter().filter(|&&byte| byte == b',').count(),
        b'Z' => value.len(),
        _ => 1,
    };
    is_listed(field) || values == len
}
