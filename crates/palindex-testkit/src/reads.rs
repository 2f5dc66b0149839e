//! Simulated long reads, which may fold back on themselves.

use crate::{Pairing, Rng, strings};

/// `bases` as a sequencer reads them, with an error at this `rate` a base. Half the errors are
/// insertions, and a quarter each are deletions and substitutions.
pub fn misread(bases: &[u8], rate: f64, rng: &mut Rng) -> Vec<u8> {
    let mut read = Vec::with_capacity(bases.len());
    for &base in bases {
        match (rng.f64() < rate).then(|| rng.usize(..4)) {
            None => read.push(base),
            Some(0) => {}
            Some(1) => {
                read.extend(b"ACGT".iter().filter(|&&other| other != base).nth(rng.usize(..3)))
            }
            Some(_) => read.extend([b"ACGT"[rng.usize(..4)], base]),
        }
    }
    read
}

/// A read that goes along `template` from each of `stops` to the next, on the other strand where that
/// is backwards, with `adapter` at each turn. Also returns the middle of each turn.
pub fn zigzag(
    template: &[u8],
    stops: &[usize],
    adapter: &[u8],
    rate: f64,
    rng: &mut Rng,
) -> (Vec<u8>, Vec<usize>) {
    let (mut read, mut folds) = (Vec::new(), Vec::new());
    for (index, pass) in stops.windows(2).enumerate() {
        if index > 0 {
            let adapter = misread(adapter, rate, rng);
            folds.push(read.len() + adapter.len() / 2);
            read.extend(adapter);
        }
        let bases = match (pass[0], pass[1]) {
            (from, to) if from < to => template[from..to].to_vec(),
            (from, to) => strings::mirror(&template[to..from], Pairing::Complement),
        };
        read.extend(misread(&bases, rate, rng));
    }
    (read, folds)
}

/// A read of `genome` with one fold, whose shorter arm has `arm` bases and whose longer has up to
/// 8,000 more. Every other one has an adapter of 45 bases in its turn.
pub fn folded(genome: &[u8], arm: usize, rate: f64, rng: &mut Rng) -> (Vec<u8>, usize) {
    let len = arm + rng.usize(..8000);
    let template = &genome[rng.usize(..genome.len() - len)..][..len];
    let stops = if rng.bool() { [0, len, len - arm] } else { [arm, 0, len] };
    let adapter = strings::random(45 * rng.usize(..2), b"ACGT", rng);
    let (read, folds) = zigzag(template, &stops, &adapter, rate, rng);
    (read, folds[0])
}

/// The fewest insertions, deletions and substitutions that turn `first` into `second`.
pub fn edit_distance(first: &[u8], second: &[u8]) -> usize {
    let mut row: Vec<_> = (0..=second.len()).collect();
    for (index, base) in first.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], index + 1);
        for (column, other) in second.iter().enumerate() {
            let best =
                (diagonal + usize::from(base != other)).min(row[column].min(row[column + 1]) + 1);
            diagonal = std::mem::replace(&mut row[column + 1], best);
        }
    }
    row[second.len()]
}
