//! Palindromes and hairpins, by a literal reading of their definition.

use crate::Pairing;

/// The fields are in the order that hits are sorted by.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
#[expect(missing_docs, reason = "they are the columns of `palindex find`")]
pub struct Hit {
    pub start: usize,
    pub end: usize,
    pub arm: usize,
    pub gap: usize,
    pub mismatches: usize,
}

/// What is looked for.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "they are the flags of `palindex find`")]
pub struct Options {
    pub pairing: Pairing,
    pub min_arm: usize,
    pub max_arm: usize,
    pub min_gap: usize,
    pub max_gap: usize,
    pub mismatches: usize,
    pub skip_tandem: usize,
    pub no_nested: bool,
    pub iupac: bool,
    pub wobble: bool,
    pub circular: bool,
}

impl Options {
    /// With no filter but the two that define a hit.
    pub fn new(pairing: Pairing, min_arm: usize, max_gap: usize, mismatches: usize) -> Self {
        Self {
            pairing,
            min_arm,
            max_arm: usize::MAX,
            min_gap: 0,
            max_gap,
            mismatches,
            skip_tandem: 0,
            no_nested: false,
            iupac: false,
            wobble: false,
            circular: false,
        }
    }

    /// Any options that suit a short text.
    pub fn random(pairing: Pairing, rng: &mut crate::Rng) -> Self {
        let mut sometimes = |values: std::ops::Range<usize>, usual| {
            if rng.usize(..4) == 0 { rng.usize(values) } else { usual }
        };
        let is_dna = pairing == Pairing::Complement;
        let (min_arm, max_gap, mismatches) =
            (sometimes(1..45, 3), sometimes(0..90, 5), sometimes(0..13, 1));
        Self {
            min_arm: sometimes(1..8, min_arm),
            max_gap: sometimes(0..3, max_gap),
            mismatches: sometimes(0..1, mismatches),
            max_arm: sometimes(1..40, usize::MAX),
            min_gap: sometimes(0..8, 0),
            skip_tandem: sometimes(1..7, 0),
            no_nested: sometimes(1..2, 0) == 1,
            iupac: is_dna && sometimes(1..2, 0) == 1,
            wobble: is_dna && sometimes(1..2, 0) == 1,
            circular: sometimes(1..2, 0) == 1,
            pairing,
        }
    }

    fn pairs(&self, left: u8, right: u8) -> bool {
        let bases = |code: u8| -> &[u8] {
            match (self.letter(code), self.iupac) {
                (b'A', _) => b"A",
                (b'C', _) => b"C",
                (b'G', _) => b"G",
                (b'T', _) => b"T",
                (b'R', true) => b"AG",
                (b'Y', true) => b"CT",
                (b'S', true) => b"CG",
                (b'W', true) => b"AT",
                (b'K', true) => b"GT",
                (b'M', true) => b"AC",
                (b'B', true) => b"CGT",
                (b'D', true) => b"AGT",
                (b'H', true) => b"ACT",
                (b'V', true) => b"ACG",
                _ => b"",
            }
        };
        let bond = |pair: [u8; 2]| {
            matches!(&pair, b"AT" | b"TA" | b"CG" | b"GC")
                || (self.wobble && matches!(&pair, b"GT" | b"TG"))
        };
        match self.pairing {
            Pairing::Equal => left == right,
            Pairing::Complement => {
                bases(left).iter().any(|&l| bases(right).iter().any(|&r| bond([l, r])))
            }
        }
    }

    fn letter(&self, symbol: u8) -> u8 {
        match (self.pairing, symbol.to_ascii_uppercase()) {
            (Pairing::Equal, _) => symbol,
            (_, b'U') => b'T',
            (_, b'.') => b'-',
            (_, upper) => upper,
        }
    }

    /// Whether `arm` is two or more copies of a unit of at most `skip_tandem` symbols.
    pub fn is_tandem(&self, arm: &[u8]) -> bool {
        let repeats = |period: usize| {
            (0..arm.len()).all(|at| self.letter(arm[at]) == self.letter(arm[at % period]))
        };
        (1..=self.skip_tandem.min(arm.len() / 2)).any(repeats)
    }
}

/// Every hit of `text`, in order.
pub fn find(text: &[u8], options: &Options) -> Vec<Hit> {
    let len = text.len();
    let symbol = |position: usize| text[position % len];
    let mut hits = Vec::new();
    // Positions are one turn ahead, so that those before the origin are not negative.
    for centre in 2 * len..4 * len {
        let pair = |row: usize| (centre / 2 - 1 - row, centre.div_ceil(2) + row);
        let fits = |&(left, right): &(usize, usize)| {
            if options.circular { right - left < len } else { left >= len && right < 2 * len }
        };
        let pairs = (0..len).map(pair).take_while(fits);
        let matches = pairs.map(|(left, right)| options.pairs(symbol(left), symbol(right)));
        for (inner, outer, mismatches) in stretches(matches, options) {
            let (start, arm, gap) =
                (pair(outer).0 % len, outer + 1 - inner, 2 * inner + centre % 2);
            hits.push(Hit { start, end: start + 2 * arm + gap, arm, gap, mismatches });
        }
    }
    hits.retain(|hit| {
        let is_tandem =
            |start| options.is_tandem(&(start..start + hit.arm).map(symbol).collect::<Vec<_>>());
        (options.min_arm..=options.max_arm).contains(&hit.arm)
            && (options.min_gap..=options.max_gap).contains(&hit.gap)
            && !(options.skip_tandem > 0 && (is_tandem(hit.start) || is_tandem(hit.end - hit.arm)))
    });
    if options.no_nested {
        let all = hits.clone();
        hits.retain(|hit| {
            !all.iter()
                .any(|outer| outer != hit && [0, len].iter().any(|&turn| holds(outer, hit, turn)))
        });
    }
    hits.sort();
    hits
}

/// The first row, last row and mismatches of each stretch that lies in no other.
fn stretches(
    mut rows: impl Iterator<Item = bool>,
    options: &Options,
) -> Vec<(usize, usize, usize)> {
    // No stretch that begins early enough goes further than this.
    let mut matches: Vec<_> = rows.by_ref().take(options.max_gap / 2 + 1).collect();
    let mut missed = 0;
    matches.extend(rows.take_while(|&is_match| {
        missed += usize::from(!is_match);
        missed <= options.mismatches
    }));
    let longest_from = |inner: usize| {
        let (mut missed, mut longest) = (0, None);
        for (outer, &is_match) in matches.iter().enumerate().skip(inner) {
            missed += usize::from(!is_match);
            if missed > options.mismatches {
                break;
            }
            longest = if is_match { Some((inner, outer, missed)) } else { longest };
        }
        longest
    };
    let inners = (0..matches.len().min(options.max_gap / 2 + 1)).filter(|&inner| matches[inner]);
    let all: Vec<_> = inners.filter_map(longest_from).collect();
    let is_inside = |stretch: &(usize, usize, usize)| {
        all.iter().any(|other| other.0 < stretch.0 && other.1 >= stretch.1)
    };
    all.iter().copied().filter(|stretch| !is_inside(stretch)).collect()
}

fn holds(outer: &Hit, inner: &Hit, turn: usize) -> bool {
    let (start, end) = (inner.start + turn, inner.end + turn);
    (outer.start <= start && start + inner.arm <= outer.start + outer.arm)
        && (outer.end - outer.arm <= end - inner.arm && end <= outer.end)
}
