//! Turning the alleles of a record into changes of a contig, once its REF has been checked.

use std::borrow::Cow;
use std::ops::Range;

use palindex::iupac;

use super::piece::Piece;
use super::{Skip, Summary};
use crate::vcf::Record;
use crate::{Error, decode};

/// Bases that a message shows of an allele, at most.
const BASES_SHOWN: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Structural {
    Deletion,
    Inversion,
    Duplication,
}

impl Structural {
    /// What takes the place of `old`, whose first base is the one before the event.
    pub fn spell(self, old: &[u8]) -> Vec<u8> {
        let mut new = old[..1].to_vec();
        match self {
            Self::Deletion => {}
            Self::Inversion => new.extend(iupac::reverse_complement(&old[1..])),
            Self::Duplication => new.extend(old[1..].repeat(2)),
        }
        new
    }
}

/// REF and one ALT, with a symbolic one spelled out.
#[derive(Clone, Debug)]
pub struct Allele<'a> {
    pub start: usize,
    pub old: Cow<'a, [u8]>,
    pub new: Cow<'a, [u8]>,
    /// What a symbolic allele is.
    pub kind: Option<Structural>,
}

fn shared<'a>(old: impl Iterator<Item = &'a u8>, new: impl Iterator<Item = &'a u8>) -> usize {
    old.zip(new).take_while(|&(&old, &new)| iupac::set(old) == iupac::set(new)).count()
}

impl Allele<'_> {
    /// What is replaced and by what, after trimming the shared suffix and then the shared prefix.
    pub fn site(&self) -> (Range<usize>, &[u8]) {
        let suffix = shared(self.old.iter().rev(), self.new.iter().rev());
        let (old, new) =
            (&self.old[..self.old.len() - suffix], &self.new[..self.new.len() - suffix]);
        let prefix = shared(old.iter(), new.iter());
        (self.start + prefix..self.start + old.len(), &new[prefix..])
    }

    /// The lengths of the shared prefix, and of the suffix that the rest shares.
    pub fn shared_ends(&self) -> (usize, usize) {
        let prefix = shared(self.old.iter(), self.new.iter());
        (prefix, shared(self.old[prefix..].iter().rev(), self.new[prefix..].iter().rev()))
    }
}

/// Each ALT of `record`, or `None` for one that is skipped and counted in `summary`.
pub fn alleles<'a>(
    record: &'a Record,
    contig: Piece,
    skips_mismatched: bool,
    summary: &mut Summary,
) -> Result<Vec<Option<Allele<'a>>>, Error> {
    let resolve = || {
        let start = check_reference(record, contig)?;
        let resolve_one = |(index, alternate)| match start {
            Some(start) => allele(record, contig, start, index, alternate),
            None => Ok(Err(Skip::Telomere)),
        };
        record.alternates().enumerate().map(resolve_one).collect::<Result<Vec<_>, _>>()
    };
    let alleles = match resolve() {
        Err(Error::Mismatch { .. }) if skips_mismatched => {
            record.alternates().map(|_| Err(Skip::Mismatched)).collect()
        }
        alleles => alleles?,
    };
    let applied = record
        .alternates()
        .enumerate()
        .zip(&alleles)
        .filter(|(_, allele)| allele.as_ref().is_ok_and(|allele| allele.kind.is_some()));
    summary.unplaced_copies += applied
        .filter(|&((index, alternate), _)| is_unplaced_copy(record, index, alternate))
        .count();
    Ok(alleles
        .into_iter()
        .map(|allele| allele.inspect_err(|&reason| summary.skip(reason, 1)).ok())
        .collect())
}

fn is_bases(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(|&code| iupac::set(code) != 0)
}

fn shown(text: &[u8]) -> String {
    let more = if text.len() > BASES_SHOWN { "…" } else { "" };
    format!("{}{more}", decode(&text[..text.len().min(BASES_SHOWN)]))
}

fn past_the_end(record: &Record, what: String, contig: Piece) -> Error {
    let (name, len) = (decode(record.chrom()), contig.end());
    Error::Mismatch {
        line: record.number,
        cause: format!("{what} goes past the end of '{name}', whose length is {len}"),
    }
}

