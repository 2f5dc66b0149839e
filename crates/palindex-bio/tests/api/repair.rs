//! Repairs, checked by a brute-force scan and by a translation of their own.

use palindex_bio::{Gene, GeneticCode, Reader, Reference, Repair, Repaired};
use palindex_testkit::genes::{self, translate};
use palindex_testkit::hits::{self, Options};
use palindex_testkit::{Pairing, Rng, strings};

fn mirror(bases: &[u8]) -> Vec<u8> {
    strings::mirror(bases, Pairing::Complement)
}

fn hairpin(arm: &str) -> Vec<u8> {
    [arm.as_bytes(), b"NNN", &mirror(arm.as_bytes())].concat()
}

fn positions(repaired: &Repaired) -> Vec<usize> {
    repaired.substitutions.iter().map(|change| change.position).collect()
}

#[test]
fn each_planted_stem_takes_as_few_substitutions_as_can_be() {
    let rng = &mut Rng::with_seed(61);
    for (arm, mismatches, each) in [(30, 0, 1), (50, 0, 2), (30, 2, 3)] {
        let gene = genes::with_hairpins(10, 300, arm, rng);
        let repair = Repair::new().mismatches(mismatches).gene(Gene::new(0..gene.len(), false));
        let repaired = repair.run(&gene).unwrap();
        assert_eq!(
            hits::find(&repaired.bases, &Options::new(Pairing::Complement, 20, 160, mismatches)),
            []
        );
        assert_eq!(translate(&repaired.bases), translate(&gene));
        assert!(
            repaired.substitutions.len() <= 10 * each + mismatches,
            "{arm} {mismatches}: {repaired:?}"
        );
        assert_eq!(repair.run(&gene).unwrap().bases, repaired.bases);
    }
}

#[test]
fn a_long_run_is_halved_and_takes_no_more_substitutions_for_it() {
    let repair = |len: usize| Repair::new().max_gap(10).run(&b"AT".repeat(len / 2)).unwrap();
    let (short, long) = (repair(2000), repair(6000));
    assert_eq!(hits::find(&long.bases, &Options::new(Pairing::Complement, 20, 10, 0)), []);
    let counts = [short, long].map(|repaired| repaired.substitutions.len());
    assert!(10 * counts[1] <= 32 * counts[0], "{counts:?}");
}

#[test]
fn every_rule_holds_under_random_options() {
    let (rng, mut complete, mut incomplete) = (&mut Rng::with_seed(62), 0, 0);
    for _ in 0..400 {
        let original = strings::damaged(rng.usize(30..150), Pairing::Complement, rng);
        let (len, circular) = (original.len(), rng.usize(..3) == 0);
        let options = Options {
            circular,
            ..Options::new(
                Pairing::Complement,
                rng.usize(4..14),
                rng.usize(..30),
                rng.usize(..5) / 2,
            )
        };
        let mut repair = Repair::new()
            .min_arm(options.min_arm)
            .max_gap(options.max_gap)
            .mismatches(options.mismatches)
            .circular(circular);
        let span = |rng: &mut Rng| {
            let count = 3 * rng.usize(1..len / 4);
            let start = rng.usize(..if circular { len } else { len - count });
            (
                start..(start + count - 1) % len + 1,
                (start..start + count).map(|at| at % len).collect::<Vec<_>>(),
            )
        };
        let genes: Vec<_> = (0..rng.usize(..3)).map(|_| (span(rng), rng.bool())).collect();
        let locks: Vec<_> = (0..rng.usize(..2)).map(|_| span(rng)).collect();
        let motif = strings::random(rng.usize(3..6), b"ACGT", rng);
        repair = genes.iter().fold(repair, |repair, ((range, _), is_reverse)| {
            repair.gene(Gene::new(range.clone(), *is_reverse))
        });
        repair = locks
            .iter()
            .fold(repair, |repair, (range, _)| repair.lock(range.clone()))
            .avoid(&*motif);
        let context = format!("{} {repair:?}", original.escape_ascii());
        let repaired = repair.run(&original).expect(&context);

        let read = |bases: &[u8], places: &[usize]| -> Vec<_> {
            places
                .iter()
                .map(|&at| bases[at].to_ascii_uppercase())
                .map(|base| if base == b'U' { b'T' } else { base })
                .collect()
        };
        for ((_, places), is_reverse) in &genes {
            let [old, new] = [&original, &repaired.bases].map(|bases| read(bases, places));
            let [old, new] =
                [old, new].map(|bases| if *is_reverse { mirror(&bases) } else { bases });
            assert!(translate(&old) == translate(&new) && old[..3] == new[..3], "{context}");
        }
        assert!(
            locks
                .iter()
                .all(|(_, places)| read(&original, places) == read(&repaired.bases, places)),
            "{context}"
        );
        for (start, motif) in
            (0..len).flat_map(|start| [(start, motif.clone()), (start, mirror(&motif))])
        {
            let places: Vec<_> = (start..start + motif.len())
                .filter(|&at| circular || at < len)
                .map(|at| at % len)
                .collect();
            assert!(
                read(&repaired.bases, &places) != motif || read(&original, &places) == motif,
                "{context}"
            );
        }
        let (before, after) =
            (hits::find(&original, &options), hits::find(&repaired.bases, &options));
        let listed = repaired.remaining.iter().map(|hit| (hit.start(), hit.end(), hit.arm()));
        assert!(listed.eq(after.iter().map(|hit| (hit.start, hit.end, hit.arm))), "{context}");
        let is_part = |new: &hits::Hit, old: &hits::Hit| {
            (new.start + new.end) % (2 * len) == (old.start + old.end) % (2 * len)
                && old.gap <= new.gap
                && new.end - new.start <= old.end - old.start
        };
        assert!(after.iter().all(|new| before.iter().any(|old| is_part(new, old))), "{context}");
        assert!((0..len).filter(|&at| original[at] != repaired.bases[at]).eq(positions(&repaired)));
        complete += usize::from(!before.is_empty() && after.is_empty());
        incomplete += usize::from(!after.is_empty());
    }
    assert!(complete > 100 && incomplete > 50, "{complete} {incomplete}");
}

