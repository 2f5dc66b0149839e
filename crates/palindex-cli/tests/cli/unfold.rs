use std::io::{BufRead, BufReader, Read, Write};

use palindex_testkit::reads::{folded, misread};
use palindex_testkit::{Pairing, Rng, strings};

use crate::{Sandbox, run};

fn text(bases: Vec<u8>) -> String {
    String::from_utf8(bases).unwrap()
}

/// 300 bases of N, then arms of 600 about a gap of 4. Its fold is at 902.
fn exact_fold() -> String {
    let arm = strings::random(600, b"ACGT", &mut Rng::with_seed(141));
    text(
        [&b"N".repeat(300)[..], &arm, b"nnnn", &strings::mirror(&arm, Pairing::Complement)]
            .concat(),
    )
}

fn scores(len: usize) -> String {
    (0..len).map(|at| char::from(b'!' + (at % 89) as u8)).collect()
}

#[test]
fn pieces_keep_every_base_and_score_and_straight_reads_every_byte() {
    let (bases, scores) = (exact_fold(), scores(1504));
    let tags = format!(
        "\tRG:Z:a MM:Z:b\tqs:i:0\tqe:i:1504\tMM:Z:C+m,5;\tML:B:C,200\tmv:B:c,5,1,0\tqs:f:9.5\tOQ:Z:{scores}\tx  ch=7"
    );
    let straight = "@plain\tMM:Z:C+m,0;  caf\u{e9} \nacgtACGT\n+plain\n@@@@IIII\n@empty\n\n+\n\n";
    let reads = format!("{straight}@r/1{tags}\n{bases}\n+r/1{tags}\n{scores}\n{straight}");
    let sandbox = Sandbox::with(&[("in.fq", &reads)]);
    let done = sandbox.run("unfold in.fq --out out.fq", "");
    assert_eq!(
        done.stdout,
        "#name\tlength\tfold\tarm\tgap\tidentity\nr/1\t1504\t902\t600\t4\t100.00\n"
    );
    assert_eq!(
        done.stderr,
        "palindex: note: tags that describe positions in a whole read were dropped from its pieces: ML, MM, OQ, mv, qe, qs\n\
         palindex: 5 reads, 1 folded (20.00%)\n"
    );
    let [first, second] = [0..902, 902..1504].map(|piece| {
        let title =
            format!("@r/1:{}-{}\tRG:Z:a MM:Z:b\tqs:f:9.5\tx  ch=7", piece.start + 1, piece.end);
        format!("{title}\n{}\n+\n{}\n", &bases[piece.clone()], &scores[piece])
    });
    assert_eq!(sandbox.read("out.fq"), format!("{straight}{first}{second}{straight}"));
    sandbox.run("unfold --keep longest --out in.fq in.fq", "").rows();
    assert_eq!(sandbox.read("in.fq"), format!("{straight}{first}{straight}"));
}

#[test]
fn fasta_keeps_its_width_through_a_pipe_and_compression() {
    let wrapped = |bases: &str| text(bases.as_bytes().chunks(70).collect::<Vec<_>>().join(&b'\n'));
    let (bases, sandbox) = (exact_fold(), Sandbox::with(&[]));
    let reads = format!(">a one\n{}\n>b\nACGT\nAC\n>none\n", wrapped(&bases));
    assert_eq!(sandbox.run("unfold --out out.fa.gz", reads.replace('\n', "\r\n")).rows().len(), 1);
    let (file, mut unpacked) =
        (std::fs::File::open(sandbox.path("out.fa.gz")).unwrap(), String::new());
    flate2::read::MultiGzDecoder::new(file).read_to_string(&mut unpacked).unwrap();
    let [first, second] = [&bases[..902], &bases[902..]].map(wrapped);
    assert_eq!(
        unpacked,
        format!(">a:1-902 one\n{first}\n>a:903-1504 one\n{second}\n>b\nACGT\nAC\n>none\n")
    );
    let again = sandbox.run("unfold out.fa.gz out.fa.gz", "");
    assert_eq!((again.rows().len(), &*again.stderr), (0, "palindex: 8 reads, 0 folded (0.00%)\n"));
}

