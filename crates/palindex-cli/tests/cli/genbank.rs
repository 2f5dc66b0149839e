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
        assert_eq!(
            said.contains("pass --circular"),
            call == "find" || call.starts_with("variants")
        );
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
        ("linear", "1..4", "del 0 4", "1^2"),
        ("linear", "join(one-of(2,4)..(7.9),12.14)", "ins 2 GG", "join(one-of(2,6)..(9.11),14.16)"),
        ("linear", "27..30", "del 26 4", "25^26"),
        ("circular", "join(25..30,1..4)", "ins 0 GGG", "join(28..33,1..7)"),
        ("circular", "complement(join(25..30,1..4))", "ins 30 GG", "complement(join(25..32,1..4))"),
        ("linear", "join(1..4,5..9)", "ins 4 GG", "join(1..6,7..11)"),
        (
            "linear",
            "join(1..4,11..1\n                     5,21..21)",
            "ins 0 G",
            "join(2..5,12..16,22..22)",
        ),
    ] {
        let record = RECORD.replace("circular", topology).replace("12^13", span);
        let sandbox = Sandbox::with(&[("in.gb", &record)]);
        assert_eq!(sandbox.run("edit in.gb --out in.gb", script).code, 0);
        assert!(sandbox.read("in.gb").contains(&format!(" {expected}\nBASE")), "{span} {script}");
    }
}

#[test]
fn a_feature_that_cannot_be_moved_is_named_and_a_table_in_doubt_is_refused() {
    let edit = |record: &str, script| {
        let sandbox = Sandbox::with(&[("in.gb", record)]);
        (
            sandbox.run("edit in.gb --out out.gb", script),
            std::fs::read_to_string(sandbox.path("out.gb")).ok(),
        )
    };
    for location in ["-2..9", "near(1..9)", "5..31"] {
        let (run, written) = edit(&RECORD.replace("12^13", location), "ins 0 G");
        run.assert_fails(0, "were not moved, since their positions cannot be read or lie outside the record: 'misc_feature' on line 11");
        assert!(
            written
                .unwrap()
                .contains(&format!("misc_feature    11\n     misc_feature    {location}\n"))
        );
    }
    let joined =
        RECORD.replace("aa:Sec)\n", "aa:Sec)\n                     /label=x     CDS  4..9\n");
    let (run, written) = edit(&joined, "sub 0 G\nins 0 G");
    run.assert_fails(
        1,
        "line 2: --out cannot move the features, since the record's file has this fault in line 10: this line seems to hold a CDS",
    );
    assert_eq!(written, None);
    assert_eq!(edit(&joined, "sub 0 a").1.unwrap(), joined);
}

#[test]
fn the_length_is_updated_wherever_the_locus_line_has_it() {
    for (locus, expected) in [
        ("NODE_1_cov_27.622830 bp DNA", "NODE_1_cov_27.6228 31 bp DNA"),
        ("long_name\n            30 bp DNA", "long_name\n            31 bp DNA"),
        ("insert_12bp  30bp DNA", "insert_12bp  31bp DNA"),
        ("nothing DNA", "nothing DNA"),
    ] {
        let rest = &RECORD[RECORD.find('\n').unwrap()..];
        let sandbox = Sandbox::with(&[("in.gb", &format!("LOCUS {locus}{rest}"))]);
        let said = sandbox.run("edit in.gb --out in.gb", "ins 3 a").stderr;
        assert!(
            sandbox.read("in.gb").starts_with(&format!("LOCUS {expected}\nREFERENCE")),
            "{locus}"
        );
        assert_eq!(said.contains("no length could be found"), locus == expected);
    }
}
