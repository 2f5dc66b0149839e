//! Writing hits as they come.

use std::fmt::Write;
use std::ops::Range;

use palindex::{Hit, Search};

use super::overview::Overview;
use super::record::Record;
use crate::args::FindArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Field, Style, gff3, write_tsv};
use crate::symbols::{Symbols, wrap};

const COLUMNS: [&str; 8] =
    ["name", "start", "end", "arm", "gap", "mismatches", "left_arm", "right_arm"];
const PRETTY_COLUMNS: [&str; 7] = ["name", "start", "end", "arm", "gap", "mismatches", "hairpin"];

const BUFFER_BYTES: usize = 1 << 16;

/// The greatest score that BED allows.
const MAX_SCORE: usize = 1000;

pub struct Rows<'a, A: Symbols> {
    search: &'a Search<A>,
    arguments: &'a FindArguments,
    console: &'a Console,
    style: Style,
    is_pretty: bool,
    text: String,
    count: usize,
    overview: Option<Overview>,
}

impl<'a, A: Symbols> Rows<'a, A> {
    pub fn new(search: &'a Search<A>, arguments: &'a FindArguments, console: &'a Console) -> Self {
        let is_pretty = Style::is_pretty(arguments.format);
        Self {
            search,
            arguments,
            console,
            style: Style::new(arguments.format, if is_pretty { &PRETTY_COLUMNS } else { &COLUMNS }),
            is_pretty,
            text: String::new(),
            count: 0,
            overview: arguments.plot.is_some().then(|| Overview::new(A::KIND)),
        }
    }

    pub fn write(
        &mut self,
        record: &Record<A>,
        hits: impl Iterator<Item = Hit>,
    ) -> Result<(), Failure> {
        let (name, len) = (&*record.name, record.sequence.len());
        if let Some(overview) = &mut self.overview {
            overview.start_record(name, record.start..record.start + len);
        }
        if let Style::Table(table) = &mut self.style {
            let widest =
                [record.start + len, record.start + len, 0, self.arguments.max_gap.min(len)];
            let [start, end, arm, gap] = widest.map(Field::Number);
            table.fit(&[Field::Name(name), start, end, arm, gap]);
        }
        self.style.write_header(&mut self.text);
        if matches!(self.style, Style::Gff3 { .. }) && self.arguments.circular && len > 0 {
            gff3::start_feature(&mut self.text, name, "region", &(0..len));
            self.text.push_str("Is_circular=true\n");
        }
        for hit in hits {
            self.count += 1;
            if let Some(overview) = &mut self.overview {
                overview.add(hit);
            }
            if !self.console.is_unread() {
                self.write_hit(record, &hit);
            }
            if self.is_pretty || self.text.len() >= BUFFER_BYTES {
                self.flush()?;
            }
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        let printed = self.console.print(self.text.as_bytes());
        self.text.clear();
        printed
    }

    pub fn finish(mut self) -> Result<Option<Overview>, Failure> {
        self.style.write_header(&mut self.text);
        self.flush().map(|()| self.overview)
    }

    #[inline]
    fn write_hit(&mut self, record: &Record<A>, hit: &Hit) {
        let (text, is_full) = (&mut self.text, self.arguments.full_sequence);
        let numbers = [
            record.start + hit.start(),
            record.start + hit.end(),
            hit.arm(),
            hit.gap(),
            hit.mismatches(),
        ];
        let (name, [start, end, arm, gap, mismatches]) =
            (Field::Name(&record.name), numbers.map(Field::Number));
        match &mut self.style {
            Style::Table(table) if self.is_pretty => {
                let hairpin = record.hairpin(hit, self.search, is_full);
                let row = [name, start, end, arm, gap, mismatches, Field::Hairpin(&hairpin)];
                table.fit(&row);
                table.write_row(text, &row);
            }
            Style::Table(table) => {
                let arms =
                    [hit.left_arm(), hit.right_arm()].map(|arm| record.excerpt(arm, is_full));
                let [left, right] = arms.each_ref().map(Field::Sequence);
                table.write_row(text, &[name, start, end, arm, gap, mismatches, left, right]);
            }
            Style::Bed => write_bed(text, record, hit),
            Style::Gff3 { .. } => write_gff3(text, record, hit, self.count, is_full),
        }
    }
}

/// BED cannot count on past the end of a circle, so blocks beyond the origin come first.
fn write_bed<A: Symbols>(text: &mut String, record: &Record<A>, hit: &Hit) {
    let parts = [hit.left_arm(), hit.right_arm()].map(|arm| wrap(arm, record.sequence.len()));
    let mut blocks: Vec<_> =
        parts.into_iter().flatten().filter(|block| !block.is_empty()).collect();
    blocks.sort_by_key(|block| block.start);
    let span = blocks[0].start..blocks[blocks.len() - 1].end;
    let list = |number: &dyn Fn(&Range<usize>) -> usize| {
        blocks.iter().map(|block| number(block).to_string()).collect::<Vec<_>>().join(",")
    };
    let (sizes, starts) = (list(&Range::len), list(&|block| block.start - span.start));
    let label = format!("arm{}_gap{}_mismatches{}", hit.arm(), hit.gap(), hit.mismatches());
    let numbers = [
        record.start + span.start,
        record.start + span.end,
        hit.arm().min(MAX_SCORE),
        0,
        blocks.len(),
    ];
    let [start, end, score, colour, count] = numbers.map(Field::Number);
    let [name, label, strand, sizes, starts] =
        [&record.name, &label, ".", &sizes, &starts].map(Field::Name);
    write_tsv(
        text,
        &[name, start, end, label, score, strand, start, end, colour, count, sizes, starts],
    );
}

fn write_gff3<A: Symbols>(
    text: &mut String,
    record: &Record<A>,
    hit: &Hit,
    id: usize,
    is_full: bool,
) {
    let range = record.start + hit.start()..record.start + hit.end();
    gff3::start_feature(text, &record.name, "inverted_repeat", &range);
    let _ = write!(
        text,
        "ID=hit{id};arm={};gap={};mismatches={}",
        hit.arm(),
        hit.gap(),
        hit.mismatches()
    );
    for (key, arm) in [(";left_arm=", hit.left_arm()), (";right_arm=", hit.right_arm())] {
        text.push_str(key);
        gff3::push_excerpt(text, &record.excerpt(arm, is_full));
    }
    text.push('\n');
}
