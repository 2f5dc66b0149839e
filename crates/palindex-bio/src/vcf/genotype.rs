//! The GT field of each sample.

use super::Record;
use super::record::FORMAT;
use crate::{Error, decode};

/// The alleles of one sample: 0 for REF, and `None` where one is missing.
pub struct Call<'a> {
    pub alleles: &'a [Option<usize>],
    pub is_phased: bool,
    /// Its PS field, if it has one.
    pub phase_set: Option<&'a [u8]>,
}

impl Record {
    /// Visits the call of each sample for which `is_wanted` is set. A record without GT has missing
    /// calls.
    pub(crate) fn for_each_call(
        &self,
        is_wanted: &[bool],
        mut visit: impl FnMut(usize, Call),
    ) -> Result<(), Error> {
        let [field, set_field] = [b"GT", b"PS"].map(|name| {
            self.column(FORMAT).split(|&byte| byte == b':').position(|key| key == name)
        });
        let samples = self.line.get(self.span(FORMAT).end + 1..);
        let columns = samples.into_iter().flat_map(|samples| samples.split(|&byte| byte == b'\t'));
        let (mut alleles, mut count, alternates) = (Vec::new(), 0, self.alternates().count());
        for (sample, column) in columns.enumerate() {
            count += 1;
            if is_wanted.get(sample) == Some(&true) {
                let text = field
                    .and_then(|field| column.split(|&byte| byte == b':').nth(field))
                    .unwrap_or(b".");
                let is_phased = parse(text, &mut alleles).ok_or_else(|| {
                    self.malformed(format!("'{}' is not a genotype", decode(text)))
                })?;
                // Tools that remove the last ALT may leave its calls behind.
                if alternates == 0 {
                    alleles
                        .iter_mut()
                        .for_each(|allele| *allele = allele.filter(|&allele| allele == 0));
                } else if alleles.iter().any(|&allele| allele > Some(alternates)) {
                    return Err(self.malformed(format!(
                        "the genotype {} names an allele that ALT lacks",
                        decode(text)
                    )));
                }
                let phase_set =
                    set_field.and_then(|field| column.split(|&byte| byte == b':').nth(field));
                visit(
                    sample,
                    Call {
                        alleles: &alleles,
                        is_phased,
                        phase_set: phase_set.filter(|set| *set != b"."),
                    },
                );
            }
        }
        // Without GT, columns may be empty, and those at the end have been trimmed off.
        if count > is_wanted.len() || (count < is_wanted.len() && (field.is_some() || count == 0)) {
            let cause = format!(
                "the header names {} samples, but this record has {count}",
                is_wanted.len()
            );
            return Err(self.malformed(cause));
        }
        Ok(())
    }
}

/// Parses a GT field into `alleles`, and says whether it is phased. Returns `None` if it is
/// invalid.
#[inline]
fn parse(text: &[u8], alleles: &mut Vec<Option<usize>>) -> Option<bool> {
    alleles.clear();
    if let [first @ b'0'..=b'9', mark @ (b'|' | b'/'), second @ b'0'..=b'9'] = *text {
        alleles.extend([first, second].map(|digit| Some(usize::from(digit - b'0'))));
        return Some(mark == b'|');
    }
    // From VCF 4.4 on, the first allele may have a mark of its own.
    let text = match text {
        [b'|' | b'/', rest @ ..] => rest,
        _ => text,
    };
    for allele in text.split(|byte| b"|/".contains(byte)) {
        let is_missing = allele == b"." || text.is_empty();
        alleles.push(if is_missing {
            None
        } else {
            Some(str::from_utf8(allele).ok()?.parse().ok()?)
        });
    }
    Some(!text.contains(&b'/'))
}
