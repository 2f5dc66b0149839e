//! The program on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::Stdio;

use rustix::pty::{self, OpenptFlags};

use crate::Sandbox;

/// The user's side of a terminal, and the program's.
fn terminal() -> (File, File) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let user = pty::openpt(flags).unwrap();
    pty::unlockpt(&user).unwrap();
    let program = pty::ioctl_tiocgptpeer(&user, flags).unwrap();
    (user.into(), program.into())
}

/// What appears on the screen, up to `awaited`.
fn await_text(user: &mut File, awaited: &str) -> String {
    let mut screen = Vec::new();
    while !screen.ends_with(awaited.as_bytes()) {
        let mut byte = [0];
        user.read_exact(&mut byte)
            .unwrap_or_else(|_| panic!("no {awaited:?} in {}", screen.escape_ascii()));
        screen.extend(byte);
    }
    String::from_utf8(screen).unwrap()
}

#[test]
fn a_dialogue_goes_on_after_a_mistake() {
    let (sandbox, (mut user, program)) = (Sandbox::with(&[]), terminal());
    let side = || program.try_clone().unwrap();
    let arguments = "edit --string racebar --out out";
    let mut child =
        sandbox.command(arguments).stdin(side()).stdout(side()).stderr(side()).spawn().unwrap();
    drop(program);
    assert!(await_text(&mut user, "\n> ").starts_with("step  start  end  length  sequence"));
    for (typed, shown) in [
        ("x\n", "'x' is no edit"),
        ("help\n", "Ctrl-D"),
        ("del 9\n", "past the end"),
        ("sub 4 c\n", ">>>|<<<"),
    ] {
        user.write_all(typed.as_bytes()).unwrap();
        assert!(await_text(&mut user, "\n> ").contains(shown));
    }
    user.write_all(b"\x04").unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!(sandbox.read("out"), "racecar");
}

#[test]
fn slow_work_shows_progress() {
    let (mut user, program) = terminal();
    let mut child = Sandbox::with(&[])
        .command("longest")
        .env("TERM", "xterm")
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(program)
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let feeder = std::thread::spawn(move || {
        for _ in 0..600 {
            std::thread::sleep(std::time::Duration::from_millis(100));
            if input.write_all(b"more text\n").is_err() {
                break;
            }
        }
    });
    assert!(await_text(&mut user, " B").contains("standard input"));
    child.kill().unwrap();
    child.wait().unwrap();
    feeder.join().unwrap();
}

#[test]
fn a_search_with_no_rows_names_the_flag_to_loosen() {
    let sandbox = Sandbox::with(&[("in.fa", ">a\nAAAAAAAA\n"), ("in.vcf", "a 1 . A C")]);
    for (call, flag) in [
        ("find in.fa", "--max-gap"),
        ("repeats in.fa", "--min-score"),
        ("variants in.fa in.vcf", "--min-arm"),
        ("haplotypes in.fa in.vcf --changes", "--min-arm"),
    ] {
        let (_user, program) = terminal();
        let said =
            sandbox.command(call).stdout(program).stderr(Stdio::piped()).output().unwrap().stderr;
        assert!(String::from_utf8(said).unwrap().contains(flag), "{call}");
        assert_eq!(sandbox.run(call, "").stderr, "");
    }
}
