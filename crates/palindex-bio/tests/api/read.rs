//! Files as people save them give the clean file's records.

use std::io::{self, Read, Write};

use palindex_bio::{AlphabetKind, Error, Format, Note, Reader, ReaderBuilder};

type Records = Vec<(String, String)>;

/// Delivers one byte at a time, as a slow pipe may.
struct Trickle(io::Cursor<Vec<u8>>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

fn read_from(
    builder: ReaderBuilder,
    input: impl Read + Send + 'static,
) -> Result<(Records, Vec<Note>), Error> {
    let (mut reader, mut records) = (builder.open(input)?, Vec::new());
    while let Some(name) = reader.next_record()? {
        let mut symbols = Vec::new();
        while reader.read_symbols(&mut symbols)? {}
        records.push((name, String::from_utf8_lossy(&symbols).into_owned()));
    }
    Ok((records, reader.take_notes()))
}

fn read_with(
    builder: ReaderBuilder,
    file: impl AsRef<[u8]>,
) -> Result<(Records, Vec<Note>), Error> {
    read_from(builder, io::Cursor::new(file.as_ref().to_vec()))
}

fn read(file: impl AsRef<[u8]>) -> Result<(Records, Vec<Note>), Error> {
    read_with(Reader::builder(), file)
}

fn records(expected: &[(&str, &str)]) -> Records {
    expected.iter().map(|&(name, symbols)| (name.to_owned(), symbols.to_owned())).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn bgzip(bytes: &[u8]) -> Vec<u8> {
    let mut writer = noodles_bgzf::io::Writer::new(Vec::new());
    for block in bytes.chunks(10) {
        writer.write_all(block).unwrap();
        writer.flush().unwrap();
    }
    writer.finish().unwrap()
}

/// `text` under every line end, encoding and compression.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for text in ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end)) {
        for text in [format!("\u{feff}{text}"), text] {
            let utf16 =
                |to_bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(to_bytes).collect();
            for bytes in
                [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
            {
                let (first, second) = bytes.split_at(7);
                files.extend([
                    gzip(&bytes),
                    [gzip(first), gzip(second)].concat(),
                    bgzip(&bytes),
                    bytes,
                ]);
            }
        }
    }
    files
}

fn assert_reads_as(texts: &[&str], expected: &[(&str, &str)]) {
    for file in texts.iter().flat_map(|text| savings(text)) {
        let trickled = read_from(Reader::builder(), Trickle(io::Cursor::new(file.clone())));
        for found in [read(&file), trickled] {
            assert_eq!(found.unwrap(), (records(expected), Vec::new()), "{}", file.escape_ascii());
        }
    }
}

#[test]
fn fasta() {
    let texts = [
        ">one first\nACGT\nacgn\n>empty\n>two\nRU-.\n",
        "\n\n> one\tfirst \n\nACGT  \nacgn\n\n>empty\u{a0}record\n\n  >two\nRU-.",
        "; a comment\n>one\n;another\n  1 ACG Tac\n  7 g\u{a0}n 8\n>empty\n>two\nRU-.\n\n\n",
    ];
    assert_reads_as(&texts, &[("one", "ACGTacgn"), ("empty", ""), ("two", "RU-.")]);
}

#[test]
fn fastq() {
    let texts = [
        "@one x\nACGT\n+\n@III\n@empty\n\n+\n\n@two\nGG\n+two\n+@\n",
        "@one\nAC\nGT\n+\n@I\n@I\n\n@empty\n+\n@two\nGG \n+\n>> ",
    ];
    assert_reads_as(&texts, &[("one", "ACGT"), ("empty", ""), ("two", "GG")]);
}

#[test]
fn text_is_one_string_without_its_last_line_end() {
    assert_reads_as(&["so 😀 \n\nété\n", "so 😀 \n\nété"], &[("text", "so 😀 \n\nété")]);
    assert_reads_as(&["@home now\nhello\n\n"], &[("text", "@home now\nhello\n")]);
    assert_eq!(read("").unwrap().0, records(&[("text", "")]));
}

#[test]
fn lines_and_records_may_be_longer_than_any_buffer() {
    let bases = "ACGTN".repeat(40_000);
    for width in [1, 60, 65_535, 65_536, 200_000] {
        let lines = bases.as_bytes().chunks(width).collect::<Vec<_>>().join(&b"\r\n"[..]);
        let fasta = [b">a\r\n", &lines[..], b"\r\n>b\r\nAC"].concat();
        let fastq =
            [b"@a\r\n", &lines[..], b"\r\n+\r\n", &lines, b"\r\n@b\r\nAC\r\n+\r\nII"].concat();
        for file in [fasta, fastq] {
            assert!(
                read(file).unwrap().0 == records(&[("a", &bases), ("b", "AC")]),
                "width {width}"
            );
        }
    }
}

#[test]
fn names() {
    let found = read(b">caf\xe9 Latin-1\nA\n>\nC\n").unwrap().0;
    assert_eq!(found, records(&[("café", "A"), ("2", "C")]));
    assert_eq!(read("\u{feff}>a\nA\n\u{feff}>b\nC").unwrap().0, records(&[("a", "A"), ("b", "C")]));
    let found = read_with(Reader::builder().format(Format::Lines), "wow\n\n x \n").unwrap().0;
    assert_eq!(found, records(&[("1", "wow"), ("2", ""), ("3", " x ")]));
}

#[test]
fn other_alphabets() {
    let with =
        |alphabet, file: &str| read_with(Reader::builder().alphabet(alphabet), file).unwrap();
    assert_eq!(
        with(AlphabetKind::Dna, " 1 gaa ttc\n 7 N\n"),
        (records(&[("text", "gaattcN")]), vec![])
    );
    assert_eq!(with(AlphabetKind::Text, ">p\nMEL \nEM*\n").0, records(&[("p", "MELEM*")]));
    assert_eq!(
        with(AlphabetKind::Bytes, "\u{feff}>p\r\n").0,
        records(&[("text", "\u{feff}>p\r\n")])
    );
}

#[test]
fn guesses_are_noted() {
    assert_eq!(
        read(b"\x93\xe9t\xe9\x94").unwrap(),
        (records(&[("text", "“été”")]), vec![Note::ReadAsWindows1252])
    );
    assert_eq!(read("1 gaattc\n").unwrap().1, [Note::BasesReadAsText]);
    assert_eq!(
        read("My clone\n>a\nGAATTCGAATTCGAATTCGAATTC\n").unwrap().1,
        [Note::BasesReadAsText]
    );
    assert_eq!(read("").unwrap().1, [Note::Empty]);
    assert_eq!(read("# comment\n>a\nGAATTC\n").unwrap().1, []);
    assert_eq!(read("> a quoted line\n").unwrap().1, [Note::OnlyHeaders]);
    for words in ["aaaaaa", "cat", "a banana", "12321"] {
        assert_eq!(read(words).unwrap().1, []);
    }
    let notes = |builder, file: &[u8]| read_with(builder, file).unwrap().1;
    assert_eq!(
        notes(Reader::builder().format(Format::Plain), b"\x10\x04 \0\x40\x04"),
        [Note::NulInText]
    );
    assert_eq!(
        notes(Reader::builder().format(Format::Lines), b">a\nAC\n"),
        [Note::RecordsReadAsLines]
    );
    assert_eq!(
        notes(Reader::builder().alphabet(AlphabetKind::Bytes), &gzip(b"a")),
        [Note::CompressedBytes]
    );
}

#[test]
fn every_byte_is_a_base_a_separator_or_an_error() {
    for byte in (0..=u8::MAX).filter(|byte| !b"\r\n".contains(byte)) {
        let found = read([&b">a\nACGTACGTACGTACGTACGT"[..], &[byte], b"A"].concat());
        let is_base = b"ACGTUNRYSWKMBDHV-.*X".contains(&byte.to_ascii_uppercase());
        let is_separator = b"0123456789 \t\x0c\xa0".contains(&byte);
        let expected = (is_base || is_separator).then_some(21 + usize::from(is_base));
        assert_eq!(found.ok().map(|(records, _)| records[0].1.len()), expected, "{byte:#x}");
    }
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let cases: [(&[u8], &str); 11] = [
        (b">a\r\nACGT\r\n\r\nMEK\r\n", "line 4: 'E' is not an IUPAC"),
        (">a\nAC–GT".as_bytes(), "line 2: '–' is not an IUPAC"),
        (b"@a\nACGT\n", "line 2: the FASTQ record ends without"),
        (b"@a\nACGT\n@b\nAC\n+\nII\n", "line 2: the FASTQ record ends without"),
        (b"@a\nACGT\n+\nII", "line 4: the FASTQ record has 4 bases"),
        (b"@a\nAC\n+\nIII\n", "line 4: the FASTQ record has 2 bases"),
        (b"@a\nAC\n+\nII\nAC\n", "line 5: a FASTQ record must start with '@'"),
        (b"\xff\xfe>\0a\0\n", "the UTF-16 text is damaged"),
        (
            b"ID   X56734; SV 1; linear; mRNA; STD; PLN; 1859 BP.\n",
            "line 1: the EMBL record is cut off",
        ),
        (b"@HD\tVN:1.6\n", "this is a SAM file"),
        (b"\xfd7zXZ\0", "this is an xz file"),
    ];
    for (file, expected) in cases {
        let message = read(file).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_compressed_file_cut_anywhere_says_so() {
    let fasta = b">one\nACGTACGTAAACCC\n>two\nGGGTTT\n";
    for file in [gzip(fasta), bgzip(fasta)] {
        for len in 2..file.len() {
            // Between two blocks of BGZF it is a note, as in samtools.
            let message = read(&file[..len])
                .map_or_else(|error| error.to_string(), |(_, notes)| notes[0].to_string());
            assert!(message.contains("cut off"), "{len} bytes: {message}");
        }
    }
    let mut flipped = gzip(fasta);
    *flipped.iter_mut().nth_back(5).unwrap() ^= 1;
    assert!(read(flipped).unwrap_err().to_string().contains("damaged"));
}

#[test]
fn genbank() {
    let texts = [
        "LOCUS       one   12 bp  DNA\nDEFINITION  é.\nORIGIN      \n        1 acgtacgtac gn\n//\n\
         LOCUS       two    2 bp  DNA  linear\nORIGIN\n        1 RU\n//\n",
        "LOCUS\u{a0}one\u{a0}12\u{a0}bp\nORIGIN\u{a0}\n\u{a0}1\u{a0}acgtacgtacgn\n//\nLOCUS two\nORIGIN\nRU\n//",
        "GBSYN1.SEQ   Genetic Sequence Data Bank\n  2 loci\n\nLOCUS one\nORIGIN\nacgtacgtacgn\n//\nLOCUS two\nORIGIN\nRU\n//",
        "\nLOCUS one\n\nFEATURES\n     CDS 1..3\nORIGIN x\n\nacgtac\n7 gtacgn  \n//  \n\n\nLOCUS\ttwo 2 bp\nORIGIN\n1 RU",
    ];
    assert_reads_as(&texts, &[("one", "acgtacgtacgn"), ("two", "RU")]);
    let protein = "LOCUS p 3 aa linear\nORIGIN\n 1 mke\n//\n";
    assert_eq!(
        read_with(Reader::builder().alphabet(AlphabetKind::Text), protein).unwrap().0,
        records(&[("p", "mke")])
    );
    assert_eq!(
        read("LOCUS 5 bp\nORIGIN\n1 acgt\n//\n").unwrap(),
        (records(&[("1", "acgt")]), vec![Note::LengthDiffers])
    );
    assert_eq!(read("LOCUS of control").unwrap().0, records(&[("text", "LOCUS of control")]));
}

#[test]
fn genbank_that_is_not_whole_is_refused() {
    for (rest, message) in [
        ("FEATURES\n", "line 2: the GenBank record is cut off before its ORIGIN line"),
        ("ORIGIN\n1 acg", "line 3: the GenBank record is cut off after 3 symbols"),
        ("CONTIG join(X:1..4)\n//\n", "line 3: the GenBank record has no ORIGIN line"),
        ("ORIGIN\n1 acgt\nLOCUS b 1 bp\n", "line 4: a new record starts before"),
        ("ORIGIN\n1 acgt\n//\n>b\n", "line 5: a GenBank record must start with a LOCUS line"),
        ("ORIGIN\n1 acgt\n//LOCUS b 1 bp\n", "line 4: a GenBank record must end with"),
    ] {
        let error = read(format!("LOCUS a 4 bp\n{rest}")).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn an_odd_line_among_even_ones_is_read_and_numbered_as_any_other() {
    let even = "ACGTNacgtnACGTNacgtn\n".repeat(5000);
    let odd = [
        ("ACGTNacgtnACGTNacgtR\n", 20),
        ("ACGTNacgt\nACGTNacgtn\n", 19),
        ("ACGTNacgtnACGTNacgt\r\n", 19),
    ];
    for (line, bases) in odd {
        assert_eq!(read(format!(">a\n{even}{line}{even}")).unwrap().0[0].1.len(), 200_000 + bases);
    }
    let error = read(format!(">a\n{even}ACGTNacgtnACGTNacgtE\n")).unwrap_err();
    assert!(matches!(error, Error::InvalidBase { line: 5002, symbol: 'E', .. }));
}
