//! `palindex longest`.

use std::num::NonZeroUsize;

use palindex::{Folded, Index, Palindrome, Text, Top};
use palindex_bio::{AlphabetKind, AnyIndex, EngineKind, Format, Reader};

use crate::args::{self, LongestArguments};
use crate::batches::batches;
use crate::console::Console;
use crate::failure::Failure;
use crate::files;
use crate::input::Records;
use crate::output::{Excerpt, Place, PlaceWriter};

const CHECKED: &str = "the reader has checked the symbols";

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
        && arguments.input.alphabet().is_some_and(|alphabet| alphabet != AlphabetKind::Text)
    {
        return Err(Failure::usage("--fold is for --alphabet text"));
    }
    let mut writer = PlaceWriter::new(arguments.format, arguments.fold);
    files::for_each(&arguments.file, |file| {
        let builder = Reader::builder().region(arguments.region.clone()).notes_circles(true);
        let records = Records::open(
            file,
            &arguments.input,
            arguments.lines.then_some(Format::Lines),
            builder,
            console,
        )?;
        if arguments.file.len() > 1 {
            writer.style.set_file(&records.voice.file_name);
        }
        search_all(records, &mut writer, arguments, console)
    })?;
    writer.print(&[], console)
}

fn search_all(
    mut records: Records,
    writer: &mut PlaceWriter,
    arguments: &LongestArguments,
    console: &Console,
) -> Result<(), Failure> {
    if arguments.fold && records.reader.alphabet() == AlphabetKind::Dna {
        return Err(Failure::in_file(
            &records.voice.file_name,
            "this is read as DNA, whose case never matters; leave out --fold, or pass --alphabet text",
        ));
    }
    let top = Top::new(arguments.top.get())
        .skip_tandem(arguments.skip_tandem.map_or(0, NonZeroUsize::get))
        .skip_nested(arguments.no_nested);
    let (alphabet, is_full) = (records.reader.alphabet(), arguments.full_sequence);
    let batches = batches(|batch| read_batch(&mut records, batch));
    let search_record = |record: Record| {
        let mut places = match arguments.fold {
            true => search_folded(&record.symbols, top, is_full),
            false => search(record.symbols, alphabet, top, is_full),
        };
        for Place { range, .. } in &mut places {
            *range = record.start + range.start..record.start + range.end;
        }
        places.extend(places.is_empty().then(Place::default));
        (record.name, places)
    };
    palindex::map_in_order(
        batches,
        args::threads(arguments.threads),
        |(batch, ending)| (batch.into_iter().map(search_record).collect::<Vec<_>>(), ending),
        |(found, ending)| {
            if !found.is_empty() {
                writer.print(&found, console)?;
            }
            ending
        },
    )
}

fn read_batch(records: &mut Records, batch: &mut Vec<Record>) -> Result<bool, Failure> {
    let mut bytes = 0;
    while bytes < BATCH_BYTES {
        let Some(name) = records.read(Reader::next_record)? else { return Ok(false) };
        let (start, mut symbols) = (records.reader.start(), Vec::new());
        while records.read(|reader| reader.read_symbols(&mut symbols))? {}
        // Room that is never touched still counts against a cap on memory.
        symbols.shrink_to_fit();
        bytes += symbols.len() + RECORD_BYTES;
        batch.push(Record { name, start, symbols });
    }
    Ok(true)
}

fn search(symbols: Vec<u8>, alphabet: AlphabetKind, top: Top, is_full: bool) -> Vec<Place> {
    let index = AnyIndex::new(alphabet, EngineKind::Tree, &symbols).expect(CHECKED);
    drop(symbols);
    let place = |found: Palindrome| {
        let excerpt =
            Excerpt::read(&index, found.range(), is_full).expect("the record was in memory");
        Place { folded_len: found.len(), range: found.range(), excerpt }
    };
    index.top_filtered(top).expect("it is a tree").into_iter().map(place).collect()
}

fn search_folded(symbols: &[u8], top: Top, is_full: bool) -> Vec<Place> {
    let text = str::from_utf8(symbols).expect(CHECKED);
    let (folded, original) = (Folded::new(text), text.chars().collect::<Vec<_>>());
    let place = |found: Palindrome| {
        let (range, middle) = (folded.unfold(found), folded.unfold_middle(found));
        let middle = middle.start - range.start..middle.end - range.start;
        let excerpt = Excerpt::uneven(&original[range.clone()], middle, is_full);
        Place { range, excerpt, folded_len: found.len() }
    };
    top.of(&Index::<Text>::new(folded.as_str()).expect(CHECKED)).map(place).collect()
}
