//! Whole records: reading them, writing them, and their locations.

use std::rc::Rc;

use palindex_bio::{
    Error, Fault, Feature, Format, Location, Note, Part, Reader, Record, Reference, Strand,
    Topology, Writer,
};
use palindex_testkit::{Rng, strings};

const GENBANK: &str = r#"LOCUS       pOne                      12 bp ds-DNA     circular SYN 01-JAN-2026
DEFINITION  A made-up plasmid.
VERSION     X1.2
SOURCE      nothing
  ORGANISM  nothing
            Root; Branch.
FEATURES             Location/Qualifiers
     CDS             complement(join(<10..12,1..>3))
                     /note="a ""quoted"" word, in a remark that is long enough
                     to need two lines"
                     /codon_start=1
                     /pseudo
     misc_feature    order(4^5,J1.1:5..9)
ORIGIN
        1 catggaattc ta
//
"#;

fn read(file: &[u8]) -> Vec<Record> {
    Reader::new(file).unwrap().records().collect::<Result<_, _>>().unwrap()
}

fn write(records: &[Record], format: Format) -> Result<Vec<u8>, Error> {
    let mut writer = Writer::new(Vec::new(), format);
    records.iter().try_for_each(|record| writer.write(record)).map(|()| writer.into_inner())
}

#[test]
fn genbank_is_taken_apart_and_put_together_again() {
    let records = read(GENBANK.as_bytes());
    let (record, cds) = (&records[0], &records[0].features[0]);
    assert_eq!((&*record.name, &*record.description), ("pOne", "A made-up plasmid"));
    assert_eq!(
        (record.topology, record.detail("ORGANISM")),
        (Topology::Circular, Some("nothing\nRoot; Branch."))
    );
    assert!(cds.location.ranges(12).eq([(0..3, Strand::Reverse), (9..12, Strand::Reverse)]));
    assert_eq!(cds.location.extract(&record.sequence).unwrap(), b"atgtag");
    assert!(
        cds.qualifier("NOTE")
            .unwrap()
            .starts_with("a \"quoted\" word, in a remark that is long enough to")
    );
    assert_eq!(cds.qualifiers[2], ("pseudo".into(), None));
    assert_eq!(record.features[1].location.extract(&record.sequence), None);
    assert_eq!(String::from_utf8(write(&records, Format::GenBank).unwrap()).unwrap(), GENBANK);
}

#[test]
fn whatever_is_written_reads_back_the_same() {
    let rng = &mut Rng::with_seed(101);
    let words = [
        "a",
        "\"",
        "/codon_start=2",
        "/x",
        "é",
        " ",
        "CDS",
        "1..9",
        "ORIGIN",
        "//",
        &"long".repeat(20),
    ];
    let text = |rng: &mut Rng| {
        (0..rng.usize(..30)).map(|_| words[rng.usize(..words.len())]).collect::<Vec<_>>().join(" ")
    };
    for _ in 0..300 {
        let mut record = Record::new(
            "n".repeat(rng.usize(1..40)),
            strings::random(rng.usize(..200), b"ACgtN-", rng),
        );
        record.description = text(rng).split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(read(&write(&[record.clone()], Format::Fasta).unwrap()), [record.clone()]);
        let mut scored = record.clone();
        scored.qualities = Some(strings::random(record.sequence.len(), b"@+I!", rng));
        assert_eq!(
            read(&write(&[scored.clone(), scored.clone()], Format::Fastq).unwrap()),
            [scored.clone(), scored]
        );

        record.topology = if rng.bool() { Topology::Circular } else { Topology::Linear };
        for _ in 0..rng.usize(..4) {
            let part = |rng: &mut Rng| {
                let strand = [Strand::Forward, Strand::Reverse][rng.usize(..2)];
                let mut part = Part::new(rng.usize(..200)..rng.usize(1..200), strand);
                (part.is_open_left, part.is_open_right) = (rng.bool(), rng.bool());
                part
            };
            let location =
                Location::join((0..rng.usize(1..20)).map(|_| part(rng)).collect::<Vec<_>>());
            let key = ["CDS", "5'UTR", "a_key_of_twenty_letters"][rng.usize(..3)];
            record.features.push(
                Feature::new(key, location)
                    .with("note", text(rng))
                    .with("translation", "MK".repeat(60)),
            );
        }
        let file = write(&[record.clone()], Format::GenBank).unwrap();
        let mut back = Reader::new(&file[..]).unwrap().read_record().unwrap().unwrap();
        back.details.clear();
        assert_eq!(back, record);
    }
}

