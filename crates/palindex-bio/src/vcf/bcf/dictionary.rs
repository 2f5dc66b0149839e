//! The numbers by which BCF records name contigs, filters and fields.

use std::collections::{BTreeMap, HashSet};

use super::super::FIXED_COLUMNS;
use crate::input::number;

#[derive(Default)]
pub struct Dictionaries {
    pub contigs: BTreeMap<usize, Vec<u8>>,
    /// The IDs of FILTER, INFO and FORMAT lines, which share their numbers.
    pub strings: BTreeMap<usize, Vec<u8>>,
    pub samples: usize,
}

impl Dictionaries {
    /// Parses `header`. Also returns the header as VCF has it, which is without `IDX`.
    pub fn new(header: &[u8]) -> (Self, Vec<u8>) {
        let (mut dictionaries, mut text) = (Self::default(), Vec::new());
        let mut seen = HashSet::from([(false, &b"PASS"[..])]);
        dictionaries.strings.insert(0, b"PASS".into());
        for line in header
            .split(|&byte| byte == b'\n')
            .map(<[u8]>::trim_ascii)
            .filter(|line| !line.is_empty())
        {
            let inside = |kind: &str| {
                line.strip_prefix(format!("##{kind}=<").as_bytes())?.strip_suffix(b">")
            };
            let is_contig = inside("contig").is_some();
            let pairs = ["contig", "FILTER", "INFO", "FORMAT"]
                .into_iter()
                .find_map(inside)
                .map(split_pairs);
            let value = |key: &[u8]| {
                pairs.iter().flatten().find_map(|pair| pair.trim_ascii().strip_prefix(key))
            };
            if let Some(id) = value(b"ID=").filter(|id| seen.insert((is_contig, id))) {
                let names =
                    if is_contig { &mut dictionaries.contigs } else { &mut dictionaries.strings };
                let next = names.last_key_value().map_or(0, |(last, _)| last.saturating_add(1));
                names.insert(value(b"IDX=").and_then(number).unwrap_or(next), id.to_vec());
            }
            if line.starts_with(b"#CHROM") {
                dictionaries.samples =
                    line.split(|&byte| byte == b'\t').skip(FIXED_COLUMNS).count();
            }
            match pairs.as_deref() {
                Some([_, .., last]) if last.starts_with(b"IDX=") => {
                    text.extend(line[..line.len() - last.len() - 2].iter().chain(b">\n"));
                }
                _ => text.extend(line.iter().chain(b"\n")),
            }
        }
        (dictionaries, text)
    }
}

/// Splits `text` at the commas that are not in quotes.
fn split_pairs(text: &[u8]) -> Vec<&[u8]> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let is_separator = |&byte: &u8| {
        is_quoted ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        byte == b',' && !is_quoted
    };
    text.split(is_separator).collect()
}
