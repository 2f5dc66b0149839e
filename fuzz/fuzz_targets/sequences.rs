//! Any file is refused or read, and one that is read still reads the same after a rewrite.

#![no_main]

use std::io::Cursor;

use palindex_bio::{AlphabetKind, Error, Format, Layout, Reader};

fn read(reader: &mut Reader) -> Result<Vec<(Vec<u8>, Layout)>, Error> {
    let mut records = Vec::new();
    while reader.next_record()?.is_some() {
        let mut symbols = Vec::new();
        while reader.read_symbols(&mut symbols)? {}
        records.push((symbols, reader.layout().clone()));
    }
    Ok(records)
}

fn check(file: &[u8]) -> Result<(), Error> {
    let open = |builder: palindex_bio::ReaderBuilder, file: &[u8]| {
        builder.open(Cursor::new(file.to_vec()))
    };
    for alphabet in [AlphabetKind::Dna, AlphabetKind::Text] {
        let builder = Reader::builder().alphabet(alphabet).region("text:2-9".parse().ok());
        let _ = read(&mut open(builder, file)?);
    }
    let mut reader = open(Reader::builder().keep_copy(tempfile::tempfile()?), file)?;
    let (format, mut records) = (reader.format(), read(&mut reader)?);
    if format == Format::Plain {
        return Ok(());
    }
    for (symbols, layout) in records.iter_mut().filter(|_| format != Format::Fastq) {
        let removed = symbols.len() / 3..symbols.len() / 2;
        symbols.splice(removed.clone(), *b"GG");
        layout.move_features(removed, 2);
    }
    let mut rewritten = Vec::new();
    let changed = records.iter().map(|(symbols, layout)| (layout, [symbols]));
    reader.into_original()?.unwrap().rewrite(changed, &mut rewritten)?;
    let again = read(&mut open(Reader::builder().format(format), &rewritten).unwrap()).unwrap();
    assert!(again.iter().map(|record| &record.0).eq(records.iter().map(|record| &record.0)));
    Ok(())
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let _ = check(file);
});
