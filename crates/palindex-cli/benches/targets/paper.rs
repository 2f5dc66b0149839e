//! The paper's engine, beside the default one and Manacher.

use std::path::PathBuf;

use palindex::amir_boneh::Engine;
use palindex::lcp::{Deterministic, DynamicLcp, KarpRabin};
use palindex::{Dna, Index, Palindrome, Text};
use palindex_testkit::Rng;
use palindex_testkit::strings::Shape;

use crate::program::Program;
use crate::report::{self, Bound, Target};
use crate::timing::{self, Edit, Kind, Timed};
use crate::{Outcome, genome, periodic, plot};

const SCATTERED_EDITS: usize = 50_000;
const PERIODIC_EDITS: usize = 4000;

/// Lengths are 2 to these powers. The target compares the last with `SMALL`.
const LOGS: [u32; 6] = [8, 10, 12, 14, 16, 18];
const SMALL: usize = 2;

/// Means for one edit.
#[derive(Clone, Copy)]
pub struct Costs {
    pub len: usize,
    pub deterministic: f64,
    pub karp_rabin: f64,
    pub default: f64,
    pub rerun: f64,
    pub lcp_queries: f64,
    pub queue_operations: f64,
}

fn measure<A: Timed>(text: &[u8], edits: &[Edit]) -> Costs {
    let mut index = Index::<A>::new(A::spell(text)).unwrap();
    let answer = |edit: &Edit| {
        edit.apply(&mut index);
        index.longest()
    };
    let (default, answers) = timing::time(|| edits.iter().map(answer).collect::<Vec<_>>());
    let [deterministic, lcp_queries, queue_operations] =
        run_engine::<A, Deterministic>(text, edits, &answers);
    let [karp_rabin, ..] = run_engine::<A, KarpRabin>(text, edits, &answers);
    let (default, (rerun, _)) = (default / edits.len() as f64, timing::manacher(text, A::PAIRING));
    Costs {
        len: text.len(),
        deterministic,
        karp_rabin,
        default,
        rerun,
        lcp_queries,
        queue_operations,
    }
}

/// The time, LCP queries and queue operations of one edit.
fn run_engine<A: Timed, L: DynamicLcp>(
    text: &[u8],
    edits: &[Edit],
    expected: &[Option<Palindrome>],
) -> [f64; 3] {
    let mut engine = Engine::<A, L>::new(A::spell(text)).unwrap();
    let answer = |edit: &Edit| {
        engine.substitute(edit.position, A::spell(edit.added())).unwrap();
        engine.longest()
    };
    let (seconds, answers) = timing::time(|| edits.iter().map(answer).collect::<Vec<_>>());
    assert!(answers == expected, "the engines disagree");
    let counters = engine.counters();
    [seconds, counters.lcp_queries as f64, counters.queue_operations as f64]
        .map(|total| total / edits.len() as f64)
}

fn costs_by_length<A: Timed>(shape: Shape) -> [Costs; LOGS.len()] {
    LOGS.map(|log| {
        let rng = &mut Rng::with_seed(5);
        let text = shape.generate(1 << log, A::PAIRING, rng);
        measure::<A>(
            &text,
            &periodic::break_and_restore::<A>(&text, Kind::Substitution, rng)[..PERIODIC_EDITS],
        )
    })
}

pub fn growth(plot: Option<PathBuf>) -> Outcome<Target> {
    report::print_header(
        "The paper's engine, breaking and restoring: µs and operations per edit, at 2^18 symbols unless stated",
        &[
            "string",
            "deterministic at 2^12",
            "deterministic",
            "growth",
            "Karp-Rabin",
            "default",
            "rerun",
            "LCP queries",
            "queue operations",
        ],
    );
    let (mut worst, mut plotted) = (0.0, Vec::new());
    for shape in Shape::ALL.into_iter().filter(|&shape| shape != Shape::Random) {
        let (as_dna, as_text) = (costs_by_length::<Dna>(shape), costs_by_length::<Text>(shape));
        for (alphabet, costs) in [(Dna::NAME, as_dna), (Text::NAME, as_text)] {
            let (small, large) = (costs[SMALL], costs[LOGS.len() - 1]);
            let growth = large.deterministic / small.deterministic;
            worst = growth.max(large.karp_rabin / small.karp_rabin).max(worst);
            let cells = [small.deterministic, large.deterministic].map(report::micros).into_iter();
            let cells = cells
                .chain([format!("{growth:.1}")])
                .chain([large.karp_rabin, large.default, large.rerun].map(report::micros));
            let counts =
                [large.lcp_queries, large.queue_operations].map(|count| format!("{count:.0}"));
            report::print_row(&format!("{shape:?}, {alphabet}"), cells.chain(counts));
        }
        plotted.push((shape, as_text.to_vec()));
    }
    plot.map(|path| plot::draw(&path, &plotted)).transpose()?;
    let work = "paper's engine, an edit at 2^18 against 2^12, worst string and LCP".into();
    Ok(Target { work, bound: Bound::AtMost(12.0, "times"), measured: worst })
}

pub fn bacterium(path: Option<PathBuf>) -> Outcome<Vec<Target>> {
    let program = Program::new(path, crate::BACTERIUM_BASES)?;
    let edits = genome::scatter(Kind::Substitution, SCATTERED_EDITS, program.bases.len());
    let costs = measure::<Dna>(&program.bases, &edits);
    let (build, _) = timing::time(|| Engine::<Dna>::new(&program.bases).unwrap());
    report::print_header(
        &format!("Scattered substitutions on {}, {} bases: µs per edit", program.record, costs.len),
        &[
            "deterministic",
            "Karp-Rabin",
            "default",
            "rerun",
            "LCP queries",
            "building the deterministic engine",
        ],
    );
    let cells = [costs.karp_rabin, costs.default, costs.rerun].map(report::micros).into_iter();
    report::print_row(
        &report::micros(costs.deterministic),
        cells.chain([format!("{:.1}", costs.lcp_queries), format!("{build:.1} s")]),
    );

    let peak = program.peak_memory(
        &program.write_script(&edits)?,
        edits.len(),
        &["--engine", "amir-boneh"],
    )?;
    let work = "paper's engine, deterministic, on the bacterium".into();
    let speed = Target {
        work,
        bound: Bound::TimesFaster(100.0),
        measured: costs.rerun / costs.deterministic,
    };
    let memory = peak.map(|bytes| Target {
        work: "its peak memory".into(),
        bound: Bound::AtMost(2.0, "GB"),
        measured: bytes as f64 / 1e9,
    });
    Ok([speed].into_iter().chain(memory).collect())
}
