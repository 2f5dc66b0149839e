//! What a repair takes from a file about its genes and features, and what it says of them.

use palindex_bio::{
    CautionKind, Consequence, Error, Fault, Feature, Gene, GeneticCode, Location, Reader, Record,
    Repair, Repaired,
};
use palindex_testkit::genes::{self, translate};
use palindex_testkit::{Pairing, Rng, strings};

use CautionKind::*;

fn mirror(bases: &[u8]) -> Vec<u8> {
    strings::mirror(bases, Pairing::Complement)
}

fn gene(seed: u64) -> Vec<u8> {
    genes::with_hairpins(2, 150, 30, &mut Rng::with_seed(seed))
}

fn protein(bases: &[u8]) -> String {
    String::from_utf8(translate(bases)).unwrap().trim_end_matches('*').to_owned()
}

fn feature(key: &str, location: &str) -> Feature {
    Feature::new(key, location.parse().unwrap())
}

fn run(repair: &Repair, bases: &[u8], features: impl IntoIterator<Item = Feature>) -> Repaired {
    let mut record = Record::new("r", bases);
    record.features.extend(features);
    repair.run_record(&record).unwrap()
}

fn kinds(repaired: &Repaired) -> Vec<CautionKind> {
    repaired.cautions.iter().map(|caution| caution.kind()).collect()
}

fn said(repaired: &Repaired) -> String {
    repaired.cautions.iter().map(|caution| format!("{caution}\n")).collect()
}

fn positions(repaired: &Repaired) -> Vec<usize> {
    repaired.substitutions.iter().map(|change| change.position).collect()
}

/// Every codon, in the order of the lines of `data/genetic-codes.txt`.
fn all_codons() -> Vec<u8> {
    (0..64)
        .flat_map(|codon| [codon / 16, codon / 4 % 4, codon % 4].map(|digit| b"ACGT"[digit]))
        .collect()
}

fn codes() -> impl Iterator<Item = (u8, &'static [u8])> {
    let lines = include_str!("../data/genetic-codes.txt").lines().skip(1);
    lines
        .map(|line| line.split_once(' ').unwrap())
        .map(|(number, code)| (number.parse().unwrap(), code.as_bytes()))
}

#[test]
fn every_genetic_code_is_biopythons() {
    let ours = (0..=u8::MAX).filter_map(GeneticCode::numbered);
    let ours: Vec<_> = ours.map(|code| (code.number(), code.translate(&all_codons()))).collect();
    assert_eq!(ours, codes().map(|(number, code)| (number, code.to_vec())).collect::<Vec<_>>());
}

#[test]
fn a_features_own_table_decides_what_is_synonymous() {
    let (rng, mut unlike_standard) = (&mut Rng::with_seed(91), 0);
    let codons = all_codons();
    for (number, code) in codes() {
        let read = |codon: &[u8]| code[codons.chunks(3).position(|known| known == codon).unwrap()];
        let sense: Vec<_> = codons.chunks(3).filter(|codon| read(codon) != b'*').collect();
        let bases: Vec<_> =
            (0..400).flat_map(|_| sense[rng.usize(..sense.len())].to_vec()).collect();
        let cds = feature("CDS", "1..1200").with("transl_table", number.to_string());
        let repaired = run(&Repair::new().min_arm(6), &bases, [cds]);
        assert!(repaired.bases.chunks(3).map(read).eq(bases.chunks(3).map(read)), "table {number}");
        assert!(repaired.substitutions.len() > 10 && repaired.genes_with_stops == 0);
        unlike_standard += usize::from(translate(&repaired.bases) != translate(&bases));
    }
    assert!(unlike_standard > 10, "{unlike_standard}");
}

