use serde_json::{Value, json};

use crate::run;

const HOSTILE_TEXT: &str = "\x1b\t\\\"\n;%\u{202e}\u{85}\u{202e}%;\n\"\\\t\x1b";

#[test]
fn text_stays_text() {
    let tsv = run("longest", HOSTILE_TEXT).rows();
    assert_eq!(tsv, [r#"text 0 17 17 \x1b\t\\"\n;%\u202e\u0085\u202e%;\n"\\\t\x1b"#]);
    let jsonl = run("longest --format jsonl", HOSTILE_TEXT).stdout;
    let expected =
        json!({"name": "text", "start": 0, "end": 17, "length": 17, "sequence": HOSTILE_TEXT});
    assert_eq!(serde_json::from_str::<Value>(&jsonl).unwrap(), expected);
    for output in [jsonl, run("longest --format pretty", HOSTILE_TEXT).stdout] {
        assert!(
            output.chars().all(|symbol| symbol.is_ascii_graphic() || " \n".contains(symbol)),
            "{output:?}"
        );
    }
    assert_eq!(run("longest", ">#\x1b\nAT").rows(), [r"\x23\x1b 0 2 2 AT"]);
    assert!(run("longest --region x", ">\x1b[2J\nAT").stderr.contains(r"'\x1b[2J'"));
}

#[test]
fn bed_and_gff3_leave_out_records_without_a_palindrome() {
    let fasta = ">none\nAAA\n>a;b%\nCGAATTCA\n";
    assert_eq!(run("longest --format bed", fasta).stdout, "a;b%\t1\t7\n");
    assert_eq!(
        run("longest --format gff3", fasta).stdout,
        "##gff-version 3\n\
         a%3Bb%25\tpalindex\tinverted_repeat\t2\t7\t.\t.\t.\tID=palindrome1;length=6;sequence=GAATTC\n"
    );
    assert!(run("longest --format gff3", ";=\t=;").stdout.ends_with("sequence=%3B%3D%09%3D%3B\n"));
}

#[test]
fn pretty_is_aligned_and_draws_the_arms() {
    let expected = "\
name     start  end  length  sequence
a            0    6       6  GAATTC
                             >>><<<
contig2      0    0       0
";
    assert_eq!(run("longest --format pretty", ">a\nGAATTC\n>contig2\nA\n").stdout, expected);
    let drawn =
        |arguments, text| run(arguments, text).stdout.lines().last().unwrap().trim().to_owned();
    assert_eq!(drawn("longest --format pretty", "たけた"), ">>||<<");
    assert_eq!(drawn("longest --format pretty --fold", "No, on"), ">>||<<");
}

#[test]
fn a_sequence_is_cut_at_200_symbols_unless_asked() {
    let text = "é".repeat(201);
    assert_eq!(run("longest", &text).rows(), [format!("text 0 201 201 {}", "é".repeat(200))]);
    assert_eq!(run("longest --full-sequence", &text).rows(), [format!("text 0 201 201 {text}")]);
    assert!(run("longest --format pretty", &text).stdout.contains("é…\n"));
}

#[test]
fn edit_has_the_table_formats() {
    let edit = |options: &str| run(&format!("edit --string abc {options}"), "sub 2 a");
    assert_eq!(edit("--format tsv").stdout, "#step\tstart\tend\tlength\n0\t0\t1\t1\n1\t0\t3\t3\n");
    assert_eq!(edit("--full-sequence").rows(), ["0 0 1 1 a", "1 0 3 3 aba"]);
    assert!(
        edit("--format jsonl")
            .stdout
            .ends_with("{\"step\":1,\"start\":0,\"end\":3,\"length\":3}\n")
    );
    assert!(
        edit("--format pretty")
            .stdout
            .ends_with("   1      0    3       3  aba\n                          >|<\n")
    );
    edit("--format bed").assert_fails(2, "invalid value");
}
