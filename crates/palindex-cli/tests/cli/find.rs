use palindex_testkit::hits::{self, Options};
use palindex_testkit::{Pairing, Rng, strings};

use crate::{Sandbox, run};

const HAIRPIN: &str = ">h one\nccGCATAGGCttttGCCAATGCcc\n";
const LOOSE: &str = "find --min-arm 8 --max-gap 9 --mismatches 1";

/// The left arm crosses the origin.
const CIRCLE: &str = ">p\nACnnnGTGCCnnnnnGGC\n";

fn flags(options: &Options) -> String {
    let Options { min_arm, max_arm, min_gap, max_gap, mismatches, skip_tandem, .. } = *options;
    let alphabet = if options.pairing == Pairing::Equal { "text" } else { "dna" };
    let mut flags = format!(
        "find --alphabet {alphabet} --min-arm {min_arm} --max-arm {max_arm} --min-gap {min_gap} \
         --max-gap {max_gap} --mismatches {mismatches}"
    );
    let tandem = format!(" --skip-tandem {skip_tandem}");
    let switches = [
        (skip_tandem > 0, &*tandem),
        (options.no_nested, " --no-nested"),
        (options.iupac, " --iupac"),
        (options.wobble, " --wobble"),
        (options.circular, " --circular"),
    ];
    flags.extend(switches.into_iter().filter(|switch| switch.0).map(|switch| switch.1));
    flags
}

/// A FASTA file of `records`, and its rows by brute force.
fn expect(records: &[Vec<u8>], options: &Options) -> (String, Vec<String>) {
    let (mut fasta, mut rows) = (String::new(), Vec::new());
    for (name, text) in records.iter().enumerate() {
        let twice = str::from_utf8(text).unwrap().repeat(2);
        fasta += &format!(">{name}\n{}\n", &twice[..text.len()]);
        for hits::Hit { start, end, arm, gap, mismatches } in hits::find(text, options) {
            let [left, right] = [start, end - arm].map(|start| &twice[start..start + arm.min(200)]);
            rows.push(format!("{name} {start} {end} {arm} {gap} {mismatches} {left} {right}"));
        }
    }
    (fasta, rows)
}

#[test]
fn many_reads_without_a_hit_still_give_the_header() {
    let reads = "@r\nAAAACCCC\n+\nIIIIIIII\n".repeat(100);
    assert_eq!(run("find", &reads).rows(), [""; 0]);
    assert_eq!(
        run("find --min-arm 3", reads + "@last\nGAATTC\n+\nIIIIII\n").rows(),
        ["last 0 6 3 0 0 GAA TTC"]
    );
}

#[test]
fn every_flag_matches_brute_force() {
    let rng = &mut Rng::with_seed(41);
    for pairing in [Pairing::Complement, Pairing::Complement, Pairing::Equal].repeat(20) {
        let mut options = Options::random(pairing, rng);
        options.max_arm = options.max_arm.max(options.min_arm);
        options.min_gap = options.min_gap.min(options.max_gap);
        let mut records: Vec<_> =
            (0..5).map(|_| strings::damaged(rng.usize(..150), pairing, rng)).collect();
        records.push(Vec::new());
        let (fasta, expected) = expect(&records, &options);
        assert!(run(&flags(&options), fasta).rows() == expected, "{options:?}");
    }
}

#[test]
fn long_and_short_records_give_the_same_rows_on_any_number_of_threads() {
    let (rng, options) = (&mut Rng::with_seed(42), Options::new(Pairing::Complement, 7, 0, 2));
    let lens = (0..1500).map(|index| if index == 700 { 2_500_000 } else { 300 });
    let mut records: Vec<_> = lens.map(|len| strings::random(len, b"ACGTacgtNN", rng)).collect();
    records[700].splice(300_000..300_000, b"AT".repeat(1500));
    let (fasta, expected) = expect(&records, &options);
    for threads in [1, 2, 5] {
        let found =
            run(&format!("{} --threads {threads}", flags(&options)), format!("{fasta}>bad\nE\n"));
        found.assert_fails(1, "line 3002: 'E'");
        assert!(found.stdout.replace('\t', " ").lines().skip(1).eq(&expected));
    }
}

#[test]
fn a_short_record_may_have_more_hits_than_a_batch_holds() {
    let (rng, options) = (&mut Rng::with_seed(43), Options::new(Pairing::Complement, 1, 200, 0));
    let (fasta, expected) =
        expect(&[2500, 100].map(|len| strings::random(len, b"ACGT", rng)), &options);
    assert!(expected.len() > 1 << 16 && run(&flags(&options), fasta).rows() == expected);
}

#[test]
fn a_region_is_searched_alone_and_keeps_the_records_positions() {
    let found = run("find --min-arm 5 --max-gap 4 --mismatches 1 --region h:6-19", HAIRPIN);
    assert_eq!(found.rows(), ["h 5 19 5 4 1 TAGGC GCCAA"]);
    run("find --region x", HAIRPIN).assert_fails(1, "no record is named 'x'");
}

