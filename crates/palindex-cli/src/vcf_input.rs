//! The reference and the VCF file that `variants` and `haplotypes` both read.

use palindex::Sequence;
use palindex_bio::{Error, Reader, Reference, Summary, vcf};

use crate::args::{AlphabetName, InputArguments, VcfArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Records, Stream};
use crate::symbols::CHECKED;

pub struct VcfInput<'a> {
    pub reference: Reference,
    /// The name and length of each contig that was read.
    pub contigs: Vec<(String, usize)>,
    /// The first few names, for a message.
    pub names: String,
    vcf_name: String,
    console: &'a Console,
}

impl<'a> VcfInput<'a> {
    /// A contig that is not wanted keeps only its name.
    pub fn open(
        arguments: &VcfArguments,
        is_wanted: impl Fn(&str) -> bool,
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
        let as_dna =
            InputArguments { string: None, alphabet: Some(AlphabetName::Dna), input_format: None };
        let mut records =
            Records::open(Some(&arguments.reference), &as_dna, None, Reader::builder(), console)?
                .of_bases_only();
        let (mut reference, mut contigs, mut block) =
            (Reference::default(), Vec::new(), Vec::new());
        while let Some(name) = records.next_record()? {
            let (mut bases, mut has_more) = (Sequence::default(), is_wanted(&name));
            while has_more {
                block.clear();
                has_more = records.read_symbols(&mut block)?;
                bases.push(&block).expect(CHECKED);
            }
            contigs.extend(is_wanted(&name).then(|| (name.clone(), bases.len())));
            reference.push(name, bases);
        }
        let input = Self {
            reference,
            contigs,
            names: records.names(),
            vcf_name: stream.name.clone(),
            console,
        };
        let variants = vcf::Reader::open(stream.into_reader(console))
            .map_err(|error| input.explain(&error))?;
        Ok((input, variants))
    }

    pub fn explain(&self, error: &Error) -> Failure {
        let remedy = match error {
            Error::Mismatch { .. } => ", and --skip-mismatched passes over such records",
            _ => "",
        };
        Failure::in_file(&self.vcf_name, format!("{error}{remedy}"))
    }

    pub fn note(&self, note: &str) {
        self.console.note(format!("{}: {note}", self.vcf_name));
    }

    pub fn notes(&self, summary: &Summary) -> Result<Vec<String>, Failure> {
        summary.notes(&self.reference).map_err(|error| self.explain(&error))
    }
}
