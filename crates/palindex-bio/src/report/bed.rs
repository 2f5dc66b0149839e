use std::io::{self, Write};
use std::ops::Range;

use palindex::{Hit, InvertedRepeat};

use crate::{Searched, escape};

/// The greatest score that BED allows.
const MAX_SCORE: usize = 1000;

/// Writes hits and repeats as BED12, and palindromes as BED3, with one `write_all` for each line.
///
/// ```
/// use palindex::{Dna, Search, Sequence};
/// use palindex_bio::{BedWriter, Searched};
///
/// let (bases, search) = (Sequence::<Dna>::new("aGGCACtttGTGCCa")?, Search::new().min_arm(5).max_gap(3));
/// let mut bed = BedWriter::new(Vec::new());
/// for hit in search.hits(&bases) {
///     bed.write_hit(&Searched::new("seq", &bases, &search), &hit)?;
/// }
/// assert_eq!(bed.into_inner(), b"seq\t1\t14\tarm5_gap3_mismatches0\t5\t.\t1\t14\t0\t2\t5,5\t0,8\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct BedWriter<W> {
    output: W,
}

impl<W: Write> BedWriter<W> {
    /// Creates a writer. BED has no header, so nothing is written yet.
    pub fn new(output: W) -> Self {
        Self { output }
    }

    /// Writes a hit of `record` with its arms as blocks, and its arm's length, up to 1,000, as the
    /// score. BED cannot count past the end of a circle, so blocks beyond the origin come first.
    ///
    /// # Errors
    ///
    /// Fails if writing fails, and with `InvalidInput` if the arms do not lie in `record`.
    pub fn write_hit(&mut self, record: &Searched, hit: &Hit) -> io::Result<()> {
        let label = format!("arm{}_gap{}_mismatches{}", hit.arm(), hit.gap(), hit.mismatches());
        self.write_arms(record, [hit.left_arm(), hit.right_arm()], &label, hit.arm())
    }

    /// Writes an inverted repeat of `record` with its arms as blocks, and its own score up to
    /// 1,000. Fails as [`Self::write_hit`] does.
    pub fn write_repeat(&mut self, record: &Searched, repeat: &InvertedRepeat) -> io::Result<()> {
        let label =
            format!("score{}_identity{:.1}_gap{}", repeat.score(), repeat.identity(), repeat.gap());
        self.write_arms(record, [repeat.left_arm(), repeat.right_arm()], &label, repeat.score())
    }

    fn write_arms(
        &mut self,
        record: &Searched,
        arms: [Range<usize>; 2],
        label: &str,
        score: usize,
    ) -> io::Result<()> {
        let len = record.range().len();
        let fits = arms[1].end <= len + if record.is_circular() { arms[0].start } else { 0 };
        let about_origin = |Range { start, end }: Range<usize>| {
            [start.min(len)..end.min(len), start.saturating_sub(len)..end.saturating_sub(len)]
        };
        let mut blocks: Vec<_> =
            arms.into_iter().flat_map(about_origin).filter(|block| !block.is_empty()).collect();
        blocks.sort_by_key(|block| block.start);
        let Some((first, last)) = blocks.first().zip(blocks.last()).filter(|_| fits) else {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "the arms are not in this record",
            ));
        };
        let list = |number: &dyn Fn(&Range<usize>) -> usize| {
            blocks.iter().map(|block| number(block).to_string()).collect::<Vec<_>>().join(",")
        };
        let (sizes, starts) = (list(&Range::len), list(&|block| block.start - first.start));
        let (start, end) = (record.start() + first.start, record.start() + last.end);
        let (score, count) = (score.min(MAX_SCORE), blocks.len());
        let rest = format!(
            "{start}\t{end}\t{label}\t{score}\t.\t{start}\t{end}\t0\t{count}\t{sizes}\t{starts}"
        );
        self.write_line(record.name(), &rest)
    }

    /// Writes the palindrome at `range` of the record `name`. Fails only if writing fails.
    pub fn write_palindrome(&mut self, name: &str, range: Range<usize>) -> io::Result<()> {
        self.write_line(name, &format!("{}\t{}", range.start, range.end))
    }

    /// Borrows the output, for example to flush it.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.output
    }

    /// Returns the output without flushing it.
    pub fn into_inner(self) -> W {
        self.output
    }

    fn write_line(&mut self, name: &str, rest: &str) -> io::Result<()> {
        let mut line = String::with_capacity(name.len() + rest.len() + 2);
        escape::push_name(&mut line, name);
        line.extend(["\t", rest, "\n"]);
        self.output.write_all(line.as_bytes())
    }
}
