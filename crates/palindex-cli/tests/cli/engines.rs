use palindex_testkit::strings::Shape;
use palindex_testkit::{Pairing, Rng};

use crate::{Sandbox, run};

#[test]
fn every_engine_gives_the_same_rows_and_the_same_file() {
    let rng = &mut Rng::with_seed(3);
    let alphabets = [
        ("dna", Pairing::Complement, ["A", "t", "CG", "N"]),
        ("text", Pairing::Equal, ["a", "b", "é", "ab"]),
        ("bytes", Pairing::Equal, ["a", "b", "é", "ab"]),
    ];
    for (shape, (alphabet, pairing, words)) in
        Shape::ALL.into_iter().flat_map(|shape| alphabets.map(|a| (shape, a)))
    {
        let text = String::from_utf8(shape.generate(6000, pairing, rng)).unwrap();
        let (mut script, mut depth) = (String::new(), 0);
        for _ in 0..1500 {
            if rng.usize(..4) < depth {
                script += "undo\n";
                depth -= 1;
            } else {
                script += &format!("sub {} {}\n", rng.usize(..5999), words[rng.usize(..4)]);
                depth += 1;
            }
        }
        let sandbox = Sandbox::with(&[("in", &text), ("edits", &script)]);
        let results = ["tree", "amir-boneh", "amir-boneh --lcp karp-rabin"].map(|engine| {
            let arguments =
                format!("edit in edits --alphabet {alphabet} --out out --engine {engine}");
            (sandbox.run(&arguments, "").rows(), std::fs::read(sandbox.path("out")).unwrap())
        });
        assert!(results.iter().all(|result| *result == results[0]), "{shape:?} as {alphabet}");
    }
}

#[test]
fn what_the_papers_engine_cannot_do_points_to_the_default() {
    for line in ["ins 0 a", "del 0", "del 0 0", "range 0 1"] {
        let refused = run("edit --string abc --engine amir-boneh --lcp deterministic", line);
        refused.assert_fails(1, "line 1: --engine amir-boneh takes only sub and undo");
        refused.assert_fails(1, "--engine tree");
    }
    run("edit --string abc --engine amir-boneh", "sub 2 xy").assert_fails(1, "past the end");
    run("edit --string abc --lcp karp-rabin", "")
        .assert_fails(2, "--lcp is for --engine amir-boneh");

    let too_long = format!(">a\n{}", "A".repeat(palindex::amir_boneh::MAX_LEN + 1));
    let refused = Sandbox::with(&[("edits", "")]).run("edit - edits --engine amir-boneh", too_long);
    refused.assert_fails(1, "takes at most 16777216 symbols; the default, --engine tree");
}
