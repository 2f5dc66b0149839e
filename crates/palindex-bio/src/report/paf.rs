use std::io::{self, Write};

use palindex::{InvertedRepeat, Step};

use crate::{Searched, escape};

/// PAF's value for a mapping quality that is unknown.
const NO_QUALITY: u8 = 255;

/// Writes inverted repeats as PAF: the right arm is the query, on the reverse strand of the left.
///
/// ```
/// use palindex::{Dna, RepeatSearch, Sequence};
/// use palindex_bio::{PafWriter, Searched};
///
/// let (bases, search) = (Sequence::<Dna>::new("GGCACtttGTGCC")?, RepeatSearch::new().min_score(15));
/// let mut paf = PafWriter::new(Vec::new());
/// paf.write_repeat(&Searched::new("a", &bases, &search.pairing()), &search.run(&bases)?.repeats[0])?;
/// assert!(paf.into_inner().starts_with(b"a\t13\t8\t13\t-\ta\t13\t0\t5\t5\t5\t255\t"));
/// # Ok::<(), palindex_bio::Error>(())
/// ```
#[derive(Debug)]
pub struct PafWriter<W> {
    output: W,
}

impl<W: Write> PafWriter<W> {
    /// Creates a writer. PAF has no header, so nothing is written yet.
    pub fn new(output: W) -> Self {
        Self { output }
    }

    /// Writes a repeat of `record`, with its score, edit distance and CIGAR as tags. PAF has no
    /// circles, so a repeat with an arm across the origin is split into two lines. Fails only if
    /// writing fails.
    pub fn write_repeat(&mut self, record: &Searched, repeat: &InvertedRepeat) -> io::Result<()> {
        let (mut name, len) = (String::new(), record.range().len());
        escape::push_name(&mut name, record.name());
        let (mut left, mut right) = (repeat.start(), repeat.end());
        for steps in cut_at_origin(repeat, len) {
            let total = |counts: &dyn Fn(Step) -> usize| {
                steps.iter().map(|&(step, count)| counts(step) * count).sum::<usize>()
            };
            let [left_len, right_len] = [0, 1].map(|arm| total(&|step| step.widths()[arm]));
            let (matches, all) = (total(&|step| usize::from(step == Step::Match)), total(&|_| 1));
            right -= right_len;
            let [target, query] = [left, right].map(|start| record.start() + start % len.max(1));
            left += left_len;
            let cigar: String =
                steps.iter().map(|&(step, count)| format!("{count}{}", step.letter())).collect();
            let (whole, score, edits) = (record.record_len(), repeat.score(), all - matches);
            if matches > 0 {
                writeln!(
                    self.output,
                    "{name}\t{whole}\t{query}\t{}\t-\t{name}\t{whole}\t{target}\t{}\t{matches}\t{all}\t{NO_QUALITY}\tAS:i:{score}\tNM:i:{edits}\tcg:Z:{cigar}",
                    query + right_len,
                    target + left_len,
                )?;
            }
        }
        Ok(())
    }

    /// Borrows the output, for example to flush it.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.output
    }

    /// Returns the output without flushing it.
    pub fn into_inner(self) -> W {
        self.output
    }
}

/// The steps outside and inside the place where an arm crosses the origin. Without such a place,
/// all are in the first list.
fn cut_at_origin(repeat: &InvertedRepeat, len: usize) -> [Vec<(Step, usize)>; 2] {
    let (arm, mut ahead) =
        match [repeat.left_arm(), repeat.right_arm()].map(|arm| arm.start < len && len < arm.end) {
            [true, _] => (0, len - repeat.start()),
            [_, true] => (1, repeat.end() - len),
            _ => (0, usize::MAX),
        };
    let mut sides = [Vec::new(), Vec::new()];
    for (step, count) in repeat.steps() {
        let width = step.widths()[arm];
        let outside = if width == 0 && ahead > 0 { count } else { count.min(ahead) };
        ahead -= outside * width;
        for (side, count) in sides.iter_mut().zip([outside, count - outside]) {
            side.extend((count > 0).then_some((step, count)));
        }
    }
    sides
}
