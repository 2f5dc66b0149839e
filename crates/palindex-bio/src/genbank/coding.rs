//! The CDS features of a record, as genes.

use std::ops::Range;

use super::{Annotation, number};
use crate::{Error, Gene, GeneticCode, decode};

/// Real locations nest two or three operators.
const MAX_DEPTH: usize = 20;

/// A range of this record and whether it is reversed, or `None` for one of another record.
type Part = Option<(Range<usize>, bool)>;

impl Annotation {
    pub fn genes(&self) -> Result<Vec<Gene>, Error> {
        let mut genes = Vec::new();
        for feature in self.features() {
            let text =
                |entry: &Range<usize>| decode(&self.lines[entry.clone()].join(&b' ')).into_owned();
            let (location, qualifiers) = feature.entries.split_at(1);
            let first = text(&location[0]);
            let mut words = first.split_whitespace();
            if words.next().is_some_and(|key| key.eq_ignore_ascii_case("CDS")) {
                let bare = |entry| {
                    text(entry).replace(|symbol: char| symbol.is_whitespace() || symbol == '"', "")
                };
                let line = self.first_line + location[0].start as u64;
                let gene = gene(&words.collect::<String>(), qualifiers.iter().map(bare));
                genes.push(gene.map_err(|cause| Error::Malformed { line, cause })?);
            }
        }
        Ok(genes)
    }
}

/// `location` and `qualifiers` have no blanks or quotes.
fn gene(location: &str, qualifiers: impl Iterator<Item = String>) -> Result<Gene, String> {
    let parse_all = |text: &str| match parse(text, 0) {
        Some((parts, "")) => Ok(parts),
        _ => Err(format!("cannot read the location '{text}' of this CDS")),
    };
    let parts = parse_all(location)?;
    let mut gene = Gene {
        parts: parts.iter().flatten().cloned().collect(),
        may_be_partial: true,
        ..Gene::default()
    };
    if parts.contains(&None) {
        // A codon may be shared with the other record, so none of it is safe to change.
        gene.locked = std::mem::take(&mut gene.parts).into_iter().map(|part| part.0).collect();
    }
    for qualifier in qualifiers {
        let refuse = || format!("this CDS has {qualifier}, which cannot be used");
        match qualifier.split_once('=') {
            Some(("/codon_start", value)) => {
                gene.phase =
                    ["1", "2", "3"].iter().position(|&start| start == value).ok_or_else(refuse)?
            }
            Some(("/transl_table", value)) => {
                gene.code =
                    Some(value.parse().ok().and_then(GeneticCode::numbered).ok_or_else(refuse)?);
            }
            Some(("/transl_except", value)) => {
                let (parts, _) = value
                    .strip_prefix("(pos:")
                    .and_then(|place| parse(place, 0))
                    .ok_or_else(refuse)?;
                gene.locked.extend(parts.into_iter().flatten().map(|part| part.0));
            }
            _ => {}
        }
    }
    Ok(gene)
}

/// The parts of the location at the start of `text`, in the order they are read, and what follows it.
fn parse(text: &str, depth: usize) -> Option<(Vec<Part>, &str)> {
    let (word, mut rest) = text.split_at(text.find(['(', ')', ',']).unwrap_or(text.len()));
    if !rest.starts_with('(') {
        let position = |digits: &str| number(digits.trim_matches(['<', '>']).as_bytes());
        let (first, last) = word.split_once("..").unwrap_or((word, word));
        let parts = match word {
            _ if word.contains(':') => vec![None],
            _ if word.contains('^') => Vec::new(),
            _ => vec![Some((position(first)?.checked_sub(1)?..position(last)?, false))],
        };
        return Some((parts, rest));
    } else if depth == MAX_DEPTH || !["complement", "join", "order"].contains(&word) {
        return None;
    }
    let mut parts = Vec::new();
    while !rest.starts_with(')') {
        let inner;
        (inner, rest) = parse(rest.strip_prefix(['(', ','])?, depth + 1)?;
        parts.extend(inner);
    }
    if word == "complement" {
        parts.reverse();
        parts.iter_mut().flatten().for_each(|(_, is_reverse)| *is_reverse = !*is_reverse);
    }
    Some((parts, &rest[1..]))
}
