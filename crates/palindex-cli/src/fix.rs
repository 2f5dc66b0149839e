//! `palindex fix`.

use palindex_bio::{Gene, Layout, Reader, Repair, Repaired};

use crate::args::FixArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Records;
use crate::out_file::OutFile;
use crate::output::{Field, Table, escape};

struct Design {
    name: String,
    bases: Vec<u8>,
    layout: Layout,
    genes: Vec<Gene>,
    is_circular: bool,
}

pub fn run(arguments: &FixArguments, console: &Console) -> Result<(), Failure> {
    let file = arguments.file.as_deref();
    let out = OutFile::new("--out", &arguments.out, file)?;
    let builder = Reader::builder().keep_copy(out.scratch()?);
    let mut records = Records::open_bases(file, arguments.string.clone(), builder, console)?;
    let designs = read(&mut records, arguments)?;
    let file_name = records.file_name.clone();
    let original = records.into_original()?.expect("a copy was asked for");

    let repair = |design: &Design| {
        let repaired = repair_of(design, arguments).run(&design.bases);
        repaired
            .map_err(|error| Failure::in_file(&file_name, format!("'{}': {error}", design.name)))
    };
    let results: Vec<_> =
        console.while_busy("fixing", || designs.iter().map(repair).collect::<Result<_, _>>())?;
    let fixed = || designs.iter().zip(&results);
    let changed = fixed().filter(|(_, repaired)| !repaired.substitutions.is_empty());
    let compress = out.should_compress(original.was_compressed());
    let records = changed.map(|(design, repaired)| (&design.layout, [&repaired.bases]));
    out.write(compress, |output| original.rewrite(records, output))?
        .into_iter()
        .for_each(|note| console.note(note));

    warn(fixed(), arguments, console);
    let printed = console.print(rows(fixed(), arguments).as_bytes());
    list_remaining(fixed(), arguments, console).and(printed)
}

fn read(records: &mut Records, arguments: &FixArguments) -> Result<Vec<Design>, Failure> {
    let mut designs = Vec::new();
    while let Some(name) = records.next_record()? {
        if arguments.record.as_ref().is_none_or(|wanted| *wanted == name) {
            let (genes, mut bases) = (records.genes()?, Vec::new());
            while records.read_symbols(&mut bases)? {}
            let is_circular = arguments.circular || records.is_circular();
            designs.push(Design {
                name,
                bases,
                layout: records.layout().clone(),
                genes,
                is_circular,
            });
        }
    }
    let has_ranges =
        !arguments.lock.is_empty() || arguments.cds.iter().any(|cds| cds.range.is_some());
    let cause = match &arguments.record {
        Some(name) if designs.is_empty() => return Err(records.no_such_record(name)),
        _ if designs.iter().all(|design| design.bases.is_empty()) => {
            "it has no sequence".to_owned()
        }
        _ if designs.len() > 1 && has_ranges => format!(
            "it has several records, starting with {}; say with --record NAME which one the ranges are in",
            records.names()
        ),
        _ => return Ok(designs),
    };
    Err(Failure::in_file(&records.file_name, cause))
}

fn repair_of(design: &Design, arguments: &FixArguments) -> Repair {
    let repair = Repair::new()
        .min_arm(arguments.min_arm.get())
        .max_gap(arguments.max_gap)
        .mismatches(arguments.mismatches)
        .circular(design.is_circular)
        .code(arguments.table);
    let given = arguments.cds.iter().filter(|_| !design.bases.is_empty());
    let given = given
        .map(|cds| Gene::new(cds.range.clone().unwrap_or(0..design.bases.len()), cds.is_reverse));
    let repair = given.chain(design.genes.iter().cloned()).fold(repair, Repair::gene);
    let repair = arguments.lock.iter().cloned().fold(repair, Repair::lock);
    arguments.avoid.iter().map(String::as_bytes).fold(repair, Repair::avoid)
}

fn warn<'a>(
    fixed: impl Iterator<Item = (&'a Design, &'a Repaired)> + Clone,
    arguments: &FixArguments,
    console: &Console,
) {
    let about = |is_meant: &dyn Fn(&Design, &Repaired) -> bool| {
        let mut meant = fixed.clone().filter(|(design, repaired)| is_meant(design, repaired));
        let name = &meant.next()?.0.name;
        Some(match meant.count() {
            0 => format!("'{name}'"),
            others => format!("'{name}' and {others} more"),
        })
    };
    if let Some(names) = about(&|design, _| design.genes.is_empty() && arguments.cds.is_empty()) {
        console.note(format!("no coding range was given for {names}, so any base may change; to keep a protein, pass --cds"));
    }
    if let Some(names) = about(&|_, repaired| repaired.genes_with_stops > 0) {
        console.note(format!(
            "in {names}, a coding range has a stop codon before its end, which is kept; check its frame, strand and --table"
        ));
    }
}

fn rows<'a>(
    fixed: impl Iterator<Item = (&'a Design, &'a Repaired)> + Clone,
    arguments: &FixArguments,
) -> String {
    let letter = |base| str::from_utf8(std::slice::from_ref(base)).expect("a base is ASCII");
    let rows = fixed.flat_map(|(design, repaired)| {
        repaired.substitutions.iter().map(move |change| {
            let [from, to] = [&change.from, &change.to].map(letter).map(Field::Name);
            [Field::Name(&design.name), Field::Number(change.position), from, to]
        })
    });
    let mut text = String::new();
    Table::new(arguments.format, &["name", "position", "from", "to"]).write_rows(&mut text, rows);
    text
}

fn list_remaining<'a>(
    fixed: impl Iterator<Item = (&'a Design, &'a Repaired)>,
    arguments: &FixArguments,
    console: &Console,
) -> Result<(), Failure> {
    let lines = fixed.flat_map(|(design, repaired)| {
        repaired.remaining.iter().map(move |hit| {
            let (name, start, end) = (escape::message(&design.name), hit.start(), hit.end());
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
