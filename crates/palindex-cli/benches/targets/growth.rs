//! The cost of an edit as the string grows.

use palindex::{Dna, Index};
use palindex_testkit::strings::Shape;
use palindex_testkit::{Pairing, Rng};

use crate::timing::{self, Kind};
use crate::{periodic, report};

pub fn run() {
    report::print_header(
        "Growth: µs per edit, breaking and restoring DNA with all three kinds",
        &["string", "10^4", "10^5", "10^6", "10^7", "10^8"],
    );
    for shape in [Shape::Random, Shape::Run, Shape::Fibonacci, Shape::Zimin] {
        let mean_at = |exponent| {
            let rng = &mut Rng::with_seed(2);
            let text = shape.generate(10usize.pow(exponent), Pairing::Complement, rng);
            let mut index = Index::<Dna>::new(&text).unwrap();
            let edits =
                Kind::ALL.map(|kind| periodic::break_and_restore::<Dna>(&text, kind, rng)).concat();
            report::micros(timing::mean(&timing::time_each(&mut index, &edits)))
        };
        report::print_row(&format!("{shape:?}"), (4..=8).map(mean_at));
    }
}
