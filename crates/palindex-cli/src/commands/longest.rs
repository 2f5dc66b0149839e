//! `palindex longest`.

use std::num::NonZeroUsize;
use std::ops::Range;

use palindex::{Bytes, Dna, Folded, Index, Palindrome, Sequence, Text, Top};
use palindex_bio::{AlphabetKind, Format, Reader, Symbols};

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
struct Record<A: Symbols> {
    name: String,
    start: usize,
    symbols: Sequence<A>,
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
        let search_all = match records.reader.alphabet() {
            AlphabetKind::Dna => search_all::<Dna>,
            AlphabetKind::Text => search_all::<Text>,
            AlphabetKind::Bytes => search_all::<Bytes>,
        };
        search_all(records, &mut writer, arguments, console)
    })?;
    writer.print(&[], console)
}

fn search_all<A: Symbols>(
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
    let (is_full, threads) = (arguments.full_sequence, args::threads(arguments.threads));
    let needs_index = arguments.top.get() > 1 || arguments.skip_tandem.is_some();
    let batches = batches(|batch| read_batch(&mut records, batch));
    let search_record = |record: Record<A>| {
        let symbols = record.symbols;
        let mut places: Vec<_> = if arguments.fold {
            let text = symbols.to_string();
            drop(symbols);
            search_folded(&text, top, is_full)
        } else if needs_index {
            let index = Index::from(&symbols);
            drop(symbols);
            top.of(&index).map(|found| place::<A>(found, is_full, |at| index.slice(at))).collect()
        } else {
            let longest = symbols.longest(threads).into_iter();
            longest.map(|found| place::<A>(found, is_full, |at| symbols.slice(at))).collect()
        };
        for Place { range, .. } in &mut places {
            *range = record.start + range.start..record.start + range.end;
        }
        places.extend(places.is_empty().then(Place::default));
        (record.name, places)
    };
    palindex::map_in_order(
        batches,
        threads,
        |(batch, ending)| (batch.into_iter().map(search_record).collect::<Vec<_>>(), ending),
        |(found, ending)| {
            if !found.is_empty() {
                writer.print(&found, console)?;
            }
            ending
        },
    )
}

fn read_batch<A: Symbols>(
    records: &mut Records,
    batch: &mut Vec<Record<A>>,
) -> Result<bool, Failure> {
    let (mut bytes, mut block) = (0, Vec::new());
    while bytes < BATCH_BYTES {
        let Some(name) = records.read(Reader::next_record)? else { return Ok(false) };
        let (start, mut symbols, mut has_more) =
            (records.reader.start(), Sequence::default(), true);
        while has_more {
            block.clear();
            has_more = records.read(|reader| reader.read_symbols(&mut block))?;
            symbols.push(A::from_bytes(&block).expect(CHECKED)).expect(CHECKED);
        }
        bytes += symbols.len() + RECORD_BYTES;
        batch.push(Record { name, start, symbols });
    }
    Ok(true)
}

/// `slice` reads a range of the text that `found` lies in.
fn place<A: Symbols>(
    found: Palindrome,
    is_full: bool,
    slice: impl FnOnce(Range<usize>) -> Result<<A::Slice as ToOwned>::Owned, palindex::Error>,
) -> Place {
    let read =
        |shown| slice(found.start()..found.start() + shown).expect("it lies in its text").into();
    let excerpt = Excerpt::new(found.len(), A::KIND, is_full, read);
    Place { folded_len: found.len(), range: found.range(), excerpt }
}

fn search_folded(text: &str, top: Top, is_full: bool) -> Vec<Place> {
    let (folded, original) = (Folded::new(text), text.chars().collect::<Vec<_>>());
    let place = |found: Palindrome| {
        let (range, middle) = (folded.unfold(found), folded.unfold_middle(found));
        let middle = middle.start - range.start..middle.end - range.start;
        let excerpt = Excerpt::uneven(&original[range.clone()], middle, is_full);
        Place { range, excerpt, folded_len: found.len() }
    };
    top.of(&Index::<Text>::new(folded.as_str()).expect(CHECKED)).map(place).collect()
}
