//! Any VCF or BCF file is refused or applied, and what is written back can be read again.

#![no_main]

use std::io::Cursor;

use palindex::{Search, Sequence};
use palindex_bio::{Cohort, Effects, Error, Reader, Reference, Region, Summary, vcf};

const FASTA: &[u8] = b">one\nAAAAATATATATNNRacgtacgtAAAAAAAAAAAAAAAAAAGAATTC\n>two\nA\n>empty\n";

fn open(file: &[u8]) -> Result<vcf::Reader, Error> {
    vcf::Reader::open(Cursor::new(file.to_vec()))
}

fn annotate(file: &[u8]) -> Result<(), Error> {
    let mut reference = Reference::default();
    reference.push("one", Sequence::new("AAAAATATATATNNRacgtacgt").unwrap());
    let effects =
        Effects::new(&reference, Search::new().min_arm(2).max_gap(3)).skip_mismatched(true);
    let (mut reader, mut alleles) = (open(file)?, Vec::new());
    let mut written = reader.annotated_header();
    while let Some(record) = reader.next_record()? {
        record.write_annotated(&effects.of(&record, &mut Summary::default())?, &mut written);
        alleles.push(record.position());
    }
    let mut again = open(&written).unwrap();
    let positions =
        std::iter::from_fn(|| again.next_record().unwrap()).map(|record| record.position());
    assert!(positions.eq(alleles));
    Ok(())
}

fn apply(file: &[u8], region: Option<Region>) -> Result<(), Error> {
    let reference = Reference::read(&mut Reader::builder().open(FASTA)?, region.as_ref())?;
    let mut summary = Summary::default();
    let cohort =
        Cohort::builder().skip_mismatched(true).read(&reference, open(file)?, &mut summary)?;
    for contig in cohort.contigs() {
        for which in 0..contig.haplotype_count().min(8) {
            let haplotype = contig.haplotype(which, &mut summary);
            let Some(longest) = haplotype.index().longest() else { continue };
            let placed = haplotype.on_reference(longest);
            assert!(placed.start <= placed.end && placed.end <= contig.range().end);
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let _ = (annotate(file), apply(file, None), apply(file, "one:3-14".parse().ok()));
});
