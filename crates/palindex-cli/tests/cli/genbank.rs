use palindex_testkit::Rng;

use crate::{Sandbox, run};

const RECORD: &str = r#"LOCUS       pOne                      30 bp    DNA     circular SYN 01-JAN-2026
REFERENCE   1  (bases 1 to 30)
FEATURES             Location/Qualifiers
     source          1..30
     CDS             complement(join(<3..8,
                     J00194.1:5..9,15..>20))
                     /note="bases 3..8, and
                     /anticodon=3..8 in a note"
                     /transl_except=(pos:15..17,aa:Sec)
     misc_feature    10
     misc_feature    12^13
BASE COUNT       11 a      7 c      5 g      7 t
ORIGIN
        1 aagaattcaa ccgcatgcat tttaacgcga
//
"#;

fn edited(script: &str) -> (String, String) {
    let sandbox = Sandbox::with(&[("in.gb", RECORD)]);
    let run = sandbox.run("edit in.gb --out out.gb", script);
    assert_eq!(run.code, 0, "{run:?}");
    (sandbox.read("out.gb"), run.stderr)
}

#[test]
fn every_command_reads_it() {
    assert_eq!(run("longest", RECORD).rows(), ["pOne 2 8 6 gaattc"]);
    let found = run("find --min-arm 3", RECORD.repeat(2));
    assert_eq!(found.rows()[0], "pOne 2 8 3 0 0 gaa ttc");
}

#[test]
fn a_circle_gets_one_note_wherever_it_is_searched_as_a_line() {
    let files = [("in.gb", RECORD), ("calls.vcf", "pOne 1 . A C"), ("empty", "")];
    let (sandbox, twice) = (Sandbox::with(&files), RECORD.repeat(2));
    for (call, notes) in [
        ("longest", 1),
        ("find", 1),
        ("edit in.gb empty", 1),
        ("variants in.gb calls.vcf", 1),
        ("haplotypes in.gb calls.vcf", 1),
        ("haplotypes in.gb calls.vcf --region pOne:1-9", 0),
        ("find --region pOne:1-9", 0),
        ("find --circular", 0),
        ("fix --out out.gb", 0),
    ] {
        let said = sandbox.run(call, &twice).stderr;
        assert_eq!(said.matches("'pOne' is marked circular").count(), notes, "{call}: {said}");
        assert_eq!(said.contains("pass --circular"), call == "find");
    }
}

#[test]
fn variants_may_name_a_record_by_its_version() {
    let record = RECORD.replace("REFERENCE", "VERSION     U49845.1  GI:12\nREFERENCE");
    let sandbox = Sandbox::with(&[("calls.vcf", "U49845.1 3 . G C")]);
    for region in ["", " --region U49845.1:1-9"] {
        let rows = sandbox.run(&format!("haplotypes - calls.vcf{region}"), &record).rows();
        assert!(rows[0].starts_with("pOne . 1 1 0 "), "{rows:?}");
    }
}

#[test]
fn a_substitution_changes_only_the_sequence_and_its_counts() {
    let expected = RECORD
        .replace("aagaat", "aNgaat")
        .replace("11 a", "10 a")
        .replace("7 t", "7 t      1 others");
    let (written, notes) = edited("ins 3 AAA\nundo\nsub 1 N");
    assert_eq!((written, notes.contains("features")), (expected, false));
}

#[test]
fn features_move_with_their_bases() {
    let (written, notes) = edited("ins 0 GG\nins 6 T\nins 11 CC\ndel 14");
    for line in [
        "LOCUS       pOne                      34 bp    DNA ",
        "(bases 1 to 34)",
        "source          1..34",
        "complement(join(<5..11,\n                     J00194.1:5..9,19..>24))",
        "bases 3..8, and\n                     /anticodon=3..8 in a note",
        "(pos:19..21,aa:Sec)",
        "misc_feature    14^15\n     misc_feature    16^17\n",
        "ORIGIN\n        1 GGaagaTatt cCCaccgcat gcattttaac gcga\n//\n",
    ] {
        assert!(written.contains(line), "{line:?} in {written}");
    }
    assert!(notes.contains("features have moved") && notes.contains("every base of a feature"));
}

#[test]
fn a_feature_keeps_the_bases_that_were_its_own() {
    let rng = &mut Rng::with_seed(51);
    for _ in 0..40 {
        // Each base remembers where it was.
        let (mut places, mut script) = ((0..30).map(Some).collect::<Vec<_>>(), String::new());
        for _ in 0..4 {
            let (position, count) = (rng.usize(..places.len() - 3), rng.usize(1..4));
            if rng.bool() {
                script += &format!("ins {position} {}\n", "A".repeat(count));
                places.splice(position..position, vec![None; count]);
            } else {
                script += &format!("del {position} {count}\n");
                places.drain(position..position + count);
            }
        }
        let (written, _) = edited(&script);
        let own = |place: &Option<usize>| place.is_some_and(|place| (2..8).contains(&place));
        let Some((first, last)) = places.iter().position(own).zip(places.iter().rposition(own))
        else {
            continue;
        };
        let (from, to) = written
            .split_once("join(<")
            .unwrap()
            .1
            .split_once(',')
            .unwrap()
            .0
            .split_once("..")
            .unwrap();
        let span = from.parse::<usize>().unwrap() - 1..to.parse().unwrap();
        assert!(span.contains(&first) && span.contains(&last), "{script}{written}");
        assert!(
            places[span].iter().all(|place| place.is_none() || own(place)),
            "{script}{written}"
        );
    }
}

#[test]
fn a_span_at_the_origin_never_takes_other_bases() {
    for (topology, span, script, expected) in [
        ("circular", "25..4", "del 20 10", "1..4"),
        ("circular", "25..4", "del 0 6", "19..24"),
        ("circular", "25..4", "ins 10 AA", "27..4"),
        ("circular", "25..4", "del 20 10\ndel 0 4", "16^1"),
        ("circular", "1..4", "del 0 4", "26^1"),
        ("circular", "30^1", "del 9", "29^1"),
        ("linear", "1..4", "del 0 4", "0^1"),
    ] {
        let record = RECORD.replace("circular", topology).replace("12^13", span);
        let sandbox = Sandbox::with(&[("in.gb", &record)]);
        assert_eq!(sandbox.run("edit in.gb --out in.gb", script).code, 0);
        assert!(sandbox.read("in.gb").contains(&format!(" {expected}\nBASE")), "{span} {script}");
    }
}
