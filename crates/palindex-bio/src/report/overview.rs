//! What a plot keeps of the hits, which does not grow with their number.

use std::cmp::Reverse;
use std::ops::Range;

use palindex::{Hit, InvertedRepeat};

use crate::{AlphabetKind, Searched};

/// The longest records are drawn, up to this many.
const MAX_PANELS: usize = 12;

/// A record is cut into this many columns, or one for each symbol if it has fewer.
const COLUMNS: usize = 300;

/// A plot of where hits lie in their records, with the longest hits labelled. It draws the twelve
/// longest records, and its memory does not grow with the number of hits.
///
/// ```
/// use palindex::{Dna, Search, Sequence};
/// use palindex_bio::{Overview, Searched};
///
/// let (bases, search) = (Sequence::<Dna>::new("ccGAATTCcc")?, Search::new().min_arm(3));
/// let mut overview = Overview::default();
/// overview.start_record(&Searched::new("EcoRI", &bases, &search));
/// search.hits(&bases).for_each(|hit| overview.add(hit));
/// assert!(overview.to_svg("arms of 3 or more").contains("EcoRI: 1 hit in 10 bases"));
/// # Ok::<(), palindex::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Overview {
    /// In the order of the file.
    pub(super) panels: Vec<Panel>,
    pub(super) records: usize,
    pub(super) hits: usize,
    pub(super) has_repeats: bool,
    /// Whether the last panel is the present record's.
    is_drawing: bool,
}

#[derive(Clone, Debug)]
pub struct Panel {
    pub alphabet: AlphabetKind,
    pub name: String,
    pub range: Range<usize>,
    /// The symbols in each column.
    pub step: usize,
    /// For each column, how many hits have their centre in it, and the first with the greatest
    /// weight.
    pub columns: Vec<(usize, Option<Mark>)>,
}

/// A hit or a repeat.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Mark {
    pub start: usize,
    pub end: usize,
    pub left_end: usize,
    pub right_start: usize,
    /// The arm of a hit, or the score of a repeat.
    pub weight: usize,
}

impl Mark {
    fn new(left: Range<usize>, right: Range<usize>, weight: usize) -> Self {
        Self {
            start: left.start,
            end: right.end,
            left_end: left.end,
            right_start: right.start,
            weight,
        }
    }
}

impl Overview {
    /// Creates an overview of inverted repeats, which joins their arms by arcs. The default
    /// overview is for hits.
    pub fn of_repeats() -> Self {
        Self { has_repeats: true, ..Self::default() }
    }

    /// Starts a record. The hits that are added next belong to it.
    pub fn start_record(&mut self, record: &Searched) {
        let (name, alphabet, range) = (record.name(), record.alphabet(), record.range());
        self.records += 1;
        if self.panels.len() == MAX_PANELS {
            let lens = self.panels.iter().map(|panel| panel.range.len()).enumerate();
            let shortest = lens.min_by_key(|&(index, len)| (len, Reverse(index)));
            if let Some((index, _)) = shortest.filter(|&(_, len)| len < range.len()) {
                self.panels.remove(index);
            }
        }
        self.is_drawing = self.panels.len() < MAX_PANELS && !range.is_empty();
        if self.is_drawing {
            let step = round_step(range.len().div_ceil(COLUMNS));
            let columns = vec![(0, None); range.len().div_ceil(step)];
            self.panels.push(Panel { alphabet, name: name.to_owned(), range, step, columns });
        }
    }

    /// Counts a hit of the present record, in O(1).
    #[inline]
    pub fn add(&mut self, hit: Hit) {
        self.add_mark(Mark::new(hit.left_arm(), hit.right_arm(), hit.arm()));
    }

    /// Counts an inverted repeat of the present record, in O(1).
    pub fn add_repeat(&mut self, repeat: &InvertedRepeat) {
        self.add_mark(Mark::new(repeat.left_arm(), repeat.right_arm(), repeat.score()));
    }

    #[inline]
    fn add_mark(&mut self, mark: Mark) {
        self.hits += 1;
        if let Some(panel) = self.panels.last_mut().filter(|_| self.is_drawing) {
            let column = panel.centre(&mark) / panel.step;
            let (count, best) = &mut panel.columns[column];
            *count += 1;
            *best = best.filter(|best| best.weight >= mark.weight).or(Some(mark));
        }
    }

    /// The picture as an SVG file, with `caption` under its heading.
    pub fn to_svg(&self, caption: &str) -> String {
        super::svg::draw(self, caption)
    }
}

impl Panel {
    /// The centre of `mark`, counted from the start of the panel.
    pub fn centre(&self, mark: &Mark) -> usize {
        mark.start.midpoint(mark.end) % self.range.len()
    }
}

/// The least of 1, 2, 5, 10, 20, 50 and so on that reaches `least`.
pub fn round_step(least: usize) -> usize {
    let decade = 10usize.pow(least.max(1).ilog10());
    [1, 2, 5]
        .into_iter()
        .map(|digit| digit * decade)
        .find(|&step| step >= least)
        .unwrap_or(10 * decade)
}