#[test]
fn each_format() {
    let stdout = |format| run(&format!("{LOOSE} --format {format}"), HAIRPIN).stdout;
    assert_eq!(
        stdout("tsv"),
        "#name\tstart\tend\tarm\tgap\tmismatches\tleft_arm\tright_arm\nh\t2\t22\t8\t4\t1\tGCATAGGC\tGCCAATGC\n"
    );
    assert_eq!(
        stdout("jsonl").trim_end(),
        r#"{"name":"h","start":2,"end":22,"arm":8,"gap":4,"mismatches":1,"left_arm":"GCATAGGC","right_arm":"GCCAATGC"}"#
    );
    assert_eq!(stdout("bed"), "h\t2\t22\tarm8_gap4_mismatches1\t8\t.\t2\t22\t0\t2\t8,8\t0,12\n");
    assert_eq!(
        stdout("gff3").replace('\t', " ").lines().collect::<Vec<_>>(),
        [
            "##gff-version 3",
            "h palindex inverted_repeat 3 22 . . . ID=hit1;arm=8;gap=4;mismatches=1;left_arm=GCATAGGC;right_arm=GCCAATGC",
        ]
    );
    assert_eq!(
        stdout("pretty").lines().collect::<Vec<_>>(),
        [
            "name  start  end  arm  gap  mismatches  hairpin",
            "h         2   22    8    4           1  GCATAGGC─╮",
            "                                        ||||x||| tttt",
            "                                        CGTAACCG─╯",
        ]
    );
}

#[test]
fn a_long_stem_is_wrapped_and_a_wobble_pair_is_marked() {
    let stem = format!(">s\nG{}{}T", "C".repeat(299), "G".repeat(299));
    let drawn = run("find --wobble --min-arm 300 --format pretty", &stem).stdout;
    assert!(drawn.lines().all(|line| line.chars().count() <= 100) && drawn.ends_with("G…╯\n"));
    assert_eq!([':', '|'].map(|mark| drawn.matches(mark).count()), [1, 199]);
    let whole = run("find --wobble --min-arm 300 --full-sequence", &stem).rows();
    assert_eq!(whole[0].split(' ').skip(6).collect::<String>(), stem[3..]);
}

#[test]
fn a_hit_across_the_origin_counts_on_but_in_bed_it_wraps() {
    let find =
        |format| run(&format!("find --min-arm 5 --max-gap 3 --circular --format {format}"), CIRCLE);
    assert_eq!(find("tsv").rows(), ["p 15 28 5 3 0 GGCAC GTGCC"]);
    assert!(
        find("bed").stdout.starts_with("p\t0\t18\t")
            && find("bed").stdout.ends_with("\t3\t2,5,3\t0,5,15\n")
    );
    let gff3 = find("gff3").stdout.replace('\t', " ");
    assert!(gff3.contains("region 1 18 . . . Is_circular=true\np palindex inverted_repeat 16 28"));
}

#[test]
fn wrong_calls_name_the_cause() {
    for (flags, cause) in [
        ("--min-gap 3", "--min-gap is above --max-gap, which is 0"),
        ("--max-arm 9", "--max-arm is below --min-arm, which is 10"),
        ("--min-arm 0", "from 1 up"),
        ("--max-gap -1", "from 0 up"),
        ("--wobble --alphabet text", "are for DNA"),
        ("--circular --region h:1-9", "cannot be used with"),
        ("--plot hits.png", "end the name with .svg"),
    ] {
        run(&format!("find {flags}"), HAIRPIN).assert_fails(2, cause);
    }
}

#[test]
fn a_plot_stays_small_and_keeps_names_as_text() {
    let rng = &mut Rng::with_seed(44);
    let bases = |len, rng: &mut Rng| String::from_utf8(strings::random(len, b"ACGT", rng)).unwrap();
    let short: String = (0..50).map(|name| format!(">{name}\n{}\n", bases(100, rng))).collect();
    let long = format!("><script>&\u{1}\n{0}{1}{0}\n", bases(100_000, rng), "AT".repeat(500));
    let sandbox = Sandbox::with(&[("in.fa", &(short + &long + ">empty\n"))]);
    let rows = sandbox.run("find in.fa --min-arm 4 --max-gap 20 --plot p.svg", "").rows();
    let svg = sandbox.read("p.svg");
    let heading = format!(
        ">{},{:03} hits in 52 records; drawn are the longest 12<",
        rows.len() / 1000,
        rows.len() % 1000
    );
    assert!(svg.len() < 80_000 && svg.contains(&heading), "{}", svg.len());
    assert!(
        svg.contains(r">&lt;script&gt;&amp;\x01: ")
            && svg.contains(">arm 50")
            && !svg.contains("NaN")
    );

    // The plot is of all hits even if nobody reads their rows.
    let mut child = sandbox.spawn("find in.fa --min-arm 4 --max-gap 20 --plot q.svg");
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success() && sandbox.read("q.svg") == svg);
    sandbox.run("find p.svg --plot p.svg", "").assert_fails(2, "would overwrite FILE");
}

#[test]
fn longest_skips_tandem_repeats_and_nested_palindromes() {
    let fasta = ">r\nnATATATATATATATATnnGGATCCnnACGTn\n";
    let places = |flags| -> Vec<_> {
        let rows = run(&format!("longest --top 3 {flags}"), fasta).rows();
        rows.iter()
            .map(|row| row.split(' ').skip(1).take(2).collect::<Vec<_>>().join(".."))
            .collect()
    };
    assert_eq!(places("--no-nested"), ["1..17", "19..25", "27..31"]);
    assert_eq!(places("--skip-tandem 2"), ["1..7", "11..17", "19..25"]);
    assert_eq!(places("--skip-tandem 1"), ["1..17", "1..15", "3..17"]);
    assert_eq!(run("longest --fold --skip-tandem 1", "Aa a-aA! Eve").rows(), ["text 0 4 4 Aa a 3"]);
}
