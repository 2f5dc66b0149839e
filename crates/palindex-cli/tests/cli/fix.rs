use crate::{Sandbox, run};

const PLASMID: &str = include_str!("../../../../examples/plasmid.gb");
const STEM: &str = "ATGGCTGAATTCAGCTAA";

#[test]
fn genbank_goes_out_with_its_features_and_is_a_circle() {
    let sandbox = Sandbox::with(&[("p.gb", &PLASMID.replace('\n', "\r\n"))]);
    let fixed = sandbox.run("fix p.gb --min-arm 12 --out p.gb", "");
    assert_eq!((fixed.rows().len(), fixed.stderr.lines().count()), (6, 1));
    fixed.assert_fails(0, "'terminator' (regulatory 591..624); to forbid that, pass --lock, or");
    assert!(sandbox.run("find p.gb --min-arm 12 --max-gap 160 --circular", "").rows().is_empty());
    let written = sandbox.read("p.gb").replace("\r\n", "\n");
    let differences: Vec<_> =
        (0..PLASMID.len()).filter(|&at| written.as_bytes()[at] != PLASMID.as_bytes()[at]).collect();
    assert!(
        written.len() == PLASMID.len()
            && differences.len() == 6
            && differences[0] > PLASMID.find("ORIGIN").unwrap()
    );
}

#[test]
fn each_record_is_fixed_and_the_others_stay_as_they_were() {
    let sandbox = Sandbox::with(&[(
        "in.fa",
        &format!(">a x\n{STEM}\n>b\nATG 4 AAA\n>c\n{}\n", STEM.to_lowercase()),
    )]);
    let fixed = sandbox.run("fix in.fa --min-arm 5 --cds all --out out.fa", "");
    assert_eq!(
        (fixed.rows(), &*fixed.stderr),
        (vec!["a 5 T A . synonymous".into(), "c 5 t a . synonymous".into()], "")
    );
    assert_eq!(
        sandbox.read("out.fa"),
        ">a x\nATGGCAGAATTCAGCTAA\n>b\nATG 4 AAA\n>c\natggcagaattcagctaa\n"
    );
    sandbox
        .run("fix in.fa --lock 1-3 --out out.fa", "")
        .assert_fails(1, "choose it with --record NAME");
    assert_eq!(
        sandbox.run("fix in.fa --min-arm 5 --record c --lock 1-3 --out out.fa", "").rows().len(),
        1
    );
}

#[test]
fn what_cannot_be_removed_is_listed_and_the_best_is_written() {
    let sandbox = Sandbox::with(&[]);
    let fixed = sandbox.run(
        "fix - --min-arm 5 --max-gap 0 --lock 1-18 --out out.fa",
        format!(">g\n{STEM}{STEM}\n"),
    );
    fixed.assert_fails(3, "palindex: left in 'g': 3..15, arm 6, gap 0, mismatches 0\n");
    fixed.assert_fails(3, "no coding range was given for 'g', so any base may change");
    assert_eq!(fixed.stdout.lines().count(), 2);
    assert!(
        sandbox.read("out.fa").starts_with(&format!(">g\n{STEM}"))
            && !sandbox.read("out.fa").ends_with(&format!("{STEM}\n"))
    );
}

#[test]
fn faults_name_their_cause_and_write_nothing() {
    for (flags, code, cause) in [
        ("--cds 1-17", 1, "'g': the coding range 1-17 has 17 bases"),
        ("--cds 1-21:-", 1, "goes past the end of the sequence, whose length is 18"),
        ("--lock 9-3", 1, "is not circular"),
        ("--cds 0-8", 2, "count from 1"),
        ("--table 7", 2, "NCBI's tables are"),
        ("--avoid EcoRIX", 2, "IUPAC"),
        ("--record x", 1, "no record is named 'x'"),
    ] {
        let sandbox = Sandbox::with(&[]);
        sandbox
            .run(&format!("fix - {flags} --out out.fa"), format!(">g\n{STEM}"))
            .assert_fails(code, cause);
        assert!(!sandbox.path("out.fa").exists());
    }
    run("fix - --min-arm 2 --out out.gb", PLASMID).assert_fails(1, "over 4 hits a base");
    run("fix - --record a --out out.fa", ">a\nAC\n>a\nGT").assert_fails(1, "rename all but one");
    run("fix - --out out.fa", ">p\nMKEF\n").assert_fails(1, "needs DNA, not a protein");
    run("fix --string ATGTAAAAA --cds all --out out.fa", "")
        .assert_fails(0, "stop codon before its end");
}

#[test]
fn rows_name_the_feature_and_the_effect_and_features_can_be_locked() {
    let sandbox = Sandbox::with(&[("p.gb", &PLASMID.replace("demA", "dem\x1b\tA"))]);
    let rows = sandbox.run("fix p.gb --min-arm 12 --out out.gb", "").rows();
    assert!(rows.contains(&r"pDemo 329 t a CDS:dem\x1b\tA synonymous".into()), "{rows:?}");
    assert!(rows.iter().any(|row| row.ends_with("regulatory:terminator noncoding")));
    assert!(rows.iter().any(|row| row.ends_with(" . noncoding")));
    let locked = sandbox.run("fix p.gb --min-arm 12 --lock-features --out out.gb", "");
    locked.assert_fails(3, "left in 'pDemo': 590..618");
    assert!(locked.stdout.contains("CDS:demB") && !locked.stdout.contains("terminator"));
    let pretty = run(&format!("fix --string {STEM} --min-arm 5 --format pretty --out out.fa"), "");
    assert_eq!(
        pretty.stdout,
        "name  position  from  to  feature  effect      codon    amino_acid\n\
         text         5  T     A   .        synonymous  GCT>GCA  A2\n"
    );
}

#[test]
fn a_table_in_doubt_is_refused_with_its_line_and_nothing_is_written() {
    let sandbox =
        Sandbox::with(&[("p.gb", &PLASMID.replace("\"terminator\"\n", "\"terminator\""))]);
    sandbox
        .run("fix p.gb --out out.gb", "")
        .assert_fails(1, "p.gb: line 19: this line seems to hold a CDS");
    assert!(!sandbox.path("out.gb").exists());
    assert_eq!(sandbox.run("longest p.gb", "").rows().len(), 1);
}
