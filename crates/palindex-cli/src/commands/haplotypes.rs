//! `palindex haplotypes`.

use std::io::{self, Write};

use palindex_bio::{Cohort, Contig, Haplotype, HitChange, Summary, escape};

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

const CHANGE_COLUMNS: [&str; 11] = [
    "name",
    "sample",
    "haplotype",
    "change",
    "start",
    "end",
    "arm",
    "gap",
    "mismatches",
    "ref_start",
    "ref_end",
];

/// The width at which bcftools and samtools wrap sequences.
const LINE_BASES: usize = 60;
const BLOCK_BASES: usize = 1024 * LINE_BASES;

pub fn run(arguments: &HaplotypesArguments, console: &Console) -> Result<(), Failure> {
    if arguments.hits.is_given() && !arguments.changes {
        return Err(Failure::usage(
            "the flags that say what a hit is are for --changes; pass that too",
        ));
    }
    let out = arguments.out.as_deref().map(|out| OutFile::new("--out", out, None)).transpose()?;
    let inputs = [&arguments.input.reference, &arguments.input.vcf];
    if out.as_ref().is_some_and(|out| inputs.iter().any(|input| out.is_same_file(input))) {
        return Err(Failure::usage(
            "--out would replace an input with the haplotypes; name another file",
        ));
    }
    let (input, variants) =
        VcfInput::open(&arguments.input, arguments.region.as_ref(), None, console)?;
    let builder = Cohort::builder()
        .samples(&arguments.sample)
        .skip_mismatched(arguments.input.skip_mismatched);
    let mut summary = Summary::default();
    let mut cohort =
        match builder.read_indexed(&input.reference, &arguments.input.vcf, &mut summary) {
            Some(cohort) => cohort,
            None => builder
                .read(&input.reference, variants, &mut summary)
                .map_err(|error| input.explain(&error))?,
        };
    input.check(&summary)?;
    if arguments.all_contigs || (out.is_some() && cohort.is_empty()) {
        cohort.add_other_contigs();
    }

    let mut table =
        Table::new(arguments.format, if arguments.changes { &CHANGE_COLUMNS } else { &COLUMNS });
    let mut report = |fasta: Option<&mut dyn Write>| {
        console.while_busy("applying haplotypes", || {
            report(&cohort, arguments, &mut table, fasta.zip(out.as_ref()), &mut summary, console)
        })
    };
    let Outcome { is_all_alike, has_rows } = match &out {
        Some(out) => {
            out.write_unless_failing(out.should_compress(false), |fasta| report(Some(fasta)))
        }
        None => report(None),
    }?;
    input.print_notes(&summary)?;
    if out.is_some() && !cohort.left_out().as_slice().is_empty() {
        console.note(format!(
            "--out leaves out the contigs without a variant: {}; --all-contigs writes them",
            cohort.left_out()
        ));
    }
    if arguments.changes && !has_rows {
        console.note_no_rows("no haplotype has lost or gained a hit; raise --max-gap to allow a loop, or lower --min-arm");
    }
    if is_all_alike && !arguments.changes {
        console.note("every haplotype has the reference's longest palindrome; --changes lists the hairpins that each has lost and gained");
    }
    Ok(())
}

struct Outcome {
    /// Whether there were haplotypes, and all have the reference's longest palindrome.
    is_all_alike: bool,
    has_rows: bool,
}

/// Prints the rows and writes the sequences.
fn report(
    cohort: &Cohort,
    arguments: &HaplotypesArguments,
    table: &mut Table,
    mut fasta: Option<(&mut dyn Write, &OutFile)>,
    total: &mut Summary,
    console: &Console,
) -> Result<Outcome, Failure> {
    let threads = args::threads(arguments.input.threads);
    let is_part = arguments.region.is_some();
    let (mut alike, mut all, mut has_rows) = (0, 0, false);
    for mut contig in cohort.contigs() {
        let [count, end] = [9999, contig.range().end].map(Field::Number);
        let [name, sample, change] = [contig.name(), "", "gained"].map(Field::Name);
        if arguments.changes {
            contig = contig.with_hairpins(&arguments.hits.search().threads(threads));
            table.fit(&[name, sample, count, change, end, end, count, count, count, end, end]);
        } else {
            table.fit(&[name, sample, count, count, count, end, end, count, end, end]);
        }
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
                if arguments.changes {
                    let row = |change| change_row(&contig, &haplotype, change);
                    table.write_rows(&mut text, haplotype.changes().iter().map(row));
                } else {
                    table.write_rows(&mut text, [row(&contig, &haplotype)].into_iter());
                }
                let ((own, on_reference), original) =
                    (haplotype.longest_ranges(), contig.longest().unwrap_or(0..0));
                alike += usize::from(own.len() == original.len() && on_reference == original);
                all += 1;
                has_rows |= !haplotype.changes().is_empty();
                console.print(text.as_bytes())
            },
        )?;
    }
    let mut header = String::new();
    table.write_header(&mut header);
    console
        .print(header.as_bytes())
        .map(|()| Outcome { is_all_alike: all > 0 && alike == all, has_rows })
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

fn change_row<'a>(
    contig: &Contig<'a>,
    haplotype: &Haplotype<'a>,
    change: &HitChange,
) -> [Field<'a>; CHANGE_COLUMNS.len()] {
    let (HitChange { hit, on_reference, .. }, range) = (change, change.range());
    let [name, sample, kind] = [contig.name(), haplotype.sample, change.kind()].map(Field::Name);
    let [number, start, end, ref_start, ref_end] =
        [haplotype.number, range.start, range.end, on_reference.start, on_reference.end]
            .map(Field::Number);
    let [arm, gap, mismatches] = [hit.arm(), hit.gap(), hit.mismatches()].map(Field::Number);
    [name, sample, number, kind, start, end, arm, gap, mismatches, ref_start, ref_end]
}

/// The record is named `SAMPLE#HAPLOTYPE#CONTIG`, as pangenome tools expect.
fn write_fasta(
    fasta: &mut dyn Write,
    contig: &Contig,
    haplotype: &Haplotype,
    is_part: bool,
) -> io::Result<()> {
    let name = format!("{}#{}#{}", haplotype.sample, haplotype.number, contig.name());
    let span = if is_part || contig.is_piece() {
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
