//! The hits that a haplotype has lost and gained against its reference.

use std::ops::Range;

use palindex::{Dna, Hairpins, Hit};

use super::sites::Sites;

/// A hit that the reference has and a haplotype lacks, or the other way round.
#[derive(Clone, Debug, Eq, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[non_exhaustive]
pub struct HitChange {
    /// Whether the haplotype has the hit. If not, only the reference has it.
    pub is_gained: bool,
    /// The hit, in positions of the sequence that has it, from the start of the contig or the
    /// region.
    pub hit: Hit,
    /// Where the hit lies on the reference's contig. Inserted bases map to the point of insertion.
    pub on_reference: Range<usize>,
}

impl HitChange {
    /// `lost` or `gained`.
    pub fn kind(&self) -> &'static str {
        if self.is_gained { "gained" } else { "lost" }
    }

    /// The hit's range: on the reference's contig if it is lost, and on the haplotype if it is
    /// gained.
    pub fn range(&self) -> Range<usize> {
        if self.is_gained { self.hit.range() } else { self.on_reference.clone() }
    }
}

/// Lists the lost and gained hits in reference order, with a lost hit before a gained one.
pub fn compare(
    reference: &Hairpins<Dna>,
    haplotype: &Hairpins<Dna>,
    sites: &Sites,
) -> Vec<HitChange> {
    let origin = sites.origin();
    let old = near(reference, sites.iter().map(|(_, old)| old.start - origin..old.end - origin));
    let new = near(haplotype, sites.iter().map(|(new, _)| new.clone()));
    let (mut changes, mut is_kept) = (Vec::new(), vec![false; new.len()]);
    for hit in old {
        let on_reference = origin + hit.start()..origin + hit.end();
        let same = sites.moved(&on_reference).and_then(|range| {
            let index = new.binary_search_by_key(
                &(range.start, range.end, hit.arm(), hit.mismatches()),
                |other| (other.start(), other.end(), other.arm(), other.mismatches()),
            );
            index.ok()
        });
        match same {
            Some(index) => is_kept[index] = true,
            None => changes.push(HitChange { is_gained: false, hit, on_reference }),
        }
    }
    let gained = new.into_iter().zip(is_kept).filter(|(_, is_kept)| !is_kept);
    changes.extend(gained.map(|(hit, _)| HitChange {
        is_gained: true,
        hit,
        on_reference: sites.on_reference(hit.range()),
    }));
    changes.sort_by_key(|change| {
        (change.on_reference.start, change.on_reference.end, change.is_gained)
    });
    changes
}

/// The hits that one of `sites` could have changed, in order. A hit depends on its own bases, and on
/// as many beyond its ends as its mismatches could cross.
fn near(text: &Hairpins<Dna>, sites: impl Iterator<Item = Range<usize>>) -> Vec<Hit> {
    let (margin, len) = (text.search().mismatch_limit().saturating_add(2), text.index().len());
    let about = |site: Range<usize>| {
        site.start.saturating_sub(margin)..len.min(site.end.saturating_add(margin))
    };
    let mut hits: Vec<_> =
        sites.flat_map(|site| text.hits(about(site)).expect("a site lies in its text")).collect();
    hits.sort_unstable();
    hits.dedup();
    hits
}
