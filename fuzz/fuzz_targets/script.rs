//! No line of an edit script, and no region, causes a panic.

#![no_main]

#[path = "../../crates/palindex-cli/src/commands/edit/script.rs"]
mod script;

libfuzzer_sys::fuzz_target!(|line: &[u8]| {
    let position = script::parse(line).map(|step| step?.position());
    let _ = (position, String::from_utf8_lossy(line).parse::<palindex_bio::Region>());
});
