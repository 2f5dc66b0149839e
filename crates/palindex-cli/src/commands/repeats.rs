//! `palindex repeats`.

use std::num::NonZeroUsize;
use std::path::Path;

use palindex::{InvertedRepeat, RepeatSearch};
use palindex_bio::{Note, Overview, PafWriter, Reader, RepeatEvent, RepeatFinder, Searched};

use super::annotate;
use crate::args::{self, PlaceFormat, RepeatFormat, RepeatsArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::files;
use crate::input::{Halt, Records};
use crate::out_file::OutFile;
use crate::output::{Field, Hairpin, IN_MEMORY, Style};

const COLUMNS: [&str; 14] = [
    "name",
    "start",
    "end",
    "left_end",
    "right_start",
    "score",
    "identity",
    "matches",
    "mismatches",
    "bulges",
    "cigar",
    "left_length",
    "right_length",
    "gap",
];
const PRETTY_COLUMNS: [&str; 8] =
    ["name", "start", "end", "arm", "gap", "score", "identity", "hairpin"];

const BUFFER_BYTES: usize = 1 << 16;

pub fn run(arguments: &RepeatsArguments, console: &Console) -> Result<(), Failure> {
    let search = search_of(arguments);
    search.check().map_err(|error| Failure::Usage(format!("--scores: {error}")))?;
    let open = |file: Option<&Path>| {
        let builder =
            Reader::builder().region(arguments.region.clone()).notes_circles(!arguments.circular);
        let mut records = Records::open_bases(
            file,
            arguments.string.clone(),
            arguments.columns.add_to(builder),
            console,
        )?;
        records.voice.takes_circles = true;
        Ok(records)
    };
    if arguments.format == Some(RepeatFormat::Genbank) {
        annotate::refuse(arguments.region.is_some(), arguments.plot.is_some())?;
        let search = search.threads(args::threads(arguments.threads));
        return files::for_each(&arguments.file, |file| {
            annotate::print(open(file)?, arguments.circular, console, |record, bases| {
                let found = search.run(bases).expect("the scores have been checked");
                found.repeats.iter().for_each(|repeat| record.add_repeat(repeat));
            })
        });
    }
    let plot =
        arguments.plot.as_deref().map(|path| OutFile::plot(path, &arguments.file)).transpose()?;
    let finder = RepeatFinder::new(search).threads(args::threads(arguments.threads));
    let (mut rows, mut closing_notes) = (Rows::new(arguments, console), Vec::new());
    files::for_each(&arguments.file, |file| {
        let Records { mut reader, voice } = open(file)?;
        if arguments.file.len() > 1 {
            rows.style.set_file(&voice.file_name);
        }
        let take = |event: RepeatEvent| {
            match event {
                RepeatEvent::Note(note @ (Note::SeedsPassedOver | Note::RepeatsCapped)) => {
                    closing_notes.extend((!closing_notes.contains(&note)).then_some(note));
                }
                RepeatEvent::Note(note) => voice.print(vec![note]),
                RepeatEvent::Progress { name, share, .. } => {
                    console.show_share(&format!("searching {name}"), share)
                }
                RepeatEvent::Found { record, repeats, .. } => {
                    rows.write(&record, &repeats).map_err(Halt::Writing)?
                }
                _ => {}
            }
            Ok::<(), Halt>(())
        };
        finder.run(&mut reader, take).map_err(|halt| halt.explained_by(&voice))
    })?;
    rows.style.finish(console)?;
    if !rows.has_repeats {
        console.note_no_rows(format!(
            "no repeat scores {} within the gap; lower --min-score, or pass --max-gap any",
            arguments.min_score
        ));
    }
    for note in closing_notes {
        let remedy =
            if note == Note::SeedsPassedOver { "; raise --max-copies to follow them" } else { "" };
        console.note(format!("{note}{remedy}"));
    }
    let Some((plot, overview)) = plot.zip(rows.overview) else { return Ok(()) };
    plot.write(false, |file| file.write_all(overview.to_svg(&describe(arguments)).as_bytes()))
}

fn search_of(arguments: &RepeatsArguments) -> RepeatSearch {
    let [matched, mismatch, bulge] = arguments.scores;
    RepeatSearch::new()
        .min_score(arguments.min_score.get())
        .max_gap(arguments.max_gap)
        .min_arm(arguments.min_arm.unwrap_or(0))
        .min_identity(arguments.min_identity.unwrap_or(0.0))
        .scores(matched, mismatch, bulge)
        .exact_span(arguments.exact_span)
        .seed(arguments.seed)
        .max_copies(arguments.max_copies.get())
        .skip_tandem(arguments.skip_tandem.map_or(0, NonZeroUsize::get))
        .skip_masked(arguments.skip_masked)
        .circular(arguments.circular)
        .wobble(arguments.wobble)
}

/// The flags that decide which repeats there are.
fn describe(arguments: &RepeatsArguments) -> String {
    let RepeatsArguments { min_score, max_gap, scores: [matched, mismatch, bulge], .. } =
        *arguments;
    let others = [
        arguments.min_arm.map(|arm| format!(" --min-arm {arm}")),
        arguments.min_identity.map(|percent| format!(" --min-identity {percent}")),
        arguments.skip_tandem.map(|period| format!(" --skip-tandem {period}")),
        arguments.skip_masked.then(|| " --skip-masked".into()),
        arguments.wobble.then(|| " --wobble".into()),
        arguments.circular.then(|| " --circular".into()),
    ];
    let others: String = others.into_iter().flatten().collect();
    let gap = if max_gap == usize::MAX { "any".into() } else { max_gap.to_string() };
    format!("--min-score {min_score} --max-gap {gap} --scores {matched},{mismatch},{bulge}{others}")
}

struct Rows<'a> {
    console: &'a Console,
    style: Style,
    is_pretty: bool,
    is_full: bool,
    has_repeats: bool,
    overview: Option<Overview>,
}

