//! Made-up genes with hairpins in them, and the standard genetic code.

use crate::{Pairing, Rng, strings};

/// Each amino acid's codons, in which `.` is any base.
const CODE: &str = "A:GC. C:TGT,TGC D:GAT,GAC E:GAA,GAG F:TTT,TTC G:GG. H:CAT,CAC I:ATT,ATC,ATA \
    K:AAA,AAG L:TTA,TTG,CT. M:ATG N:AAT,AAC P:CC. Q:CAA,CAG R:CG.,AGA,AGG S:TC.,AGT,AGC T:AC. V:GT. \
    W:TGG Y:TAT,TAC *:TAA,TAG,TGA";

/// The whole codons of `bases`, with X for one that is not plain bases.
pub fn translate(bases: &[u8]) -> Vec<u8> {
    let amino_acid = |codon: &[u8]| {
        let is_same =
            |(&letter, base): (&u8, &u8)| b"ACGT".contains(base) && [b'.', *base].contains(&letter);
        let spells = |pattern: &str| pattern.as_bytes().iter().zip(codon).all(is_same);
        CODE.split(' ')
            .find(|entry| entry[2..].split(',').any(spells))
            .map_or(b'X', |entry| entry.as_bytes()[0])
    };
    bases.to_ascii_uppercase().chunks_exact(3).map(amino_acid).collect()
}

/// A gene of `pieces` times `piece_len` bases between its start and its stop. Each piece has a
/// hairpin with arms of `arm` and a loop of 6 to 60 in its middle.
pub fn with_hairpins(pieces: usize, piece_len: usize, arm: usize, rng: &mut Rng) -> Vec<u8> {
    let mut gene = b"ATG".to_vec();
    while gene.len() < 3 + pieces * piece_len {
        let mut piece = Vec::new();
        while piece.len() < piece_len {
            let codon = strings::random(3, b"ACGT", rng);
            piece.extend(if translate(&codon) == b"*" { Vec::new() } else { codon });
        }
        let span = 2 * arm + rng.usize(6..=60);
        let start = (piece_len - span) / 2;
        let right = strings::mirror(&piece[start..][..arm], Pairing::Complement);
        piece[start + span - arm..][..arm].copy_from_slice(&right);
        gene.extend(if translate(&piece).contains(&b'*') { Vec::new() } else { piece });
    }
    [&gene[..], b"TAA"].concat()
}
