//! `palindex find`.

mod rows;

use std::num::NonZeroUsize;
use std::path::Path;

use palindex::{Dna, Search};
use palindex_bio::{AlphabetKind, Batch, Finder, Format, Reader};

use super::annotate;
use crate::args::{self, FindArguments, FindFormat};
use crate::console::Console;
use crate::failure::Failure;
use crate::files;
use crate::input::{Halt, LOOSE_PAIRS_NEED_DNA, Records};
use crate::out_file::OutFile;
use rows::Rows;

pub fn run(arguments: &FindArguments, console: &Console) -> Result<(), Failure> {
    if arguments.min_gap > arguments.max_gap {
        let cause = format!("--min-gap is above --max-gap, which is {}", arguments.max_gap);
        return Err(Failure::Usage(cause));
    }
    if arguments.max_arm.is_some_and(|max_arm| max_arm < arguments.min_arm) {
        let cause = format!("--max-arm is below --min-arm, which is {}", arguments.min_arm);
        return Err(Failure::Usage(cause));
    }
    if arguments.format == Some(FindFormat::Genbank) {
        annotate::refuse(arguments.region.is_some(), arguments.plot.is_some())?;
        let search = search_of(arguments).threads(args::threads(arguments.threads));
        return files::for_each(&arguments.file, |file| {
            annotate::print(
                open(file, arguments, console)?,
                arguments.circular,
                console,
                |record, bases| {
                    search.hits(bases).for_each(|hit| record.add_hit(&hit));
                },
            )
        });
    }
    let plot =
        arguments.plot.as_deref().map(|path| OutFile::plot(path, &arguments.file)).transpose()?;
    let mut rows = Rows::new(arguments, console);
    files::for_each(&arguments.file, |file| {
        search(open(file, arguments, console)?, &mut rows, arguments, console)
    })?;
    let Some((plot, overview)) = plot.zip(rows.finish()?) else { return Ok(()) };
    plot.write(false, |file| file.write_all(overview.to_svg(&describe(arguments)).as_bytes()))
}

fn open<'a>(
    file: Option<&Path>,
    arguments: &FindArguments,
    console: &'a Console,
) -> Result<Records<'a>, Failure> {
    let builder =
        Reader::builder().region(arguments.region.clone()).notes_circles(!arguments.circular);
    let mut records = Records::open(
        file,
        &arguments.input,
        arguments.lines.then_some(Format::Lines),
        builder,
        console,
    )?;
    records.voice.takes_circles = true;
    if records.reader.alphabet() != AlphabetKind::Dna && (arguments.iupac || arguments.wobble) {
        return Err(Failure::usage(LOOSE_PAIRS_NEED_DNA));
    }
    Ok(records)
}

fn search(
    records: Records,
    rows: &mut Rows,
    arguments: &FindArguments,
    console: &Console,
) -> Result<(), Failure> {
    let Records { mut reader, voice } = records;
    if arguments.file.len() > 1 {
        rows.style.set_file(&voice.file_name);
    }
    let finder = Finder::new(search_of(arguments))
        .threads(args::threads(arguments.threads))
        .skip_empty(!rows.needs_every_record());
    let take = |Batch { notes, found, is_long, skipped, .. }| {
        voice.print(notes);
        // A header alone would look like a search that found nothing.
        if found.is_empty() && skipped == 0 {
            return Ok(());
        } else if skipped > 0 {
            rows.write_header();
        }
        let activity = found
            .first()
            .filter(|_| is_long)
            .map(|long| format!("searching {}", long.record.name()));
        let write = || {
            found.into_iter().try_for_each(|found| rows.write(found)).and_then(|()| rows.flush())
        };
        match activity {
            Some(activity) => console.while_busy(&activity, write),
            None => write(),
        }
        .map_err(Halt::Writing)
    };
    finder.run(&mut reader, take).map_err(|halt| halt.explained_by(&voice))
}

fn search_of(arguments: &FindArguments) -> Search<Dna> {
    Search::new()
        .min_arm(arguments.min_arm.get())
        .max_arm(arguments.max_arm.map_or(usize::MAX, NonZeroUsize::get))
        .min_gap(arguments.min_gap)
        .max_gap(arguments.max_gap)
        .mismatches(arguments.mismatches)
        .skip_tandem(arguments.skip_tandem.map_or(0, NonZeroUsize::get))
        .skip_nested(arguments.no_nested)
        .circular(arguments.circular)
        .iupac(arguments.iupac)
        .wobble(arguments.wobble)
}

/// The flags that decide what a hit is.
fn describe(arguments: &FindArguments) -> String {
    let FindArguments { min_arm, min_gap, max_gap, mismatches, .. } = *arguments;
    let others = [
        (min_gap > 0).then(|| format!(" --min-gap {min_gap}")),
        arguments.max_arm.map(|arm| format!(" --max-arm {arm}")),
        arguments.skip_tandem.map(|period| format!(" --skip-tandem {period}")),
        arguments.no_nested.then(|| " --no-nested".into()),
        arguments.iupac.then(|| " --iupac".into()),
        arguments.wobble.then(|| " --wobble".into()),
        arguments.circular.then(|| " --circular".into()),
    ];
    let others: String = others.into_iter().flatten().collect();
    format!("--min-arm {min_arm} --max-gap {max_gap} --mismatches {mismatches}{others}")
}
