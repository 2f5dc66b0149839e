//! Moving the positions of an annotation with the bases that they name.

use std::ops::Range;

use super::annotation::{Annotation, words};
use super::shape::Line;
use super::table::Entry;
use crate::input::number;
use crate::record::location_syntax::{self, Span};
use crate::{Error, Note, Part, Strand};

/// One edit that changed a record's length.
#[derive(Clone, Debug)]
pub struct Splice {
    pub removed: Range<usize>,
    pub added: usize,
}

/// Some bytes of an annotation, and what takes their place.
pub type Patch = (Range<usize>, String);

/// Whether the value of the qualifier `name` holds positions.
pub fn has_positions(name: &str) -> bool {
    let names = ["anticodon", "rpt_unit_range", "tag_peptide", "transl_except"];
    names.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// The patches that update every position for `splices`, which changed the record's length from
/// `old_len` to `new_len`.
pub fn shift(
    annotation: &Annotation,
    splices: &[Splice],
    [old_len, new_len]: [usize; 2],
    notes: &mut Vec<Note>,
) -> Result<Vec<Patch>, Error> {
    let text = annotation.plain_text();
    let (version, own_name) = (annotation.version(), annotation.locus().name);
    let (mut locations, mut stuck) = (Vec::new(), Vec::new());
    for entry in annotation.table(&text)?.entries {
        let mut is_stuck = false;
        for mut spans in locations_of(&entry, &text) {
            let is_own =
                |name: &mut String| version.as_ref() == Some(name) || name.as_bytes() == own_name;
            spans.iter_mut().flatten().for_each(|span| _ = span.part.record.take_if(is_own));
            let is_inside = |span: &Span| {
                span.part.record.is_some()
                    || span.part.range.start.max(span.part.range.end) <= old_len
            };
            let spans = spans.filter(|spans| spans.iter().all(is_inside));
            is_stuck |= spans.is_none();
            locations.extend(spans);
        }
        stuck.extend(is_stuck.then(|| (entry.line, entry.feature(&text).to_string())));
    }
    let references = references(&text, old_len);
    let ranges = locations.iter().flatten().filter(|span| span.part.record.is_none());
    let ranges =
        ranges.map(|span| &span.part.range).chain(references.iter().map(|(_, range)| range));
    let mut shift = Shift {
        starts: Borders::new(ranges.clone().map(|range| range.start), splices, true),
        ends: Borders::new(ranges.flat_map(|range| [range.start, range.end]), splices, false),
        old_len,
        new_len,
        is_circular: annotation.is_circular(),
        has_emptied: false,
    };
    let mut patches = Vec::new();
    for (place, range) in references {
        let Range { start, end } = shift.follow(&range);
        patches.push((place, format!("{} to {end}", end.min(start + 1))));
    }
    locations.iter().for_each(|spans| shift.patch_location(spans, &text, &mut patches));
    notes.extend((!locations.is_empty()).then_some(Note::FeaturesMoved));
    notes.extend(shift.has_emptied.then_some(Note::FeatureEmptied));
    notes.extend((!stuck.is_empty()).then_some(Note::FeaturesNotMoved { features: stuck }));
    Ok(patches)
}

/// The spans of a feature's location and of each qualifier with positions, if they can be read.
fn locations_of(entry: &Entry, text: &[u8]) -> impl Iterator<Item = Option<Vec<Span>>> {
    let placed = |spans: Option<Vec<Span>>, start: usize| {
        let moved =
            |span: Span| Span { text: start + span.text.start..start + span.text.end, ..span };
        spans.map(|spans| spans.into_iter().map(moved).collect())
    };
    let own = location_syntax::parse(&text[entry.location.clone()]).map(|(spans, _)| spans);
    let qualifiers =
        entry.qualifiers.iter().filter(|qualifier| has_positions(&qualifier.name(text)));
    let others = qualifiers.filter_map(|qualifier| qualifier.value(text));
    let others = others.map(move |value| {
        placed(location_syntax::parse_in_value(&text[value.clone()]), value.start)
    });
    [placed(own, entry.location.start)].into_iter().chain(others)
}

/// Each `3 to 8` of the `REFERENCE` fields: where it stands, and its bases.
fn references(text: &[u8], len: usize) -> Vec<(Range<usize>, Range<usize>)> {
    let (mut found, mut lines) = (Vec::new(), Line::all(text, 0).peekable());
    while let Some(first) = lines.find(|line| line.keyword() == Some("REFERENCE")) {
        let goes_on = |line: &Line| line.indent > 0 && !line.text[0].is_ascii_uppercase();
        let last = std::iter::from_fn(|| lines.next_if(goes_on)).last().unwrap_or(first);
        let field = &text[first.start..last.end()];
        let words: Vec<_> = words(field, |byte| b" \t\n();".contains(byte)).collect();
        found.extend(words.windows(3).filter_map(|three| {
            let [from, to] = [&three[0], &three[2]].map(|word| number(&field[word.clone()]));
            let (range, place) = (from?.max(1) - 1..to?, three[0].start..three[2].end);
            (field[three[1].clone()] == *b"to" && range.start.max(range.end) <= len)
                .then_some((first.start + place.start..first.start + place.end, range))
        }));
    }
    found
}

/// A map from old to new positions, for some borders between bases.
struct Borders {
    old: Vec<usize>,
    new: Vec<usize>,
}

impl Borders {
    /// What is inserted on a border stays outside the span that starts or ends there.
    fn new(borders: impl Iterator<Item = usize>, splices: &[Splice], are_starts: bool) -> Self {
        let mut old: Vec<_> = borders.collect();
        old.sort_unstable();
        old.dedup();
        let mut new = old.clone();
        for Splice { removed, added } in splices {
            let first_moved = removed.end.max(removed.start + usize::from(!are_starts));
            let [inside, after] = [removed.start, first_moved]
                .map(|least| new.partition_point(|&border| border < least));
            new[inside..after]
                .iter_mut()
                .for_each(|border| *border = (removed.start + added).min(*border));
            new[after..].iter_mut().for_each(|border| *border = *border + added - removed.len());
        }
        Self { old, new }
    }

    fn follow(&self, border: usize) -> usize {
        self.new[self.old.partition_point(|&other| other < border)]
    }
}

struct Shift {
    starts: Borders,
    ends: Borders,
    old_len: usize,
    new_len: usize,
    is_circular: bool,
    /// Whether some span lost all its bases.
    has_emptied: bool,
}

impl Shift {
    fn follow(&self, range: &Range<usize>) -> Range<usize> {
        if *range == (0..self.old_len) && self.old_len > 0 {
            return 0..self.new_len;
        }
        self.starts.follow(range.start)..self.ends.follow(range.end)
    }

    fn patch_location(&mut self, spans: &[Span], text: &[u8], patches: &mut Vec<Patch>) {
        let mut parts: Vec<_> = spans.iter().map(|span| self.moved(span)).collect();
        for next in 1..spans.len() {
            let is_forward = spans[next].part.strand == Strand::Forward;
            let (left, right) = if is_forward { (next - 1, next) } else { (next, next - 1) };
            let (end, start) = (spans[left].part.range.end, spans[right].part.range.start);
            // Parts that touch are one stretch, so it takes in what is inserted between them.
            if [left, right]
                .iter()
                .all(|&side| parts[side].is_local_span() && !spans[side].is_vague)
                && parts[left].strand == parts[right].strand
            {
                if end == start {
                    parts[left].range.end = parts[right].range.start;
                } else if (end, start) == (self.old_len, 0) {
                    (parts[left].range.end, parts[right].range.start) = (self.new_len, 0);
                }
            }
        }
        for (span, part) in spans.iter().zip(parts).filter(|(span, part)| span.part != *part) {
            let mut new = location_syntax::spell_span(&part);
            if text[span.text.clone()].contains(&b'.') && !part.is_site && !new.contains('.') {
                // `5..5` keeps its form.
                let (left, right) = (new.replace('>', ""), new.replace('<', ""));
                new = format!("{left}..{right}");
            }
            patches.push((span.text.clone(), new));
        }
    }

    fn moved(&mut self, Span { part: old, is_vague, .. }: &Span) -> Part {
        if old.record.is_some() {
            return old.clone();
        } else if *is_vague {
            let end = self.ends.follow(old.range.end).max(1);
            return Part { range: end - 1..end, ..old.clone() };
        } else if old.is_site {
            return self.site(self.ends.follow(old.range.start), old.strand);
        }
        let (Range { start, end }, len) = (self.follow(&old.range), self.new_len);
        // Some editors write a span across the origin as `90..10`. Either side may be gone.
        let is_wrapped = old.range.is_empty();
        if if is_wrapped { (start, end) == (len, 0) } else { start >= end } {
            self.has_emptied = true;
            return self.site(end, old.strand);
        }
        let range = match (start, end) {
            (_, 0) if is_wrapped => start..len,
            _ if is_wrapped && start == len => 0..end,
            _ => start..end,
        };
        Part { range, ..old.clone() }
    }

    /// A site (`12^13`) at `border`. A linear record has no site at its ends, so the nearest is
    /// taken.
    fn site(&self, border: usize, strand: Strand) -> Part {
        let range = match self.new_len {
            0 | 1 => return Part::new(0..1, strand),
            len if self.is_circular && [0, len].contains(&border) => len..0,
            len => border.clamp(1, len - 1)..border.clamp(1, len - 1),
        };
        Part { is_site: true, ..Part::new(range, strand) }
    }
}