#[test]
fn a_translation_makes_any_feature_coding_and_corrects_its_reading() {
    let (gene, repair) = (gene(1), Repair::new().min_arm(7));
    let (bases, end) = ([b"CC", &gene[..]].concat(), gene.len() + 2);
    for (key, location, how) in [
        ("misc_feature", format!("3..{end}"), ""),
        ("sig_peptide", format!("3..{}", end - 3), ""),
        ("CDS", format!("1..{end}"), "with /codon_start=3"),
        ("gene", format!("complement(3..{end})"), "on the other strand"),
    ] {
        let repaired =
            run(&repair, &bases, [feature(key, &location).with("translation", protein(&gene))]);
        assert_eq!((protein(&repaired.bases[2..]), repaired.remaining.len()), (protein(&gene), 0));
        assert!(said(&repaired).contains(how) && how.is_empty() == repaired.cautions.is_empty());
    }
}

#[test]
fn where_several_codes_agree_a_change_is_synonymous_in_all() {
    // TGA is W here. The gene has no AGA, which is R in code 4, S in code 5 and a stop in code 2.
    let arm = b"TGACGATGA";
    let bases = [b"ATG", &arm[..], &mirror(arm)].concat();
    let (cds, repair) =
        (feature("CDS", "1..21").with("translation", "MWRWSSS"), Repair::new().min_arm(9));
    let only_one_base = repair.clone().lock(0..6).lock(7..21);
    let repaired = run(&only_one_base, &bases, [cds.clone()]);
    assert!(said(&repaired).contains("with genetic code 2 or 3 or 4 or 5"), "{}", said(&repaired));
    assert!(repaired.substitutions.is_empty());
    assert_eq!(
        positions(&run(&only_one_base, &bases, [cds.clone().with("transl_table", "4")])),
        [6]
    );
    assert_eq!(run(&repair, &bases, [cds]).remaining, []);
}

#[test]
fn a_gene_that_no_code_explains_is_locked_and_named() {
    let (gene, cds) = (gene(2), feature("CDS", "1..306").with("gene", "abc"));
    let stated = protein(&gene);
    for (cds, reason) in [
        (
            cds.clone().with("translation", stated.replacen('A', "W", 1)),
            "differs from its /translation",
        ),
        (cds.clone().with("translation", &stated[..50]), "differs from its /translation"),
        (
            cds.clone().with("translation", &stated).with("exception", "RNA editing"),
            "has /exception",
        ),
        (cds.clone().with("ribosomal_slippage", ""), "has /ribosomal_slippage"),
    ] {
        let repaired = run(&Repair::new(), &gene, [cds]);
        assert_eq!((positions(&repaired), kinds(&repaired)), (vec![], vec![GeneLocked]));
        assert!(said(&repaired).starts_with(&format!("'abc' (CDS 1..306) {reason}")));
    }
    let selenium = [b"ATGTGA", &gene[3..]].concat();
    let cds = feature("CDS", "1..309").with("transl_except", "(pos:4..6,aa:Sec)");
    let repaired =
        run(&Repair::new(), &selenium, [cds.with("translation", stated.replacen('M', "MU", 1))]);
    assert_eq!(
        (repaired.remaining.len(), repaired.genes_with_stops, kinds(&repaired)),
        (0, 0, vec![])
    );
}

#[test]
fn a_gene_that_has_moved_away_from_its_feature_is_found_by_its_translation() {
    let gene = gene(5);
    let bases = [&[b'N'; 200], &mirror(&gene)[..]].concat();
    let stale = feature("CDS", "complement(1..306)").with("translation", protein(&gene));
    let repaired = run(&Repair::new().min_arm(8), &bases, [stale]);
    assert!(said(&repaired).contains("is found at complement(201..506)"));
    assert!(repaired.bases != bases && protein(&mirror(&repaired.bases[200..])) == protein(&gene));
}

