//! Inverted repeats with bulges, read straight from their definition.

use std::collections::HashSet;
use std::ops::Range;

use crate::{Pairing, Rng, strings};

/// What decides which repeats there are.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// What a match adds, and what a mismatch and a bulge cost.
    pub scores: [i64; 3],
    /// The least score of a repeat.
    pub min_score: i64,
    /// Alignments up to this span must be accounted for.
    pub span: usize,
    /// Whether G pairs with T.
    pub wobble: bool,
    /// Whether the ends are joined.
    pub circular: bool,
}

/// A repeat as a tool reported it.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Row {
    /// The left and the right arm.
    pub arms: [Range<usize>; 2],
    /// The score that it claims.
    pub score: i64,
    /// Its steps from the outside in.
    pub cigar: String,
}

impl Rules {
    /// The program's defaults.
    pub const USUAL: Self =
        Self { scores: [3, 4, 12], min_score: 50, span: 2000, wobble: false, circular: false };

    fn pairs(&self, text: &[u8], left: usize, right: usize) -> bool {
        let plain = |at: usize| match text[at % text.len()].to_ascii_uppercase() {
            b'U' => b'T',
            base => base,
        };
        match &[plain(left), plain(right)] {
            b"AT" | b"TA" | b"CG" | b"GC" => true,
            b"GT" | b"TG" => self.wobble,
            _ => false,
        }
    }

    /// Scores `row` again from its CIGAR, and returns its pairs. It panics at any fault.
    pub fn check_row(&self, text: &[u8], row: &Row) -> Vec<(usize, usize)> {
        let (mut left, mut right, mut score, mut pairs) =
            (row.arms[0].start, row.arms[1].end, 0, Vec::new());
        for run in row.cigar.split_inclusive(['=', 'X', 'D', 'I']) {
            let (count, step) = run.split_at(run.len() - 1);
            for _ in 0..count.parse::<usize>().unwrap() {
                if "=X".contains(step) {
                    assert_eq!(self.pairs(text, left, right - 1), step == "=", "{row:?} at {left}");
                    pairs.push((left, right - 1));
                }
                (left, right) = (left + usize::from(step != "I"), right - usize::from(step != "D"));
                score += [self.scores[0], -self.scores[1], -self.scores[2]]
                    ["=XDI".find(step).unwrap().min(2)];
            }
        }
        let (start, end) = (row.arms[0].start, row.arms[1].end);
        assert_eq!(
            (left, right, score),
            (row.arms[0].end, row.arms[1].start, row.score),
            "{row:?}"
        );
        assert!(
            left <= right
                && start < text.len()
                && end <= text.len() + if self.circular { start } else { 0 },
            "{row:?}"
        );
        assert!(
            row.cigar.ends_with('=')
                && row.cigar.trim_start_matches(char::is_numeric).starts_with('='),
            "{row:?}"
        );
        assert!(score >= self.min_score, "{row:?}");
        pairs
    }

    /// Checks each row, that none uses a pair that a better one claims, and that no alignment within
    /// the span is better than the next row while it avoids the claims of those before.
    pub fn check(&self, text: &[u8], rows: &[Row]) {
        let mut rows: Vec<_> = rows.iter().collect();
        rows.sort_by_key(|row| -row.score);
        let key = |left: usize, right: usize| {
            let (left, right) = (left % text.len(), right % text.len());
            (left.min(right), left.max(right))
        };
        let mut claimed = HashSet::new();
        for equals in rows.chunk_by(|first, second| first.score == second.score) {
            assert!(
                self.best(text, |left, right| claimed.contains(&key(left, right)))
                    <= equals[0].score,
                "{equals:?}"
            );
            let mut used = HashSet::new();
            for row in equals {
                for (left, right) in self.check_row(text, row) {
                    assert!(
                        !claimed.contains(&key(left, right)) && used.insert(key(left, right)),
                        "{row:?}"
                    );
                }
            }
            for Row { arms, .. } in equals {
                claimed.extend(
                    arms[0]
                        .clone()
                        .flat_map(|left| arms[1].clone().map(move |right| key(left, right))),
                );
            }
        }
        assert!(
            self.best(text, |left, right| claimed.contains(&key(left, right))) < self.min_score
        );
    }

    /// The best score within the span that uses no claimed pair.
    fn best(&self, text: &[u8], is_claimed: impl Fn(usize, usize) -> bool) -> i64 {
        let end = text.len() * if self.circular { 2 } else { 1 };
        // By the span from the row's own left position, and from the next one.
        let (mut best, mut inner) = (0, vec![0; self.span.min(text.len()) + 2]);
        for left in (0..end).rev() {
            let mut row = vec![0; inner.len()];
            for span in 2..=self.span.min(text.len()).min(end - left) {
                let right = left + span - 1;
                let step =
                    if self.pairs(text, left, right) { self.scores[0] } else { -self.scores[1] };
                let paired = Some(inner[span - 2] + step)
                    .filter(|&score| score > 0 && !is_claimed(left, right));
                row[span] =
                    paired.unwrap_or(0).max(row[span - 1].max(inner[span - 1]) - self.scores[2]);
                best = best.max(row[span]);
            }
            inner = row;
        }
        best
    }
}

/// The other arm of `arm`, with about `percent` of its bases changed. One change in ten adds or
/// removes up to `longest_indel` bases.
pub fn other_arm(arm: &[u8], percent: usize, longest_indel: usize, rng: &mut Rng) -> Vec<u8> {
    let (mut copy, mut bases) = (Vec::new(), arm.iter());
    while let Some(&base) = bases.next() {
        match rng.usize(..2000) {
            roll if roll >= 20 * percent => copy.push(base),
            roll if roll % 20 == 0 => copy.extend([base].into_iter().chain(strings::random(
                rng.usize(1..=longest_indel),
                b"ACGT",
                rng,
            ))),
            roll if roll % 20 == 1 => {
                bases.by_ref().take(rng.usize(..longest_indel)).for_each(drop)
            }
            _ => copy.extend(b"ACGT".iter().filter(|&&other| other != base).nth(rng.usize(..3))),
        }
    }
    strings::mirror(&copy, Pairing::Complement)
}

/// Bases of which 80% are A or T, with a run of `ATAT…` about every thousand.
pub fn at_rich(len: usize, rng: &mut Rng) -> Vec<u8> {
    let mut bases = strings::random(len, b"AAAATTTTCG", rng);
    for _ in 0..len / 1000 {
        let run = bases[rng.usize(..len)..].iter_mut().take(rng.usize(20..80));
        run.zip(b"AT".iter().cycle()).for_each(|(base, &repeated)| *base = repeated);
    }
    bases
}
