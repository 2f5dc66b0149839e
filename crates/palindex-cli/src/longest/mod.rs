//! `palindex longest`.

mod fold;

use std::ops::Range;

use palindex::{Bytes, Dna, Index, Text};
use palindex_bio::{AlphabetKind, Format, Reader};

use crate::args::{AlphabetName, LongestArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Records;
use crate::output::{Excerpt, Place, PlaceWriter};
use crate::parallel;
use crate::region::{self, Region};
use crate::symbols::{CHECKED, Symbols};
use fold::Folded;

/// Short records go to a thread together, about this many bytes at a time.
const BATCH_BYTES: usize = 1 << 18;

/// What a record costs beyond its symbols, so that a batch of empty ones ends too.
const RECORD_BYTES: usize = 100;

/// The part of a record that is searched.
struct Record {
    name: String,
    start: usize,
    symbols: Vec<u8>,
}

pub fn run(arguments: &LongestArguments, console: &Console) -> Result<(), Failure> {
    if arguments.fold
        && matches!(arguments.input.alphabet, Some(AlphabetName::Dna | AlphabetName::Bytes))
    {
        return Err(Failure::usage("--fold is for --alphabet text"));
    }
    let format = arguments.lines.then_some(Format::Lines);
    let records = Records::open(
        arguments.file.as_deref(),
        &arguments.input,
        format,
        Reader::builder(),
        console,
    )?;
    match records.alphabet() {
        AlphabetKind::Dna if arguments.fold => Err(Failure::in_file(
            &records.file_name,
            "this is read as DNA, whose case never matters; leave out --fold, or pass --alphabet text",
        )),
        AlphabetKind::Dna => search_all::<Dna>(records, arguments, console, search::<Dna>),
        AlphabetKind::Text if arguments.fold => {
            search_all::<Text>(records, arguments, console, search_folded)
        }
        AlphabetKind::Text => search_all::<Text>(records, arguments, console, search::<Text>),
        AlphabetKind::Bytes => search_all::<Bytes>(records, arguments, console, search::<Bytes>),
    }
}

fn search_all<A: Symbols>(
    mut records: Records,
    arguments: &LongestArguments,
    console: &Console,
    search: fn(&[u8], &LongestArguments) -> Vec<Place>,
) -> Result<(), Failure> {
    let region = arguments.region.as_ref();
    // A batch ends with whether more follow, or with the error that cut it short.
    let mut has_more = true;
    let batches = std::iter::from_fn(|| {
        let mut batch = Vec::new();
        let ending =
            has_more.then(|| read_batch::<A>(&mut records, region, &mut batch, console))?;
        has_more = matches!(ending, Ok(true));
        Some((batch, ending))
    });
    let search_record = |record: Record| {
        let mut places = search(&record.symbols, arguments);
        for Place { range, .. } in &mut places {
            *range = record.start + range.start..record.start + range.end;
        }
        places.extend(places.is_empty().then(Place::default));
        (record.name, places)
    };
    let mut writer = PlaceWriter::new(arguments.format, arguments.fold);
    let mut has_rows = false;
    parallel::map_in_order(
        batches,
        arguments.threads,
        |(batch, ending)| (batch.into_iter().map(search_record).collect::<Vec<_>>(), ending),
        |(found, ending)| {
            if !found.is_empty() {
                has_rows = true;
                console.print(writer.render(&found).as_bytes())?;
            }
            ending.map(drop)
        },
    )?;
    match region {
        Some(region) if !has_rows => {
            Err(records.no_such_record(&region.name, "; a region is NAME or NAME:FROM-TO"))
        }
        _ => console.print(writer.render(&[]).as_bytes()),
    }
}

fn read_batch<A: Symbols>(
    records: &mut Records,
    region: Option<&Region>,
    batch: &mut Vec<Record>,
    console: &Console,
) -> Result<bool, Failure> {
    let mut bytes = 0;
    while bytes < BATCH_BYTES {
        let Some(name) = records.next_record()? else { return Ok(false) };
        let Some(range) = region.map_or(Some(region::EVERYTHING), |region| region.range_in(&name))
        else {
            continue;
        };
        let mut symbols = Vec::new();
        if range == region::EVERYTHING {
            while records.read_symbols(&mut symbols)? {}
        } else {
            let len = read_part::<A>(records, &range, &mut symbols)?;
            if range.start >= len {
                let cause =
                    format!("the region starts after the end of '{name}', whose length is {len}");
                return Err(Failure::in_file(&records.file_name, cause));
            }
            if (len + 1..region::EVERYTHING.end).contains(&range.end) {
                console.note(format!(
                    "the region is cut at the end of '{name}', whose length is {len}"
                ));
            }
        }
        bytes += symbols.len() + RECORD_BYTES;
        batch.push(Record { name, start: range.start, symbols });
    }
    Ok(true)
}

/// Appends the symbols at `range` of the present record, and returns the record's length.
fn read_part<A: Symbols>(
    records: &mut Records,
    range: &Range<usize>,
    symbols: &mut Vec<u8>,
) -> Result<usize, Failure> {
    let mut len = 0;
    loop {
        let kept = symbols.len();
        let has_more = records.read_symbols(symbols)?;
        let block = &symbols[kept..];
        let [start, end] = [range.start, range.end]
            .map(|bound| kept + A::offset(block, bound.saturating_sub(len)));
        len += A::count(block);
        symbols.truncate(end);
        symbols.drain(kept..start);
        if !has_more {
            return Ok(len);
        }
    }
}

fn search<A: Symbols>(symbols: &[u8], arguments: &LongestArguments) -> Vec<Place> {
    let index = Index::<A>::new(A::from_bytes(symbols)).expect(CHECKED);
    let place = |range: Range<usize>| {
        let excerpt = Excerpt::read(&index, range.clone(), arguments.full_sequence);
        Place { folded_len: range.len(), range, excerpt }
    };
    index.top(arguments.top.get()).map(|found| place(found.range())).collect()
}

fn search_folded(symbols: &[u8], arguments: &LongestArguments) -> Vec<Place> {
    let folded = Folded::new(Text::from_bytes(symbols));
    let index = Index::<Text>::new(&folded.text).expect(CHECKED);
    index
        .top(arguments.top.get())
        .map(|found| folded.place(found, arguments.full_sequence))
        .collect()
}
