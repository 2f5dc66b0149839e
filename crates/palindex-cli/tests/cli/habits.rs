//! Flags and outputs that people expect from other programs.

use crate::lab_files::OLIGO;
use crate::{Sandbox, run};

fn two_files() -> Sandbox {
    Sandbox::with(&[
        ("a.fa", &format!(">20\n{OLIGO}\n")),
        ("b.fa", &format!(">b\n{OLIGO}\n")),
        ("c.vcf", "20 10 . G C"),
    ])
}

#[test]
fn several_files_get_a_column() {
    let sandbox = two_files();
    for command in ["longest", "find --max-gap 10", "repeats --min-score 40"] {
        let [first, second] = ["a.fa", "b.fa"].map(|file| {
            format!("{} {file}", sandbox.run(&format!("{command} {file}"), "").rows()[0])
        });
        let both = sandbox.run(&format!("{command} a.fa b.fa"), "");
        assert!(
            both.rows() == [first, second.clone()]
                && both.stdout.lines().next().unwrap().ends_with("\tfile")
        );
        assert_eq!(sandbox.run(&format!("{command} a.fa b.fa --region b"), "").rows(), [second]);
        sandbox
            .run(&format!("{command} a.fa b.fa --region c"), "")
            .assert_fails(1, "no record is named 'c'");
        assert!(
            sandbox
                .run(&format!("{command} a.fa b.fa --format gff3"), "")
                .stdout
                .contains(";file=b.fa\n")
        );
    }
}

#[test]
fn the_name_of_out_chooses_the_format() {
    let sandbox = two_files();
    for (command, name, format) in [
        ("longest a.fa", "rows.BED", "bed"),
        ("find a.fa --max-gap 10", "rows", "tsv"),
        ("find a.fa --max-gap 10", "rows.gff", "GFF3"),
        ("find a.fa --max-gap 10", "rows.gb", "GenBank"),
        ("repeats a.fa --min-score 40", "rows.paf", "paf"),
        ("variants a.fa c.vcf --max-gap 10", "rows.vcf", "vcf"),
    ] {
        assert_eq!(sandbox.run(&format!("{command} -o {name}"), "").stdout, "");
        assert_eq!(
            sandbox.read(name),
            sandbox.run(&format!("{command} --format {format}"), "").stdout
        );
        assert!(sandbox.read(name).len() > 6);
    }
    sandbox.run("find a.fa -o rows.xlsx", "").assert_fails(2, "cannot write .xlsx");
    sandbox.run("find a.fa -o a.fa --format tsv", "").assert_fails(2, "replace an input");
    let before = sandbox.read("rows");
    sandbox.run("find a.fa missing.fa -o rows", "").assert_fails(1, "missing.fa");
    assert_eq!(sandbox.read("rows"), before);
}

#[test]
fn dna_has_several_spellings() {
    for flag in ["-d", "--alphabet DNA", "--alphabet rna"] {
        assert_eq!(
            run(&format!("longest {flag} --string ccGAAUUCcc"), "").rows(),
            ["text 2 8 6 GAAUUC"]
        );
    }
}

#[test]
fn an_enzyme_stands_for_its_site() {
    let sandbox = Sandbox::with(&[("g.fa", ">g\nATGGCTGAATTCAGCTAA\n")]);
    let [by_name, by_site] = ["ecori-HF", "GAATTC"]
        .map(|motif| sandbox.run(&format!("fix g.fa --avoid {motif} -o out.fa"), "").stderr);
    assert!(by_name == by_site && by_name.contains("GAATTC was there before"));
}

#[test]
fn genbank_output_keeps_the_old_features_and_adds_the_hits() {
    let bases = format!("{}{}", &OLIGO[10..], &OLIGO[..10]);
    let file = format!(
        "LOCUS p 40 bp DNA circular\nFEATURES\n     promoter        2..9\n                     /label=\"mine\"\nORIGIN\n 1 {bases}\n//\n"
    );
    for command in ["find --max-gap 4", "repeats --min-score 42"] {
        let written = run(&format!("{command} --circular --format genbank"), &file).stdout;
        assert!(
            written.contains("promoter        2..9\n")
                && written.contains("repeat_region   join(35..40,1..8,13..26)\n"),
            "{written}"
        );
        assert_eq!(run("longest", &written).rows(), run("longest", &file).rows());
    }
    run("find --format genbank", "prose").assert_fails(2, "is for DNA");
}

#[test]
fn gff3_escapes_what_it_must_and_declares_a_circle_once() {
    assert!(
        run("longest --format gff3", "é;a\t%\ta;é")
            .stdout
            .ends_with("sequence=é%3Ba%09%25%09a%3Bé\n")
    );
    let twice =
        run("find --circular --min-arm 3 --format gff3", ">a\nTTCccGAA\n>a\nTTCccccGAA\n").stdout;
    assert_eq!((twice.matches("Is_circular").count(), twice.matches("ID=hit").count()), (1, 2));
}

#[test]
fn composed_and_decomposed_text_fold_alike() {
    let decomposed = "\u{1100}\u{1175}\u{1105}\u{1165}\u{1100}\u{1175}";
    assert_eq!(run("longest --fold", "기러기").rows(), ["text 0 3 3 기러기 3"]);
    assert_eq!(run("longest --fold", decomposed).rows(), [format!("text 0 6 6 {decomposed} 3")]);
}
