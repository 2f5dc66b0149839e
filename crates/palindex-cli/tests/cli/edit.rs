use std::io::{BufRead, BufReader, Write};

use palindex_testkit::manacher::Manacher;
use palindex_testkit::strings::{self, Shape};
use palindex_testkit::{Pairing, Rng};

use crate::{Sandbox, run};

#[test]
fn every_kind_of_line() {
    let script = "# comment\n\nSUB\t4  c \nrange 1 7\nins 7 \"\\u00e9 é\"\nDel 0 7\nundo\nundo\ndel 6\nundo\nundo\nrange 3 3";
    let expected = [
        "0 0 1 1", "1 0 7 7", "2 1 6 5", "3 0 7 7", "4 0 3 3", "5 0 7 7", "6 0 7 7", "7 1 6 5",
        "8 0 7 7", "9 0 1 1", "10 0 0 0",
    ];
    assert_eq!(run("edit --string racebar", script).rows(), expected);
}

#[test]
fn random_scripts_match_manacher() {
    let rng = &mut Rng::with_seed(2);
    for shape in Shape::ALL {
        let mut versions = vec![shape.generate(3000, Pairing::Complement, rng)];
        let fasta = format!(">a\n{}\n", versions[0].escape_ascii());
        let (mut script, mut expected) = (String::new(), Vec::new());
        for step in 0..300 {
            let mut text = versions.last().unwrap().clone();
            let (at, count) = (rng.usize(..text.len() - 3), rng.usize(1..4));
            let (bases, mut asked) = (strings::random(count, b"ACGTatN", rng), None);
            let mut edit = |line: String, range, bases: &[u8]| {
                script += &line;
                text.splice(range, bases.iter().copied());
                versions.push(text.clone());
            };
            match rng.usize(..7) {
                _ if step == 0 => {}
                0 => edit(format!("sub {at} {}\n", bases.escape_ascii()), at..at + count, &bases),
                1 => edit(format!("ins {at} {}\n", bases.escape_ascii()), at..at, &bases),
                2 => edit(format!("del {at} {count}\n"), at..at + count, &[]),
                3..6 if versions.len() > 1 => {
                    script += "undo\n";
                    versions.pop();
                }
                _ => {
                    script += &format!("range {} {at}\n", at / 3);
                    asked = Some(at / 3..at);
                }
            }
            let text = versions.last().unwrap();
            let asked = asked.unwrap_or(0..text.len());
            let found = Manacher::new(&text[asked.clone()], Pairing::Complement).longest();
            let found =
                found.map_or(0..0, |found| asked.start + found.start..asked.start + found.end);
            expected.push(format!("{step} {} {} {}", found.start, found.end, found.len()));
        }
        let sandbox = Sandbox::with(&[("edits", &script)]);
        assert_eq!(sandbox.run("edit - edits --out out.fa", fasta).rows(), expected, "{shape:?}");
        assert_eq!(
            sandbox.read("out.fa"),
            format!(">a\n{}\n", versions.last().unwrap().escape_ascii())
        );
    }
}

/// A long script pauses the index's fingerprints, and this one then needs them.
#[test]
fn a_giant_palindrome_after_many_small_edits() {
    let rng = &mut Rng::with_seed(4);
    let mut text = strings::random(40_000, b"ACGT", rng);
    let (fasta, mut script) = (format!(">a\n{}\n", text.escape_ascii()), String::new());
    let mut expected = Vec::new();
    for step in 1..=900 {
        let at = rng.usize(..text.len() - 3);
        let (range, bases) = match step {
            800 => (0..0, strings::mirror(&text, Pairing::Complement)),
            _ => (at..at + rng.usize(..2), strings::random(rng.usize(..2), b"ACGT", rng)),
        };
        script +=
            &format!("del {} {}\nins {0} \"{}\"\n", range.start, range.len(), bases.escape_ascii());
        text.splice(range, bases);
        let found = Manacher::new(&text, Pairing::Complement).longest().unwrap();
        expected.push(format!("{} {} {} {}", 2 * step, found.start, found.end, found.len()));
    }
    let rows = Sandbox::with(&[("edits", &script)]).run("edit - edits", fasta).rows();
    assert!(rows.into_iter().step_by(2).skip(1).eq(expected));
}

#[test]
fn a_bad_line_stops_the_script_and_is_named() {
    let cases = [
        ("swap 1 2", "'swap' is no edit"),
        ("sub 1", "TEXT is missing; write `sub POS TEXT`"),
        ("del", "POS is missing"),
        ("del -1", "POS must be a whole number from 0 up, not '-1'"),
        ("del 99999999999999999999", "POS '99999999999999999999' is too large"),
        ("del 1 18446744073709551615", "the end of range 1.."),
        ("ins 0 A C", "'C' is left over"),
        ("ins 0 \"AC", "'\"AC' starts with a double quote"),
        ("sub 6 A", "position 6 is past the end of the text, whose length is 6"),
        ("sub 5 AA", "the end of range 5..7 is past the end"),
        ("ins 7 A", "position 7 is past the end"),
        ("ins 0 AXE", "'X' is not an IUPAC"),
        ("ins 0 é", "TEXT must be IUPAC"),
        ("range 4 2", "range 4..2 ends before it starts"),
        ("undo", "there is no edit to undo"),
    ];
    for (line, message) in cases {
        let sandbox = Sandbox::with(&[("edits", &format!("\nrange 0 2\n{line}\ndel 0\n"))]);
        let stopped = sandbox.run("edit --alphabet dna --string GAATTC edits --out out", "");
        stopped.assert_fails(1, &format!("edits: line 3: {message}"));
        assert_eq!(stopped.stdout.lines().count(), 3);
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn scripts_as_people_save_them() {
    let utf16: Vec<_> =
        "\u{feff}sub 0 é\r\nundo\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for script in [&utf16[..], "\u{feff}sub 0 é\rundo".as_bytes(), b"sub 0 \xe9\nundo\n"] {
        assert_eq!(run("edit --string até", script).rows(), ["0 0 1 1", "1 0 3 3", "2 0 1 1"]);
    }
}

#[test]
fn choosing_a_record() {
    let sandbox = Sandbox::with(&[("in.fa", ">a\nAT\n>b\nACGT\n>p\nMEL\n>p\n")]);
    assert_eq!(sandbox.run("edit in.fa --record b", "").rows(), ["0 0 4 4"]);
    sandbox.run("edit in.fa", "").assert_fails(1, "'a', 'b'; choose one with --record");
    sandbox
        .run("edit in.fa --record c", "")
        .assert_fails(1, "no record is named 'c'; it has 'a', 'b', 'p'");
    sandbox
        .run("edit in.fa --record p --alphabet text", "")
        .assert_fails(1, "several records are named 'p'");
    sandbox.run("edit -", "").assert_fails(2, "cannot both be standard input");
    sandbox.run("edit", "").assert_fails(2, "cannot both be standard input");
}

#[test]
fn each_answer_comes_before_the_next_line_is_sent() {
    let sandbox = Sandbox::with(&[]);
    let mut child = sandbox.spawn("edit --string racebar");
    let (mut input, mut rows) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    assert_eq!(rows.nth(1).unwrap().unwrap(), "0\t0\t1\t1");
    for (sent, row) in [
        ("sub 4 c\r", "1\t0\t7\t7"),
        ("\ndel 0\n# wait\nun", "2\t0\t5\t5"),
        ("do\r\n", "3\t0\t7\t7"),
    ] {
        input.write_all(sent.as_bytes()).unwrap();
        assert_eq!(rows.next().unwrap().unwrap(), row);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