#[test]
fn a_gene_in_another_frame_of_a_range_with_stops_is_protected_too() {
    for seed in 0..20 {
        let gene = gene(seed);
        let bases = [b"TAAC", &gene[..], b"GA"].concat();
        for is_reverse in [false, true] {
            let turned = |bases: &[u8]| if is_reverse { mirror(bases) } else { bases.to_vec() };
            let repaired =
                Repair::new().min_arm(8).gene(Gene::new(None, false)).run(&turned(&bases)).unwrap();
            if repaired.genes_with_stops > 0 {
                assert_eq!(translate(&repaired.bases), translate(&turned(&bases)));
                assert_eq!(protein(&turned(&repaired.bases)[4..310]), protein(&gene));
                assert!(said(&repaired).contains(if is_reverse {
                    "complement(3..308)"
                } else {
                    " 5..310 "
                }));
            }
            assert!(is_reverse || repaired.genes_with_stops == 1);
        }
    }
}

#[test]
fn an_open_reading_frame_that_nobody_declared_keeps_its_protein() {
    let (gene, repair) = (gene(3), Repair::new().min_arm(8));
    let (flanked, far) =
        ([b"GGATCCA", &gene[..], b"CTCGAG"].concat(), [&[b'N'; 200], &gene[..]].concat());
    let cases = [
        (run(&repair, &gene, []), 0),
        (run(&repair, &flanked, [feature("source", "1..319")]), 7),
        (run(&repair, &far, [feature("misc_feature", "201..506").with("label", "AmpR")]), 200),
    ];
    for (repaired, start) in cases {
        assert_eq!(protein(&repaired.bases[start..][..gene.len()]), protein(&gene));
        assert_eq!((kinds(&repaired), repaired.remaining.len()), (vec![TakenForGene], 0));
    }
    assert_eq!(protein(&mirror(&run(&repair, &mirror(&gene), []).bases)), protein(&gene));
    assert_eq!(kinds(&run(&repair, &far, [])), []);
    let ordered = [b"GGATCCGCCACC", &gene[..303], b"GAATTC"].concat();
    assert_eq!(protein(&run(&repair, &ordered, []).bases[12..]), protein(&ordered[12..]));
}

#[test]
fn what_goes_on_in_the_frame_of_a_tag_is_coding_too() {
    let (gene, repair) = (gene(6), Repair::new().min_arm(7));
    let forward = [b"CC", &gene[..], b"C"].concat();
    for (is_reverse, tag) in [(false, "153..170"), (true, "complement(140..157)")] {
        let turned = |bases: &[u8]| if is_reverse { mirror(bases) } else { bases.to_vec() };
        let tag = feature("CDS", tag).with("translation", protein(&gene[150..168]));
        let repaired = run(&repair, &turned(&forward), [tag]);
        assert_eq!(translate(&turned(&repaired.bases)[2..]), translate(&gene));
        assert_eq!(said(&repaired).matches("goes on in the frame of a gene").count(), 2);
    }
}

#[test]
fn a_long_open_frame_is_kept_anywhere_and_mentioned_only_if_it_changes() {
    let gene = genes::with_hairpins(3, 300, 30, &mut Rng::with_seed(7));
    let circle = [&gene[400..], &[b'N'; 1000], &gene[..400]].concat();
    let repaired = Repair::new().circular(true).run(&circle).unwrap();
    let new = [&repaired.bases[1506..], &repaired.bases[..506]].concat();
    assert!(new != gene && translate(&new) == translate(&gene));
    assert!(said(&repaired).starts_with("join(1507..1906,1..506) is a long open reading frame"));
    assert_eq!(kinds(&Repair::new().circular(true).min_arm(40).run(&circle).unwrap()), []);
}

#[test]
fn a_whole_gene_on_the_other_strand_of_an_open_range_is_protected_too() {
    // Read on the other strand, these codons have no stop either.
    let gene = [b"ATG", &b"GCCGAGAAGGTG".repeat(15)[..], b"CACCTTCTCGGCTAA"].concat();
    let repaired =
        Repair::new().min_arm(9).gene(Gene::new(None, false)).run(&mirror(&gene)).unwrap();
    assert!(
        said(&repaired).contains("lacks a start or a stop, but complement(1..198) is a whole gene")
    );
    assert_eq!(translate(&mirror(&repaired.bases)), translate(&gene));
    assert!(!repaired.substitutions.is_empty() || !repaired.remaining.is_empty());
}

