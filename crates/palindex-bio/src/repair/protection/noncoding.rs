//! The features that are not coding.

use super::splicing::SpliceSite;
use super::{Cost, Survey};
use crate::repair::caution::name_of;
use crate::repair::gene::refusal;
use crate::repair::roles::Role;
use crate::{CautionKind, Error, Feature};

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
