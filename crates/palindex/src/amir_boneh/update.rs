//! A substitution at x (section 4.6): take out what touches x, gather what it becomes in the list
//! L, and place L.

use super::Engine;
use super::cluster::Cluster;
use super::placement::{Periods, Placement};
use crate::lcp::DynamicLcp;
use crate::{Alphabet, Palindrome};

impl<A: Alphabet, L: DynamicLcp> Engine<A, L> {
    pub(super) fn update(&mut self, x: usize, unit: A::Unit) {
        // Writing the symbol that is there cuts nothing (repair 4).
        if !self.text.substitute(x, unit) {
            return;
        }
        let lmps = self.queues.lmps_touching(x);
        lmps.iter().for_each(|&lmp| self.queues.remove_lmp(lmp));
        let clusters = self.queues.clusters_touching(x, 0);
        clusters.iter().for_each(|&cluster| self.queues.remove_cluster(cluster));

        // The LMP on x is not cut (repair 1), and those beside x may have been empty (repair 2).
        let mut list: Vec<_> = (2 * x..=2 * x + 2).map(|centre| self.text.lmp(centre)).collect();
        for lmp in lmps {
            list.extend(self.cut_or_extend_lmp(lmp, x));
        }
        for cluster in clusters {
            for piece in self.cut_or_extend_cluster(cluster, x).into_iter().flatten() {
                self.keep_or_dissolve(piece, &mut list);
            }
        }

        // An LMP may be both in a queue and in clusters, so it may come more than once. `place`
        // would skip it (repair 5), after a search.
        list.retain(|lmp| lmp.len > 0);
        list.sort_unstable_by_key(|lmp| lmp.centre);
        list.dedup();
        // Every LMP is now in a queue, a cluster or L, as FindCppPeriod requires.
        let mut placement =
            Placement::new(&mut self.text, &mut self.queues, Periods::AmongLmps(&list));
        list.iter().for_each(|&lmp| placement.place(lmp));
    }

    /// Section 4.3: an LMP that borders x may grow, and one that covers x now stops at it.
    fn cut_or_extend_lmp(&mut self, lmp: Palindrome, x: usize) -> Option<Palindrome> {
        if lmp.end() == x || lmp.start() == x + 1 {
            return Some(self.text.lmp(lmp.centre));
        }
        let len = lmp.centre.abs_diff(2 * x + 1).checked_sub(1)?;
        Some(Palindrome { len, ..lmp })
    }

    /// Section 4.5: a cluster that borders x grows as far as its period holds, and one that covers
    /// x falls in two. Its period and its centres of symmetry stay.
    fn cut_or_extend_cluster(&mut self, cluster: Cluster, x: usize) -> [Option<Cluster>; 2] {
        let Cluster { start, end, period, .. } = cluster;
        if end == x {
            [Some(Cluster { end: end + self.text.lcp(end - period, end), ..cluster }), None]
        } else if start == x + 1 {
            [
                Some(Cluster {
                    start: start - self.text.lcp_backwards(start, start + period),
                    ..cluster
                }),
                None,
            ]
        } else {
            [Some(Cluster { end: x, ..cluster }), Some(Cluster { start: x + 1, ..cluster })]
        }
    }

    fn keep_or_dissolve(&mut self, piece: Cluster, list: &mut Vec<Palindrome>) {
        // Only the central LMP can reach beyond a cluster, dissolved or not (repair 7).
        list.extend(piece.central().map(|centre| self.text.lmp(centre)));
        if !piece.is_worth_storing() {
            // A run of under three periods has at most six members.
            list.extend(piece.members(1));
        } else if self.queues.cluster(piece.start, piece.end).is_none() {
            // Two clusters that merge at x both grow into the same one (repair 5).
            self.queues.insert_cluster(piece);
        }
    }
}