#[test]
fn a_location_that_names_its_own_record_lies_in_it() {
    let gene = gene(8);
    let repaired = run(&Repair::new().min_arm(7), &gene, [feature("CDS", "r:1..306")]);
    assert!(repaired.bases != gene && translate(&repaired.bases) == translate(&gene));
    assert_eq!(kinds(&repaired), []);
}

#[test]
fn a_presumed_protein_changes_only_as_a_last_resort_and_is_named() {
    // Tryptophan has one codon, and the other arm is locked.
    let (bases, repair) = (b"ATGTGGTGGTGGAAACCACCACCATAA", Repair::new().min_arm(9));
    let repaired = repair.clone().lock(15..24).run(bases).unwrap();
    let (change, new) = (repaired.substitutions[0], protein(&repaired.bases));
    assert_eq!(
        (kinds(&repaired), change.effect),
        (vec![TakenForGene, ProteinChanged], Consequence::Protein)
    );
    let number = change.position / 3 + 1;
    assert!(
        said(&repaired).ends_with(&format!("would do: W{number}{}\n", &new[number - 1..number]))
    );
    assert_eq!((repaired.substitutions.len(), new.len(), new.contains('*')), (1, 8, false));
    assert_eq!(protein(&repair.run(bases).unwrap().bases), "MWWWKPPP");
}

#[test]
fn the_cheapest_feature_changes_and_only_that_one_is_named() {
    let arm = strings::random(24, b"ACGT", &mut Rng::with_seed(92));
    let bases = [&arm[..], b"NNNN", &mirror(&arm)].concat();
    let ladder = [
        ("source", None),
        ("primer_bind", Some(FeatureChanged)),
        ("rep_origin", Some(ElementChanged)),
    ];
    for (cheap, dear) in
        [(0, 1), (0, 2), (1, 2)].map(|(cheap, dear)| (ladder[cheap], ladder[dear].0))
    {
        for [own, other] in [["1..24", "29..52"], ["29..52", "1..24"]] {
            let features = [feature(cheap.0, own).with("label", "x"), feature(dear, other)];
            let repaired = run(&Repair::new(), &bases, features.clone());
            let [position] = positions(&repaired)[..] else { panic!("{repaired:?}") };
            assert_eq!(
                (position < 24, kinds(&repaired)),
                (own == "1..24", Vec::from_iter(cheap.1))
            );
            let name = if cheap.1.is_some() { format!("{}:x", cheap.0) } else { ".".into() };
            assert_eq!(repaired.feature_names_at(position), name);
            let locked = run(&Repair::new().lock_features(true), &bases, features);
            assert_eq!(locked.substitutions.is_empty(), cheap.1.is_some());
        }
    }
    let labelled =
        run(&Repair::new(), &bases, [feature("misc_feature", "1..52").with("label", "5' ITR")]);
    assert!(
        kinds(&labelled) == [ElementChanged]
            && said(&labelled).contains("'5' ITR' (misc_feature 1..52)")
    );
}