#[test]
fn rows_and_reads_keep_their_order_on_any_threads() {
    let rng = &mut Rng::with_seed(142);
    let (genome, mut reads, mut planted) =
        (strings::random(50_000, b"ACGT", rng), String::new(), Vec::new());
    for number in 0..240 {
        let (mut read, fold) = folded(&genome, 1000, 0.04, rng);
        if number % 3 == 0 {
            planted.push((number, fold));
        } else {
            read = misread(&genome[100 * number..][..4000], 0.04, rng);
        }
        reads += &format!(">{number}\n{}\n", text(read));
    }
    let sandbox = Sandbox::with(&[("in.fa", &reads)]);
    let rows = sandbox.run("unfold in.fa --threads 1 --out one.fa --plot plot.svg", "").rows();
    assert_eq!(sandbox.run("unfold in.fa --threads 5 --out five.fa", "").rows(), rows);
    assert_eq!((sandbox.read("one.fa"), rows.len()), (sandbox.read("five.fa"), planted.len()));
    for (row, (number, fold)) in rows.iter().zip(planted) {
        let fields: Vec<usize> =
            row.split(' ').take(3).map(|field| field.parse().unwrap()).collect();
        assert!(fields[0] == number && fields[2].abs_diff(fold) <= 30, "{row} {fold}");
    }
    let bases = |file: &str| file.lines().filter(|line| !line.starts_with('>')).collect::<String>();
    assert_eq!(bases(&sandbox.read("one.fa")), bases(&reads));
    assert!(sandbox.read("plot.svg").contains("240 reads, 80 folded (33.33%)"));
}

#[test]
fn rows_come_before_the_input_ends() {
    let mut child = Sandbox::with(&[]).spawn("unfold --threads 2");
    let (mut input, read) = (child.stdin.take().unwrap(), format!(">r\n{}\n", exact_fold()));
    let feeder =
        std::thread::spawn(move || input.write_all(read.repeat(600).as_bytes()).map(|()| input));
    let mut rows = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(rows.nth(1).unwrap().unwrap().starts_with("r\t1504\t902"));
    drop(feeder.join().unwrap().unwrap());
    assert_eq!(rows.count(), 599);
    assert!(child.wait().unwrap().success());
}

#[test]
fn what_cannot_be_written_whole_is_not_written() {
    let sandbox = Sandbox::with(&[
        ("a.fa", ">a\nACGT\n"),
        ("b.fq", "@b\nACGT\n+\nIIII\n"),
        ("cut.fq", "@b\nACGT\n+\nIIII\n@c\nACGT\n+\nII"),
        ("bare.txt", "ACGT\n"),
        ("out", "as it was"),
    ]);
    for (arguments, code, message) in [
        ("a.fa b.fq", 1, "b.fq: FASTA and FASTQ cannot go into one file"),
        ("cut.fq", 1, "cut.fq: line 8"),
        ("bare.txt", 1, "only FASTA and FASTQ"),
        ("a.fa missing.fa", 1, "missing.fa"),
        ("a.fa --plot out", 2, "the same file"),
        ("a.fa --min-arm 5", 2, "from 20 up"),
    ] {
        sandbox.run(&format!("unfold {arguments} --out out"), "").assert_fails(code, message);
        assert_eq!(sandbox.read("out"), "as it was");
    }
    run("unfold --keep longest", "").assert_fails(2, "--out");
    assert!(
        sandbox.run("unfold - b.fq --out out", "").stderr.ends_with("1 read, 0 folded (0.00%)\n")
    );
    assert_eq!(sandbox.read("out"), sandbox.read("b.fq"));
}
