//! `palindex longest`.

mod fold;
mod rank;

use std::ops::Range;

use palindex::{Bytes, Dna, Index, Text};
use palindex_bio::{AlphabetKind, Format, Reader};

use crate::args::{AlphabetName, LongestArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Records;
use crate::output::{Excerpt, Place, PlaceWriter};
use crate::parallel;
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
        Reader::builder().region(arguments.region.clone()).notes_circles(true),
        console,
    )?;
    match records.alphabet() {
        AlphabetKind::Dna if arguments.fold => Err(Failure::in_file(
            &records.file_name,
            "this is read as DNA, whose case never matters; leave out --fold, or pass --alphabet text",
        )),
        AlphabetKind::Dna => search_all(records, arguments, console, search::<Dna>),
        AlphabetKind::Text if arguments.fold => {
            search_all(records, arguments, console, search_folded)
        }
        AlphabetKind::Text => search_all(records, arguments, console, search::<Text>),
        AlphabetKind::Bytes => search_all(records, arguments, console, search::<Bytes>),
    }
}

fn search_all(
    mut records: Records,
    arguments: &LongestArguments,
    console: &Console,
    search: fn(&[u8], &LongestArguments) -> Vec<Place>,
) -> Result<(), Failure> {
    let batches = parallel::batches(|batch| read_batch(&mut records, batch));
    let search_record = |record: Record| {
        let mut places = search(&record.symbols, arguments);
        for Place { range, .. } in &mut places {
            *range = record.start + range.start..record.start + range.end;
        }
        places.extend(places.is_empty().then(Place::default));
        (record.name, places)
    };
    let mut writer = PlaceWriter::new(arguments.format, arguments.fold);
    parallel::map_in_order(
        batches,
        parallel::threads(arguments.threads),
        |(batch, ending)| (batch.into_iter().map(search_record).collect::<Vec<_>>(), ending),
        |(found, ending)| {
            if !found.is_empty() {
                console.print(writer.render(&found).as_bytes())?;
            }
            ending
        },
    )?;
    console.print(writer.render(&[]).as_bytes())
}

fn read_batch(records: &mut Records, batch: &mut Vec<Record>) -> Result<bool, Failure> {
    let mut bytes = 0;
    while bytes < BATCH_BYTES {
        let Some(name) = records.next_record()? else { return Ok(false) };
        let (start, mut symbols) = (records.start(), Vec::new());
        while records.read_symbols(&mut symbols)? {}
        // Room that is never touched still counts against a cap on memory.
        symbols.shrink_to_fit();
        bytes += symbols.len() + RECORD_BYTES;
        batch.push(Record { name, start, symbols });
    }
    Ok(true)
}

fn search<A: Symbols>(symbols: &[u8], arguments: &LongestArguments) -> Vec<Place> {
    let index = Index::<A>::new(A::from_bytes(symbols)).expect(CHECKED);
    let place = |range: Range<usize>| {
        let excerpt = Excerpt::read(&index, range.clone(), arguments.full_sequence);
        Place { folded_len: range.len(), range, excerpt }
    };
    rank::top(&index, A::from_bytes(symbols), arguments).map(|found| place(found.range())).collect()
}

fn search_folded(symbols: &[u8], arguments: &LongestArguments) -> Vec<Place> {
    let folded = Folded::new(Text::from_bytes(symbols));
    let index = Index::<Text>::new(&folded.text).expect(CHECKED);
    rank::top(&index, &folded.text, arguments)
        .map(|found| folded.place(found, arguments.full_sequence))
        .collect()
}
