//! `palindex fix`.

use palindex_bio::{Reader, Repair, RepairedRecord, escape};

use crate::args::{FixArguments, TableFormat};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Records;
use crate::out_file::OutFile;
use crate::output::{Field, Table};

const COLUMNS: [&str; 8] =
    ["name", "position", "from", "to", "feature", "effect", "codon", "amino_acid"];

/// How many of the last columns only the pretty format has.
const PRETTY_ONLY: usize = 2;

pub fn run(arguments: &FixArguments, console: &Console) -> Result<(), Failure> {
    let file = arguments.file.as_deref();
    let out = OutFile::new("--out", &arguments.out, file)?;
    let builder = arguments.columns.add_to(Reader::builder().keep_copy(out.scratch()?));
    let mut records = Records::open_bases(file, arguments.string.clone(), builder, console)?;
    records.check_out(&arguments.out, &out, file)?;
    let repair =
        |reader: &mut Reader| repair_of(arguments).run_file(reader, arguments.record.as_deref());
    let fixed = console.while_busy("fixing", || records.read(repair))?;
    let original = records.into_original()?;
    let compress = out.should_compress(original.was_compressed());
    out.write(compress, |output| original.write_repaired(&fixed, output))?;
    console.print(rows(&fixed, arguments).as_bytes())?;
    list_remaining(&fixed, arguments, console)
}

fn repair_of(arguments: &FixArguments) -> Repair {
    let repair = Repair::new()
        .min_arm(arguments.min_arm.get())
        .max_gap(arguments.max_gap)
        .mismatches(arguments.mismatches)
        .circular(arguments.circular)
        .lock_features(arguments.lock_features)
        .code(arguments.table);
    let repair = arguments.cds.iter().cloned().fold(repair, Repair::gene);
    let repair = arguments.lock.iter().cloned().fold(repair, Repair::lock);
    arguments.avoid.iter().map(String::as_bytes).fold(repair, Repair::avoid)
}

fn rows(fixed: &[RepairedRecord], arguments: &FixArguments) -> String {
    let is_pretty = Table::resolve(arguments.format) == TableFormat::Pretty;
    let columns = &COLUMNS[..if is_pretty { COLUMNS.len() } else { COLUMNS.len() - PRETTY_ONLY }];
    let (mut table, mut text) = (Table::new(arguments.format, columns), String::new());
    if is_pretty {
        for_each_row(fixed, |row| table.fit(row));
    }
    table.write_header(&mut text);
    for_each_row(fixed, |row| table.write_row(&mut text, &row[..columns.len()]));
    text
}

fn for_each_row(fixed: &[RepairedRecord], mut visit: impl FnMut(&[Field; COLUMNS.len()])) {
    for RepairedRecord { name, repaired, .. } in fixed {
        for change in &repaired.substitutions {
            let [from, to] = [change.from, change.to].map(|base| char::from(base).to_string());
            let features = repaired.feature_names_at(change.position);
            let codon = change.codon.map(|codon| [codon.to_string(), codon.amino_acid()]);
            let [codon, amino_acid] = codon.unwrap_or_else(|| [".".into(), ".".into()]);
            let [name, from, to, features, effect, codon, amino_acid] =
                [name, &from, &to, &features, change.effect.as_str(), &codon, &amino_acid]
                    .map(Field::Name);
            visit(&[
                name,
                Field::Number(change.position),
                from,
                to,
                features,
                effect,
                codon,
                amino_acid,
            ]);
        }
    }
}

fn list_remaining(
    fixed: &[RepairedRecord],
    arguments: &FixArguments,
    console: &Console,
) -> Result<(), Failure> {
    let lines = fixed.iter().flat_map(|RepairedRecord { name, repaired, .. }| {
        repaired.remaining.iter().map(move |hit| {
            let (name, start, end) = (escape::message(name), hit.start(), hit.end());
            format!(
                "palindex: left in '{name}': {start}..{end}, arm {}, gap {}, mismatches {}\n",
                hit.arm(),
                hit.gap(),
                hit.mismatches()
            )
        })
    });
    match lines.inspect(|line| console.say(line)).count() {
        0 => Ok(()),
        count => Err(Failure::Incomplete(format!(
            "{count} hit{} could not be removed without changing a protein or a locked base, or making a motif or another hit; {} has the best sequence found",
            if count == 1 { "" } else { "s" },
            arguments.out.display()
        ))),
    }
}