/// Checks REF against the contig, and returns its 0-based start, or `None` at a telomere.
pub fn check_reference(record: &Record, contig: Piece) -> Result<Option<usize>, Error> {
    let (written, position) = (record.reference(), record.position());
    if position == 0 || (position == contig.end() + 1 && matches!(written, b"N" | b"n" | b".")) {
        return Ok(None);
    } else if !is_bases(written) {
        return Err(record.malformed(format!("REF '{}' is not bases", shown(written))));
    }
    let found = contig.slice(position - 1..position - 1 + written.len()).ok_or_else(|| {
        past_the_end(record, format!("REF {} at {position}", shown(written)), contig)
    })?;
    let agrees = |(&written, &found): (&u8, &u8)| {
        let (written, found) = (iupac::set(written), iupac::set(found));
        // VCF has no ambiguity codes: it writes N, or the alphabetically first base that the code
        // allows.
        written == found
            || (!found.is_power_of_two() && written == iupac::set(b'N'))
            || (found != iupac::set(b'N') && written == found & found.wrapping_neg())
    };
    // Callers of structural variants often do not look up the base before one.
    let is_placeholder =
        || written.eq_ignore_ascii_case(b"N") && !record.alternates().any(is_bases);
    let Some(offset) =
        written.iter().zip(&found).position(|pair| !agrees(pair)).filter(|_| !is_placeholder())
    else {
        return Ok(Some(position - 1));
    };
    let skipped = if offset < BASES_SHOWN { 0 } else { offset };
    let (written, found, name) =
        (shown(&written[skipped..]), shown(&found[skipped..]), decode(record.chrom()));
    let cause =
        format!("REF is {written} at {name}:{}, but the reference has {found}", position + skipped);
    Err(Error::Mismatch { line: record.number, cause })
}

fn allele<'a>(
    record: &'a Record,
    contig: Piece,
    start: usize,
    index: usize,
    alternate: &'a [u8],
) -> Result<Result<Allele<'a>, Skip>, Error> {
    if is_bases(alternate) {
        return Ok(Ok(Allele {
            start,
            old: record.reference().into(),
            new: alternate.into(),
            kind: None,
        }));
    }
    let kind = match classify(alternate) {
        Some(Ok(kind)) => kind,
        Some(Err(reason)) => return Ok(Err(reason)),
        None => {
            return Err(record.malformed(format!(
                "ALT '{}' is neither bases nor a symbolic allele",
                shown(alternate)
            )));
        }
    };
    let Some(end) = stated_end(record, index).filter(|&end| end > start + 1) else {
        return Ok(Err(Skip::NoEnd));
    };
    let old = contig
        .slice(start..end)
        .ok_or_else(|| past_the_end(record, format!("{} up to {end}", shown(alternate)), contig))?;
    Ok(Ok(Allele { start, new: kind.spell(&old).into(), old: old.into(), kind: Some(kind) }))
}

fn classify(alternate: &[u8]) -> Option<Result<Structural, Skip>> {
    Some(match &alternate.to_ascii_uppercase()[..] {
        b"*" => Err(Skip::SpanningDeletion),
        b"<*>" | b"<NON_REF>" | b"." => Err(Skip::Unspecified),
        b"<DEL>" | [b'<', b'D', b'E', b'L', b':', .., b'>'] => Ok(Structural::Deletion),
        b"<INV>" => Ok(Structural::Inversion),
        b"<DUP>" | [b'<', b'D', b'U', b'P', b':', .., b'>'] => Ok(Structural::Duplication),
        text if text.iter().any(|byte| b"[]".contains(byte)) && !text.starts_with(b"<") => {
            Err(Skip::Breakend)
        }
        text if text.contains(&b'<') && text.contains(&b'>') => Err(Skip::Symbolic),
        [b'.', rest @ ..] | [rest @ .., b'.'] if is_bases(rest) => Err(Skip::Breakend),
        _ => return None,
    })
}

/// Where a symbolic allele ends. SVLEN belongs to the allele, so it overrides the record's END.
/// Without either, REF may spell out the bases.
fn stated_end(record: &Record, index: usize) -> Option<usize> {
    let number = |key, index| {
        let value = record.info(key)?.split(|&byte| byte == b',').nth(index)?;
        str::from_utf8(value).ok()?.trim_start_matches('-').parse::<usize>().ok()
    };
    let by_length = number("SVLEN", index)
        .filter(|&len| len > 0)
        .map(|len| record.position().saturating_add(len));
    by_length.or(number("END", 0)).or((record.position() + record.reference().len()).checked_sub(1))
}

/// Whether it is a duplication whose call does not say that the copy lies next to the original.
fn is_unplaced_copy(record: &Record, index: usize, alternate: &[u8]) -> bool {
    let claim =
        record.info("SVCLAIM").and_then(|claims| claims.split(|&byte| byte == b',').nth(index));
    let name = alternate.to_ascii_uppercase();
    let is_elsewhere =
        [&b"<DUP:INT"[..], b"<DUP:DISP", b"<DUP:INV"].iter().any(|start| name.starts_with(start));
    name.starts_with(b"<DUP") && (claim == Some(b"D") || is_elsewhere)
}

/// A position that no applicable allele of `record` goes beyond.
pub fn furthest_end(record: &Record) -> usize {
    let structural =
        record.alternates().enumerate().filter(|(_, alternate)| alternate.starts_with(b"<"));
    let ends = structural.filter_map(|(index, _)| stated_end(record, index));
    ends.fold(record.position().saturating_sub(1) + record.reference().len(), usize::max)
}
