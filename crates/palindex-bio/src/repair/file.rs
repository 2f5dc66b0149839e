//! Repairing the records of a file.

use std::io::{self, Write};

use super::{Repair, Repaired};
use crate::{Error, Layout, Names, Note, Original, Reader};

/// One record's result of [`Repair::run_file`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RepairedRecord {
    /// Its name.
    pub name: String,
    /// Its new bases, and what was done to them.
    pub repaired: Repaired,
    layout: Layout,
}

impl Repair {
    /// Repairs each record of `reader`, or only the one named `record`. A GenBank record adds its CDS
    /// features to the genes, and is a circle if it says so. The reader gains a note if a record
    /// has no gene, or a gene has a stop before its end.
    ///
    /// # Errors
    ///
    /// Those of reading, and those of [`Self::run`] in an [`Error::InRecord`]. Ranges cannot apply
    /// to more than one record, and `reader` cannot have a region.
    pub fn run_file(
        &self,
        reader: &mut Reader,
        record: Option<&str>,
    ) -> Result<Vec<RepairedRecord>, Error> {
        let refuse = |cause| Err(Error::Unusable { cause });
        let mut designs = Vec::new();
        reader.read_as_whole_bases()?;
        while let Some(name) = reader.next_record()? {
            if record.is_none_or(|wanted| wanted == name) {
                let mut repair = self.clone().circular(self.is_circular || reader.is_circular());
                repair.genes.extend(reader.layout().annotation.genes()?);
                let mut bases = Vec::new();
                while reader.read_symbols(&mut bases)? {}
                designs.push((name, repair, bases, reader.layout().clone()));
            }
        }
        let has_ranges = !self.locks.is_empty() || self.genes.iter().any(|gene| !gene.is_whole());
        match record {
            Some(name) if designs.is_empty() => {
                return refuse(format!("no record is named '{name}'; it has {}", reader.names()));
            }
            Some(name) if designs.len() > 1 => {
                return refuse(format!("several records are named '{name}'; rename all but one"));
            }
            _ if designs.iter().all(|design| design.2.is_empty()) => {
                return refuse("it has no sequence".into());
            }
            _ if designs.len() > 1 && has_ranges => {
                return Err(Error::SeveralRecords { names: reader.names().clone() });
            }
            _ => {}
        }
        let (mut records, mut without_genes, mut with_stops) =
            (Vec::new(), Names::default(), Names::default());
        for (name, repair, bases, layout) in designs {
            let repaired = repair
                .run(&bases)
                .map_err(|error| Error::InRecord { name: name.clone(), cause: error.into() })?;
            if repair.genes.is_empty() {
                without_genes.push(&name);
            } else if repaired.genes_with_stops > 0 {
                with_stops.push(&name);
            }
            records.push(RepairedRecord { name, repaired, layout });
        }
        reader.notes.extend(without_genes.non_empty().map(|names| Note::NoCodingRange { names }));
        reader.notes.extend(with_stops.non_empty().map(|names| Note::EarlyStop { names }));
        Ok(records)
    }
}

impl RepairedRecord {
    /// Writes the file that `records` came from, with their substitutions made.
    #[doc(hidden)]
    pub fn write_all(
        records: &[Self],
        original: Original,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let changed = records.iter().filter(|record| !record.repaired.substitutions.is_empty());
        // No note comes of replacing bases with as many others.
        original
            .rewrite(changed.map(|record| (&record.layout, [&record.repaired.bases])), output)
            .map(drop)
    }
}
