//! `palindex variants`.

use std::io::{self, IsTerminal};

use palindex_bio::vcf::{self, Record};
use palindex_bio::{Effect, EffectKind, Effects, Error, Summary, decode, escape};

use super::vcf_input::VcfInput;
use crate::args::{self, TableFormat, VariantFormat, VariantsArguments};
use crate::batches::batches;
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Excerpt, Field, Table};

const COLUMNS: [&str; 11] = [
    "chrom",
    "pos",
    "ref",
    "alt",
    "lost_arm",
    "gained_arm",
    "effect",
    "lost_start",
    "lost_end",
    "gained_start",
    "gained_end",
];

/// Records go to a thread together, up to this many or about this many bytes.
const BATCH_RECORDS: usize = 2048;
const BATCH_BYTES: usize = 1 << 20;

type Assessed = (Record, Vec<Option<Effect>>);

pub fn run(arguments: &VariantsArguments, console: &Console) -> Result<(), Failure> {
    let (input, mut variants) =
        VcfInput::open(&arguments.input, None, Some(arguments.circular), console)?;
    let threads = args::threads(arguments.input.threads);
    let search = arguments
        .pairing
        .search()
        .circular(arguments.circular)
        .min_arm(arguments.min_arm.get())
        .max_gap(arguments.max_gap)
        .mismatches(arguments.mismatches);
    let effects = Effects::new(&input.reference, search.threads(threads))
        .skip_mismatched(arguments.input.skip_mismatched);
    let table = |format| Some(Table::new(format, &COLUMNS));
    let mut table = match arguments.format {
        None => table(None),
        Some(VariantFormat::Tsv) => table(Some(TableFormat::Tsv)),
        Some(VariantFormat::Jsonl) => table(Some(TableFormat::Jsonl)),
        Some(VariantFormat::Pretty) => table(Some(TableFormat::Pretty)),
        Some(VariantFormat::Vcf) => None,
    };
    if table.is_none() {
        print_vcf(&variants.annotated_header(), arguments, console)?;
    }
    let batches = batches(|batch| read_batch(&mut variants, batch));
    let assess = |(batch, ending): (Vec<Record>, Result<(), Error>)| {
        let (mut assessed, mut summary) = (Vec::with_capacity(batch.len()), Summary::default());
        let assess_one = |record| {
            effects.of(&record, &mut summary).map(|effects| assessed.push((record, effects)))
        };
        let ending = batch.into_iter().try_for_each(assess_one).and(ending);
        (assessed, summary, ending)
    };
    let (mut total, mut has_effects) = (Summary::default(), false);
    palindex::map_in_order(batches, threads, assess, |(assessed, summary, ending)| {
        total.merge(summary);
        has_effects = has_effects
            || assessed
                .iter()
                .flat_map(|(_, effects)| effects)
                .flatten()
                .any(|effect| effect.kind() != EffectKind::None);
        if let Some(table) = &mut table {
            console.print(rows(table, &assessed, arguments).as_bytes())?;
        } else {
            let mut lines = Vec::new();
            assessed
                .iter()
                .for_each(|(record, effects)| record.write_annotated(effects, &mut lines));
            print_vcf(&lines, arguments, console)?;
        }
        ending.map_err(|error| input.explain(&error))
    })?;
    total.add_note(variants.take_note());
    input.print_notes(&total)?;
    if table.is_some() && !has_effects && !arguments.all {
        console.note_no_rows("no allele changes a longest arm; raise --max-gap to allow a loop, lower --min-arm, or pass --all");
    }
    Ok(())
}

fn read_batch(variants: &mut vcf::Reader, batch: &mut Vec<Record>) -> Result<bool, Error> {
    let mut bytes = 0;
    while batch.len() < BATCH_RECORDS && bytes < BATCH_BYTES {
        let Some(record) = variants.next_record()? else { return Ok(false) };
        bytes += record.as_bytes().len();
        batch.push(record);
    }
    Ok(true)
}

/// VCF lines are printed unchanged, except for control characters that a terminal would act on.
fn print_vcf(
    lines: &[u8],
    arguments: &VariantsArguments,
    console: &Console,
) -> Result<(), Failure> {
    if arguments.out.is_some() || !io::stdout().is_terminal() {
        return console.print(lines);
    }
    let escaped =
        |line: &str| line.split('\t').map(escape::message).collect::<Vec<_>>().join("\t") + "\n";
    console.print(decode(lines).lines().map(escaped).collect::<String>().as_bytes())
}

fn rows(table: &mut Table, assessed: &[Assessed], arguments: &VariantsArguments) -> String {
    let spelled = |allele: &[u8]| {
        vcf::spell(&allele[..Excerpt::shown(allele.len(), arguments.full_sequence)])
    };
    let mut shown = Vec::new();
    for (record, effects) in assessed {
        for (alternate, effect) in record.alternates().zip(effects) {
            if let Some(effect) =
                effect.filter(|effect| arguments.all || effect.kind() != EffectKind::None)
            {
                shown.push((
                    decode(record.chrom()),
                    record.position(),
                    [record.reference(), alternate].map(spelled),
                    effect,
                ));
            }
        }
    }
    let rows = shown.iter().map(|(chrom, position, [reference, alternate], effect)| {
        let [[lost_start, lost_end], [gained_start, gained_end]] =
            effect.ranges().map(|range| [range.start, range.end].map(Field::Number));
        let [position, lost, gained] =
            [*position, effect.lost_arm(), effect.gained_arm()].map(Field::Number);
        let [chrom, reference, alternate, kind] =
            [&**chrom, reference, alternate, effect.kind().as_str()].map(Field::Name);
        [
            chrom,
            position,
            reference,
            alternate,
            lost,
            gained,
            kind,
            lost_start,
            lost_end,
            gained_start,
            gained_end,
        ]
    });
    let mut text = String::new();
    table.write_rows(&mut text, rows);
    text
}
