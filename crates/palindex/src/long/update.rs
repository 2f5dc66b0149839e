//! Bringing the long palindromes up to date after an edit: take out, measure, put back.

use super::LongPalindromes;
use super::class::{self, Class};
use super::edit::Edit;
use super::family::Family;
use super::measure::Measurer;
use super::progression::Progression;
use crate::alphabet::Alphabet;
use crate::rope::Rope;
use crate::sizes::LONG;

/// Buffers that edits reuse. They are empty between edits.
#[derive(Default)]
pub struct Workspace {
    /// The centres to measure.
    candidates: Vec<Progression>,
    measured: Vec<Family>,
    /// By rank.
    drafts: Vec<Draft>,
}

/// The families that a class will have around the edit.
#[derive(Default)]
struct Draft {
    families: Vec<Family>,
    is_changed: bool,
}

impl Workspace {
    /// Notes a centre near the edit whose palindrome is long. They must come in order.
    #[inline]
    pub fn add_centre(&mut self, centre: usize, edit: &Edit) {
        let next = Progression::single(centre);
        if !self.candidates.last_mut().is_some_and(|last| last.absorb(&next, edit)) {
            self.candidates.push(next);
        }
    }

    /// Sorts the members of a stored family into those that keep their length and those to measure.
    /// Those near the edit are dropped, since the scan has found them again if they are still long.
    #[inline]
    fn take_out(&mut self, family: Family, rank: usize, edit: &Edit) {
        let (touching, others) = family.split_touching(&(edit.start..edit.old_end));
        let draft = &mut self.drafts[rank];
        if let Some(others) = others {
            let is_after = others.first.centre > 2 * edit.old_end;
            draft.families.push(if is_after { others.moved(edit.shift()) } else { others });
        }
        let Some(touching) = touching else { return };
        draft.is_changed = true;
        let near = edit.centres_within(LONG);
        if let Some(before) = touching.part(0..touching.count_before(near.start)) {
            Progression::push_family(&mut self.candidates, before, edit);
        }
        if let Some(after) = touching.part(touching.count_before(near.end)..touching.count) {
            Progression::push_family(&mut self.candidates, after.moved(edit.shift()), edit);
        }
    }

    /// Shares out a measured family among the classes.
    #[inline]
    fn file(drafts: &mut Vec<Draft>, family: &Family) {
        let ranks = [family.first, family.last()].map(|member| class::rank_of(member.len));
        let (lowest, highest) = (ranks[0].min(ranks[1]), ranks[0].max(ranks[1]));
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
                Some(part) if part.period() <= lengths.start => draft.families.push(part),
                Some(part) => draft.families.extend(part.members().map(Family::single)),
                None => continue,
            }
            draft.is_changed = true;
        }
    }
}

impl LongPalindromes {
    /// `rope` already has the edit, and `work` the long centres near it.
    #[inline]
    pub fn update<A: Alphabet>(&mut self, edit: &Edit, rope: &Rope<A>, work: &mut Workspace) {
        if work.drafts.len() < self.classes.len() {
            work.drafts.resize_with(self.classes.len(), Draft::default);
        }
        for (rank, class) in self.classes.iter().enumerate() {
            if let Some(class) = class {
                class.read_around(edit, |family| work.take_out(family, rank, edit));
            }
        }
        if !work.candidates.is_empty() {
            self.measure(edit, rope, work);
        }
        let old_len = rope.len() - edit.new_end + edit.old_end;
        for (rank, draft) in work.drafts.iter_mut().enumerate() {
            self.put_back(rank, draft, edit, old_len);
        }
        while self.classes.pop_if(|class| class.is_none()).is_some() {}
    }

    fn measure<A: Alphabet>(&self, edit: &Edit, rope: &Rope<A>, work: &mut Workspace) {
        work.candidates.sort_by_key(|centres| centres.first);
        work.candidates.dedup_by(|next, previous| previous.absorb(next, edit));
        let mut measurer = Measurer::new(edit, rope, self, &mut work.measured);
        work.candidates.drain(..).for_each(|centres| measurer.measure(&centres));
        work.measured.drain(..).for_each(|family| Workspace::file(&mut work.drafts, &family));
    }

    #[inline]
    fn put_back(&mut self, rank: usize, draft: &mut Draft, edit: &Edit, old_len: usize) {
        if draft.is_changed {
            let max_period = class::lengths(rank).start;
            draft.families.sort_by_key(|family| family.first.centre);
            draft.families.dedup_by(|next, previous| previous.absorb(next, max_period));
            if self.classes.len() <= rank {
                self.classes.resize(rank + 1, None);
            }
            self.classes[rank].get_or_insert_with(|| Class::new(rank, old_len));
        }
        if let Some(slot) = self.classes.get_mut(rank)
            && let Some(class) = slot
            && (draft.is_changed || edit.shift() != 0)
        {
            class.replace_around(edit, &draft.families);
            slot.take_if(|class| class.is_empty());
        }
        draft.families.clear();
        draft.is_changed = false;
    }
}
