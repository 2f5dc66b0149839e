//! The finder against brute force. The first eight bytes seed the options.

#![no_main]

use palindex::{Dna, Search, Sequence};
use palindex_testkit::hits::{self, Options};
use palindex_testkit::{Pairing, Rng};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((seed, rest)) = input.split_first_chunk() else { return };
    let options =
        Options::random(Pairing::Complement, &mut Rng::with_seed(u64::from_le_bytes(*seed)));
    let bases: Vec<_> =
        rest.iter().take(300).map(|&byte| b"ATATCGCGatuNRYSK"[usize::from(byte) % 16]).collect();
    let search = Search::<Dna>::new()
        .min_arm(options.min_arm)
        .max_arm(options.max_arm)
        .min_gap(options.min_gap)
        .max_gap(options.max_gap)
        .mismatches(options.mismatches)
        .skip_tandem(options.skip_tandem)
        .skip_nested(options.no_nested)
        .circular(options.circular)
        .iupac(options.iupac)
        .wobble(options.wobble);
    let found = search
        .hits(&Sequence::new(&bases).unwrap())
        .map(|hit| (hit.start(), hit.end(), hit.arm(), hit.mismatches()));
    assert!(found.eq(hits::find(&bases, &options).iter().map(|hit| (
        hit.start,
        hit.end,
        hit.arm,
        hit.mismatches
    ))));
});
