//! Writing hits as they come.

use palindex::Hit;
use palindex_bio::{Found, Overview, Searched};

use crate::args::{FindArguments, FindFormat};
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Excerpt, Field, Hairpin, IN_MEMORY, Style};

const COLUMNS: [&str; 8] =
    ["name", "start", "end", "arm", "gap", "mismatches", "left_arm", "right_arm"];
const PRETTY_COLUMNS: [&str; 7] = ["name", "start", "end", "arm", "gap", "mismatches", "hairpin"];

const BUFFER_BYTES: usize = 1 << 16;

pub struct Rows<'a> {
    arguments: &'a FindArguments,
    console: &'a Console,
    pub style: Style,
    has_hits: bool,
    is_pretty: bool,
    overview: Option<Overview>,
}

impl<'a> Rows<'a> {
    pub fn new(arguments: &'a FindArguments, console: &'a Console) -> Self {
        let format = arguments.format.and_then(FindFormat::of_rows);
        let is_pretty = Style::is_pretty(format);
        let columns: &[_] = if is_pretty { &PRETTY_COLUMNS } else { &COLUMNS };
        let style = Style::new(format, columns, arguments.full_sequence);
        Self {
            arguments,
            console,
            style,
            has_hits: false,
            is_pretty,
            overview: arguments.plot.is_some().then(Overview::default),
        }
    }

    /// Whether a record without a hit still shows: in a plot, in GFF3 or in the widths of columns.
    pub fn needs_every_record(&self) -> bool {
        self.is_pretty || self.overview.is_some() || matches!(self.style, Style::Gff3(_))
    }

    pub fn write_header(&mut self) {
        if let Style::Table(table, text) = &mut self.style {
            table.write_header(text);
        }
    }

    pub fn write(&mut self, Found { record, hits, .. }: Found) -> Result<(), Failure> {
        self.overview.iter_mut().for_each(|overview| overview.start_record(&record));
        match &mut self.style {
            Style::Table(table, text) => {
                let range = record.range();
                let widest = [range.end, range.end, 0, self.arguments.max_gap.min(range.len())];
                let [start, end, arm, gap] = widest.map(Field::Number);
                table.fit(&[Field::Name(record.name()), start, end, arm, gap]);
                table.write_header(text);
            }
            Style::Gff3(gff3) => gff3.start_record(&record).expect(IN_MEMORY),
            Style::Bed(_) | Style::Paf(_) => {}
        }
        for hit in hits {
            self.has_hits = true;
            self.overview.iter_mut().for_each(|overview| overview.add(hit));
            if !self.console.is_unread() {
                self.write_hit(&record, &hit);
            }
            if self.is_pretty || self.style.pending().len() >= BUFFER_BYTES {
                self.style.print(self.console)?;
            }
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.style.print(self.console)
    }

    pub fn finish(mut self) -> Result<Option<Overview>, Failure> {
        self.style.finish(self.console)?;
        if !self.has_hits {
            let FindArguments { min_arm, max_gap, .. } = *self.arguments;
            self.console.note_no_rows(format!(
                "no hit has an arm of {min_arm} and a gap of at most {max_gap}; raise --max-gap to allow a loop, or lower --min-arm"
            ));
        }
        Ok(self.overview)
    }

    #[inline]
    fn write_hit(&mut self, record: &Searched, hit: &Hit) {
        let (offset, is_full) = (record.start(), self.arguments.full_sequence);
        let numbers =
            [offset + hit.start(), offset + hit.end(), hit.arm(), hit.gap(), hit.mismatches()];
        let (name, [start, end, arm, gap, mismatches]) =
            (Field::Name(record.name()), numbers.map(Field::Number));
        match &mut self.style {
            Style::Table(table, text) if self.is_pretty => {
                let hairpin = Hairpin::new(record, hit, is_full);
                let row = [name, start, end, arm, gap, mismatches, Field::Hairpin(&hairpin)];
                table.fit(&row);
                table.write_row(text, &row);
            }
            Style::Table(table, text) => {
                let arms = [hit.left_arm(), hit.right_arm()]
                    .map(|arm| Excerpt::of_hit(record, arm, is_full));
                let [left, right] = arms.each_ref().map(Field::Sequence);
                table.write_row(text, &[name, start, end, arm, gap, mismatches, left, right]);
            }
            Style::Paf(_) => unreachable!("only repeats are written as PAF"),
            Style::Bed(bed) => bed.write_hit(record, hit).expect(IN_MEMORY),
            Style::Gff3(gff3) => gff3.write_hit(record, hit).expect(IN_MEMORY),
        }
    }
}
