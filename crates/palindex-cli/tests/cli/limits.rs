//! Under a limit on the size of files, a write either fails as on a full disk, or kills the program.

use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use crate::Sandbox;

#[cfg(target_os = "linux")]
fn has_nameless_files(sandbox: &Sandbox) -> bool {
    use rustix::fs::{OFlags, open};
    open(sandbox.path("."), OFlags::TMPFILE | OFlags::WRONLY, 0o600.into()).is_ok()
}

#[cfg(not(target_os = "linux"))]
fn has_nameless_files(_: &Sandbox) -> bool {
    false
}

#[test]
fn the_old_file_survives_a_full_disk_and_a_kill() {
    let many = "ACGGT".repeat(4000);
    let (script, vcf) = (format!("ins 0 {many}"), format!("a 1 . G G{many}"));
    let big = format!(">a\n{many}\n");
    for command in [
        "edit small.fa script --out old",
        "haplotypes small.fa calls.vcf --out old",
        "fix big.fa --out old",
        "find big.fa --min-arm 2 --max-gap 9 --plot old",
    ] {
        for is_killed in [false, true] {
            let files = [
                ("small.fa", ">a\nGAATTC\n"),
                ("big.fa", &big),
                ("script", &script),
                ("calls.vcf", &vcf),
                ("old", "old"),
            ];
            let sandbox = Sandbox::with(&files);
            let trap = if is_killed { "" } else { "trap '' XFSZ;" };
            let line = format!("ulimit -c 0; ulimit -f 2; {trap} exec \"$0\" {command}");
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &line, env!("CARGO_BIN_EXE_palindex")])
                .current_dir(sandbox.path("."));
            let output = shell.output().unwrap();
            assert_eq!(sandbox.read("old"), "old", "{command}");
            if is_killed {
                assert!(output.status.signal().is_some(), "{command}: {output:?}");
            } else {
                assert!(
                    output.status.code() == Some(1)
                        && str::from_utf8(&output.stderr).unwrap().contains("too large"),
                    "{command}: {output:?}"
                );
            }
            if !is_killed || has_nameless_files(&sandbox) {
                assert_eq!(std::fs::read_dir(sandbox.path(".")).unwrap().count(), files.len());
            }
        }
    }
}
