//! `palindex find` as a whole process: beside iirs and EMBOSS, on two threads, and on repeats.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::program::{self, Program};
use crate::report::{self, Bound, Target};
use crate::{BACTERIUM_BASES, GENOME_BASES, Outcome, timing};

/// The greatest gap and the mismatches of each comparison. Arms are of 10 or more.
const SETTINGS: [(usize, usize); 3] = [(0, 0), (100, 0), (100, 2)];

/// Runs of ours, of which the median counts. The other tools are run once.
const RUNS: usize = 21;

/// The start, end and arm of each hit, in order.
type Hits = Vec<[usize; 3]>;

fn find(file: &Path, options: &str) -> Command {
    let mut command = program::palindex("find");
    command.arg(file).args(options.split_whitespace());
    command
}

pub fn peers(bacterium: Option<PathBuf>) -> Outcome<Vec<Target>> {
    let program = Program::new(bacterium, BACTERIUM_BASES)?;
    let (file, out) = (&program.genome, &program.scratch("hits"));
    let columns = [
        "options",
        "hits",
        "palindex, ms",
        "iirs, s",
        "ratio",
        "hits with --no-nested",
        "palindex, ms",
        "EMBOSS, s",
        "ratio",
    ];
    report::print_header("Finding in the bacterium", &columns);
    let mut targets = Vec::new();
    for (gap, mismatches) in SETTINGS {
        let options = format!("--max-gap {gap} --mismatches {mismatches}");
        let mut iirs = Command::new("iirs");
        iirs.arg("-f").arg(file).args(["-s", &program.record, "-F", "csv", "-o"]).arg(out);
        iirs.args(format!("-m 10 -M 100 -g {gap} -x {mismatches}").split(' '));
        let mut emboss = Command::new("palindrome");
        emboss.args(["-auto", "-overlap", "-sequence"]).arg(file).arg("-outfile").arg(out);
        emboss.args(
            format!("-minpallen 10 -maxpallen 100 -gaplimit {gap} -nummismatches {mismatches}")
                .split(' '),
        );

        let mut cells = Vec::new();
        for (mut peer, flag, parse) in
            [(iirs, "", iirs_hits as fn(&str) -> Hits), (emboss, "--no-nested", emboss_hits)]
        {
            let ours = program::median_run(
                &mut find(file, &format!("--threads 1 {options} {flag}")),
                out,
                RUNS,
            )?;
            let hits = our_hits(&fs::read_to_string(out)?);
            cells.extend([hits.len().to_string(), format!("{:.1}", ours * 1e3)]);
            if !program::is_installed(&peer) {
                cells.extend(["not installed".into(), String::new()]);
                continue;
            }
            let theirs = program::time_process(peer.stdout(Stdio::null()))?;
            let mut expected = parse(&fs::read_to_string(out)?);
            expected.sort_unstable();
            assert!(hits == expected, "{peer:?} gives other hits");
            cells.extend([format!("{theirs:.1}"), report::times(theirs / ours)]);
            targets.extend(flag.is_empty().then(|| Target {
                work: format!("`find {options}` against iirs"),
                bound: Bound::TimesFaster(50.0),
                measured: theirs / ours,
            }));
        }
        report::print_row(&format!("`{options}`"), cells);
    }
    Ok(targets)
}

pub fn numbers(line: &str) -> Vec<usize> {
    line.split([',', ' ', '\t']).filter_map(|field| field.parse().ok()).collect()
}

fn our_hits(rows: &str) -> Hits {
    let after_names = rows.lines().skip(1).filter_map(|row| Some(numbers(row.split_once('\t')?.1)));
    after_names.map(|row| [row[0], row[1], row[2]]).collect()
}

/// Both tools give each arm from its outer end, counted from 1.
fn iirs_hits(rows: &str) -> Hits {
    let rows = rows.lines().map(numbers).filter(|row| !row.is_empty());
    rows.map(|row| [row[0] - 1, row[2], row[1] + 1 - row[0]]).collect()
}

fn emboss_hits(report: &str) -> Hits {
    let lines = report.lines().skip_while(|line| !line.starts_with("Palindromes:"));
    let arms: Vec<_> = lines.map(numbers).filter(|arm| arm.len() == 2).collect();
    arms.chunks(2).map(|arms| [arms[0][0] - 1, arms[1][0], arms[0][1] + 1 - arms[0][0]]).collect()
}

