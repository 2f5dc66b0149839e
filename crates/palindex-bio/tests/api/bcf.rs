//! `data/types.bcf` is `bcftools view --no-version -Ob data/types.vcf`, by bcftools 1.16.

use std::io::{Cursor, Read};

use palindex_bio::{Error, vcf};

const TEXT: &[u8] = include_bytes!("../data/types.vcf");
const BINARY: &[u8] = include_bytes!("../data/types.bcf");

fn as_text(file: &[u8]) -> Result<String, Error> {
    let mut reader = vcf::Reader::open(Cursor::new(file.to_vec()))?;
    let mut text = reader.annotated_header();
    while let Some(record) = reader.next_record()? {
        record.write_annotated(&[], &mut text);
    }
    Ok(String::from_utf8_lossy(&text).into_owned())
}

fn unpacked() -> Vec<u8> {
    let mut bytes = Vec::new();
    flate2::read::MultiGzDecoder::new(BINARY).read_to_end(&mut bytes).unwrap();
    bytes
}

#[test]
fn it_reads_as_the_text_that_it_was_made_from() {
    let expected = as_text(TEXT).unwrap();
    assert!(
        expected
            .ends_with(&String::from_utf8_lossy(TEXT).split_once("#CHROM").unwrap().1.to_owned())
    );
    assert_eq!(as_text(BINARY).unwrap(), expected);
    assert_eq!(as_text(&unpacked()).unwrap(), expected);
}

#[test]
fn a_file_that_is_cut_off_says_so() {
    let is_noticed = |len: usize| {
        let Ok(mut reader) = palindex_bio::vcf::Reader::open(&BINARY[..len]) else { return true };
        let ending = std::iter::from_fn(|| reader.next_record().transpose())
            .try_for_each(|record| record.map(drop));
        ending.is_err() || reader.take_note().is_some()
    };
    assert!((2..BINARY.len()).all(is_noticed));
    // Without compression, only a cut between two records cannot be told.
    let bytes = unpacked();
    assert_eq!((5..bytes.len()).filter(|&len| as_text(&bytes[..len]).is_ok()).count(), 3);
}

#[test]
fn damage_gives_an_error_or_other_records_but_no_panic() {
    let (bytes, mut errors) = (unpacked(), 0);
    for (at, damage) in
        (0..bytes.len()).flat_map(|at| [0, 0x11, 0x80, 0xf3, 0xff].map(|damage| (at, damage)))
    {
        let mut damaged = bytes.clone();
        damaged[at] = damage;
        errors += usize::from(as_text(&damaged).is_err());
    }
    assert!(errors > 100);
}

/// `data/make_cohort.py` says what these files hold.
#[test]
fn hundreds_of_random_records_read_as_bcftools_prints_them() {
    let mut expected = String::new();
    let compressed: &[u8] = include_bytes!("../data/cohort.vcf.gz");
    flate2::read::MultiGzDecoder::new(compressed).read_to_string(&mut expected).unwrap();
    let mut reader = vcf::Reader::open(&include_bytes!("../data/cohort.bcf")[..]).unwrap();
    let lines: Vec<_> = expected.lines().filter(|line| !line.starts_with('#')).collect();
    for line in &lines {
        assert_eq!(
            str::from_utf8(reader.next_record().unwrap().unwrap().as_bytes()).unwrap(),
            *line
        );
    }
    assert!(reader.next_record().unwrap().is_none());
    assert_eq!((lines.len(), reader.samples().len()), (200, 9));
}
