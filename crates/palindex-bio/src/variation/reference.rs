//! Contigs by name, as another file may spell it.

use std::collections::HashMap;
use std::io::Read;
use std::ops::Range;

use palindex::{Dna, Sequence};

use super::{Skip, Summary};
use crate::alphabet::CHECKED;
use crate::vcf::Record;
use crate::{Error, Names, Note, Reader, Region, decode};

/// The sequences that variants are placed on, at one byte a base.
///
/// A name that no contig has may match one that differs by a leading `chr`, by `M` for `MT`, or by
/// lacking a version such as `.3`. A GenBank record also answers to its `VERSION`.
#[derive(Clone, Debug, Default)]
pub struct Reference {
    pub(super) contigs: Vec<(String, Sequence<Dna>)>,
    /// The contigs that have each name, and each name in its plainest form or as a `VERSION`.
    by_name: HashMap<String, Vec<usize>>,
    by_plain_name: HashMap<String, Vec<usize>>,
    pub(super) region: Option<(usize, Range<usize>)>,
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
    /// Reads every record of `reader` as bases. With a `region`, only its contig is kept, and only
    /// that part of it is used for haplotypes. `reader` cannot have a region of its own.
    pub fn read(reader: &mut Reader<impl Read>, region: Option<&Region>) -> Result<Self, Error> {
        let may_mean = |region: &Region, contig: &str, version: Option<&str>| {
            region.range_in(contig).is_some()
                || plain(&region.name) == plain(contig)
                || without_version(&region.name) == Some(contig)
                || version.is_some_and(|version| region.range_in(version).is_some())
        };
        let (mut reference, mut block) = (Self::default(), Vec::new());
        reader.read_as_whole_bases()?;
        while let Some(name) = reader.next_record()? {
            let (version, mut bases) = (reader.version(), Sequence::default());
            let mut has_more =
                region.is_none_or(|region| may_mean(region, &name, version.as_deref()));
            while has_more {
                block.clear();
                has_more = reader.read_symbols(&mut block)?;
                bases.push(&block).expect(CHECKED);
            }
            if let Some(version) =
                version.as_deref().map(plain).filter(|version| *version != plain(&name))
            {
                reference
                    .by_plain_name
                    .entry(version.to_owned())
                    .or_default()
                    .push(reference.contigs.len());
            }
            reference.push(name, bases);
        }
        if let Some(region) = region {
            let (contig, range, note) = reference.locate(region)?;
            reader.notes.extend(note);
            reference.region = Some((contig, range));
        }
        Ok(reference)
    }

    /// The name and the bases of each contig, in order. With a region, the others have no bases.
    pub fn contigs(&self) -> impl ExactSizeIterator<Item = (&str, &Sequence<Dna>)> {
        self.contigs.iter().map(|(name, bases)| (name.as_str(), bases))
    }

    /// The bases of the contig that a VCF file would mean by `name`, if there is just one.
    pub fn contig(&self, name: &str) -> Option<&Sequence<Dna>> {
        let &[contig] = self.named(name) else { return None };
        Some(&self.contigs[contig].1)
    }

    /// The name of the contig and the part of it that [`Self::read`] was asked for, if it was.
    pub fn region(&self) -> Option<(&str, Range<usize>)> {
        self.region.clone().map(|(contig, range)| (self.contigs[contig].0.as_str(), range))
    }

    fn locate(&self, region: &Region) -> Result<(usize, Range<usize>, Option<Note>), Error> {
        let exact = self
            .contigs
            .iter()
            .enumerate()
            .find_map(|(contig, (name, _))| Some((contig, region.range_in(name)?)));
        let similar = || Some((*self.named(&region.name).first()?, region.range.clone()));
        let (contig, range) =
            exact.or_else(similar).ok_or_else(|| region.unmatched(&self.names()))?;
        let (name, bases) = &self.contigs[contig];
        Ok((
            contig,
            range.start..range.end.min(bases.len()),
            Region::check(&range, name, bases.len())?,
        ))
    }

    pub(super) fn names(&self) -> Names {
        Names::of(self.contigs.iter().map(|(name, _)| name))
    }

    /// What is used of `contig`, if any is.
    pub(super) fn range_of(&self, contig: usize) -> Option<Range<usize>> {
        match &self.region {
            None => Some(0..self.contigs[contig].1.len()),
            Some((wanted, range)) => (*wanted == contig).then(|| range.clone()),
        }
    }

    /// Adds a contig.
    pub fn push(&mut self, name: impl Into<String>, bases: Sequence<Dna>) {
        let (name, index) = (name.into(), self.contigs.len());
        self.by_plain_name.entry(plain(&name).to_owned()).or_default().push(index);
        self.by_name.entry(name.clone()).or_default().push(index);
        self.contigs.push((name, bases));
    }

    fn named(&self, name: &str) -> &[usize] {
        let similar = || {
            self.by_plain_name.get(plain(name)).or_else(|| self.by_name.get(without_version(name)?))
        };
        self.by_name.get(name).or_else(similar).map_or(&[], Vec::as_slice)
    }

    /// The contig of `record`. If the reference lacks it, its alleles are counted as skipped.
    /// Those of a contig other than the region's are passed over.
    pub(super) fn place(
        &self,
        record: &Record,
        summary: &mut Summary,
    ) -> Result<Option<usize>, Error> {
        let name = decode(record.chrom());
        match *self.named(&name) {
            [] => {
                summary.skip(Skip::UnknownContig, record.alternates().count());
                summary.unknown.push(&name);
                Ok(None)
            }
            [contig] => {
                summary.note_known(&name, &self.contigs[contig].0);
                Ok(self.range_of(contig).map(|_| contig))
            }
            _ => Err(record
                .malformed(format!("the reference has several contigs that '{name}' could name"))),
        }
    }
}
