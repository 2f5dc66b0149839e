//! `palindex edit`.

mod dialogue;
mod rows;
mod script;

use palindex_bio::{AlphabetKind, Editor, EngineKind, Reader};

use crate::args::{self, EditArguments, EngineName, LcpName};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Records, Stream};
use crate::out_file::OutFile;

pub fn run(arguments: &EditArguments, console: &Console) -> Result<(), Failure> {
    let engine = match (arguments.engine, arguments.lcp) {
        (_, Some(LcpName::KarpRabin)) if arguments.certain => {
            return Err(Failure::usage(
                "--lcp karp-rabin trusts fingerprints, and --certain never does; leave out one",
            ));
        }
        (EngineName::Tree, None) if arguments.certain => EngineKind::Certain,
        (EngineName::Tree, None) => EngineKind::Tree,
        (EngineName::Tree, Some(_)) => {
            return Err(Failure::usage("--lcp is for --engine amir-boneh"));
        }
        (EngineName::AmirBoneh, None | Some(LcpName::Deterministic)) => EngineKind::Deterministic,
        (EngineName::AmirBoneh, Some(LcpName::KarpRabin)) => EngineKind::KarpRabin,
    };
    let search = (arguments.hits.is_given() || arguments.circular).then(|| {
        arguments
            .hits
            .search()
            .circular(arguments.circular)
            .threads(args::threads(arguments.threads))
    });
    if search.is_some() && engine == EngineKind::Certain {
        return Err(Failure::usage(
            "--certain is for exact palindromes; a hairpin is certain anyway unless 1,024 of its pairs match in a row",
        ));
    } else if search.is_some() && !engine.is_tree() {
        return Err(Failure::usage(
            "--engine amir-boneh keeps only exact palindromes; for hairpins use the default, --engine tree",
        ));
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
        .notes_circles(!arguments.circular)
        .keep_copy(out.as_ref().map(OutFile::scratch).transpose()?);
    let mut records = Records::open(file, &arguments.input, None, builder, console)?;
    out.as_ref()
        .zip(arguments.out.as_deref())
        .map_or(Ok(()), |(out, path)| records.check_out(path, out, file))?;
    records.voice.takes_circles = search.is_some();
    let script = Stream::open(edits)?;

    let mut load =
        || records.read(|reader| Editor::read(reader, arguments.record.as_deref(), engine));
    let mut editor =
        if engine.is_tree() { load() } else { console.while_busy("building the engine", load) }?;
    if let Some(search) = search {
        let kept = console.while_busy("searching", || editor.keep_hairpins(&search));
        kept.map_err(|_| Failure::usage(input::LOOSE_PAIRS_NEED_DNA))?;
    }
    let original = out.is_some().then(|| records.into_original()).transpose()?;
    console.end_progress();
    dialogue::hold(&mut editor, script, arguments, console)?;

    let Some((out, original)) = out.zip(original) else { return Ok(()) };
    let is_bytes = editor.index().alphabet() == AlphabetKind::Bytes;
    let compress = !is_bytes && out.should_compress(original.was_compressed());
    let write = || out.write(compress, |output| original.write_edited(&editor, output));
    console.while_busy("writing", write)?.into_iter().for_each(|note| console.note(note));
    Ok(())
}
