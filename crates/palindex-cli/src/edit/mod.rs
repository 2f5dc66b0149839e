//! `palindex edit`.

mod dialogue;
mod document;
mod history;
mod load;
mod script;

use palindex_bio::{AlphabetKind, Format, Layout, Original, Reader};

use crate::args::{EditArguments, EngineName};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Records, Stream};
use crate::out_file::OutFile;
use document::Document;

/// Symbols written to `--out` at a time.
const BLOCK_SYMBOLS: usize = 1 << 16;

pub fn run(arguments: &EditArguments, console: &Console) -> Result<(), Failure> {
    if arguments.lcp.is_some() && arguments.engine != EngineName::AmirBoneh {
        return Err(Failure::usage("--lcp is for --engine amir-boneh"));
    }
    let (mut file, mut edits) = (arguments.file.as_deref(), arguments.edits.as_deref());
    if arguments.input.string.is_some() {
        edits = file.take();
    } else if input::is_standard_input(file) && input::is_standard_input(edits) {
        return Err(Failure::usage(
            "FILE and EDITS cannot both be standard input; name a file for one of them",
        ));
    }
    let out = arguments.out.as_deref().map(|out| OutFile::new("--out", out, file)).transpose()?;
    if out.as_ref().zip(edits).is_some_and(|(out, edits)| out.is_same_file(edits)) {
        return Err(Failure::usage("--out would overwrite the script; name another file"));
    }
    let builder = Reader::builder()
        .notes_circles(true)
        .keep_copy(out.as_ref().map(OutFile::scratch).transpose()?);
    let mut records = Records::open(file, &arguments.input, None, builder, console)?;
    let script = Stream::open(edits)?;

    let (store, mut layout) = load::load(&mut records, arguments)?;
    // Bases always fit on a sequence line.
    let is_bound = out.is_some() && records.alphabet() != AlphabetKind::Dna;
    let (format, destination) =
        (records.format(), if is_bound { records.format() } else { Format::Plain });
    let original = records.into_original()?;
    console.end_progress();
    let qualities = layout.qualities_mut().filter(|_| out.is_some()).map(std::mem::take);
    let mut document = Document::new(store, qualities, destination);
    dialogue::hold(&mut document, script, arguments, console)?;
    if out.is_some() && format == Format::GenBank {
        document.take_edits().for_each(|(removed, added)| layout.move_features(removed, added));
    }
    out.zip(original)
        .map_or(Ok(()), |(out, original)| save(document, layout, original, &out, console))
}

fn save(
    mut document: Document,
    mut layout: Layout,
    original: Original,
    out: &OutFile,
    console: &Console,
) -> Result<(), Failure> {
    if let Some((slot, scores)) = layout.qualities_mut().zip(document.take_qualities()) {
        *slot = scores;
    }
    let (store, len) = (&document.store, document.store.len());
    let compress =
        store.alphabet() != AlphabetKind::Bytes && out.should_compress(original.was_compressed());
    let block = |start| store.read(start..len.min(start + BLOCK_SYMBOLS)).expect("it is in range");
    let blocks = (0..len).step_by(BLOCK_SYMBOLS).map(block);
    let write = || out.write(compress, |output| original.rewrite([(&layout, blocks)], output));
    console.while_busy("writing", write)?.into_iter().for_each(|note| console.note(note));
    Ok(())
}
