//! Regions, the indexes that let them seek, and references that are not what a VCF file calls them.

use std::fs::{self, File};
use std::io::Write;
use std::time::{Duration, SystemTime};

use palindex_testkit::{Rng, strings};

use crate::{Run, Sandbox, run};

const HEADER: &str = "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT s\n";

fn set_age(sandbox: &Sandbox, name: &str, seconds: u64) {
    let file = File::options().write(true).open(sandbox.path(name)).unwrap();
    file.set_modified(SystemTime::now() - Duration::from_secs(seconds)).unwrap();
}

#[test]
fn regions_are_read_as_samtools_reads_them() {
    let file = ">chr7\nAAGGATCCAA\n>c:0-9\nTTGAATTCTT\n>HLA:01\nCCCGCC\n>HLA:01:02\nAAGCTT\n>7\nTTTCTAGATT\n>MT\nACGT\n";
    for (region, row) in [
        ("chr7:-6", "chr7 4 6 2 AT"),
        ("chr7:0.004k-", "chr7 3 7 4 GATC"),
        ("7:", "7 2 8 6 TCTAGA"),
        ("chrM:2-3", "MT 1 3 2 CG"),
        ("c:0-9", "c:0-9 2 8 6 GAATTC"),
        ("{HLA:01:02}", "HLA:01:02 0 6 6 AAGCTT"),
        ("{HLA:01}:02", "HLA:01 2 4 2 CG"),
    ] {
        assert_eq!(run(&format!("longest --region {region}"), file).rows(), [row]);
    }
    run("longest --region HLA:01:02", file).assert_fails(1, "can be read in two ways");
    run("longest --region 7:0-9", file).assert_fails(2, "count from 1");
}

#[test]
fn a_fai_lets_a_region_skip_what_would_be_refused() {
    let rng = &mut Rng::with_seed(152);
    let (mut fasta, mut fai) = (Vec::new(), String::new());
    for (name, len) in [("one", 100_000), ("two", 70_001), ("three", 61)] {
        fasta.extend(format!(">{name} a record\n").bytes());
        fai += &format!("{name}\t{len}\t{}\t61\t62\n", fasta.len());
        strings::random(len, b"ACGT", rng)
            .chunks(61)
            .for_each(|line| fasta.extend([line, b"\n"].concat()));
    }
    let calls = [
        "find --min-arm 4 --region two:30,000-40,000",
        "longest --region chrthree",
        "longest --region two:70000-80000",
        "repeats --min-score 30 --format paf --region two:122-9000",
    ];
    let expected = calls.map(|call| run(call, &fasta).stdout);
    // Reading it all would stop at this.
    fasta[100_000 + 1640 + 14 + 14 + 100] = b'!';
    let mut blocks = noodles_bgzf::io::Writer::new(Vec::new());
    let mut gzi = (fasta.len().div_ceil(50_000) as u64 - 1).to_le_bytes().to_vec();
    for (index, block) in fasta.chunks(50_000).enumerate() {
        gzi.extend(
            [blocks.position(), 50_000 * index as u64]
                .iter()
                .filter(|_| index > 0)
                .flat_map(|number| number.to_le_bytes()),
        );
        blocks.write_all(block).and_then(|()| blocks.flush()).unwrap();
    }
    let sandbox = Sandbox::with(&[]);
    let files = [
        ("g.fa", &fasta[..]),
        ("g.fa.gz", &blocks.finish().unwrap()),
        ("g.fa.gz.gzi", &gzi),
        ("g.fa.fai", fai.as_bytes()),
        ("g.fa.gz.fai", fai.as_bytes()),
    ];
    files.iter().for_each(|(name, content)| fs::write(sandbox.path(name), content).unwrap());
    for (call, expected) in calls.iter().zip(&expected) {
        for file in ["g.fa", "g.fa.gz"] {
            assert_eq!(
                &sandbox.run(&format!("{call} {file}"), "").stdout,
                expected,
                "{call} {file}"
            );
        }
    }
    sandbox.run("longest g.fa --region two:1-200", "").assert_fails(1, "line 1644: '!'");
    let is_stale = |run: Run| {
        run.stderr.contains("the index g.fa.fai is older than the file or does not fit it")
            && run.stdout == expected[1]
    };
    set_age(&sandbox, "g.fa.fai", 60);
    assert!(is_stale(sandbox.run("longest g.fa --region chrthree", "")));
    fs::write(sandbox.path("g.fa"), [b">new\nACGT\n", &fasta[..]].concat()).unwrap();
    set_age(&sandbox, "g.fa", 120);
    assert!(is_stale(sandbox.run("longest g.fa --region chrthree", "")));
}

