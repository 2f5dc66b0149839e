//! `palindex fix`.

use palindex_bio::{Reader, Repair, RepairedRecord};

use crate::args::FixArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Records;
use crate::out_file::OutFile;
use crate::output::{Field, Table, escape};

pub fn run(arguments: &FixArguments, console: &Console) -> Result<(), Failure> {
    let file = arguments.file.as_deref();
    let out = OutFile::new("--out", &arguments.out, file)?;
    let builder = Reader::builder().keep_copy(out.scratch()?);
    let mut records = Records::open_bases(file, arguments.string.clone(), builder, console)?;
    let repair =
        |reader: &mut Reader| repair_of(arguments).run_file(reader, arguments.record.as_deref());
    let fixed = console.while_busy("fixing", || records.read(repair))?;
    let original = records.into_original()?.expect("a copy was asked for");
    let compress = out.should_compress(original.was_compressed());
    out.write(compress, |output| RepairedRecord::write_all(&fixed, original, output))?;
    console.print(rows(&fixed, arguments).as_bytes())?;
    list_remaining(&fixed, arguments, console)
}

fn repair_of(arguments: &FixArguments) -> Repair {
    let repair = Repair::new()
        .min_arm(arguments.min_arm.get())
        .max_gap(arguments.max_gap)
        .mismatches(arguments.mismatches)
        .circular(arguments.circular)
        .code(arguments.table);
    let repair = arguments.cds.iter().cloned().fold(repair, Repair::gene);
    let repair = arguments.lock.iter().cloned().fold(repair, Repair::lock);
    arguments.avoid.iter().map(String::as_bytes).fold(repair, Repair::avoid)
}

fn rows(fixed: &[RepairedRecord], arguments: &FixArguments) -> String {
    let letter = |base| str::from_utf8(std::slice::from_ref(base)).expect("a base is ASCII");
    let rows = fixed.iter().flat_map(|RepairedRecord { name, repaired, .. }| {
        repaired.substitutions.iter().map(move |change| {
            let [from, to] = [&change.from, &change.to].map(letter).map(Field::Name);
            [Field::Name(name), Field::Number(change.position), from, to]
        })
    });
    let mut text = String::new();
    Table::new(arguments.format, &["name", "position", "from", "to"]).write_rows(&mut text, rows);
    text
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
