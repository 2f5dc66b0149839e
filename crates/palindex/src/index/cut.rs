//! Cutting and joining strands. A strand is an index without its twin, the index of the inverted
//! text.
//!
//! The trees are cut or joined, and the new end or the seam is then treated as an edit.

use std::ops::Range;

use crate::fingerprint::FORWARD;
use crate::long::{Edit, Workspace};
use crate::{Alphabet, Index};

impl<A: Alphabet> Index<A> {
    /// A clone without the twin.
    pub(super) fn strand(&self) -> Self {
        Self::from_parts(self.rope.clone(), self.long.clone(), self.longest)
    }

    /// An empty strand with the same fingerprint base, which is certain if this one is.
    pub(super) fn blank(&self) -> Self {
        let mut blank = Self::empty(self.rope.shared_base());
        blank.long.compares_symbols = self.long.compares_symbols;
        blank
    }

    /// The strand of the symbols at `range`.
    /// It borrows the buffers of `work`, so that a series of cuts allocates them once.
    pub(super) fn cut(&self, range: Range<usize>, work: &mut Workspace) -> Self {
        if range.is_empty() {
            return self.blank();
        }
        let mut part = self.strand();
        std::mem::swap(&mut part.work, work);
        part.long.forget_outside(&range);
        part.drop_outside(0..range.end, range.end..self.len());
        part.drop_outside(range.start..range.end, 0..range.start);
        std::mem::swap(&mut part.work, work);
        part
    }

    /// Deletes `dropped` and keeps `kept`. The two ranges together must be the whole text.
    fn drop_outside(&mut self, kept: Range<usize>, dropped: Range<usize>) {
        if !dropped.is_empty() {
            self.rope.keep(kept);
            self.mend(&Edit::new(&dropped, 0));
        }
    }

    #[cold]
    pub(super) fn cut_out(&mut self, range: Range<usize>) {
        let work = &mut Workspace::default();
        let rest = self.cut(0..range.start, work).joined(self.cut(range.end..self.len(), work));
        let rests_on_fingerprint = self.long.rests_on_fingerprint;
        (self.rope, self.long, self.longest) = (rest.rope, rest.long, rest.longest);
        self.long.rests_on_fingerprint |= rests_on_fingerprint;
    }

    /// Appends `right`, whose nodes this strand must be able to [share](Self::can_share).
    pub(super) fn joined(mut self, right: Self) -> Self {
        let seam = self.len();
        if !right.is_empty() {
            self.long.append(right.long, [seam, right.rope.len()]);
            if seam == 0 {
                (self.rope, self.longest) = (right.rope, right.longest);
            } else {
                self.rope = self.rope.followed_by(right.rope);
                self.mend(&Edit::new(&(seam..seam), 0));
            }
        }
        self
    }

    /// Updates the palindromes around a new end or seam.
    fn mend(&mut self, edit: &Edit) {
        let work = &mut self.work;
        self.rope.scan_about(edit.start..edit.start, |centres, count| {
            work.add_near(centres, count, edit)
        });
        self.remeasure(edit, true);
    }

    /// Whether this strand can reuse the nodes of `other` without rebuilding them.
    pub(super) fn can_share(&self, other: &Self) -> bool {
        self.rope.base().power(FORWARD, 1) == other.rope.base().power(FORWARD, 1)
            && !other.rope.base().is_paused
            && (other.is_certain() || !self.long.compares_symbols)
    }

    /// Indexes the text of `other` again with this strand's settings, inverted if `is_turned`. It
    /// costs one pass over the memory that `other` holds.
    pub(super) fn rebuilt(&self, other: &Self, is_turned: bool) -> Self {
        let block = |range: Range<usize>| {
            let mut block = self.blank();
            other.rope.pieces(range).for_each(|piece| block.units.extend_from_slice(piece));
            if is_turned {
                block.units.reverse();
                block.units.iter_mut().for_each(|unit| *unit = A::turned(*unit));
            }
            block.splice(0..0);
            block.strand()
        };
        other.rope.fold(
            block,
            |left, right| if is_turned { right.joined(left) } else { left.joined(right) },
        )
    }
}
