//! Bringing the long palindromes up to date after an edit: take out, measure, put back.

use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

use super::LongPalindromes;
use super::class::{self, Class};
use super::edit::Edit;
use super::family::Family;
use super::measure::Measurer;
use super::progression::Progression;
use crate::alphabet::Alphabet;
use crate::palindrome::Palindrome;
use crate::rope::Rope;
use crate::sizes::{LONG, LOOKAHEAD};

/// Buffers that edits reuse. They are empty between edits.
#[derive(Default)]
pub struct Workspace {
    /// The centres to measure: at first only those near the edit.
    candidates: Vec<Progression>,
    /// The centres to measure that are far from the edit: those before it, and those after it.
    far: [Vec<Progression>; 2],
    measured: [Vec<Family>; 2],
    /// The draft of each class, by rank.
    drafts: Vec<Draft>,
}

/// The families that take the place of those that touched the edit, in one class.
#[derive(Default)]
struct Draft {
    families: Vec<Family>,
    /// The range of old centres that covers the families that touched the edit.
    touched: Option<Range<usize>>,
}

impl Workspace {
    /// Notes `count` evenly spaced centres near the edit whose palindromes are long. They must come
    /// in order.
    #[inline]
    pub fn add_near(&mut self, centres: RangeInclusive<usize>, count: usize, edit: &Edit) {
        let (first, last) = centres.into_inner();
        let next = Progression {
            first,
            period: (last - first).checked_div(count - 1).unwrap_or(1),
            count,
        };
        if !self.candidates.last_mut().is_some_and(|last| last.absorb(&next, edit)) {
            self.candidates.push(next);
        }
    }

    /// Takes out a family that touches the edit. A palindrome that stops short of the first changed
    /// symbol keeps its length, and one that passes it is cut there. Only one that stops exactly at
    /// it needs measuring. Those centred near the edit are dropped, since the scan has found them
    /// again if they are still long.
    #[inline]
    fn take_out(&mut self, family: Family, rank: usize, edit: &Edit) {
        let (Palindrome { centre, len }, near) = (family.longest, edit.centres_within(LONG));
        let touched = &mut self.drafts[rank].touched;
        *touched = Some(class::hull(touched.take().unwrap_or(centre..centre), centre..centre + 1));
        if family.count > 1 {
            self.take_out_several(family, rank, edit);
        } else if !near.contains(&centre) {
            let centre = edit.forwards(centre);
            let unchanged = edit.unchanged_len(centre);
            if len == unchanged || (len > unchanged && !edit.changes_at_unchanged_len(centre)) {
                self.far[usize::from(centre > near.start)].push(Progression::single(centre));
            } else {
                Self::add_to_drafts(
                    &mut self.drafts,
                    Family::single(Palindrome { centre, len: len.min(unchanged) }),
                );
            }
        }
    }

    fn take_out_several(&mut self, family: Family, rank: usize, edit: &Edit) {
        let near = edit.centres_within(LONG);
        let before = family.part(0..family.count_before(near.start));
        let after = family.part(family.count_before(near.end)..family.count);
        if let Some(before) = before {
            let end = edit.start + edit.same_forwards;
            let [short, mut exact, mut past] = before.split_by_end(end);
            if edit.same_forwards == LOOKAHEAD {
                exact = before.split_by_end(end - 1)[2];
                past = None;
            }
            self.drafts[rank].families.extend(short);
            past.inspect(|past| Self::add_to_drafts(&mut self.drafts, past.with_end(end)));
            exact.inspect(|&exact| Progression::push_family(&mut self.far[0], exact, edit));
        }
        if let Some(after) = after {
            let start = edit.old_end - edit.same_backwards;
            let [mut past, mut exact, short] = after.split_by_start(start);
            if edit.same_backwards == LOOKAHEAD {
                exact = after.split_by_start(start + 1)[0];
                past = None;
            }
            let moved = |family: Family| family.moved(edit.shift());
            self.drafts[rank].families.extend(short.map(moved));
            past.inspect(|past| {
                Self::add_to_drafts(&mut self.drafts, moved(past.with_start(start)))
            });
            exact.inspect(|&exact| Progression::push_family(&mut self.far[1], moved(exact), edit));
        }
    }

