//! `palindex find`.

mod batches;
mod overview;
mod record;
mod rows;
mod svg;

use std::num::NonZeroUsize;

use palindex::{Bytes, Dna, Hit, Hits, Search, Text};
use palindex_bio::{AlphabetKind, Reader};

use crate::args::FindArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Records;
use crate::out_file::OutFile;
use crate::parallel;
use crate::symbols::Symbols;
use batches::Batches;
use overview::Overview;
use record::Record;
use rows::Rows;

/// The hits that a thread finds ahead for one batch. The writer finds any others.
const BATCH_HITS: usize = 1 << 16;

pub fn run(arguments: &FindArguments, console: &Console) -> Result<(), Failure> {
    if arguments.min_gap > arguments.max_gap {
        let cause = format!("--min-gap is above --max-gap, which is {}", arguments.max_gap);
        return Err(Failure::Usage(cause));
    }
    if arguments.max_arm.is_some_and(|max_arm| max_arm < arguments.min_arm) {
        let cause = format!("--max-arm is below --min-arm, which is {}", arguments.min_arm);
        return Err(Failure::Usage(cause));
    }
    let plot = open_plot(arguments)?;
    let mut records = Records::open(
        arguments.file.as_deref(),
        &arguments.input,
        None,
        Reader::builder().region(arguments.region.clone()).notes_circles(!arguments.circular),
        console,
    )?;
    records.takes_circles = true;
    let overview = match records.alphabet() {
        AlphabetKind::Dna => {
            let search = Search::<Dna>::new().iupac(arguments.iupac).wobble(arguments.wobble);
            search_all(search, records, arguments)
        }
        _ if arguments.iupac || arguments.wobble => Err(Failure::usage(
            "--iupac and --wobble are for DNA; pass --alphabet dna if this is DNA",
        )),
        AlphabetKind::Text => search_all(Search::<Text>::new(), records, arguments),
        AlphabetKind::Bytes => search_all(Search::<Bytes>::new(), records, arguments),
    }?;
    let Some((plot, overview)) = plot.zip(overview) else { return Ok(()) };
    plot.write(false, |file| file.write_all(svg::draw(&overview, arguments).as_bytes()))
}

fn open_plot(arguments: &FindArguments) -> Result<Option<OutFile>, Failure> {
    let Some(path) = &arguments.plot else { return Ok(None) };
    let plot = OutFile::new("--plot", path, None)?;
    if arguments.file.as_ref().is_some_and(|file| plot.is_same_file(file)) {
        Err(Failure::usage("--plot would overwrite FILE; name another file"))
    } else if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
        Err(Failure::usage("--plot draws SVG; end the name with .svg"))
    } else {
        Ok(Some(plot))
    }
}

fn search_all<A: Symbols>(
    search: Search<A>,
    records: Records,
    arguments: &FindArguments,
) -> Result<Option<Overview>, Failure> {
    let search = search
        .min_arm(arguments.min_arm.get())
        .max_arm(arguments.max_arm.map_or(usize::MAX, NonZeroUsize::get))
        .min_gap(arguments.min_gap)
        .max_gap(arguments.max_gap)
        .mismatches(arguments.mismatches)
        .skip_tandem(arguments.skip_tandem.map_or(0, NonZeroUsize::get))
        .skip_nested(arguments.no_nested)
        .circular(arguments.circular);
    let (console, threads) = (records.console, parallel::threads(arguments.threads));
    let mut rows = Rows::new(&search, arguments, console);
    let mut batches = Batches::new(records, arguments.max_gap, search.clone().threads(threads));
    loop {
        parallel::map_in_order(
            parallel::batches(|batch| batches.fill(batch)),
            threads,
            |(batch, ending)| (search_ahead(&search, batch), ending),
            |(batch, ending)| {
                for (record, found, rest) in batch {
                    rows.write(&record, found.into_iter().chain(rest.into_iter().flatten()))?;
                }
                rows.flush().and(ending)
            },
        )?;
        let Some((name, start, feed)) = batches.long.take() else { return rows.finish() };
        console.while_busy(&format!("searching {name}"), || {
            let (sequence, hits) = feed.finish();
            rows.write(&Record { name, start, sequence }, hits).and_then(|()| rows.flush())
        })?;
    }
}

/// A record, its first hits, and the search for the rest.
type Searched<A> = (Record<A>, Vec<Hit>, Option<Hits<A>>);

fn search_ahead<A: Symbols>(search: &Search<A>, batch: Vec<Record<A>>) -> Vec<Searched<A>> {
    let mut room = BATCH_HITS;
    let start = |record: Record<A>| {
        let mut hits = search.hits(&record.sequence);
        let found: Vec<_> = hits.by_ref().take(room).collect();
        room -= found.len();
        (record, found, (room == 0).then_some(hits))
    };
    batch.into_iter().map(start).collect()
}
