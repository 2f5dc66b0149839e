//! `--format genbank`: the input, with what was found in it as features.

use palindex::{Dna, Sequence};
use palindex_bio::{AlphabetKind, Format, Record, Topology, Writer};

use crate::console::Console;
use crate::failure::Failure;
use crate::input::Records;

/// Refuses the flags that cannot go with `--format genbank`.
pub fn refuse(has_region: bool, has_plot: bool) -> Result<(), Failure> {
    let flag = has_region.then_some("--region").or(has_plot.then_some("--plot"));
    flag.map_or(Ok(()), |flag| {
        Err(Failure::Usage(format!(
            "--format genbank writes whole records, and cannot go with {flag}"
        )))
    })
}

/// Prints each record after `annotate` has added to it.
pub fn print(
    mut records: Records,
    is_circular: bool,
    console: &Console,
    annotate: impl Fn(&mut Record, &Sequence<Dna>),
) -> Result<(), Failure> {
    if records.reader.alphabet() != AlphabetKind::Dna {
        return Err(Failure::usage(
            "--format genbank is for DNA; pass --alphabet dna if this is DNA",
        ));
    }
    while let Some(mut record) = records.read(|reader| reader.read_record())? {
        let bases = Sequence::new(&record.sequence).expect("the reader has checked the bases");
        if is_circular {
            record.topology = Topology::Circular;
        }
        annotate(&mut record, &bases);
        let mut writer = Writer::new(Vec::new(), Format::GenBank);
        writer.write(&record).map_err(|error| records.voice.explain(&error))?;
        console.print(&writer.into_inner())?;
    }
    Ok(())
}
