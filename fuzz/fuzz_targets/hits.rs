//! The finder against brute force. The first eight bytes seed the options.

#![no_main]

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../../crates/palindex/tests/api/model.rs"]
mod model;
#[path = "../../crates/palindex/tests/api/searches.rs"]
mod searches;

use palindex_testkit::hits::Options;
use palindex_testkit::{Pairing, Rng};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((seed, rest)) = input.split_first_chunk() else { return };
    let options =
        Options::random(Pairing::Complement, &mut Rng::with_seed(u64::from_le_bytes(*seed)));
    let bases: Vec<_> =
        rest.iter().take(300).map(|&byte| b"ATATCGCGatuNRYSK"[usize::from(byte) % 16]).collect();
    searches::check::<palindex::Dna>(&bases, &options, &searches::search(&options));
});
