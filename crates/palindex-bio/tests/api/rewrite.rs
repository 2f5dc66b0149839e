//! Rewriting one record keeps the rest of the file.

use std::io::Cursor;

use palindex_bio::{AlphabetKind, Editor, EngineKind, Format, Note, Reader};

/// Gives the record `name` the symbols that `change` makes of its own.
fn rewrite(
    file: &[u8],
    alphabet: Option<AlphabetKind>,
    name: &str,
    change: impl Fn(Vec<u8>) -> Vec<u8>,
) -> (Vec<u8>, Vec<Note>) {
    let builder = Reader::builder().alphabet(alphabet).keep_copy(tempfile::tempfile().unwrap());
    let mut reader = builder.open(Cursor::new(file.to_vec())).unwrap();
    let mut editor = Editor::read(&mut reader, Some(name), EngineKind::Tree).unwrap();
    let (len, mut output) = (editor.index().len(), Vec::new());
    let old = editor.index().slice(0..len).unwrap();
    let new = change(old.clone());
    // Bases that stay keep their scores.
    let kept = if new.starts_with(&old) { len } else { 0 };
    editor.replace(kept..len, &new[if kept > 0 { old.len() } else { 0 }..]).unwrap();
    let notes = reader.into_original().unwrap().write_edited(&editor, &mut output).unwrap();
    (output, notes)
}

#[test]
fn an_unchanged_record_gives_the_same_bytes() {
    let utf16: Vec<_> = "\u{feff}>é\r\nAC\r\n>r\r\nACG\r\nT\r\n"
        .encode_utf16()
        .flat_map(u16::to_be_bytes)
        .collect();
    let files: [(&[u8], &str); 11] = [
        (b">a caf\xe9\n1 AC GT\n\n>r x \n;note\nACg\nt\n\n\n>p\nMEL", "r"),
        (b"\xef\xbb\xbf>r\rACGT\rAC", "r"),
        (b">r\n>b\nA\n", "r"),
        (&utf16, "r"),
        (b"@a\nA\n+\nI\n@r\r\nACGT\r\n+r\r\nABCD\r\n@b\r\nA\r\n+\r\nI", "r"),
        (b"@r\n\n+\n\n@b\nA\n+\nI\n", "r"),
        (b"one\r\n\r\ntwo \r\n\r\n", "text"),
        (b"\x93\xe9t\xe9\x94\x81", "text"),
        ("😀é".as_bytes(), "text"),
        (b"\n", "text"),
        (b"", "text"),
    ];
    for (file, name) in files {
        let (output, notes) = rewrite(file, None, name, |symbols| symbols);
        assert_eq!(
            (output.escape_ascii().to_string(), notes),
            (file.escape_ascii().to_string(), vec![])
        );
    }
    let bytes = b"\x1f\x8b\r\n\xff\n";
    assert_eq!(rewrite(bytes, Some(AlphabetKind::Bytes), "text", |symbols| symbols).0, bytes);
}

#[test]
fn new_symbols_take_the_records_form() {
    let cases = [
        (">r\r\nACG\r\nT\r\n>b\r\nAC", "r", "acgtACG", ">r\r\nacg\r\ntAC\r\nG\r\n>b\r\nAC"),
        (">r\nAC\n", "r", "ACGTACGT", ">r\nACGTACGT\n"),
        (">r\nAC\nG\n>b\nA\n", "r", "", ">r\n>b\nA\n"),
        (">r\n>b\nA\n", "r", "GG", ">r\nGG\n>b\nA\n"),
        ("@r\nAC\n+\nIJ\n", "r", "ACG", "@r\nACG\n+\nIJ!\n"),
        ("@r\nAC\n+\nIJ\n", "r", "", "@r\n\n+\n\n"),
        ("one\r\n", "text", "a\nb", "a\r\nb\r\n"),
        ("one", "text", "a\n", "a\n\n"),
    ];
    for (file, name, symbols, expected) in cases {
        let (output, _) = rewrite(file.as_bytes(), None, name, |_| symbols.into());
        assert_eq!(String::from_utf8(output).unwrap(), expected);
    }
    assert_eq!(
        rewrite(b"AC\nG\n", Some(AlphabetKind::Dna), "text", |_| "TTTTT".into()).0,
        b"TT\nTT\nT\n"
    );
}

#[test]
fn what_cannot_be_kept_is_noted() {
    assert_eq!(
        rewrite(b"\xe9", None, "text", |_| "é😀".into()),
        ("é😀".into(), vec![Note::WrittenAsUtf8])
    );
    for text in ["a\rb", "> a", "\u{feff}a"] {
        assert_eq!(
            rewrite(b"a", None, "text", |_| text.into()),
            (text.into(), vec![Note::ReadsBackDifferently])
        );
    }
    let unified = rewrite(b"a\r\nb\nc\r\n", None, "text", |text| text);
    assert_eq!(unified, ("a\r\nb\r\nc\r\n".into(), vec![Note::LineEndsUnified]));
}

#[test]
fn genbank_that_mixes_encodings_loses_only_its_no_break_spaces() {
    let file = b"LOCUS\xc2\xa0one\xa0\xa9\nORIGIN\n        1 gt\n//\n";
    assert_eq!(
        rewrite(file, None, "one", |symbols| symbols).0,
        b"LOCUS one \xa9\nORIGIN\n        1 gt\n//\n"
    );
}

#[test]
fn one_of_a_files_lines_can_be_rewritten_but_not_another_files_record() {
    let open = |format| {
        let builder = Reader::builder().format(format).keep_copy(tempfile::tempfile().unwrap());
        builder.open(&b"one\r\ntwo\r\nthree"[..]).unwrap()
    };
    let (mut reader, mut output) = (open(Format::Lines), Vec::new());
    let mut editor = Editor::read(&mut reader, Some("2"), EngineKind::Tree).unwrap();
    assert!(editor.insert(1, b"\n").is_err());
    editor.delete(1..2).unwrap();
    reader.into_original().unwrap().write_edited(&editor, &mut output).unwrap();
    assert_eq!(output, b"one\r\nto\r\nthree");
    let other_file = open(Format::Lines).into_original().unwrap();
    assert!(other_file.write_edited(&editor, output).is_err());
}