pub fn chromosome(genome: Option<PathBuf>) -> Outcome<Vec<Target>> {
    let program = Program::new(genome, GENOME_BASES)?;
    let (file, out) = (&program.genome, &program.scratch("hits"));
    report::print_header(
        "Finding in the chromosome",
        &["options", "one thread, ms", "two threads, ms", "ratio", "bytes a base"],
    );
    let mut targets = Vec::new();
    for options in
        ["--max-gap 100", "--max-gap 0", "--max-gap 100 --mismatches 2", "--max-gap 1000"]
    {
        // In turns, since the machine's speed drifts.
        let mut times = [Vec::new(), Vec::new()];
        for run in 0..2 * RUNS {
            let mut command = find(file, &format!("{options} --threads {}", 1 + run % 2));
            times[run % 2].push(program::time_process(command.stdout(File::create(out)?))?);
        }
        let [one, two] = times.map(timing::median);
        let peak = program::peak_while_printing(find(file, &format!("{options} --threads 2")))?;
        let per_base = peak.map(|bytes| bytes as f64 / program.bases.len() as f64);
        let cells =
            [format!("{:.0}", one * 1e3), format!("{:.0}", two * 1e3), format!("{:.2}", one / two)];
        report::print_row(
            &format!("`{options}`"),
            cells.into_iter().chain(per_base.map(|bytes| format!("{bytes:.2}"))),
        );
        if targets.is_empty() {
            let work = format!("`find {options}`, two threads against one");
            targets.push(Target { work, bound: Bound::TimesFaster(1.6), measured: one / two });
            let bound = Bound::AtMost(3.0, "bytes a base");
            targets.extend(per_base.map(|measured| Target {
                work: "its peak memory".into(),
                bound,
                measured,
            }));
        }
    }
    Ok(targets)
}

pub fn repeats() -> Outcome<[Target; 2]> {
    let folder = tempfile::TempDir::new()?;
    let columns =
        ["text", "more options", "10^5, ms", "10^6, ms", "10^7, ms", "worst ratio", "MB at 10^7"];
    report::print_header("Finding in repeats, with --max-gap 100 --mismatches 2", &columns);
    let mut worst = [0f64; 2];
    for (name, unit, flank, more) in [
        ("ATAT…", "AT", "", ""),
        ("ATAT… between flanks", "AT", "GCTTACGGCATCCAGTCAGG", ""),
        ("ATAT… between flanks", "AT", "GCTTACGGCATCCAGTCAGG", "--iupac --wobble"),
        ("ATAT… between flanks", "AT", "GCTTACGGCATCCAGTCAGG", "--no-nested --skip-tandem 6"),
        ("NNNN…", "NN", "", ""),
        ("NNNN…", "NN", "", "--iupac --wobble"),
    ] {
        let command = |len: usize| {
            find(
                &folder.path().join(len.to_string()),
                &format!("--threads 1 --max-gap 100 --mismatches 2 {more}"),
            )
        };
        let lens = [100_000, 1_000_000, 10_000_000];
        for len in lens {
            fs::write(
                folder.path().join(len.to_string()),
                format!(">repeat\n{flank}{}{flank}\n", unit.repeat(len / 2)),
            )?;
        }
        // In turns, since the machine's speed drifts, and the short ones more often.
        let mut runs = [const { Vec::new() }; 3];
        for size in [0, 1, 0, 1, 0, 2].repeat(3) {
            runs[size].push(program::time_process(command(lens[size]).stdout(Stdio::null()))?);
        }
        let times = runs.map(timing::median);
        let ratio = (times[1] / times[0]).max(times[2] / times[1]);
        let worst = &mut worst[usize::from(more.contains("--wobble"))];
        *worst = ratio.max(*worst);
        let peak = program::peak_while_printing(command(lens[2]))?
            .map_or(String::new(), |bytes| (bytes / 1_000_000).to_string());
        let cells = times.iter().map(|time| format!("{:.0}", time * 1e3));
        report::print_row(
            name,
            [more.to_owned()].into_iter().chain(cells).chain([format!("{ratio:.1}"), peak]),
        );
    }
    let target = |work: &str, measured| Target {
        work: work.into(),
        bound: Bound::AtMost(15.0, "times"),
        measured,
    };
    Ok([
        target("`find` on ten times the length of `ATAT…` or N", worst[0]),
        target("the same with `--iupac --wobble`", worst[1]),
    ])
}
