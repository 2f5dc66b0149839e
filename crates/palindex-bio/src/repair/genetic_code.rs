//! The genetic codes, by the numbers that NCBI gives them.

use palindex::iupac;

/// Codons run TTT, TTC, TTA, TTG, TCT and so on.
const STANDARD: &[u8; 64] = b"FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG";

pub const STOP: u8 = b'*';

pub const ATG: usize = codon_number(*b"ATG", [false; 3]).unwrap();
const GTG: usize = codon_number(*b"GTG", [false; 3]).unwrap();
const TTG: usize = codon_number(*b"TTG", [false; 3]).unwrap();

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
///
/// Two codes that differ only in their start codons, such as 1 and 11, are equal.
#[derive(Clone, Copy, Debug)]
pub struct GeneticCode {
    amino_acids: [u8; 64],
    number: u8,
}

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
        let mut code = Self { number, ..Self::default() };
        for difference in differences.split_whitespace().map(str::as_bytes) {
            code.amino_acids[codon_number(*difference.first_chunk()?, [false; 3])?] = difference[4];
        }
        Some(code)
    }

    /// The number of the code's NCBI translation table.
    pub fn number(&self) -> u8 {
        self.number
    }

    /// Translates the whole codons of `bases`, with `*` for a stop and `X` for a codon with an
    /// ambiguous base. A start codon is read as any other.
    ///
    /// ```
    /// let mitochondrial = palindex_bio::GeneticCode::numbered(2).unwrap();
    /// assert_eq!(mitochondrial.translate(b"ATGtgaNCCAGA"), b"MWX*");
    /// ```
    pub fn translate(&self, bases: &[u8]) -> Vec<u8> {
        let codons = bases.as_chunks().0.iter().map(|&codon| codon_number(codon, [false; 3]));
        codons
            .map(|codon| codon.map_or(b'X', |codon| self.amino_acid(codon).to_ascii_uppercase()))
            .collect()
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        DIFFERENCES.iter().filter_map(|&(number, _)| Self::numbered(number))
    }

    /// The amino acid of `codon`, in lower case if the codon may also be a stop.
    #[inline]
    pub(super) fn amino_acid(&self, codon: usize) -> u8 {
        self.amino_acids[codon]
    }

    pub(super) fn may_stop(&self, codon: usize) -> bool {
        !self.amino_acid(codon).is_ascii_uppercase()
    }
}

impl Default for GeneticCode {
    fn default() -> Self {
        Self { amino_acids: *STANDARD, number: 1 }
    }
}

impl PartialEq for GeneticCode {
    fn eq(&self, other: &Self) -> bool {
        self.amino_acids == other.amino_acids
    }
}

impl Eq for GeneticCode {}

/// Whether `codon` is ATG, or one of the two with which many bacterial genes start.
#[inline]
pub fn is_usual_start(codon: usize) -> bool {
    matches!(codon, ATG | GTG | TTG)
}

#[inline]
pub fn spell_codon(codon: usize) -> [u8; 3] {
    [codon / 16, codon / 4 % 4, codon % 4].map(|digit| b"TCAG"[digit])
}

/// The place in a code's table of the codon that `bases` spell, each complemented if `is_reverse`
/// says so. `None` if one is ambiguous.
#[inline]
pub const fn codon_number(bases: [u8; 3], is_reverse: [bool; 3]) -> Option<usize> {
    let number = 16 * digit(bases[0], is_reverse[0])
        + 4 * digit(bases[1], is_reverse[1])
        + digit(bases[2], is_reverse[2]);
    if number < 64 { Some(number) } else { None }
}

/// T, C, A and G are 0 to 3, so complements differ by 2. Anything else is 64 or more.
#[inline]
const fn digit(base: u8, is_reverse: bool) -> usize {
    const BY_SET: [u8; 16] = [64, 2, 1, 64, 3, 64, 64, 64, 0, 64, 64, 64, 64, 64, 64, 64];
    BY_SET[iupac::set(base) as usize % 16] as usize ^ (2 * is_reverse as usize)
}
