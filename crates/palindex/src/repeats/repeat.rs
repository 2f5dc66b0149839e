//! One inverted repeat, and its alignment.

use std::fmt::{self, Write};
use std::ops::Range;

use super::Scores;

/// One step of an alignment.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Step {
    /// Two bases that pair.
    Match,
    /// Two bases that do not pair.
    Mismatch,
    /// An unpaired base of the left arm.
    LeftBulge,
    /// An unpaired base of the right arm.
    RightBulge,
}

impl Step {
    /// The step's letter in a CIGAR string: `=`, `X`, `D` or `I`, in the order of the variants.
    pub fn letter(self) -> char {
        ['=', 'X', 'D', 'I'][self as usize]
    }

    /// How many bases the step takes from the left and from the right arm: 0 or 1 each.
    pub fn widths(self) -> [usize; 2] {
        [self != Self::RightBulge, self != Self::LeftBulge].map(usize::from)
    }
}

/// Run-length encoded steps.
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub struct Runs(pub Vec<(Step, u32)>);

impl Runs {
    #[inline]
    pub fn push(&mut self, step: Step, count: u32) {
        match self.0.last_mut() {
            Some((last, total)) if *last == step && total.checked_add(count).is_some() => {
                *total += count
            }
            _ if count > 0 => self.0.push((step, count)),
            _ => {}
        }
    }
}

impl Extend<(Step, u32)> for Runs {
    fn extend<I: IntoIterator<Item = (Step, u32)>>(&mut self, runs: I) {
        runs.into_iter().for_each(|(step, count)| self.push(step, count));
    }
}

/// A left arm aligned with the reverse complement of a right arm. The first and the last step of
/// the alignment are matches, and the gap between the arms may be empty.
///
/// On a circular sequence the start is below the length, and later positions count on past it.
#[derive(Clone, Eq, Hash, PartialEq)]
pub struct InvertedRepeat {
    pub(super) left: Range<usize>,
    pub(super) right: Range<usize>,
    pub(super) score: i64,
    /// The run-length encoded steps, from the outermost pair inward.
    pub(super) runs: Box<[(Step, u32)]>,
}

impl InvertedRepeat {
    pub(super) fn new(span: Range<usize>, runs: Runs, scores: Scores) -> Self {
        let (mut left_end, mut right_start, mut score) = (span.start, span.end, 0);
        for &(step, count) in &runs.0 {
            let [left, right] = step.widths().map(|width| width * count as usize);
            (left_end, right_start) = (left_end + left, right_start - right);
            score += i64::from(scores.of(step)) * i64::from(count);
        }
        Self {
            left: span.start..left_end,
            right: right_start..span.end,
            score,
            runs: runs.0.into(),
        }
    }

    /// The position of the left arm's first base.
    pub fn start(&self) -> usize {
        self.left.start
    }

    /// The position after the right arm's last base.
    pub fn end(&self) -> usize {
        self.right.end
    }

    /// `start..end`: both arms and the gap.
    pub fn range(&self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The positions of the left arm.
    pub fn left_arm(&self) -> Range<usize> {
        self.left.clone()
    }

    /// The positions of the right arm.
    pub fn right_arm(&self) -> Range<usize> {
        self.right.clone()
    }

    /// The number of bases between the arms.
    pub fn gap(&self) -> usize {
        self.right.start - self.left.end
    }

    /// The sum of the scores of its steps.
    pub fn score(&self) -> usize {
        self.score as usize
    }

    /// The number of matched pairs, in time linear in the number of runs in [`Self::steps`].
    pub fn matches(&self) -> usize {
        self.count(Step::Match)
    }

    /// The number of mismatched pairs, at the cost of [`Self::matches`].
    pub fn mismatches(&self) -> usize {
        self.count(Step::Mismatch)
    }

    /// The number of unpaired bases in both arms together, at the cost of [`Self::matches`].
    pub fn bulges(&self) -> usize {
        self.count(Step::LeftBulge) + self.count(Step::RightBulge)
    }

    /// The percentage of the steps that are matches, at the cost of [`Self::matches`].
    pub fn identity(&self) -> f64 {
        100.0 * self.matches() as f64 / self.steps().map(|(_, count)| count).sum::<usize>() as f64
    }

    /// The alignment from the outermost pair inward, as runs: a step, and how often it comes in a
    /// row.
    pub fn steps(&self) -> impl DoubleEndedIterator<Item = (Step, usize)> {
        self.runs.iter().map(|&(step, count)| (step, count as usize))
    }

    /// The runs of [`Self::steps`] as a CIGAR string: `=` is a match, `X` a mismatch, `D` an
    /// unpaired base of the left arm and `I` one of the right.
    pub fn cigar(&self) -> String {
        let mut text = String::new();
        self.steps().for_each(|(step, count)| _ = write!(text, "{count}{}", step.letter()));
        text
    }

    fn count(&self, wanted: Step) -> usize {
        self.steps().filter(|&(step, _)| step == wanted).map(|(_, count)| count).sum()
    }

    /// Normalises the repeat on a circle of `len` bases, so that it has the shorter of its two gaps
    /// and starts in the first turn.
    pub(super) fn on_circle(mut self, len: usize) -> Self {
        if len - self.range().len() < self.gap() {
            (self.left, self.right) =
                (self.right_arm(), self.left.start + len..self.left.end + len);
            self.runs.reverse();
            for (step, _) in &mut self.runs {
                *step = [Step::Match, Step::Mismatch, Step::RightBulge, Step::LeftBulge]
                    [*step as usize];
            }
        }
        let turns = self.start() - self.start() % len;
        let [left, right] = [self.left, self.right].map(|arm| arm.start - turns..arm.end - turns);
        Self { left, right, ..self }
    }
}

impl fmt::Debug for InvertedRepeat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "InvertedRepeat({:?}, {:?}, score {}, {})",
            self.left,
            self.right,
            self.score,
            self.cigar()
        )
    }
}
