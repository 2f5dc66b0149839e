//! The genetic codes, by the numbers that NCBI gives them.

use crate::bases;

/// Codons run TTT, TTC, TTA, TTG, TCT and so on.
const STANDARD: &[u8; 64] = b"FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG";

pub const STOP: u8 = b'*';

/// How each code differs from the standard one. Lower case marks a codon that may also be a stop,
/// which makes it no synonym of those that cannot.
const DIFFERENCES: [(u8, &str); 27] = [
    (1, ""),
    (2, "TGA=W ATA=M AGA=* AGG=*"),
    (3, "TGA=W ATA=M CTT=T CTC=T CTA=T CTG=T"),
    (4, "TGA=W"),
    (5, "TGA=W ATA=M AGA=S AGG=S"),
    (6, "TAA=Q TAG=Q"),
    (9, "TGA=W AAA=N AGA=S AGG=S"),
    (10, "TGA=C"),
    (11, ""),
    (12, "CTG=S"),
    (13, "TGA=W ATA=M AGA=G AGG=G"),
    (14, "TAA=Y TGA=W AAA=N AGA=S AGG=S"),
    (15, "TAG=Q"),
    (16, "TAG=L"),
    (21, "TGA=W ATA=M AAA=N AGA=S AGG=S"),
    (22, "TCA=* TAG=L"),
    (23, "TTA=*"),
    (24, "TGA=W AGA=S AGG=K"),
    (25, "TGA=G"),
    (26, "CTG=A"),
    (27, "TAA=Q TAG=Q TGA=w"),
    (28, "TAA=q TAG=q TGA=w"),
    (29, "TAA=Y TAG=Y"),
    (30, "TAA=E TAG=E"),
    (31, "TAA=e TAG=e TGA=W"),
    (32, "TAG=W"),
    (33, "TAA=Y TGA=W AGA=S AGG=K"),
];

/// Which amino acid each codon stands for. The default is the standard code, number 1.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct GeneticCode([u8; 64]);

impl GeneticCode {
    /// The code of NCBI's translation table `number`, if there is one.
    ///
    /// ```
    /// use palindex_bio::GeneticCode;
    ///
    /// assert!(GeneticCode::numbered(11).is_some() && GeneticCode::numbered(7).is_none());
    /// ```
    pub fn numbered(number: u8) -> Option<Self> {
        let (_, differences) = DIFFERENCES.iter().find(|(table, _)| *table == number)?;
        let mut code = Self::default();
        for difference in differences.split_whitespace().map(str::as_bytes) {
            code.0[codon_number([0, 1, 2].map(|place| bases::set(difference[place])))?] =
                difference[4];
        }
        Some(code)
    }

    pub(super) fn amino_acid(&self, codon: usize) -> u8 {
        self.0[codon]
    }
}

impl Default for GeneticCode {
    fn default() -> Self {
        Self(*STANDARD)
    }
}

/// Of three sets of bases. `None` if one is ambiguous.
#[inline]
pub fn codon_number(sets: [u8; 3]) -> Option<usize> {
    // Sets have their bits in the order A, C, G, T.
    let digit =
        |set: u8| set.is_power_of_two().then(|| [2, 1, 3, 0][set.trailing_zeros() as usize]);
    sets.into_iter().try_fold(0, |number, set| Some(4 * number + digit(set)?))
}