impl<'a> Rows<'a> {
    fn new(arguments: &RepeatsArguments, console: &'a Console) -> Self {
        let format = arguments.format.map(|format| match format {
            RepeatFormat::Tsv | RepeatFormat::Paf | RepeatFormat::Genbank => PlaceFormat::Tsv,
            RepeatFormat::Jsonl => PlaceFormat::Jsonl,
            RepeatFormat::Pretty => PlaceFormat::Pretty,
            RepeatFormat::Bed => PlaceFormat::Bed,
            RepeatFormat::Gff3 => PlaceFormat::Gff3,
        });
        let (is_pretty, is_full) = (Style::is_pretty(format), arguments.full_sequence);
        let style = match arguments.format {
            Some(RepeatFormat::Paf) => Style::Paf(PafWriter::new(Vec::new())),
            _ => Style::new(format, if is_pretty { &PRETTY_COLUMNS } else { &COLUMNS }, is_full),
        };
        Self {
            console,
            style,
            is_pretty,
            is_full,
            has_repeats: false,
            overview: arguments.plot.is_some().then(Overview::of_repeats),
        }
    }

    fn write(&mut self, record: &Searched, repeats: &[InvertedRepeat]) -> Result<(), Failure> {
        if let Some(overview) = &mut self.overview {
            overview.start_record(record);
            repeats.iter().for_each(|repeat| overview.add_repeat(repeat));
        }
        match &mut self.style {
            Style::Table(table, text) => {
                repeats
                    .iter()
                    .filter(|_| self.is_pretty)
                    .for_each(|repeat| table.fit(&pretty_cells(record, repeat)));
                table.write_header(text);
            }
            Style::Gff3(gff3) => gff3.start_record(record).expect(IN_MEMORY),
            Style::Bed(_) | Style::Paf(_) => {}
        }
        self.has_repeats |= !repeats.is_empty();
        for repeat in repeats {
            self.write_row(record, repeat);
            if self.style.pending().len() >= BUFFER_BYTES {
                self.style.print(self.console)?;
            }
        }
        if repeats.is_empty() { Ok(()) } else { self.style.print(self.console) }
    }

    fn write_row(&mut self, record: &Searched, repeat: &InvertedRepeat) {
        match &mut self.style {
            Style::Table(table, text) if self.is_pretty => {
                let hairpin = Hairpin::of_repeat(record, repeat, self.is_full);
                table.write_row(
                    text,
                    &[&pretty_cells(record, repeat)[..], &[Field::Hairpin(&hairpin)]].concat(),
                );
            }
            Style::Table(table, text) => {
                let (left, right, cigar) = (repeat.left_arm(), repeat.right_arm(), repeat.cigar());
                let places = [left.start, right.end, left.end, right.start]
                    .map(|at| Field::Number(record.start() + at));
                let counts =
                    [repeat.matches(), repeat.mismatches(), repeat.bulges()].map(Field::Number);
                let lengths = [left.len(), right.len(), repeat.gap()].map(Field::Number);
                let quality = [Field::Number(repeat.score()), Field::Percent(repeat.identity())];
                let row = [
                    &[Field::Name(record.name())],
                    &places[..],
                    &quality,
                    &counts,
                    &[Field::Name(&cigar)],
                    &lengths,
                ];
                table.write_row(text, &row.concat());
            }
            Style::Bed(bed) => bed.write_repeat(record, repeat).expect(IN_MEMORY),
            Style::Gff3(gff3) => gff3.write_repeat(record, repeat).expect(IN_MEMORY),
            Style::Paf(paf) => paf.write_repeat(record, repeat).expect(IN_MEMORY),
        }
    }
}

fn pretty_cells<'a>(record: &'a Searched, repeat: &InvertedRepeat) -> [Field<'a>; 7] {
    let (offset, arm) = (record.start(), repeat.left_arm().len().min(repeat.right_arm().len()));
    let [start, end, arm, gap, score] =
        [offset + repeat.start(), offset + repeat.end(), arm, repeat.gap(), repeat.score()]
            .map(Field::Number);
    [Field::Name(record.name()), start, end, arm, gap, score, Field::Percent(repeat.identity())]
}
