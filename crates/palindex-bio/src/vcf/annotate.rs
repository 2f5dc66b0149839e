//! Writing a VCF file back with the effects of its alleles in INFO.

use super::record::INFO;
use super::{FIXED_COLUMNS, Reader, Record};
use crate::Effect;

/// The ID, type and description of each field, and its value.
type Field = (&'static str, &'static str, &'static str, fn(&Effect) -> String);

const FIELDS: [Field; 3] = [
    (
        "PAL_LOST_ARM",
        "Integer",
        "Longest arm among the palindromes and hairpins that the allele removes, or 0",
        |effect| effect.lost_arm().to_string(),
    ),
    (
        "PAL_GAINED_ARM",
        "Integer",
        "Longest arm among the palindromes and hairpins that the allele adds, or 0",
        |effect| effect.gained_arm().to_string(),
    ),
    ("PAL_EFFECT", "String", "One of created, destroyed, longer, shorter and none", |effect| {
        effect.kind().to_string()
    }),
];

const COLUMNS: [&str; FIXED_COLUMNS] =
    ["#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO", "FORMAT"];

impl Reader {
    /// Returns the header with the fields of [`Record::write_annotated`] declared. Lines that other
    /// programs require are added, and lines that they would refuse become `##comment` lines.
    pub fn annotated_header(&self) -> Vec<u8> {
        let is_version = |line: &&Vec<u8>| line.starts_with(b"##fileformat=VCF");
        let is_ours = |line: &[u8]| {
            let mut pairs = line
                .strip_prefix(b"##INFO=<")
                .unwrap_or_default()
                .split(|byte| b",>".contains(byte));
            pairs.any(|pair| {
                FIELDS.iter().any(|(id, ..)| pair.strip_prefix(b"ID=") == Some(id.as_bytes()))
            })
        };
        let mut lines = vec![
            self.meta
                .iter()
                .find(is_version)
                .cloned()
                .unwrap_or_else(|| b"##fileformat=VCFv4.2".into()),
        ];
        for line in self.meta.iter().filter(|line| !is_version(line) && !is_ours(line)) {
            let is_pair = line.starts_with(b"##") && line.contains(&b'=');
            lines.push(if is_pair { line.clone() } else { [b"##comment=", &line[..]].concat() });
        }
        lines.extend(FIELDS.map(|(id, kind, description, _)| {
            format!("##INFO=<ID={id},Number=A,Type={kind},Description=\"{description}\">")
                .into_bytes()
        }));
        let given = self.columns.as_deref().unwrap_or_default().split(|&byte| byte == b'\t');
        let fixed = &COLUMNS[..if self.samples.is_empty() { INFO + 1 } else { FIXED_COLUMNS }];
        let columns = fixed.iter().map(|name| name.as_bytes()).chain(given.skip(FIXED_COLUMNS));
        lines.extend([columns.collect::<Vec<_>>().join(&b'\t'), Vec::new()]);
        lines.join(&b'\n')
    }
}

impl Record {
    /// Appends the record as a line of VCF, with `effects` in INFO in the place of any earlier
    /// ones. There is one effect for each ALT, as [`Effects::of`](crate::Effects::of) gives them. A
    /// skipped allele gets `.`, and a record whose alleles were all skipped gets no fields.
    pub fn write_annotated(&self, effects: &[Option<Effect>], output: &mut Vec<u8>) {
        let is_ours = |entry: &[u8]| {
            FIELDS
                .iter()
                .any(|(id, ..)| entry.split(|&byte| byte == b'=').next() == Some(id.as_bytes()))
        };
        let old = self.column(INFO).split(|&byte| byte == b';');
        let mut entries: Vec<_> = old
            .filter(|entry| !matches!(*entry, [] | b".") && !is_ours(entry))
            .map(<[u8]>::to_vec)
            .collect();
        if effects.iter().any(Option::is_some) {
            entries.extend(FIELDS.map(|(id, _, _, value)| {
                let values: Vec<_> = effects
                    .iter()
                    .map(|effect| effect.as_ref().map_or(".".into(), value))
                    .collect();
                format!("{id}={}", values.join(",")).into_bytes()
            }));
        }
        let info = entries.join(&b';');
        for index in 0..=INFO {
            let column = if index == INFO { &info } else { self.column(index) };
            output.extend_from_slice(if column.is_empty() { b"." } else { column });
            output.extend((index < INFO).then_some(b'\t'));
        }
        output.extend_from_slice(&self.line[self.span(INFO).end..]);
        output.push(b'\n');
    }
}
