use std::io::Write;

use palindex_testkit::{Pairing, Rng, oracle, strings};

use crate::{Sandbox, run};

const TWO_RECORDS: &str = ">chr1 first\nccGAATTCaa\nACGTaa\n>HLA:01\nAAAA\n";

#[test]
fn one_row_for_each_record() {
    let found = run("longest", TWO_RECORDS);
    assert_eq!(
        found.stdout,
        "#name\tstart\tend\tlength\tsequence\nchr1\t2\t8\t6\tGAATTC\nHLA:01\t0\t0\t0\t\n"
    );
    assert_eq!(found.stderr, "");
    assert_eq!(run("longest -", "@r\nTACGTT\n+\nIIIIII\n").rows(), ["r 1 5 4 ACGT"]);
    assert_eq!(run("longest", "").rows(), ["text 0 0 0 "]);
    assert_eq!(run("longest", "xé😀é\n").rows(), ["text 1 4 3 é😀é"]);
    assert_eq!(run("longest --string ><>", "").rows(), ["text 0 3 3 ><>"]);
    assert_eq!(run("longest --alphabet bytes", b"\n\xff\n").rows(), [r"text 0 3 3 \n\xff\n"]);
    assert_eq!(run("longest --input-format plain", "> wow").rows(), ["text 2 5 3 wow"]);
    assert_eq!(
        run("longest --lines", "noon\n\nxabay\n").rows(),
        ["1 0 4 4 noon", "2 0 0 0 ", "3 1 4 3 aba"]
    );
}

#[test]
fn top_matches_brute_force_on_any_number_of_threads() {
    let rng = &mut Rng::with_seed(1);
    let (mut fasta, mut expected) = (String::new(), Vec::new());
    for name in 0..3000 {
        let len = if name % 1000 == 1 { 300_000 } else { rng.usize(50..200) };
        let bases = String::from_utf8(strings::random(len, b"ACGTacgtN", rng)).unwrap();
        fasta += &format!(">{name}\n{bases}\n");
        for found in oracle::top(&oracle::lengths(bases.as_bytes(), Pairing::Complement), 2) {
            expected.push(format!(
                "{name} {} {} {} {}",
                found.start,
                found.end,
                found.len(),
                &bases[found.clone()]
            ));
        }
    }
    for threads in [1, 2, 7] {
        assert!(run(&format!("longest --top 2 --threads {threads}"), &fasta).rows() == expected);
        let cut_short =
            run(&format!("longest --top 2 --threads {threads}"), format!("{fasta}>bad\nE\n"));
        cut_short.assert_fails(1, "standard input: line 6002: 'E'");
        assert_eq!(cut_short.stdout.lines().count(), 1 + expected.len());
    }
}

#[test]
fn regions_count_from_one_and_rows_from_zero() {
    let within = |region: &str| run(&format!("longest --region {region}"), TWO_RECORDS);
    assert_eq!(within("chr1:3-8").rows(), ["chr1 2 8 6 GAATTC"]);
    assert_eq!(within("chr1:4-8").rows(), ["chr1 3 7 4 AATT"]);
    assert_eq!(within("chr1:9").rows(), ["chr1 10 14 4 ACGT"]);
    assert_eq!(within("chr1:9-10").rows(), ["chr1 0 0 0 "]);
    assert_eq!(within("HLA:01").rows(), ["HLA:01 0 0 0 "]);
    assert_eq!(within("HLA:01:1-2").rows(), ["HLA:01 0 0 0 "]);
    let cut = within("chr1:9-1,000");
    assert_eq!(cut.rows(), ["chr1 10 14 4 ACGT"]);
    assert!(cut.stderr.contains("cut at the end of 'chr1'"));
    within("chr1:17-20").assert_fails(1, "whose length is 16");
    within("chr2:1-5").assert_fails(1, "no record is named 'chr2'; it has 'chr1', 'HLA:01'");
    within("chr1:0-5").assert_fails(2, "count from 1");
    within("chr1:5-4").assert_fails(2, "ends before it starts");
    assert_eq!(run("longest --region text:2-5", "ééaéb").rows(), ["text 1 4 3 éaé"]);

    let long = format!(">a\n{}GAATTC{}", "A\n".repeat(131_069), "C".repeat(100_000));
    assert_eq!(run("longest --region a:70000-131074", long).rows(), ["a 131070 131074 4 AATT"]);
}

#[test]
fn folding_reports_positions_in_the_original() {
    let cases = [
        ("A man, a plan, a canal: Panama", "0 30 30 A man, a plan, a canal: Panama 21"),
        ("« Ésope reste ici et se repose ! »", "2 30 28 Ésope reste ici et se repose 23"),
        ("x E\u{301}te\u{301}!", "2 7 5 E\u{301}te\u{301} 3"),
        ("ßaSS", "0 4 4 ßaSS 5"),
        ("ΣΟΦΌς", "0 5 5 ΣΟΦΌς 5"),
        ("Łoøl", "0 4 4 Łoøl 4"),
        ("토마토", "0 3 3 토마토 3"),
        ("ß", "0 1 1 ß 2"),
        ("?!?", "0 0 0  0"),
    ];
    for (text, row) in cases {
        assert_eq!(run("longest --fold", text).rows(), [format!("text {row}")]);
    }
    run("longest --fold --alphabet bytes", "").assert_fails(2, "--fold is for --alphabet text");
    run("longest --fold", TWO_RECORDS).assert_fails(1, "leave out --fold");
}

#[test]
fn ambiguous_input_names_the_way_out() {
    let bare = run("longest", "GAATTC\n");
    assert_eq!(bare.rows(), ["text 1 3 2 AA"]);
    assert!(bare.stderr.contains("--alphabet dna"));
    run("longest", ">p\nMKLEL\n").assert_fails(1, "--alphabet text");
    assert_eq!(run("longest --alphabet text", ">p\nMKLEL\n").rows(), ["p 2 5 3 LEL"]);
}

#[test]
fn wrong_calls_and_missing_files() {
    run("longest absent.fa", "").assert_fails(1, "absent.fa: ");
    run("longest .", "").assert_fails(1, "this is a directory");
    run("longest --top 0", "").assert_fails(2, "--top");
    run("longest a.fa --string a", "").assert_fails(2, "cannot be used with");
    assert!(run("longest --help", "").stdout.contains("Examples:"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let sandbox = Sandbox::with(&[]);
    let mut child = sandbox.spawn("longest --lines");
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"noon\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}
