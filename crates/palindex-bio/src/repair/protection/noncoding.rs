//! The features that are not coding, and the genes that may hide among them.

use super::open_frames::{LONG_GENE, SHORT_GENE, lone_gene};
use super::splicing::SpliceSite;
use super::{Cost, Survey};
use crate::repair::caution::{name_of, shorten};
use crate::repair::frame::Frame;
use crate::repair::gene::refusal;
use crate::repair::roles::{self, Role};
use crate::{CautionKind, Error, Feature, Gene, Strand};

impl Survey<'_> {
    pub fn lock_features(&mut self, features: &[Feature]) -> Result<(), Error> {
        for (feature, role) in features.iter().zip(self.protection.roles.clone()) {
            if matches!(role, Role::Source | Role::Coding) {
                continue;
            } else if feature.location.parts().is_empty() {
                let cause = format!("the location of {} cannot be read", name_of(feature));
                if self.repair.locks_features {
                    return Err(refusal(feature, format!("{cause}, so it cannot be locked")));
                }
                self.caution(
                    CautionKind::UnreadLocation,
                    format!("{cause}, so its bases may change"),
                );
            } else if self.repair.locks_features {
                self.fill(feature, Cost::Locked);
            }
        }
        Ok(())
    }

    /// Takes for a gene a feature that is one open reading frame, or else a record that is.
    pub fn presume_genes(&mut self, features: &[Feature]) {
        let (len, code) = (self.bases.len(), self.repair.code);
        for (index, feature) in features.iter().enumerate() {
            let Some(frame) = self.presumed_frame(feature, self.protection.roles[index]) else {
                continue;
            };
            self.protection.roles[index] = Role::AroundGene;
            self.presume(frame, name_of(feature), "is not a CDS, but it is an open reading frame");
        }
        if !self.protection.has_gene()
            && let Some(frame) =
                lone_gene(&Frame::new([(0..len, Strand::Forward)], 0, code), self.bases, SHORT_GENE)
        {
            let name = shorten(&frame.location());
            self.presume(
                frame,
                name,
                "was not given as a coding range, but it is one open reading frame",
            );
        }
    }

    fn presumed_frame(&self, feature: &Feature, role: Role) -> Option<Frame> {
        let gene = matches!(role, Role::AroundGene | Role::Other)
            .then(|| Gene::declared_by(feature).ok())??;
        let frame = gene.frame(self.bases.len(), self.repair.is_circular, self.repair.code).ok()?;
        // Most such features lie on a gene that is known already.
        let middle = (frame.codon_count() > 1).then(|| frame.place(frame.len() / 2).position)?;
        if self.protection.costs[middle] != Cost::Free {
            None
        } else if roles::has_frame(feature) && !self.has_inner_stop(&frame, &[]) {
            Some(frame)
        } else {
            // A record has many features, so chance has more tries.
            lone_gene(&frame, self.bases, LONG_GENE)
        }
    }

    fn presume(&mut self, frame: Frame, name: String, reason: &str) {
        self.caution(
            CautionKind::TakenForGene,
            format!("{name} {reason}, so it is treated as coding"),
        );
        self.guard(frame, Some(name));
    }

    pub fn add_noncoding(&mut self, features: &[Feature]) {
        let len = self.bases.len();
        for (feature, role) in features.iter().zip(self.protection.roles.clone()) {
            let ranges = feature.location.ranges(len);
            match role {
                Role::Source | Role::Coding => continue,
                Role::AroundGene => self.fill(feature, Cost::Annotated),
                Role::Other => ranges.for_each(|(range, _)| self.raise(range, Cost::Annotated)),
                Role::Element => ranges.for_each(|(range, _)| self.raise(range, Cost::Element)),
            }
            SpliceSite::of(feature, len)
                .into_iter()
                .for_each(|site| self.add_splice_site(site, Cost::SpliceSite));
        }
        std::mem::take(&mut self.introns)
            .into_iter()
            .for_each(|intron| self.raise(intron, Cost::Annotated));
        std::mem::take(&mut self.splice_sites)
            .into_iter()
            .for_each(|site| self.add_splice_site(site, Cost::Locked));
    }

    fn add_splice_site(&mut self, site: SpliceSite, core_cost: Cost) {
        let (len, is_circular) = (self.bases.len(), self.repair.is_circular);
        site.core(len, is_circular).for_each(|range| self.raise(range, core_cost));
        for range in site.surroundings(len, is_circular) {
            self.raise(range.clone(), Cost::Element);
            self.protection.splice_zones.push(range);
        }
    }
}
