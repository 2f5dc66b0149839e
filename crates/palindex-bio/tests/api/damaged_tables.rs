//! However the layout of a feature table is damaged, its proteins are kept or the file is refused.

use std::ops::Range;

use palindex_bio::{Editor, EngineKind, Error, Note, Reader, Repair};
use palindex_testkit::genes::{self, translate};
use palindex_testkit::{Pairing, Rng, strings};

const ROUNDS: usize = 3000;

const QUALIFIER: &str = "                     /";

const NOTES: [&str; 6] = [
    "note=\"a remark that is long enough\n                     for two lines\"",
    "note=\"say \"\"when\"\" near bases 3..8\"",
    "label=my gene 2",
    "note=\"in and\n                     /or out\"",
    "gene=\"abcD\"",
    "pseudo_not",
];

/// A gene as the test made it, which no reader has had a say in.
struct Planted {
    exons: Vec<Range<usize>>,
    is_reverse: bool,
    phase: usize,
}

impl Planted {
    fn protein(&self, bases: &[u8]) -> Vec<u8> {
        let joined: Vec<_> =
            self.exons.iter().flat_map(|exon| bases[exon.clone()].to_vec()).collect();
        let read =
            if self.is_reverse { strings::mirror(&joined, Pairing::Complement) } else { joined };
        translate(&read[self.phase..])
    }
}

/// Returns the bases, the lines of the table and the genes. Each gene has a hairpin in it.
fn plasmid(rng: &mut Rng) -> (Vec<u8>, String, Vec<Planted>) {
    let (mut bases, mut planted) = (Vec::new(), Vec::new());
    let mut table = "FEATURES             Location/Qualifiers\n".to_owned();
    for _ in 0..3 {
        let notes = |rng: &mut Rng| -> String {
            (0..rng.usize(..3))
                .map(|_| format!("{QUALIFIER}{}\n", NOTES[rng.usize(..NOTES.len())]))
                .collect()
        };
        table += &format!(
            "     misc_feature    {}..{}\n{}",
            bases.len() + 1,
            bases.len() + 12,
            notes(rng)
        );
        bases.extend(strings::random(12, b"ACGT", rng));
        let (phase, is_reverse, start) = (rng.usize(..3), rng.bool(), bases.len());
        let gene = [&b"CC"[..phase], &genes::with_hairpins(1, 120, 24, rng)].concat();
        bases.extend(if is_reverse { strings::mirror(&gene, Pairing::Complement) } else { gene });
        let exons = if rng.bool() {
            bases.splice(start + 7..start + 7, *b"NNNNNN");
            vec![start..start + 7, start + 13..bases.len()]
        } else {
            std::iter::once(start..bases.len()).collect()
        };
        let spans: Vec<_> =
            exons.iter().map(|exon| format!("{}..{}", exon.start + 1, exon.end)).collect();
        let mut location = spans.join(",\n                     ");
        for (operator, is_needed) in [("join", spans.len() > 1), ("complement", is_reverse)] {
            location = if is_needed { format!("{operator}({location})") } else { location };
        }
        let (gene, key) =
            (Planted { exons, is_reverse, phase }, ["CDS", "CDS", "ORF"][rng.usize(..3)]);
        table += &format!("     {key}             {location}\n{}", notes(rng));
        table += &format!("{QUALIFIER}codon_start={}\n{}", phase + 1, notes(rng));
        if key == "ORF" || rng.bool() {
            let protein = String::from_utf8(gene.protein(&bases)).unwrap().replace('*', "");
            table += &format!(
                "{QUALIFIER}translation=\"{}\n{:21}{}\"\n",
                &protein[..20],
                "",
                &protein[20..]
            );
        }
        planted.push(gene);
    }
    (bases, table, planted)
}