#[test]
fn an_introns_ends_never_change_and_its_middle_goes_first() {
    let arm = b"GTAAGTCACCCTAGA";
    let forward = [b"ATGCAG", &arm[..], b"NNNN", &mirror(arm), &[b'N'; 20], b"AGTGGTAA"].concat();
    let len = forward.len();
    for is_reverse in [false, true] {
        let turn = |range: std::ops::Range<usize>| {
            if is_reverse { len - range.end..len - range.start } else { range }
        };
        let mut exons = [0..6, len - 6..len].map(turn);
        exons.sort_by_key(|exon| exon.start);
        let bases = if is_reverse { mirror(&forward) } else { forward.clone() };
        let repair = Repair::new().min_arm(15).gene(Gene::with_exons(exons, is_reverse));
        let free_up_to = |end| repair.clone().lock(turn(end..len)).run(&bases).unwrap();
        let (middle, near) = (free_up_to(21), free_up_to(12));
        assert!(turn(12..21).contains(&positions(&middle)[0]) && middle.cautions.is_empty());
        assert!(turn(8..12).contains(&positions(&near)[0]) && kinds(&near) == [NearSpliceSite]);
        assert!(free_up_to(8).substitutions.is_empty());
    }
    let backwards = Repair::new().gene(Gene::with_exons([len - 6..len, 0..6], true)).run(&forward);
    assert!(backwards.unwrap_err().to_string().contains("give exons from left to right"));
}

#[test]
fn a_motif_that_stays_is_noted_on_either_strand_and_across_the_origin() {
    let repaired = Repair::new()
        .circular(true)
        .avoid("GGTCTC")
        .avoid("GAATTC")
        .run(b"CTCaaGAGACCaaGGT")
        .unwrap();
    assert_eq!(
        said(&repaired),
        "the motif GGTCTC was there before and is still there, at bases 6-11, 14-3\n"
    );
}

#[test]
fn a_location_that_cannot_be_read_is_noted_unless_it_matters() {
    let record = |key: &str| {
        let mut record = Record::new("r", "ACGT");
        record.features.push(Feature::new(key, Location::unreadable("-2..9")));
        record
    };
    assert_eq!(kinds(&Repair::new().run_record(&record("promoter")).unwrap()), [UnreadLocation]);
    for (repair, key) in [(Repair::new(), "CDS"), (Repair::new().lock_features(true), "promoter")] {
        let error = repair.run_record(&record(key)).unwrap_err();
        assert!(matches!(error, Error::Unusable { fault: Fault::InvalidFeature, .. }), "{error}");
    }
}

#[test]
fn tables_as_people_save_them_give_the_clean_tables_result() {
    let gene = gene(4);
    let run = |locus: &str, table: &str| {
        let bases = [&gene[100..], b"NNNC", &gene[..100]].concat();
        let file =
            format!("LOCUS {locus}\nFEATURES\n{table}\nORIGIN\n{}\n//", bases.escape_ascii());
        let mut reader = Reader::new(file.as_bytes()).unwrap();
        let repaired =
            Repair::new().min_arm(8).run_file(&mut reader, None).unwrap().remove(0).repaired;
        assert_eq!(reader.take_notes(), [], "{table}");
        [&repaired.bases[210..], &repaired.bases[..206]].concat()
    };
    let clean = "     CDS             join(210..310,1..206)\n                     /codon_start=2";
    let expected = run("p 310 bp circular", clean);
    assert!(expected != gene && translate(&expected) == translate(&gene));
    assert_eq!(run("a_long_name\n            310 bp DNA circular", clean), expected);
    let with_note =
        |note: &str| clean.replace("/codon", &format!("/note={note}\n                     /codon"));
    for table in [
        with_note("\"typed\non two lines\""),
        with_note("\"cut at the 5\" end\""),
        with_note("\"never closed"),
        with_note("\"see\nCOMMENT and\n                     CDS 1..30 too\""),
        format!("     gene            1..3\n                     /note=\"open\n{clean}"),
        clean.replace("310,1", "3\n                     10,\n1"),
        clean.replace("             join", "\n                     join"),
        clean.replace("     ", ""),
        with_note("\"x\"").replace(' ', "\u{2002}"),
        clean
            .replace("/codon", "/label=CDS 1..239 complement (alpha)\n                     /codon"),
        with_note("\"the \"fwd\" primer in reverse complement (RC)\""),
        clean.replace(' ', "\u{a0}"),
        clean.replace("CDS", "cds").replace("join(210..310,1..206)", "210..206"),
    ] {
        assert_eq!(run("p 310 bp circular", &table), expected, "{table}");
    }
}
