//! Contigs by name, as another file may spell it.

use std::collections::HashMap;
use std::io::Read;
use std::ops::Range;

use palindex::{Dna, Sequence};

use super::piece::{self, Piece};
use super::{Skip, Summary, allele};
use crate::alphabet::CHECKED;
use crate::region::{plain, without_version};
use crate::vcf::{self, Record};
use crate::{Error, Fault, Names, Note, Reader, Region, decode};

/// The sequences that variants are placed on, at one byte a base.
///
/// A name that no contig has may match one that differs by a leading `chr`, by `M` for `MT`, or by
/// lacking a version such as `.3`. A GenBank record also answers to its `VERSION`. A record that
/// `samtools faidx` has cut out and named, such as `chr1:101-200`, stands for that part of its contig.
#[derive(Clone, Debug, Default)]
pub struct Reference {
    pub(super) contigs: Vec<(String, Sequence<Dna>)>,
    /// The contigs that have each name, and each name in its plainest form or as a `VERSION`.
    by_name: HashMap<String, Vec<usize>>,
    by_plain_name: HashMap<String, Vec<usize>>,
    /// The records that are pieces of each contig, by its plainest name, and where they start.
    pieces: HashMap<String, Vec<(usize, usize)>>,
    /// The name that [`Self::pair_with`] gave the only record.
    pub(super) paired: Option<String>,
    pub(super) region: Option<(usize, Range<usize>)>,
}

/// The most bytes of VCF records that `pair_with` holds back while it checks them.
const LOOK_AHEAD_BYTES: usize = 1 << 28;

impl Reference {
    /// Reads every record of `reader` as bases. With a `region`, only its contig is kept, and only
    /// that part of it is used for haplotypes.
    ///
    /// # Errors
    ///
    /// Any error of reading. [`Error::Unusable`] if `reader` has a region of its own, or if
    /// `region` names no record, is ambiguous, or starts after the end of its record.
    pub fn read(reader: &mut Reader<impl Read>, region: Option<&Region>) -> Result<Self, Error> {
        let (mut reference, mut block) = (Self::default(), Vec::new());
        reader.read_as_whole_bases()?;
        while let Some(name) = reader.next_record()? {
            let (version, mut bases) = (reader.version(), Sequence::default());
            let mut has_more =
                region.is_none_or(|region| region.fit(&name, version.as_deref()).is_some());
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
        let chosen =
            region.choose(self.contigs().map(|(name, _)| name).collect::<Vec<_>>().into_iter());
        let (contig, range) = match (chosen, self.named(&region.name)) {
            (Err(error), &[by_version, ..]) if error.fault() == Some(Fault::NoSuchRecord) => {
                (by_version, region.range.clone())
            }
            (chosen, _) => chosen?,
        };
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

    /// The range of `piece` that haplotypes cover, or `None` if the region is on another contig.
    pub(super) fn range_of(&self, piece: &Piece) -> Option<Range<usize>> {
        match &self.region {
            None => Some(piece.start..piece.end()),
            Some((wanted, range)) => (*wanted == piece.contig)
                .then(|| piece.start + range.start..piece.start + range.end),
        }
    }

    pub(super) fn whole(&self, contig: usize) -> Piece<'_> {
        Piece { contig, bases: &self.contigs[contig].1, start: 0, is_cut: false }
    }

    /// If the reference has one record and `variants` one contig, matches them whatever their
    /// names, provided that every REF agrees. The [`Summary`] then has a note.
    ///
    /// This reads ahead by up to 256 MiB of records, which `variants` still returns later. Fails as
    /// [`vcf::Reader::next_record`] does.
    pub fn pair_with(&mut self, variants: &mut vcf::Reader) -> Result<(), Error> {
        let Some(first) = variants.look_ahead(0)?.filter(|_| self.contigs.len() == 1) else {
            return Ok(());
        };
        let (chrom, name) = (first.chrom().to_vec(), decode(first.chrom()).into_owned());
        let is_known =
            |name: String| !self.named(&name).is_empty() || self.pieces.contains_key(plain(&name));
        if variants.declared_contigs().chain([name.clone()]).any(is_known) {
            return Ok(());
        }
        let (mut count, mut bytes, mut has_evidence) = (0, 0, false);
        while let Some(record) = variants.look_ahead(count)? {
            (count, bytes) = (count + 1, bytes + record.as_bytes().len() + size_of::<Record>());
            if record.chrom() != chrom
                || bytes > LOOK_AHEAD_BYTES
                || allele::check_reference(record, self.whole(0)).is_err()
            {
                return Ok(());
            }
            has_evidence |= !record.reference().eq_ignore_ascii_case(b"N");
        }
        if has_evidence {
            self.by_name.insert(name.clone(), vec![0]);
            self.paired = Some(name);
        }
        Ok(())
    }

    /// Whether a VCF file means the region's contig by `name`.
    pub(super) fn is_region_on(&self, name: &str) -> bool {
        let pieces = self.pieces.get(plain(name)).into_iter().flatten().map(|piece| piece.0);
        self.named(name)
            .iter()
            .copied()
            .chain(pieces)
            .any(|contig| self.region.as_ref().is_some_and(|region| region.0 == contig))
    }

    /// Adds a contig.
    pub fn push(&mut self, name: impl Into<String>, bases: Sequence<Dna>) {
        let (name, index) = (name.into(), self.contigs.len());
        self.by_plain_name.entry(plain(&name).to_owned()).or_default().push(index);
        if let Some((contig, start)) = piece::place_of(&name, bases.len()) {
            self.pieces.entry(plain(contig).to_owned()).or_default().push((index, start));
        }
        self.by_name.entry(name.clone()).or_default().push(index);
        self.contigs.push((name, bases));
    }

    fn named(&self, name: &str) -> &[usize] {
        let similar = || {
            self.by_plain_name.get(plain(name)).or_else(|| self.by_name.get(without_version(name)?))
        };
        self.by_name.get(name).or_else(similar).map_or(&[], Vec::as_slice)
    }

    /// Finds what `record` lies on: its contig, or the first piece of that contig to hold all of
    /// it. If the reference has neither, its alleles are counted as skipped. A record on a contig
    /// other than the region's gives `None` without being counted.
    pub(super) fn place(
        &self,
        record: &Record,
        summary: &mut Summary,
    ) -> Result<Option<Piece<'_>>, Error> {
        let name = decode(record.chrom());
        let piece = match *self.named(&name) {
            [contig] => {
                summary.note_known(&name, &self.contigs[contig].0);
                Some(self.whole(contig))
            }
            [] if self.pieces.contains_key(plain(&name)) => {
                let pieces = &self.pieces[plain(&name)];
                summary.note_known(&name, &name);
                let mut pieces = pieces.iter().map(|&(contig, start)| Piece {
                    start,
                    is_cut: true,
                    ..self.whole(contig)
                });
                let found = pieces.find(|piece| {
                    piece.start < record.position() && allele::furthest_end(record) <= piece.end()
                });
                summary.skip(
                    Skip::OutsidePiece,
                    if found.is_none() { record.alternates().count() } else { 0 },
                );
                summary.has_pieces = true;
                found
            }
            [] => {
                summary.skip(Skip::UnknownContig, record.alternates().count());
                summary.unknown.push(&name);
                None
            }
            _ => {
                return Err(record.malformed(format!(
                    "the reference has several contigs that '{name}' could name"
                )));
            }
        };
        Ok(piece.filter(|piece| self.range_of(piece).is_some()))
    }
}
