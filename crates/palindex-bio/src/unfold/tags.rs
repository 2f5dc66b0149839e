//! The SAM tags in a header, such as `MM:Z:C+m,5;`, as `samtools fastq -T` and basecallers write them.

/// Base modifications under their present and draft names, the length that they were made for,
/// nanopore's move table, and PacBio's kinetics.
const POSITIONAL: [&[u8; 2]; 12] =
    [b"MM", b"ML", b"Mm", b"Ml", b"MN", b"mv", b"ip", b"pw", b"fi", b"fp", b"ri", b"rp"];

/// `description` without the tags that describe positions in a read of `len` bases. Each of their
/// names is passed to `dropped`.
pub fn without_positions(
    description: &[u8],
    len: usize,
    mut dropped: impl FnMut(&[u8]),
) -> Vec<u8> {
    // Each field starts with the space or tab before it.
    let fields = description.chunk_by(|_, next| !next.is_ascii_whitespace());
    let is_kept = |field: &&[u8]| {
        let is_kept = !is_positional(&field[1..], len);
        if !is_kept {
            dropped(&field[1..3]);
        }
        is_kept
    };
    fields.filter(is_kept).flatten().copied().collect()
}

/// Whether it is a known tag of that kind, or any tag with a value for each base.
fn is_positional(field: &[u8], len: usize) -> bool {
    let [first, second, b':', kind, b':', value @ ..] = field else { return false };
    let values = match kind {
        b'B' => value.iter().filter(|&&byte| byte == b',').count(),
        b'Z' => value.len(),
        _ => 1,
    };
    let is_tag = first.is_ascii_alphabetic() && second.is_ascii_alphanumeric();
    is_tag && (POSITIONAL.contains(&&[*first, *second]) || values == len)
}
