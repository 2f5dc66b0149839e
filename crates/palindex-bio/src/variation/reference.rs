//! Contigs by name, as another file may spell it.

use std::collections::HashMap;

use palindex::{Dna, Sequence};

use super::{Skip, Summary};
use crate::vcf::Record;
use crate::{Error, decode};

/// The sequences that variants are placed on, at one byte a base.
///
/// A name that no contig has may match one that differs by a leading `chr`, by `M` for `MT`, or by
/// lacking a version such as `.3`.
#[derive(Debug, Default)]
pub struct Reference {
    pub(super) contigs: Vec<(String, Sequence<Dna>)>,
    /// The contigs that have each name, and each name in its plainest form.
    by_name: HashMap<String, Vec<usize>>,
    by_plain_name: HashMap<String, Vec<usize>>,
}

fn plain(name: &str) -> &str {
    let has_prefix = name.get(..3).is_some_and(|prefix| prefix.eq_ignore_ascii_case("chr"));
    match if has_prefix { &name[3..] } else { name } {
        "M" => "MT",
        rest => rest,
    }
}

/// GenBank names a record without the version that its FASTA file and VCF files give.
fn without_version(name: &str) -> Option<&str> {
    name.rsplit_once('.').filter(|(_, version)| version.parse::<u8>().is_ok()).map(|(name, _)| name)
}

impl Reference {
    /// Adds a contig.
    pub fn push(&mut self, name: impl Into<String>, bases: Sequence<Dna>) {
        let (name, index) = (name.into(), self.contigs.len());
        self.by_plain_name.entry(plain(&name).to_owned()).or_default().push(index);
        self.by_name.entry(name.clone()).or_default().push(index);
        self.contigs.push((name, bases));
    }

    /// Whether `name` could stand for the contig `contig`.
    ///
    /// ```
    /// assert!(palindex_bio::Reference::may_mean("chrM", "MT"));
    /// ```
    pub fn may_mean(name: &str, contig: &str) -> bool {
        plain(name) == plain(contig) || without_version(name) == Some(contig)
    }

    pub(super) fn named(&self, name: &str) -> &[usize] {
        let similar = || {
            self.by_plain_name.get(plain(name)).or_else(|| self.by_name.get(without_version(name)?))
        };
        self.by_name.get(name).or_else(similar).map_or(&[], Vec::as_slice)
    }

    /// The contig of `record`. If it has none, its alleles are counted as skipped.
    pub(super) fn place(
        &self,
        record: &Record,
        summary: &mut Summary,
    ) -> Result<Option<usize>, Error> {
        let name = decode(record.chrom());
        match *self.named(&name) {
            [] => {
                summary.skip(Skip::UnknownContig, record.alternates().count());
                summary.note_unknown(&name);
                Ok(None)
            }
            [contig] => {
                summary.note_known(&name, &self.contigs[contig].0);
                Ok(Some(contig))
            }
            _ => Err(record
                .malformed(format!("the reference has several contigs that '{name}' could name"))),
        }
    }
}
