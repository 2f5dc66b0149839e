//! Reading the record to edit into an engine.

use palindex::amir_boneh::MAX_LEN;
use palindex::{Bytes, Dna, Index, Text};
use palindex_bio::{AlphabetKind, Layout};

use crate::args::{EditArguments, EngineName, LcpName};
use crate::failure::Failure;
use crate::input::Records;
use crate::store::{self, EngineKind, Store};
use crate::symbols::{CHECKED, Symbols};

/// The record that `--record` names, or the only one. The whole file is read, so that a second
/// record of that name or a cut-off end is noticed before any edit.
pub fn load(
    records: &mut Records,
    arguments: &EditArguments,
) -> Result<(Box<dyn Store>, Layout), Failure> {
    match records.alphabet() {
        AlphabetKind::Dna => load_as::<Dna>(records, arguments),
        AlphabetKind::Text => load_as::<Text>(records, arguments),
        AlphabetKind::Bytes => load_as::<Bytes>(records, arguments),
    }
}

fn load_as<A: Symbols>(
    records: &mut Records,
    arguments: &EditArguments,
) -> Result<(Box<dyn Store>, Layout), Failure> {
    let wanted = arguments.record.as_deref();
    if arguments.engine == EngineName::Tree {
        let (index, layout) = choose(records, wanted, stream_into_index::<A>)?;
        return Ok((Box::new(index), layout));
    }
    let (symbols, layout) = choose(records, wanted, read_within_limit::<A>)?;
    let engine = match arguments.lcp {
        None | Some(LcpName::Deterministic) => EngineKind::Deterministic,
        Some(LcpName::KarpRabin) => EngineKind::KarpRabin,
    };
    let build = || store::build(A::KIND, engine, &symbols).expect(CHECKED);
    Ok((records.console.while_busy("building the engine", build), layout))
}

fn choose<T>(
    records: &mut Records,
    wanted: Option<&str>,
    read: fn(&mut Records) -> Result<T, Failure>,
) -> Result<(T, Layout), Failure> {
    let mut chosen = None;
    while let Some(name) = records.next_record()? {
        if wanted.is_some_and(|wanted| wanted != name) {
            continue;
        }
        if chosen.is_some() {
            let cause = match wanted {
                Some(_) => format!("several records are named '{name}'; rename all but one"),
                None => format!(
                    "it has several records, starting with {}; choose one with --record NAME",
                    records.names()
                ),
            };
            return Err(Failure::in_file(&records.file_name, cause));
        }
        chosen = Some((read(records)?, records.layout().clone()));
    }
    let cause = || match wanted {
        Some(name) => format!("no record is named '{name}'; it has {}", records.names()),
        None => "it has no record".to_owned(),
    };
    chosen.ok_or_else(|| Failure::in_file(&records.file_name, cause()))
}

fn stream_into_index<A: Symbols>(records: &mut Records) -> Result<Index<A>, Failure> {
    let mut block = Vec::new();
    let mut has_more = records.read_symbols(&mut block)?;
    let mut index = Index::new(A::from_bytes(&block)).expect(CHECKED);
    while has_more {
        block.clear();
        has_more = records.read_symbols(&mut block)?;
        index.insert(index.len(), A::from_bytes(&block)).expect(CHECKED);
    }
    Ok(index)
}

fn read_within_limit<A: Symbols>(records: &mut Records) -> Result<Vec<u8>, Failure> {
    let (mut symbols, mut has_more) = (Vec::new(), true);
    while has_more {
        has_more = records.read_symbols(&mut symbols)?;
        if A::count(&symbols) > MAX_LEN {
            let cause = format!(
                "--engine amir-boneh takes at most {MAX_LEN} symbols; the default, --engine tree, has no limit"
            );
            return Err(Failure::in_file(&records.file_name, cause));
        }
    }
    Ok(symbols)
}