/// `tests/data/make_indexed.sh` made the files, with bcftools.
#[test]
fn a_tbi_or_a_csi_lets_haplotypes_skip_what_would_be_refused() {
    let reference = format!(">a\n{0}\n>b\n{0}\n", "AC".repeat(50_000));
    for (name, index) in [("sites.vcf.gz", "tbi"), ("sites.vcf.gz", "csi"), ("sites.bcf", "csi")] {
        let (sandbox, index) =
            (Sandbox::with(&[("ref.fa", &reference)]), format!("{name}.{index}"));
        let copy = |name: &str| {
            fs::write(
                sandbox.path(name),
                fs::read(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap(),
            )
            .unwrap()
        };
        let haplotypes =
            |region: &str| sandbox.run(&format!("haplotypes ref.fa {name} --region {region}"), "");
        copy(name);
        let regions = ["b:16000-50000", "b:60001", "b:3-4"];
        let expected = regions.map(|region| haplotypes(region).rows());
        assert!(expected[0][1].starts_with("b s 2 34 0 "), "{expected:?}");
        haplotypes("a:60001").assert_fails(1, "an allele that ALT lacks");
        copy(&index);
        assert_eq!(regions.map(|region| haplotypes(region).rows()), expected);
        assert!(haplotypes("a:60001").rows()[1].starts_with("a s 2 40 0 "));
        haplotypes("a:40001").assert_fails(1, "line 47");
        set_age(&sandbox, &index, 60);
        assert!(haplotypes("b").stderr.contains("older than the file"));
    }
}

#[test]
fn a_piece_cut_by_samtools_is_placed_by_its_header() {
    let sandbox = Sandbox::with(&[("ref.fa", ">c:101-109\nCCGAATCCC\n>c:201-206\nGAATTC\n")]);
    let vcf = format!(
        "{HEADER}c 50 . A C . . . GT 1\nc 106 . T TT . . . GT 1\nc 202 . A <DEL> . . END=203 GT 1\nc 206 . CA C . . . GT 1\n"
    );
    let done = sandbox.run("haplotypes ref.fa - -o out.fa", &vcf);
    assert_eq!(done.rows(), ["c s 1 1 0 2 8 6 102 107", "c s 1 1 0 1 3 2 201 204"]);
    assert_eq!(sandbox.read("out.fa"), ">s#1#c:101-109\nCCGAATTCCC\n>s#1#c:201-206\nGATTC\n");
    assert!(done.stderr.contains("2 not within the piece"));
    let cut_short = Sandbox::with(&[("ref.fa", ">c:101-500\nCCGAATCCC\n")]);
    assert_eq!(
        cut_short.run("variants ref.fa - --min-arm 3", &vcf).rows(),
        ["c 106 T TT 0 3 created 0 0 102 108"]
    );
    assert_eq!(
        sandbox.run("variants ref.fa - --min-arm 3", &vcf).rows(),
        ["c 106 T TT 0 3 created 0 0 102 108", "c 202 A <DEL> 3 0 destroyed 200 206 0 0"]
    );
}

#[test]
fn an_only_record_stands_for_an_only_contig_if_every_ref_agrees() {
    let sandbox = Sandbox::with(&[("ref.fa", ">Exported\nCCGAATCCC\n")]);
    let done = sandbox.run("variants ref.fa - --min-arm 3", "chr1 6 . T TT\nchr1 1 . C A");
    assert!(done.rows().len() == 1 && done.stderr.contains("every REF agrees"));
    for other in ["chr1 1 . G A", "chr2 1 . C A"] {
        sandbox
            .run("variants ref.fa -", format!("chr1 6 . T TT\n{other}"))
            .assert_fails(1, "no contig matches");
    }
}

#[test]
fn structural_alleles_in_their_several_forms() {
    let sandbox = Sandbox::with(&[("ref.fa", ">chrom\nACGTACCC\n>other\nGG\n")]);
    for (record, bases, note) in [
        ("2 . C <DEL> . . END=7;SVLEN=2", "ACACCC", ""),
        ("2 . C <INV> . . END=4;SVLEN=0", "ACACACCC", ""),
        ("2 . CGT <DEL> . . .", "ACACCC", ""),
        ("2 . N <DUP:SVSIZE=2:AGGREGATED> . . END=4", "ACGTGTACCC", ""),
        ("2 . C <DUP> . . SVLEN=2;SVCLAIM=D", "ACGTGTACCC", "known only by depth"),
    ] {
        let done =
            sandbox.run("haplotypes ref.fa - -o out.fa", format!("{HEADER}chrom {record} GT 1"));
        assert_eq!(sandbox.read("out.fa"), format!(">s#1#chrom\n{bases}\n"), "{record}");
        assert!(done.stderr.contains("leaves out the contigs without a variant: 'other'"));
        assert_eq!(done.stderr.contains("only by depth"), !note.is_empty());
    }
}

#[test]
fn contigs_without_variants_and_doubts_about_calls() {
    let sandbox = Sandbox::with(&[("ref.fa", ">a\nACGT\n>b\nGG\n")]);
    let calls = |second: &str| {
        format!("{HEADER}a 1 . A C . . . GT:PS 0|1:1\na 3 . G C . . . GT:PS {second}\n")
    };
    assert!(
        !sandbox
            .run("haplotypes ref.fa - -o out.fa --all-contigs", calls("1|1:3"))
            .stderr
            .contains("phase sets")
    );
    assert_eq!(sandbox.read("out.fa"), ">s#1#a\nACCT\n>s#2#a\nCCCT\n>s#1#b\nGG\n>s#2#b\nGG\n");
    assert!(
        sandbox.run("haplotypes ref.fa -", calls("1|0:3")).stderr.contains("different phase sets")
    );
    let legacy = sandbox
        .run("haplotypes ref.fa - -o out.fa", [HEADER.trim().as_bytes(), b"\xe9\n"].concat());
    assert!(legacy.stderr.contains("Windows-1252"));
    assert_eq!(sandbox.read("out.fa"), ">sé#1#a\nACGT\n>sé#1#b\nGG\n");
}