#[test]
fn a_giant_palindrome_is_broken_only_where_a_gap_could_end() {
    let arm = strings::random(5000, b"ACGT", &mut Rng::with_seed(63));
    let repaired = Repair::new().run(&[&arm[..], &mirror(&arm)].concat()).unwrap();
    assert_eq!((repaired.substitutions.len(), repaired.remaining.len()), (5, 0));
}

#[test]
fn a_codon_that_the_gene_uses_is_preferred() {
    // Only the third base of the codon GCT is free.
    for used in ["GCA", "GCC", "GCG"] {
        let gene = [b"ATG", used.as_bytes(), b"NNN", &hairpin("TGGGCTTGG")].concat();
        let repair =
            Repair::new().min_arm(9).gene(Gene::new(0..gene.len(), false)).lock(18..gene.len());
        assert_eq!(&repair.run(&gene).unwrap().bases[12..15], used.as_bytes());
    }
}

#[test]
fn two_bases_of_a_codon_change_where_one_cannot() {
    let gene = [b"ATGNNN", &hairpin("TGGAGTTGG")[..]].concat();
    let repair =
        Repair::new().min_arm(9).gene(Gene::new(0..gene.len(), false)).lock(11..gene.len());
    assert_eq!(&repair.run(&gene).unwrap().bases[9..12], b"TCT");
}

#[test]
fn the_table_decides_what_is_synonymous() {
    let gene = [b"ATGNNN", &hairpin("TGGTGGTGG")[..]].concat();
    let repair =
        Repair::new().min_arm(9).gene(Gene::new(0..gene.len(), false)).lock(15..gene.len());
    assert_eq!(repair.run(&gene).unwrap().remaining.len(), 1);
    let repaired = repair.code(GeneticCode::numbered(4).unwrap()).run(&gene).unwrap();
    assert_eq!((&repaired.bases[6..15], repaired.remaining.len()), (&b"TGGTGATGG"[..], 0));
}

#[test]
fn letter_case_and_rna_are_kept() {
    let repaired = Repair::new().min_arm(5).lock(5..13).run(b"aaaaaNNNUUUUU").unwrap();
    assert_eq!(repaired.bases, b"aauaaNNNUUUUU");
}

fn run_genbank(
    repair: &Repair,
    features: &str,
    bases: &[u8],
) -> Result<Repaired, palindex_bio::Error> {
    let file = format!("LOCUS p\nFEATURES\n{features}\nORIGIN\n{}\n//", bases.escape_ascii());
    let mut reader = Reader::builder().open(std::io::Cursor::new(file))?;
    Ok(repair.run_file(&mut reader, None)?.remove(0).repaired)
}

#[test]
fn each_form_of_a_cds_frees_the_same_base() {
    // Read forwards it is ATG TGG GC|T TGG, with an intron at the bar.
    let forward = [b"ATGTGGGCnnnn", &hairpin("TTGG")[..]].concat();
    let repair = |features: &str, bases: &[u8], lock| {
        positions(&run_genbank(&Repair::new().min_arm(4).lock(lock), features, bases).unwrap())
    };
    for (features, expected) in [
        ("     CDS  join(1..8,\n                     13..16)", vec![12]),
        ("     CDS  join(<2..8,13..>16)\n                     /codon_start=3", vec![12]),
        (
            "     CDS  join(1..8,13..16)\n                     /transl_except=(pos:join(7..8,13),aa:Sec)",
            vec![],
        ),
        ("     CDS  join(X1.1:1..8,13..16)", vec![]),
        ("     CDS  join(1..8,13..16)\n     CDS  join(1..3,13,1,4)", vec![]),
    ] {
        assert_eq!(repair(features, &forward, 16..23), expected, "{features}");
    }
    for location in ["complement(join(8..11,16..23))", "join(complement(16..23),complement(8..11))"]
    {
        assert_eq!(repair(&format!("     CDS  {location}"), &mirror(&forward), 0..7), [10]);
    }
}

#[test]
fn a_cds_that_cannot_be_read_is_refused_with_its_line() {
    let deep = format!("{}1..3{}", "join(".repeat(50_000), ")".repeat(50_000));
    for location in [
        "join(1..3",
        "1.5..9",
        "0..3",
        "1..3,4..6",
        "1..3\n                     /transl_table=7",
        &deep,
    ] {
        let error =
            run_genbank(&Repair::new(), &format!("     gene  1..3\n     CDS  {location}"), b"A")
                .unwrap_err();
        assert!(error.to_string().starts_with("line 4: "));
    }
}

#[test]
fn files_are_read_as_whole_records_of_bases() {
    let (bare, repair) = (&b"ATGGCT\nGAATTC\n"[..], Repair::new().min_arm(3));
    let open = |region: Option<&str>| {
        Reader::builder().region(region.map(|text| text.parse().unwrap())).open(bare).unwrap()
    };
    assert_eq!(repair.run_file(&mut open(None), None).unwrap()[0].repaired.bases.len(), 12);
    assert!(Reference::read(&mut open(None), None).is_ok());
    let errors = [
        repair.run_file(&mut open(Some("text:2-9")), None).unwrap_err(),
        Reference::read(&mut open(Some("text:2-9")), None).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.to_string().contains("the reader has a region")));
}
