//! The examples in `--help` run, and the commands agree about the flags that they share.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::{Sandbox, run};

const COMMANDS: [&str; 8] =
    ["longest", "edit", "find", "repeats", "unfold", "variants", "haplotypes", "fix"];

#[test]
fn every_example_runs() {
    let gene = ">gene\nATGGCTGAATTCAGCTAA\n";
    let genome = format!(">chr20\n{}GAATTC\n", "N".repeat(1_000_000));
    let calls = "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT NA12878\n20 1 . N A . . . GT 0|1";
    let plasmid = format!("LOCUS p 120 bp circular\nORIGIN\n{}\n//\n", "a".repeat(120));
    let kinds: [(&str, &str); 5] = [
        ("genome.fa genome.fa.gz", &genome),
        ("gene.fa rna.fa bacterium.fa plasmid.fa sentences.txt reads.fastq.gz", gene),
        ("calls.vcf.gz calls.bcf cohort.vcf.gz cohort.bcf", calls),
        ("edits.txt substitutions.txt", "sub 0 A"),
        ("plasmid.gb", &plasmid),
    ];
    // Formats are told from the content, so the names need not be true.
    let files = kinds.iter().flat_map(|(names, text)| names.split(' ').map(|name| (name, *text)));
    let sandbox = Sandbox::with(&files.collect::<Vec<_>>());
    let folder = Path::new(env!("CARGO_BIN_EXE_palindex")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    for command in COMMANDS.into_iter().chain(["help"]) {
        let help = run(format!("help {command}").trim_end_matches(" help"), "").stdout;
        let (_, examples) = help.split_once("Examples:\n").unwrap();
        for example in examples.lines().take_while(|line| !line.is_empty()) {
            let mut shell = Command::new("sh");
            shell.args(["-c", example]).env("PATH", &path).current_dir(sandbox.path("."));
            let output = shell.stdin(Stdio::null()).output().unwrap();
            assert!(output.status.success(), "{example}: {output:?}");
        }
    }
}

#[test]
fn a_negative_number_gets_one_message_everywhere() {
    for call in [
        "longest --top",
        "longest --threads",
        "find --threads",
        "variants a b --min-arm",
        "haplotypes a b --threads",
        "fix --out a --min-arm",
    ] {
        run(&format!("{call} -1"), "").assert_fails(2, "it must be a whole number from 1 up");
    }
}

#[test]
fn a_missing_file_is_standard_input() {
    let gene = ">gene\nCCGAATTCCC\n";
    for call in ["longest", "find --min-arm 3", "fix --min-arm 3 --out fixed.fa"] {
        let rows = run(call, gene).rows();
        assert!(rows.len() == 1 && rows == run(&format!("{call} -"), gene).rows(), "{call}");
    }
}