#[test]
fn what_would_not_read_back_is_refused() {
    for (record, format) in [
        (Record::new("two words", "A"), Format::Fasta),
        (Record::new("a", "A\n>b"), Format::Fasta),
        (Record::new("a", "A"), Format::Fastq),
        (Record::new("a", "A1"), Format::GenBank),
    ] {
        let mut file = Vec::new();
        let Err(Error::InRecord { cause, .. }) = Writer::new(&mut file, format).write(&record)
        else {
            panic!("{record:?}")
        };
        assert!(
            matches!(*cause, Error::Unusable { fault: Fault::Unwritable, .. }) && file.is_empty()
        );
    }
}

#[test]
fn locations_follow_the_feature_table_definition() {
    use Strand::{Forward, Reverse};
    for (text, ranges) in [
        ("7", vec![(6..7, Forward)]),
        ("<1..>9", vec![(0..9, Forward)]),
        ("9^1", vec![]),
        ("complement(8..2)", vec![(0..2, Reverse), (7..9, Reverse)]),
        ("join(complement(7..9),1..2,X1.1:3..4)", vec![(6..9, Reverse), (0..2, Forward)]),
        ("complement(order(1..2,4..5))", vec![(3..5, Reverse), (0..2, Reverse)]),
    ] {
        let location: Location = text.parse().unwrap();
        assert_eq!(
            (location.ranges(9).collect::<Vec<_>>(), location.to_string()),
            (ranges, text.into())
        );
    }
    for text in
        ["", "0..3", "1..3 4", "join()", "join(1..3", "1..3)", "1.5", "1..99999999999999999999"]
    {
        assert!(text.parse::<Location>().is_err(), "{text}");
    }
}

#[test]
fn any_reader_will_do_and_the_first_error_ends_the_records() {
    let unsendable = std::io::Cursor::new(Rc::<[u8]>::from(&b">a\nAC\n>b\nE\n>c\nG\n"[..]));
    assert!(
        Reader::new(unsendable).unwrap().into_iter().map(|record| record.is_ok()).eq([true, false])
    );
    let in_doubt = GENBANK.replace("/pseudo", "/label=x   CDS   1..3");
    let first = |reads_features| {
        Reader::builder().features(reads_features).read_from(in_doubt.as_bytes())?.read_record()
    };
    assert!(matches!(first(true), Err(Error::Malformed { line: 12, .. })));
    assert_eq!(first(false).unwrap().unwrap().features, []);
}

#[test]
fn a_region_cuts_the_scores_and_leaves_out_the_features() {
    let part = |file: &'static str, region: &str| {
        let mut reader =
            Reader::builder().region(region.parse().ok()).open(file.as_bytes()).unwrap();
        (reader.read_record().unwrap().unwrap(), reader.take_notes())
    };
    let (read, _) = part("@a\nACGT\n+\n1234\n", "a:2-3");
    assert_eq!((&read.sequence[..], read.qualities.as_deref()), (&b"CG"[..], Some(&b"23"[..])));
    let (piece, notes) = part(GENBANK, "pOne:5-10");
    assert_eq!(
        (piece.features.len(), piece.is_circular(), notes),
        (0, false, vec![Note::FeaturesLeftOut])
    );
    assert_eq!(part(GENBANK, "pOne").0.features.len(), 2);
}

#[test]
fn records_in_memory_serve_as_their_file_does() {
    let mut records = read(GENBANK.as_bytes());
    records.push(Record::new("long", "ACGTN".repeat(30_000)));
    let open = |records: &[Record]| Reader::builder().open_records(records.to_vec());
    assert_eq!(open(&records).records().collect::<Result<Vec<_>, _>>().unwrap(), records);
    let reference =
        Reference::read(&mut open(&records), Some(&"X1.2:3-5".parse().unwrap())).unwrap();
    assert_eq!(reference.region(), Some(("pOne", 2..5)));
    assert!(
        reference
            .contigs()
            .map(|(name, bases)| (name, bases.len()))
            .eq([("pOne", 12), ("long", 0)])
    );
    let spaced = open(&[Record::new("a", "AC GT")]).read_record().unwrap_err();
    assert_eq!(spaced.to_string(), "'a': ' ' is not an IUPAC nucleotide code, at offset 2");
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_its_form() {
    let mut record = Record::new("a", "ACGT");
    record
        .features
        .push(Feature::new("CDS", "complement(1..3)".parse().unwrap()).with("gene", "x"));
    let stored = r#"{"name":"a","description":"","sequence":"ACGT","topology":"linear","features":[{"key":"CDS","location":"complement(1..3)","qualifiers":[["gene","x"]]}],"qualities":null,"details":[]}"#;
    assert_eq!(serde_json::to_string(&record).unwrap(), stored);
    assert_eq!(serde_json::from_str::<Record>(stored).unwrap(), record);
    record.sequence = vec![0xff];
    assert_eq!(
        serde_json::from_value::<Record>(serde_json::to_value(&record).unwrap()).unwrap(),
        record
    );
}