fn damage(table: &str, rng: &mut Rng) -> String {
    let mut lines: Vec<_> = table.lines().map(str::to_owned).collect();
    let (at, indent) = (rng.usize(..lines.len()), " ".repeat([0, 0, 1, 5, 12, 21][rng.usize(..6)]));
    let line = lines[at].clone();
    let places: Vec<_> = line.char_indices().map(|(at, _)| at).chain([line.len()]).collect();
    let (before, after) = line.split_at(places[rng.usize(..places.len())]);
    let each = |change: &dyn Fn(&str) -> String| table.lines().map(change).collect::<Vec<_>>();
    match rng.usize(..14) {
        0..=2 => lines[at] = format!("{before}\n{indent}{after}"),
        3 | 4 => lines[at] = format!("{indent}{}", line.trim_start()),
        5 | 6 if at > 0 => {
            let joint = [line.as_str(), line.trim_start(), &format!(" {}", line.trim_start())]
                [rng.usize(..3)]
            .to_owned();
            lines[at - 1] += &joint;
            lines.remove(at);
        }
        7 if line.contains('"') => lines[at] = format!("{before}\"{after}"),
        8 => lines[at] = format!("{before}{}", after.replacen('"', "", 1)),
        9 => {
            lines = each(&|line| {
                format!("{indent}{}", line.split_whitespace().collect::<Vec<_>>().join(" "))
            })
        }
        10 => lines = each(&|line| line.replace("        ", "\t").replace("     ", "\t")),
        11 => lines[at] = line.replace(' ', "\u{a0}"),
        12 => lines.insert(at, ["", "COMMENT     typed here", "see above"][rng.usize(..3)].into()),
        _ if rng.bool() => {
            lines[at] = line.replace("CDS", "cds").replace("/codon_start=", "/Codon_Start = ")
        }
        _ => lines.retain(|line| !line.starts_with("FEATURES") || at % 4 > 0),
    }
    lines.join("\n") + "\n"
}

fn damaged_file(rng: &mut Rng) -> (String, Vec<u8>, Vec<Planted>) {
    let (bases, table, planted) = plasmid(rng);
    let table = (0..rng.usize(1..4)).fold(table, |table, _| damage(&table, rng));
    let (len, text) = (bases.len(), bases.escape_ascii());
    (
        format!("LOCUS p {len} bp DNA\nDEFINITION  Made up.\n{table}ORIGIN\n1 {text}\n//\n"),
        bases,
        planted,
    )
}

#[test]
fn a_repair_keeps_every_protein_or_refuses_with_a_line() {
    let (rng, mut changed, mut refused) = (&mut Rng::with_seed(81), 0, 0);
    for _ in 0..ROUNDS {
        let (file, bases, planted) = damaged_file(rng);
        let mut reader = Reader::new(file.as_bytes()).unwrap();
        match Repair::new().min_arm(7).max_gap(60).run_file(&mut reader, None) {
            Ok(records) => {
                let new = &records[0].repaired.bases;
                assert!(
                    planted.iter().all(|gene| gene.protein(new) == gene.protein(&bases)),
                    "{file}"
                );
                changed += usize::from(*new != bases);
            }
            Err(error) => {
                assert!(matches!(error, Error::Malformed { line: 3.., .. }), "{error}\n{file}");
                refused += 1;
            }
        }
    }
    assert!(changed > ROUNDS / 2 && refused > ROUNDS / 10, "{changed} {refused}");
}

#[test]
fn an_edit_moves_every_gene_or_says_that_it_cannot() {
    let (rng, mut moved) = (&mut Rng::with_seed(82), 0);
    for _ in 0..ROUNDS {
        let (file, _, planted) = damaged_file(rng);
        let builder = Reader::builder().keep_copy(tempfile::tempfile().unwrap());
        let (mut reader, mut written) = (builder.read_from(file.as_bytes()).unwrap(), Vec::new());
        let mut editor = Editor::read(&mut reader, None, EngineKind::Tree).unwrap();
        if editor.insert(0, [b'A'; 1000]).is_err() {
            continue;
        }
        let notes = reader.into_original().unwrap().write_edited(&editor, &mut written).unwrap();
        if !notes.iter().any(|note| matches!(note, Note::FeaturesNotMoved { .. })) {
            let written: String = String::from_utf8(written).unwrap().split_whitespace().collect();
            let is_moved = |exon: &Range<usize>| {
                written.contains(&format!("{}..{}", exon.start + 1001, exon.end + 1000))
            };
            assert!(planted.iter().flat_map(|gene| &gene.exons).all(is_moved), "{file}");
            moved += 1;
        }
    }
    assert!(moved > ROUNDS / 2, "{moved}");
}
