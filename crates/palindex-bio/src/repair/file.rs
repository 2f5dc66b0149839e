//! Repairing the records of a file.

use std::collections::BTreeMap;
use std::io::Read;

use super::{CautionKind, Repair, Repaired};
use crate::formats::Layout;
use crate::record::LABELS;
use crate::{Error, Fault, Names, Note, Reader, Record, Topology};

/// The most cautions of one kind that become notes. Any more are only counted.
const LISTED_CAUTIONS: usize = 10;

/// One record's result of [`Repair::run_file`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RepairedRecord {
    /// The record's name.
    pub name: String,
    /// The record's new bases, and what was done to them.
    pub repaired: Repaired,
    /// The record's place in the file, from 0.
    pub index: usize,
    /// Kept only if the record has changed and its file can be written again.
    pub(crate) layout: Option<Box<Layout>>,
}

impl Repair {
    /// Repairs each record of `reader` as [`Self::run_record`] does, or only the one named `record`.
    /// It adds notes to the reader for the cautions, for records that have no gene, and for genes
    /// that have an early stop. All chosen records are held in memory.
    ///
    /// # Errors
    ///
    /// The errors of [`Reader::read_record`], and those of [`Self::run`] in an [`Error::InRecord`].
    /// [`Error::SeveralRecords`] if ranges would apply to more than one record. [`Error::Unusable`]
    /// if `record` does not name exactly one record, there are no bases, or `reader` has a region.
    pub fn run_file(
        &self,
        reader: &mut Reader<impl Read>,
        record: Option<&str>,
    ) -> Result<Vec<RepairedRecord>, Error> {
        let mut designs = Vec::new();
        reader.read_as_whole_bases()?;
        reader.for_each_named(record, |reader, name| {
            let topology = if reader.is_circular() { Topology::Circular } else { Topology::Linear };
            let (features, sequence) = (reader.features(is_used)?, reader.read_rest()?);
            let details =
                Vec::from_iter(reader.version().map(|version| ("VERSION".to_owned(), version)));
            let record = Record { features, topology, details, ..Record::new(name, sequence) };
            designs.push((record, reader.record_index(), reader.take_layout().map(Box::new)));
            Ok(())
        })?;
        let has_ranges = !self.locks.is_empty() || self.genes.iter().any(|gene| !gene.is_whole());
        if designs.iter().all(|design| design.0.sequence.is_empty()) {
            return Err(Fault::NoSequence.because("it has no sequence"));
        } else if designs.len() > 1 && has_ranges {
            return Err(Error::SeveralRecords { names: reader.names().clone() });
        }
        let repair = |(record, index, layout): (Record, _, Option<_>)| {
            let repaired = self.run_record(&record).map_err(|error| match error {
                Error::Malformed { .. } => error,
                _ => error.in_record(&record.name),
            })?;
            let layout = layout.filter(|_| !repaired.substitutions.is_empty());
            Ok(RepairedRecord { name: record.name, repaired, index, layout })
        };
        let records = designs.into_iter().map(repair).collect::<Result<Vec<_>, Error>>()?;
        reader.notes.extend(notes(&records));
        Ok(records)
    }
}

/// Whether a repair reads the qualifier `name`. Keeping the others would cost a genome a byte per
/// base.
fn is_used(name: &str) -> bool {
    let of_genes = [
        "codon_start",
        "exception",
        "pseudo",
        "pseudogene",
        "ribosomal_slippage",
        "transl_except",
        "transl_table",
        "translation",
    ];
    of_genes.iter().chain(&LABELS).any(|known| name.eq_ignore_ascii_case(known))
}

fn notes(records: &[RepairedRecord]) -> Vec<Note> {
    let names = |is_listed: fn(&Repaired) -> bool| {
        Names::of(
            records.iter().filter(|record| is_listed(&record.repaired)).map(|record| &record.name),
        )
        .non_empty()
    };
    let mut notes = Vec::new();
    notes.extend(names(|repaired| !repaired.has_gene).map(|names| Note::NoCodingRange { names }));
    notes.extend(
        names(|repaired| repaired.genes_with_stops > 0).map(|names| Note::EarlyStop { names }),
    );
    let mut by_kind = BTreeMap::<_, Vec<_>>::new();
    for RepairedRecord { name, repaired, .. } in records {
        repaired
            .cautions
            .iter()
            .for_each(|caution| by_kind.entry(caution.kind()).or_default().push((name, caution)));
    }
    for (kind, cautions) in by_kind {
        // Changes to a protein or a functional element are always listed in full.
        let is_harm = matches!(kind, CautionKind::ProteinChanged | CautionKind::ElementChanged);
        let (listed, rest) = cautions.split_at(cautions.len().min(if is_harm {
            usize::MAX
        } else {
            LISTED_CAUTIONS
        }));
        notes.extend(listed.iter().map(|&(name, caution)| Note::Caution {
            name: name.clone(),
            caution: caution.clone(),
        }));
        notes.extend((!rest.is_empty()).then_some(Note::MoreCautions { kind, count: rest.len() }));
    }
    notes
}
