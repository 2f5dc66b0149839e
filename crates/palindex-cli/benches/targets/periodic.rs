//! Breaking the palindromes of hard strings at random places, and restoring them.

use palindex::{Bytes, Dna, Index, Text};
use palindex_testkit::Rng;
use palindex_testkit::strings::{self, Shape};

use crate::report::{self, Bound, Target};
use crate::timing::{self, Edit, Kind, Timed};

const LEN: usize = 10_000_000;
const BREAKS: usize = 20_000;

pub fn run() -> Target {
    report::print_header(
        "Break and restore at 10^7 symbols: µs per edit",
        &[
            "string",
            "rerun, ms",
            "sub",
            "ins",
            "del",
            "median",
            "99.9%",
            "slowest kind against rerun",
        ],
    );
    let shapes = Shape::ALL.into_iter().filter(|&shape| shape != Shape::Random);
    let rows = shapes
        .flat_map(|shape| [measure::<Dna>(shape), measure::<Bytes>(shape), measure::<Text>(shape)]);
    let (label, measured) = rows.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
    Target {
        work: format!("break and restore, worst string ({label})"),
        bound: Bound::TimesFaster(1e3),
        measured,
    }
}

/// Edits that each break `text`, each followed by the one that restores it.
pub fn break_and_restore<A: Timed>(text: &[u8], kind: Kind, rng: &mut Rng) -> Vec<Edit> {
    let pair = |_| {
        let position = rng.usize(..text.len());
        let others: Vec<_> = strings::symbols(A::PAIRING)
            .iter()
            .filter(|&&symbol| symbol != text[position])
            .collect();
        let symbol = *rng.choice(others).unwrap();
        [
            Edit { kind, position, symbol },
            Edit { kind: kind.inverse(), position, symbol: text[position] },
        ]
    };
    (0..BREAKS).flat_map(pair).collect()
}

fn measure<A: Timed>(shape: Shape) -> (String, f64) {
    let rng = &mut Rng::with_seed(1);
    let text = shape.generate(LEN, A::PAIRING, rng);
    let (rerun, expected) = timing::manacher(&text, A::PAIRING);
    let mut index = Index::<A>::new(A::spell(&text)).unwrap();
    let times = Kind::ALL
        .map(|kind| timing::time_each(&mut index, &break_and_restore::<A>(&text, kind, rng)));
    assert_eq!(index.longest().map(|found| found.range()), expected);
    let means = times.each_ref().map(|times| timing::mean(times));
    let ratio = rerun / means.into_iter().fold(0.0, f64::max);
    let label = format!("{shape:?}, {}", A::NAME);
    let per_edit = means.into_iter().chain(timing::percentiles(times.concat())).map(report::micros);
    report::print_row(
        &label,
        [format!("{:.0}", rerun * 1e3)].into_iter().chain(per_edit).chain([report::times(ratio)]),
    );
    (label, ratio)
}
