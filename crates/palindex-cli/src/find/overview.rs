//! What `--plot` keeps of the hits, which does not grow with their number.

use std::cmp::Reverse;
use std::ops::Range;

use palindex::Hit;
use palindex_bio::AlphabetKind;

/// The longest records are drawn, up to this many.
const MAX_PANELS: usize = 12;

/// A record is cut into this many columns, or one for each symbol if it has fewer.
const COLUMNS: usize = 300;

pub struct Overview {
    pub alphabet: AlphabetKind,
    /// In the order of the file.
    pub panels: Vec<Panel>,
    pub records: usize,
    pub hits: usize,
    /// Whether the last panel is the present record's.
    is_drawing: bool,
}

pub struct Panel {
    pub name: String,
    pub range: Range<usize>,
    /// The symbols in each column.
    pub step: usize,
    /// How many hits have their centre in each column, and the first with the longest arm.
    pub columns: Vec<(usize, Option<Hit>)>,
}

impl Overview {
    pub fn new(alphabet: AlphabetKind) -> Self {
        Self { alphabet, panels: Vec::new(), records: 0, hits: 0, is_drawing: false }
    }

    pub fn start_record(&mut self, name: &str, range: Range<usize>) {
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
            self.panels.push(Panel { name: name.to_owned(), range, step, columns });
        }
    }

    #[inline]
    pub fn add(&mut self, hit: Hit) {
        self.hits += 1;
        if let Some(panel) = self.panels.last_mut().filter(|_| self.is_drawing) {
            let column = panel.centre(&hit) / panel.step;
            let (count, longest) = &mut panel.columns[column];
            *count += 1;
            *longest = longest.filter(|longest| longest.arm() >= hit.arm()).or(Some(hit));
        }
    }
}

impl Panel {
    /// From the start of the panel.
    pub fn centre(&self, hit: &Hit) -> usize {
        hit.start().midpoint(hit.end()) % self.range.len()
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
