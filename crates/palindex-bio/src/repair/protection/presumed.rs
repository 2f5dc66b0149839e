//! The genes that nobody declared. Their proteins change only as a last resort.

use super::open_frames::{LONG_GENE, SHORT_GENE, SURE_GENE, continuations, lone_gene, long_genes};
use super::{Cost, Presumed, Survey};
use crate::repair::caution::{name_of, shorten};
use crate::repair::frame::Frame;
use crate::repair::roles::{self, Role};
use crate::{CautionKind, Feature, Gene, Strand};

impl Survey<'_> {
    /// Presumes a gene in each feature that is one open reading frame. If the record still has no
    /// gene, it tries the record as a whole.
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
        } else if roles::has_frame(feature) && self.inner_stop(&frame, &[]).is_none() {
            Some(frame)
        } else {
            // A record has many features, so chance has more tries, and a longer frame is required.
            lone_gene(&frame, self.bases, LONG_GENE)
        }
    }

    fn presume(&mut self, frame: Frame, name: String, reason: &str) {
        self.caution(
            CautionKind::TakenForGene,
            format!("{name} {reason}, so it is treated as coding"),
        );
        self.guard(frame, Some(Presumed { name, untold_reason: None }));
    }

    /// Presumes more coding bases, of which the user hears only if they change. First come those
    /// that continue the frame of a gene that lacks its start or stop, as an insert does beside a
    /// tag. Then come long open frames where no gene is known. The first `given` genes came from
    /// the user, and are not extended.
    pub fn presume_quietly(&mut self, given: usize) {
        let (bases, is_circular) = (self.bases, self.repair.is_circular);
        let known = self.protection.genes[given..].iter();
        for frame in known
            .flat_map(|gene| continuations(&gene.frame, bases, is_circular))
            .collect::<Vec<_>>()
        {
            self.guard_quietly(frame, "goes on in the frame of a gene");
        }
        let is_open = |cost: &&Cost| matches!(cost, Cost::Free | Cost::Annotated);
        if self.protection.costs.iter().filter(is_open).nth(SURE_GENE).is_none() {
            return;
        }
        for frame in long_genes(bases, self.repair.code, is_circular) {
            let costs =
                frame.exons.iter().flat_map(|exon| &self.protection.costs[exon.range.clone()]);
            if 2 * costs.filter(is_open).count() > frame.len() {
                self.guard_quietly(frame, "is a long open reading frame");
            }
        }
    }

    fn guard_quietly(&mut self, frame: Frame, reason: &'static str) {
        let name = shorten(&frame.location());
        self.guard(frame, Some(Presumed { name, untold_reason: Some(reason) }));
    }
}
