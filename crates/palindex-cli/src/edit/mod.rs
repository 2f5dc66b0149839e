//! `palindex edit`.

mod dialogue;
mod document;
mod history;
mod script;

use std::path::Path;

use palindex::{Bytes, Dna, Index, Text};
use palindex_bio::{AlphabetKind, Format, Layout, Reader};

use crate::args::EditArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Records, Stream};
use crate::out_file::OutFile;
use crate::symbols::{CHECKED, Symbols};
use document::Document;

/// Symbols written to `--out` at a time.
const BLOCK_SYMBOLS: usize = 1 << 16;

struct Job<'a> {
    arguments: &'a EditArguments,
    file: Option<&'a Path>,
    script: Stream,
    out: Option<OutFile>,
    console: &'a Console,
}

pub fn run(arguments: &EditArguments, console: &Console) -> Result<(), Failure> {
    let (mut file, mut edits) = (arguments.file.as_deref(), arguments.edits.as_deref());
    if arguments.input.string.is_some() {
        edits = file.take();
    } else if input::is_standard_input(file) && input::is_standard_input(edits) {
        return Err(Failure::usage(
            "FILE and EDITS cannot both be standard input; name a file for one of them",
        ));
    }
    let out = arguments.out.as_deref().map(OutFile::new).transpose()?;
    if out.as_ref().zip(edits).is_some_and(|(out, edits)| out.is_same_file(edits)) {
        return Err(Failure::usage("--out would overwrite the script; name another file"));
    }
    let builder = Reader::builder().keep_copy(out.as_ref().map(OutFile::scratch).transpose()?);
    let records = Records::open(file, &arguments.input, None, builder, console)?;
    let job = Job { arguments, file, script: Stream::open(edits)?, out, console };
    match records.alphabet() {
        AlphabetKind::Dna => job.run::<Dna>(records),
        AlphabetKind::Text => job.run::<Text>(records),
        AlphabetKind::Bytes => job.run::<Bytes>(records),
    }
}

impl Job<'_> {
    fn run<A: Symbols>(self, mut records: Records) -> Result<(), Failure> {
        let (index, mut layout) = load::<A>(&mut records, self.arguments.record.as_deref())?;
        // Bases always fit on a sequence line.
        let is_bound_for_lines =
            self.out.is_some() && records.format() != Format::Plain && A::KIND != AlphabetKind::Dna;
        let original = records.into_original()?;
        self.console.end_progress();
        let qualities = layout.qualities_mut().filter(|_| self.out.is_some()).map(std::mem::take);
        let mut document = Document::new(index, qualities, is_bound_for_lines);
        dialogue::hold(&mut document, self.script, self.arguments, self.console)?;

        let Some((out, original)) = self.out.zip(original) else { return Ok(()) };
        if let Some((slot, scores)) = layout.qualities_mut().zip(document.take_qualities()) {
            *slot = scores;
        }
        let replaces_gzip =
            original.was_compressed() && self.file.is_some_and(|file| out.is_same_file(file));
        let compress = A::KIND != AlphabetKind::Bytes && (out.has_gzip_name() || replaces_gzip);
        let len = document.index.len();
        let block = |start| {
            A::read(&document.index, start..len.min(start + BLOCK_SYMBOLS)).expect("it is in range")
        };
        let blocks = (0..len).step_by(BLOCK_SYMBOLS).map(block);
        let notes = out.write(compress, |output| original.rewrite(&layout, blocks, output))?;
        notes.into_iter().for_each(|note| self.console.note(note));
        Ok(())
    }
}

/// Indexes the record named `wanted`, or the only one. The whole file is read, so that a second
/// record of that name or a cut-off end is noticed before any edit.
fn load<A: Symbols>(
    records: &mut Records,
    wanted: Option<&str>,
) -> Result<(Index<A>, Layout), Failure> {
    let mut loaded = None;
    while let Some(name) = records.next_record()? {
        if wanted.is_some_and(|wanted| wanted != name) {
            continue;
        }
        if loaded.is_some() {
            let cause = match wanted {
                Some(_) => format!("several records are named '{name}'; rename all but one"),
                None => format!(
                    "it has several records, starting with {}; choose one with --record NAME",
                    records.names()
                ),
            };
            return Err(Failure::in_file(&records.file_name, cause));
        }
        let mut block = Vec::new();
        let mut has_more = records.read_symbols(&mut block)?;
        let mut index = Index::new(A::from_bytes(&block)).expect(CHECKED);
        while has_more {
            block.clear();
            has_more = records.read_symbols(&mut block)?;
            index.insert(index.len(), A::from_bytes(&block)).expect(CHECKED);
        }
        loaded = Some((index, records.layout().clone()));
    }
    loaded.ok_or_else(|| match wanted {
        Some(name) => records.no_such_record(name),
        None => Failure::in_file(&records.file_name, "it has no record"),
    })
}
