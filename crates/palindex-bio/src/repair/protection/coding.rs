//! The genes that were given or annotated.

use std::ops::Range;

use super::open_frames::{genes_in_other_frames, likelier_gene};
use super::splicing::SpliceSite;
use super::translation::{Stated, is_exempt};
use super::{Cost, Survey};
use crate::repair::caution::{name_of, shorten};
use crate::repair::frame::Frame;
use crate::repair::gene::only_value;
use crate::repair::genetic_code::STOP;
use crate::{CautionKind, Error, Feature, Gene};

impl Survey<'_> {
    /// The frame of `gene`. This also records its introns and splice sites, and locks its
    /// exceptions.
    fn frame_of(&mut self, gene: &Gene) -> Result<Frame, Error> {
        let frame = gene.frame(self.bases.len(), self.repair.is_circular, self.repair.code)?;
        gene.exceptions.iter().try_for_each(|range| self.lock_range(range))?;
        let exons: Vec<_> =
            frame.exons.iter().map(|exon| (exon.range.clone(), exon.strand)).collect();
        for [donor, acceptor] in SpliceSite::between(&exons, self.bases.len()) {
            self.introns.extend(donor.intron_to(acceptor));
            self.splice_sites.extend([donor, acceptor]);
        }
        Ok(frame)
    }

    /// Protects the genes that the user gave. They become the protection's first genes, in order.
    pub fn add_given(&mut self, genes: &[Gene]) -> Result<(), Error> {
        for gene in genes {
            let frame = self.frame_of(gene)?;
            self.guard(frame, None);
        }
        for (index, gene) in genes.iter().enumerate() {
            let frame = self.protection.genes[index].frame.clone();
            self.question(
                &frame,
                gene,
                &format!("the coding range {}", shorten(&frame.location())),
            );
        }
        Ok(())
    }

    pub fn add_coding(&mut self, feature: &Feature) -> Result<(), Error> {
        let (gene, translation) =
            (Gene::declared_by(feature)?, only_value(feature, "translation")?);
        let name = name_of(feature);
        let declared = self.frame_of(&gene).map_err(|error| match error {
            Error::BadRange { kind, range, fault } => {
                let line = feature.line.map_or(String::new(), |line| format!(" on line {line}"));
                Error::BadRange {
                    kind,
                    range,
                    fault: format!("{fault}; it is that of {name}{line}"),
                }
            }
            _ => error,
        })?;
        let has = |names: [&'static str; 2]| {
            names.into_iter().find(|name| feature.qualifier(name).is_some())
        };
        if feature.location.parts().iter().any(|part| part.record.is_some()) {
            // A codon may be shared with the other record.
            self.lock_gene(&declared, format!("{name} has a part in another record"));
        } else if let Some(exception) = has(["exception", "ribosomal_slippage"]) {
            // RNA editing and slippage depend on bases near the site too, which no file names.
            self.lock_gene(&declared, format!("{name} has /{exception}"));
        } else if let Some(stated) =
            translation.and_then(|text| Stated::new(&text, &gene.exceptions))
        {
            self.add_stated(&declared, &stated, &name);
        } else {
            let stop = self.inner_stop(&declared, &gene.exceptions);
            if let Some(codon) = stop {
                let text = format!(
                    "codon {} of the {} of {name} is a stop",
                    codon + 1,
                    declared.codon_count()
                );
                self.caution(CautionKind::StopInside, text);
            }
            if has(["pseudo", "pseudogene"]).is_some() {
                self.protection.genes_with_stops += usize::from(stop.is_some());
            } else {
                self.question(&declared, &gene, &name);
            }
            self.guard(declared, None);
        }
        Ok(())
    }

    fn lock_gene(&mut self, frame: &Frame, reason: String) {
        frame.exons.iter().for_each(|exon| self.raise(exon.range.clone(), Cost::Locked));
        self.caution(CautionKind::GeneLocked, format!("{reason}, so it is locked"));
    }

    fn add_stated(&mut self, declared: &Frame, stated: &Stated, name: &str) {
        if let Some(frame) = stated.reading(declared, self.bases) {
            if let Some(how) = difference(declared, &frame) {
                let text = format!(
                    "the /translation of {name} agrees only {how}, so that reading is kept"
                );
                self.caution(CautionKind::OtherReading, text);
            }
            return self.guard(frame, None);
        }
        self.lock_gene(
            declared,
            format!("{name} differs from its /translation in every frame and genetic code"),
        );
        // Bases may have been added by hand, and the features left where they were.
        for frame in self.search.find(stated, *declared.code(), self.bases) {
            let mut costs =
                frame.exons.iter().flat_map(|exon| &self.protection.costs[exon.range.clone()]);
            if costs.all(|&cost| cost == Cost::Locked) {
                continue;
            }
            let place = shorten(&frame.location());
            let text =
                format!("the /translation of {name} is found at {place}, so that is protected too");
            self.caution(CautionKind::OtherFrame, text);
            self.guard(frame, None);
        }
    }

    /// If a gene that no translation confirms looks wrong, protects the likely genes in its other
    /// frames.
    fn question(&mut self, frame: &Frame, gene: &Gene, name: &str) {
        if self.inner_stop(frame, &gene.exceptions).is_some() {
            self.protection.genes_with_stops += 1;
            for other in genes_in_other_frames(frame, self.bases) {
                let place = shorten(&other.location());
                let text = format!(
                    "{name} has stops inside, but {place} is an open reading frame, so that is protected too"
                );
                self.caution(CautionKind::OtherFrame, text);
                self.guard(other, None);
            }
        } else if let Some(other) = likelier_gene(frame, self.bases) {
            let place = shorten(&other.location());
            let text = format!(
                "{name} lacks a start or a stop, but {place} is a whole gene, so that is protected too"
            );
            self.caution(CautionKind::OtherFrame, text);
            self.guard(other, None);
        }
    }

    /// The index of the first stop codon before the last codon, from 0.
    pub fn inner_stop(&self, frame: &Frame, exceptions: &[Range<usize>]) -> Option<usize> {
        let mut inner =
            frame.codons(self.bases).enumerate().take(frame.codon_count().saturating_sub(1));
        inner.position(|(index, codon)| {
            codon.is_some_and(|codon| frame.code().amino_acid(codon) == STOP)
                && !is_exempt(frame, index, exceptions)
        })
    }
}

/// How the `found` reading differs from the `declared` one, if it does.
fn difference(declared: &Frame, found: &Frame) -> Option<String> {
    let strands = [declared, found]
        .map(|frame| frame.exons.first().map(|exon| (exon.range.clone(), exon.strand)));
    let numbers: Vec<_> = found.codes.iter().map(|code| code.number().to_string()).collect();
    let ways = [
        (strands[0] != strands[1]).then(|| "on the other strand".to_owned()),
        (declared.phase != found.phase).then(|| format!("with /codon_start={}", found.phase + 1)),
        (declared.codes != found.codes)
            .then(|| format!("with genetic code {}", numbers.join(" or "))),
    ];
    let ways: Vec<_> = ways.into_iter().flatten().collect();
    (!ways.is_empty()).then(|| ways.join(" and "))
}
