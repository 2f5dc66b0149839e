//! Any feature table is refused or kept to: a repair never fails its own check.

#![no_main]

use std::io::Cursor;

use palindex_bio::{Reader, Repair};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [options, features @ ..] = input else { return };
    let topology = if options & 1 == 1 { "circular" } else { "linear" };
    let start = format!("LOCUS p {topology}\nFEATURES\n");
    let end = b"\nORIGIN\nATGGCTGAATTCAGCNTATATATATAGGCCTTAAGGCCCAT\n//\n";
    let mut reader =
        Reader::builder().open(Cursor::new([start.as_bytes(), features, end].concat())).unwrap();
    let options = usize::from(*options);
    let repair = Repair::new()
        .min_arm(4 + options / 2 % 4)
        .max_gap(options / 16)
        .mismatches(options / 8 % 2);
    if let Err(error) = repair.avoid("TAC").run_file(&mut reader, None) {
        assert!(!error.to_string().contains("failed its check"), "{error}");
    }
});
