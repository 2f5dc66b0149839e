//! Applying the alleles of one haplotype together, as `bcftools consensus` does.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

use palindex::{Dna, Hairpins, Index, Palindrome, Search, Sequence};

use super::allele::Structural;
use super::carried::{Carried, Variant, Written};
use super::sites::Sites;
use super::{HitChange, Skip, Summary, changes};

/// Bases that are copied into an index at a time.
const BLOCK_BASES: usize = 1 << 16;

const CHECKED: &str = "alleles have been checked, and those applied do not overlap";

/// One contig of a [`Cohort`](crate::Cohort), or its region, indexed so that haplotypes can be
/// built from it. Threads may share it.
#[derive(Debug)]
pub struct Contig<'a> {
    name: &'a str,
    index: Index<Dna>,
    /// `index` after its first inversion, which costs a pass over the text. Haplotypes with a large
    /// inversion share it, so that pass is made once.
    invertible: OnceLock<Index<Dna>>,
    hairpins: Option<Hairpins<Dna>>,
    carried: &'a Carried,
    haplotypes: Vec<(&'a str, usize, &'a [u32])>,
}

/// A contig with the alleles of one haplotype applied.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Haplotype<'a> {
    /// The sample's name, or `.` in a file without samples.
    pub sample: &'a str,
    /// The haplotype's place in the sample's genotypes, from 1.
    pub number: usize,
    /// How many of its alleles were applied.
    pub applied: usize,
    /// How many of its alleles were skipped, for whatever reason.
    pub skipped: usize,
    index: Index<Dna>,
    sites: Sites,
    changes: Vec<HitChange>,
}

impl<'a> Contig<'a> {
    pub(super) fn new(
        name: &'a str,
        bases: &Sequence<Dna>,
        carried: &'a Carried,
        haplotypes: Vec<(&'a str, usize, &'a [u32])>,
    ) -> Self {
        let (mut index, end, origin) =
            (Index::default(), carried.range.end, carried.piece_start.unwrap_or(0));
        for start in carried.range.clone().step_by(BLOCK_BASES) {
            let block =
                bases.slice(start - origin..end.min(start + BLOCK_BASES) - origin).expect(CHECKED);
            index.insert(index.len(), block).expect(CHECKED);
        }
        Self { name, index, invertible: OnceLock::new(), hairpins: None, carried, haplotypes }
    }

    /// Searches the reference once, so that each haplotype has its [changes](Haplotype::changes).
    /// The contig or the region is treated as linear.
    #[must_use]
    pub fn with_hairpins(self, search: &Search<Dna>) -> Self {
        Self { hairpins: Some(Hairpins::new(&search.circular(false), self.index.clone())), ..self }
    }

    /// The longest palindrome of the reference, in positions of its contig.
    pub fn longest(&self) -> Option<Range<usize>> {
        let origin = self.carried.range.start;
        self.index.longest().map(|found| origin + found.start()..origin + found.end())
    }

    /// The contig's name in the reference.
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// Whether the reference has only a piece of the contig, such as `chr1:101-200`.
    pub fn is_piece(&self) -> bool {
        self.carried.piece_start.is_some()
    }

    /// The part of the reference that the haplotypes stand for.
    pub fn range(&self) -> Range<usize> {
        self.carried.range.clone()
    }

    /// The number of haplotypes of all samples together. A sample has as many as its longest
    /// genotype on this contig has alleles.
    pub fn haplotype_count(&self) -> usize {
        self.haplotypes.len()
    }