    /// Adds the members of `family` to the drafts of their size classes.
    #[inline(always)]
    fn add_to_drafts(drafts: &mut Vec<Draft>, family: Family) {
        match drafts.get_mut(class::rank_of(family.longest.len)) {
            Some(draft) if family.count == 1 => draft.families.push(family),
            _ => Self::add_several_to_drafts(drafts, &family),
        }
    }

    fn add_several_to_drafts(drafts: &mut Vec<Draft>, family: &Family) {
        let (lowest, highest) =
            (class::rank_of(family.shortest_len()), class::rank_of(family.longest.len));
        if drafts.len() <= highest {
            drafts.resize_with(highest + 1, Draft::default);
        }
        for (rank, draft) in drafts[..=highest].iter_mut().enumerate().skip(lowest) {
            let lengths = class::lengths(rank);
            let part = if lowest == highest {
                Some(*family)
            } else {
                family.with_lengths(lengths.clone())
            };
            match part {
                Some(part) if part.period() <= class::max_period(rank) => draft.families.push(part),
                Some(part) => draft.families.extend(part.members().map(Family::single)),
                None => {}
            }
        }
    }
}

impl LongPalindromes {
    /// Updates the long palindromes after `edit`. `rope` must already have the edit, and `work` the
    /// long centres near it. `may_touch` is false if no palindrome here [touches](Self::touch) the
    /// edit.
    #[inline]
    pub fn update<A: Alphabet>(
        &mut self,
        edit: &Edit,
        may_touch: bool,
        rope: &Rope<A>,
        work: &mut Workspace,
    ) {
        if work.drafts.len() < self.classes.len() {
            work.drafts.resize_with(self.classes.len(), Draft::default);
        }
        for (rank, class) in self.classes.iter().enumerate().rev() {
            if may_touch && let Some(class) = class {
                class.read_touching(edit, |family| work.take_out(family, rank, edit));
            }
        }
        if !work.candidates.is_empty() || work.far.iter().any(|far| !far.is_empty()) {
            self.measure(edit, rope, work);
        }
        let old_len = rope.len() - edit.new_end + edit.old_end;
        for (rank, draft) in work.drafts.iter_mut().enumerate() {
            self.put_back(rank, draft, edit, old_len);
        }
        while self.classes.pop_if(|class| class.is_none()).is_some() {}
    }

    fn measure<A: Alphabet>(&mut self, edit: &Edit, rope: &Rope<A>, work: &mut Workspace) {
        // The classes were read from the top, so both sides are nearly sorted from the outside in.
        let [before, after] = &mut work.far;
        before.sort_by_key(|centres| centres.first);
        after.sort_by_key(|centres| Reverse(centres.first));
        work.candidates.splice(..0, before.drain(..));
        work.candidates.extend(after.drain(..).rev());
        work.candidates.dedup_by(|next, previous| previous.absorb(next, edit));
        self.rests_on_fingerprint |=
            Measurer::new(edit, rope, self, &mut work.measured).measure_all(&work.candidates);
        work.candidates.clear();
        for measured in &mut work.measured {
            measured
                .drain(..)
                .for_each(|family| Workspace::add_to_drafts(&mut work.drafts, family));
        }
    }

    #[inline]
    fn put_back(&mut self, rank: usize, draft: &mut Draft, edit: &Edit, old_len: usize) {
        let touched = draft.touched.take();
        let is_changed = touched.is_some() || !draft.families.is_empty();
        if is_changed {
            if self.classes.len() <= rank {
                self.classes.resize(rank + 1, None);
            }
            self.classes[rank].get_or_insert_with(|| Class::new(rank, old_len));
        }
        if let Some(slot) = self.classes.get_mut(rank)
            && let Some(class) = slot
            && (is_changed || edit.shift() != 0)
        {
            draft.families.sort_by_key(|family| family.longest.centre);
            class.replace_touching(
                edit,
                touched.unwrap_or(edit.centres_within(0)),
                &draft.families,
            );
            draft.families.clear();
            slot.take_if(|class| class.is_empty());
        }
    }
}
