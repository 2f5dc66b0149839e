//! Any file is refused or read, and one that is read still reads the same after it is written anew,
//! or edited in place.

#![no_main]

use palindex_bio::{AlphabetKind, Editor, EngineKind, Error, Format, Reader, Record, Writer};

fn sequences(file: &[u8], format: Format) -> Vec<Vec<u8>> {
    let reader = Reader::builder().format(format).features(false).read_from(file).unwrap();
    reader.into_iter().map(|record| record.unwrap().sequence).collect()
}

fn check(file: &[u8]) -> Result<(), Error> {
    for alphabet in [AlphabetKind::Dna, AlphabetKind::Text] {
        let builder = Reader::builder().alphabet(alphabet).region("text:2-9".parse().ok());
        builder.read_from(file)?.into_iter().for_each(drop);
    }
    let mut reader = Reader::new(file)?;
    let (format, records) =
        (reader.format().written_as(), reader.records().collect::<Result<Vec<Record>, _>>()?);
    if format == Format::Plain {
        return Ok(());
    }
    let mut expected: Vec<_> = records.iter().map(|record| record.sequence.clone()).collect();
    let mut writer = Writer::new(Vec::new(), format);
    if records.iter().try_for_each(|record| writer.write(record)).is_ok() {
        assert_eq!(sequences(&writer.into_inner(), format), expected);
    }

    let mut reader = Reader::builder().keep_copy(tempfile::tempfile()?).read_from(file)?;
    let name = records.first().map(|record| record.name.as_str());
    let (mut editor, mut edited) = (Editor::read(&mut reader, name, EngineKind::Tree)?, Vec::new());
    let removed = expected[0].len() / 3..expected[0].len() / 2;
    editor.replace(removed.clone(), b"GG").unwrap();
    expected[0].splice(removed, *b"GG");
    reader.into_original()?.write_edited(&editor, &mut edited).unwrap();
    assert_eq!(sequences(&edited, format), expected);
    Ok(())
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let _ = check(file);
});
