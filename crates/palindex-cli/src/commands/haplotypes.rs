//! `palindex haplotypes`.

use std::io::{self, Write};

use palindex_bio::{Cohort, Contig, Haplotype, Summary, escape};

use super::vcf_input::VcfInput;
use crate::args::{self, HaplotypesArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::out_file::OutFile;
use crate::output::{Field, Table};

const COLUMNS: [&str; 10] = [
    "name",
    "sample",
    "haplotype",
    "applied",
    "skipped",
    "start",
    "end",
    "length",
    "ref_start",
    "ref_end",
];

/// As bcftools and samtools wrap them.
const LINE_BASES: usize = 60;
const BLOCK_BASES: usize = 1024 * LINE_BASES;

pub fn run(arguments: &HaplotypesArguments, console: &Console) -> Result<(), Failure> {
    let out = arguments.out.as_deref().map(|out| OutFile::new("--out", out, None)).transpose()?;
    let inputs = [&arguments.input.reference, &arguments.input.vcf];
    if out.as_ref().is_some_and(|out| inputs.iter().any(|input| out.is_same_file(input))) {
        return Err(Failure::usage(
            "--out would replace an input with the haplotypes; name another file",
        ));
    }
    let (input, variants) = VcfInput::open(&arguments.input, arguments.region.as_ref(), console)?;
    let builder = Cohort::builder()
        .samples(&arguments.sample)
        .skip_mismatched(arguments.input.skip_mismatched);
    let mut summary = Summary::default();
    let cohort = builder
        .read(&input.reference, variants, &mut summary)
        .map_err(|error| input.explain(&error))?;
    input.check(&summary)?;

    let mut table = Table::new(arguments.format, &COLUMNS);
    let mut report = |fasta: Option<&mut dyn Write>| {
        console.while_busy("applying haplotypes", || {
            report(&cohort, arguments, &mut table, fasta.zip(out.as_ref()), &mut summary, console)
        })
    };
    match &out {
        Some(out) => {
            out.write_unless_failing(out.should_compress(false), |fasta| report(Some(fasta)))
        }
        None => report(None),
    }?;
    input.print_notes(&summary)
}

/// Prints the rows and writes the sequences.
fn report(
    cohort: &Cohort,
    arguments: &HaplotypesArguments,
    table: &mut Table,
    mut fasta: Option<(&mut dyn Write, &OutFile)>,
    total: &mut Summary,
    console: &Console,
) -> Result<(), Failure> {
    let threads = args::threads(arguments.input.threads);
    let is_part = arguments.region.is_some();
    for contig in cohort.contigs() {
        let [count, end] = [9999, contig.range().end].map(Field::Number);
        table.fit(&[
            Field::Name(contig.name()),
            Field::Name(""),
            count,
            count,
            count,
            end,
            end,
            count,
            end,
            end,
        ]);
        let apply = |which| {
            let mut summary = Summary::default();
            (contig.haplotype(which, &mut summary), summary)
        };
        palindex::map_in_order(
            0..contig.haplotype_count(),
            threads,
            apply,
            |(haplotype, summary)| {
                total.merge(summary);
                if let Some((fasta, out)) = &mut fasta {
                    write_fasta(fasta, &contig, &haplotype, is_part)
                        .map_err(|error| out.failure(error))?;
                }
                let mut text = String::new();
                table.write_rows(&mut text, [row(&contig, &haplotype)].into_iter());
                console.print(text.as_bytes())
            },
        )?;
    }
    let mut header = String::new();
    table.write_header(&mut header);
    console.print(header.as_bytes())
}

fn row<'a>(contig: &Contig<'a>, haplotype: &Haplotype<'a>) -> [Field<'a>; COLUMNS.len()] {
    let (longest, on_reference) = haplotype.longest_ranges();
    let [number, applied, skipped] =
        [haplotype.number, haplotype.applied, haplotype.skipped].map(Field::Number);
    let [start, end, len, ref_start, ref_end] =
        [longest.start, longest.end, longest.len(), on_reference.start, on_reference.end]
            .map(Field::Number);
    [
        Field::Name(contig.name()),
        Field::Name(haplotype.sample),
        number,
        applied,
        skipped,
        start,
        end,
        len,
        ref_start,
        ref_end,
    ]
}

/// The record is named `SAMPLE#HAPLOTYPE#CONTIG`, as pangenome tools expect.
fn write_fasta(
    fasta: &mut dyn Write,
    contig: &Contig,
    haplotype: &Haplotype,
    is_part: bool,
) -> io::Result<()> {
    let name = format!("{}#{}#{}", haplotype.sample, haplotype.number, contig.name());
    let span = if is_part {
        format!(":{}-{}", contig.range().start + 1, contig.range().end)
    } else {
        String::new()
    };
    writeln!(fasta, ">{}{span}", escape::message(&name.replace(char::is_whitespace, "_")))?;
    let index = haplotype.index();
    for start in (0..index.len()).step_by(BLOCK_BASES) {
        let block =
            index.slice(start..index.len().min(start + BLOCK_BASES)).expect("it is in range");
        let lines: Vec<_> = block.chunks(LINE_BASES).chain([&[][..]]).collect();
        fasta.write_all(&lines.join(&b'\n'))?;
    }
    Ok(())
}
