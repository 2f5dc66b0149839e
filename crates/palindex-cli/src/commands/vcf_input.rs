//! The reference and the VCF file that `variants` and `haplotypes` both read.

use palindex_bio::{Error, Reader, Reference, Region, Summary, vcf};

use crate::args::VcfArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Records, Stream};

pub struct VcfInput<'a> {
    pub reference: Reference,
    vcf_name: String,
    console: &'a Console,
}

impl<'a> VcfInput<'a> {
    /// Opens both files. `circular` is the value of `--circular`, if the command has that flag.
    pub fn open(
        arguments: &VcfArguments,
        region: Option<&Region>,
        circular: Option<bool>,
        console: &'a Console,
    ) -> Result<(Self, vcf::Reader), Failure> {
        if input::is_standard_input(Some(&arguments.reference))
            && input::is_standard_input(Some(&arguments.vcf))
        {
            return Err(Failure::usage(
                "REFERENCE and VCF cannot both be standard input; name a file for one of them",
            ));
        }
        // A wrong name should not have to wait for a genome to be read.
        let stream = Stream::open(Some(&arguments.vcf))?;
        let builder = Reader::builder()
            .notes_circles(region.is_none() && circular != Some(true))
            .contig_of(region.cloned());
        let mut records = Records::open_bases(Some(&arguments.reference), None, builder, console)?;
        records.voice.takes_circles = circular.is_some();
        let reference = records.read(|reader| Reference::read(reader, region))?;
        let mut input = Self { reference, vcf_name: stream.name.clone(), console };
        let mut variants = vcf::Reader::open(stream.into_reader(console))
            .map_err(|error| input.explain(&error))?;
        input.reference.pair_with(&mut variants).map_err(|error| input.explain(&error))?;
        Ok((input, variants))
    }

    pub fn explain(&self, error: &Error) -> Failure {
        let remedy = match error {
            Error::Mismatch { .. } => ", and --skip-mismatched passes over such records",
            _ => "",
        };
        Failure::in_file(&self.vcf_name, format!("{error}{remedy}"))
    }

    /// Fails if no contig matches. Otherwise it returns the notes.
    pub fn check(&self, summary: &Summary) -> Result<Vec<String>, Failure> {
        summary.notes(&self.reference).map_err(|error| self.explain(&error))
    }

    pub fn print_notes(&self, summary: &Summary) -> Result<(), Failure> {
        for note in self.check(summary)? {
            self.console.note(format!("{}: {note}", self.vcf_name));
        }
        Ok(())
    }
}
