use std::fs;
use std::io::{BufRead, BufReader, Read, Write};

use crate::Sandbox;

#[test]
fn it_may_name_the_input_and_keeps_the_rest() {
    let sandbox =
        Sandbox::with(&[("in.fa", ">a one\r\nac gt\r\n>b two\r\nacgT\r\nAC\r\n\r\n>c\r\nMEL")]);
    sandbox.run("edit in.fa --record b --out in.fa", "ins 1 NNn").rows();
    assert_eq!(
        sandbox.read("in.fa"),
        ">a one\r\nac gt\r\n>b two\r\naNNn\r\ncgTA\r\nC\r\n\r\n>c\r\nMEL"
    );
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 1);
}

#[test]
fn quality_scores_follow_their_bases() {
    let sandbox = Sandbox::with(&[("in.fq", "@r\nACGT\n+\n1234\n")]);
    sandbox
        .run("edit in.fq --out out.fq", "del 0 3\nundo\nsub 0 T\ndel 1\nins 3 AA\nsub 0 GG\nundo")
        .rows();
    assert_eq!(sandbox.read("out.fq"), "@r\nTGTAA\n+\n134!!\n");
}

#[test]
fn compression_follows_the_name_or_the_file_replaced() {
    let sandbox = Sandbox::with(&[("in.fa", ">a\nACGT\n")]);
    sandbox.run("edit in.fa --out out.gz", "del 0").rows();
    fs::rename(sandbox.path("out.gz"), sandbox.path("packed")).unwrap();
    sandbox.run("edit packed --out packed", "del 0").rows();
    let mut unpacked = String::new();
    let packed = fs::File::open(sandbox.path("packed")).unwrap();
    flate2::read::MultiGzDecoder::new(packed).read_to_string(&mut unpacked).unwrap();
    assert_eq!(unpacked, ">a\nGT\n");
    sandbox.run("edit packed --out plain.fa", "").rows();
    assert_eq!(sandbox.read("plain.fa"), ">a\nGT\n");
}

#[test]
fn what_cannot_be_written_is_refused_and_nothing_is_lost() {
    let sandbox = Sandbox::with(&[("in.fa", ">p\nMEL\n"), ("edits", "del 0\nins 0 >")]);
    let edit =
        |out: &str| sandbox.run(&format!("edit in.fa edits --alphabet text --out {out}"), "");
    edit("in.fa").assert_fails(1, "line 2: --out cannot write TEXT");
    edit("edits").assert_fails(2, "would overwrite the script");
    edit("-").assert_fails(2, "--out needs a file");
    for out in ["absent/out.fa", ".", &"long".repeat(100)] {
        let refused = edit(out);
        refused.assert_fails(1, &format!("cannot write {out}: "));
        assert_eq!(refused.stdout, "");
    }
    assert_eq!(sandbox.read("in.fa"), ">p\nMEL\n");
}

#[test]
fn it_is_written_even_if_nobody_reads_the_rows() {
    let sandbox = Sandbox::with(&[]);
    let mut child = sandbox.spawn("edit --string a --out out");
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all("ins 0 b\n".repeat(20_000).as_bytes()).unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!(sandbox.read("out"), "b".repeat(20_000) + "a");
}

#[test]
fn an_input_that_changed_meanwhile_is_not_overwritten() {
    let sandbox = Sandbox::with(&[("in.fa", ">a\nACGT\n")]);
    let mut child = sandbox.spawn("edit in.fa --out in.fa");
    BufReader::new(child.stdout.as_mut().unwrap()).lines().nth(1).unwrap().unwrap();
    fs::write(sandbox.path("in.fa"), ">a\nACGT\n>b\nCC\n").unwrap();
    child.stdin.take().unwrap().write_all(b"del 0\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(sandbox.read("in.fa"), ">a\nACGT\n>b\nCC\n");
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        sandbox.read(message.split_once("the edited copy is ").unwrap().1.trim()),
        ">a\nCGT\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn the_file_that_takes_the_rows_is_refused() {
    let sandbox = Sandbox::with(&[("log", "precious")]);
    for out in ["log", "/dev/stdout"] {
        let log = fs::File::options().append(true).open(sandbox.path("log")).unwrap();
        let output =
            sandbox.command(&format!("edit --string a --out {out}")).stdout(log).output().unwrap();
        assert_eq!((output.status.code(), &*sandbox.read("log")), (Some(2), "precious"));
    }
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::with(&[("real", "abc")]);
    symlink("future", sandbox.path("dangling")).unwrap();
    sandbox.run("edit real --out dangling", "").rows();
    assert_eq!(sandbox.read("future"), "abc");
    symlink("loop", sandbox.path("loop")).unwrap();
    sandbox.run("edit real --out loop", "").assert_fails(1, "cannot write loop");
    symlink("real", sandbox.path("link")).unwrap();
    fs::set_permissions(sandbox.path("real"), fs::Permissions::from_mode(0o640)).unwrap();
    sandbox.run("edit link --out link", "del 0").rows();
    assert!(sandbox.path("link").is_symlink());
    assert_eq!(sandbox.read("real"), "bc");
    assert_eq!(fs::metadata(sandbox.path("real")).unwrap().permissions().mode() & 0o777, 0o640);
    fs::set_permissions(sandbox.path("real"), fs::Permissions::from_mode(0o440)).unwrap();
    sandbox.run("edit link --out link", "del 0").assert_fails(1, "read-only");
}