    /// Builds haplotype number `which`, from 0, at the cost of one edit for each of its alleles on
    /// a clone of the reference's index. Alleles skipped for overlapping are counted in `summary`.
    ///
    /// # Panics
    ///
    /// Panics unless `which` is below [`Self::haplotype_count`].
    pub fn haplotype(&self, which: usize, summary: &mut Summary) -> Haplotype<'a> {
        let (sample, number, carried) = self.haplotypes[which];
        let variants =
            carried.iter().filter_map(|&variant| self.carried.variants[variant as usize].as_ref());
        let applied = without_overlaps(variants, summary);
        let (index, sites, changes) = match &self.hairpins {
            None => {
                let mut index = self.start_for(&applied).clone();
                let sites = self.apply(&applied, |variant, range| {
                    let event = || range.end + 1 - variant.span.len()..range.end;
                    match variant.written {
                        Written::Bases(ref bases) => {
                            index.replace(range, variant.after_anchor(bases))
                        }
                        Written::Large(Structural::Deletion) => index.delete(event()),
                        Written::Large(Structural::Inversion) => index.invert(event()),
                        Written::Large(Structural::Duplication) => {
                            index.copy_range(event(), range.end)
                        }
                    }
                });
                (index, sites, Vec::new())
            }
            Some(reference) => {
                let mut own = reference.clone();
                let sites = self.apply(&applied, |variant, range| {
                    let bases = match variant.written {
                        Written::Bases(ref bases) => bases,
                        Written::Large(kind) => {
                            let start = variant.span.start - self.carried.range.start;
                            &kind
                                .spell(&self.index.slice(start..start + variant.span.len())?)
                                .into()
                        }
                    };
                    own.replace(range, variant.after_anchor(bases)).map(drop)
                });
                let changes = changes::compare(reference, &own, &sites);
                (own.index().clone(), sites, changes)
            }
        };
        let (applied, skipped) = (applied.len(), carried.len() - applied.len());
        Haplotype { sample, number, applied, skipped, index, sites, changes }
    }

    /// The index of the reference that `variants` are best applied to.
    fn start_for(&self, variants: &[&Variant]) -> &Index<Dna> {
        let inverts =
            |variant: &&Variant| matches!(variant.written, Written::Large(Structural::Inversion));
        if !variants.iter().any(inverts) {
            return &self.index;
        }
        self.invertible.get_or_init(|| {
            let mut index = self.index.clone();
            index.invert(..).and_then(|()| index.invert(..)).expect("the range is the whole text");
            index
        })
    }

    /// Passes each variant to `replace`, with the bases that it replaces once those before it are applied.
    fn apply(
        &self,
        variants: &[&Variant],
        mut replace: impl FnMut(&Variant, Range<usize>) -> Result<(), palindex::Error>,
    ) -> Sites {
        let origin = self.carried.range.start;
        let (mut sites, mut len) = (Sites::new(origin), self.index.len());
        for variant in variants {
            let (Range { start, end }, (prefix, suffix)) = (variant.span.clone(), variant.shared);
            // Everything from `start` on, but for a shared anchor, has moved by the same amount.
            let moved = |position: usize| position + len - self.index.len() - origin;
            let anchor = usize::from(variant.is_anchored);
            let (written, site_start) = (moved(start + anchor)..moved(end), moved(start + prefix));
            let site_len = variant.new_len - prefix - suffix;
            sites.push(site_start..site_start + site_len, start + prefix..end - suffix);
            len = len + variant.new_len - variant.span.len();
            replace(variant, written).expect(CHECKED);
        }
        sites
    }
}

/// The variants to apply, sorted by start and then by file order. Of two that overlap, the earlier
/// in the file wins. Nearly all overlap no other.
fn without_overlaps<'a>(
    variants: impl Iterator<Item = &'a Variant>,
    summary: &mut Summary,
) -> Vec<&'a Variant> {
    let mut by_start: Vec<_> = variants.enumerate().collect();
    by_start.sort_by_key(|(_, variant)| variant.span.start);
    let (mut applied, mut reach) = (Vec::with_capacity(by_start.len()), 0);
    let touches = |&(_, last): &(usize, &Variant), &(_, next): &(usize, &Variant)| {
        reach = reach.max(last.span.end);
        next.span.start < reach
    };
    for cluster in by_start.chunk_by_mut(touches) {
        if let [(_, alone)] = cluster {
            applied.push(*alone);
        } else {
            cluster.sort_unstable_by_key(|&(turn, _)| turn);
            applied.extend(first_come(cluster, summary).into_values());
        }
    }
    applied
}

fn first_come<'a>(
    variants: &[(usize, &'a Variant)],
    summary: &mut Summary,
) -> BTreeMap<(usize, usize), &'a Variant> {
    let mut applied = BTreeMap::<_, &Variant>::new();
    for &(turn, variant) in variants {
        let Range { start, end } = variant.span;
        let earlier = applied.range(..(end, 0)).rev().map(|(_, other)| other);
        let shares_only_anchor = |other: &&Variant| {
            variant.is_anchored && other.span.end == start + 1 && !other.is_insertion()
        };
        if earlier.take_while(|other| other.span.end > start).all(shares_only_anchor) {
            applied.insert((start, turn), variant);
        } else {
            summary.skip(Skip::Overlap, 1);
        }
    }
    applied
}

impl Haplotype<'_> {
    /// The index of the haplotype's bases, in positions from the start of the contig or the region.
    pub fn index(&self) -> &Index<Dna> {
        &self.index
    }

    /// Its longest palindrome in its own positions and on the reference. Both are `0..0` if it has
    /// none.
    pub fn longest_ranges(&self) -> (Range<usize>, Range<usize>) {
        self.index.longest().map_or((0..0, 0..0), |found| (found.range(), self.on_reference(found)))
    }

    /// Maps a palindrome of this haplotype to the reference's contig. Inserted bases map to the
    /// point of insertion.
    pub fn on_reference(&self, found: Palindrome) -> Range<usize> {
        self.sites.on_reference(found.range())
    }

    /// The hits that the haplotype has lost and gained, in reference order. There are none unless
    /// [`Contig::with_hairpins`] was used.
    ///
    /// A hit is kept if the haplotype has the same hit where its bases have moved to, and no allele
    /// that changes the length lies inside it.
    pub fn changes(&self) -> &[HitChange] {
        &self.changes
    }
}
