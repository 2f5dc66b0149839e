//! Putting an LMP into its queue, or into a new cluster if it nests with another (section 4.6).

use super::classes::class_of;
use super::cluster::Cluster;
use super::period;
use super::queues::Queues;
use super::text::Mirrored;
use crate::lcp::DynamicLcp;
use crate::{Alphabet, Palindrome};

/// How the minimal period of a new cluster is found.
#[derive(Clone, Copy)]
pub enum Periods<'a> {
    /// By FindCppPeriod. Every LMP must be in a queue, in a cluster, or in this list L.
    AmongLmps(&'a [Palindrome]),
    /// By LCP queries, while the first text's LMPs are not all known.
    ByFactors,
}

pub struct Placement<'a, A: Alphabet, L> {
    text: &'a mut Mirrored<A, L>,
    queues: &'a mut Queues,
    periods: Periods<'a>,
    /// The cluster made last. The LMPs of a run come one after another, and need no more queries.
    latest: Option<Cluster>,
}

impl<'a, A: Alphabet, L: DynamicLcp> Placement<'a, A, L> {
    pub fn new(text: &'a mut Mirrored<A, L>, queues: &'a mut Queues, periods: Periods<'a>) -> Self {
        Self { text, queues, periods, latest: None }
    }

    pub fn place(&mut self, lmp: Palindrome) {
        let class = class_of(lmp.len);
        // Lemma 4: if any entry contains it, its predecessor does, which may start where it starts
        // (repair 9).
        match self.queues.predecessor(class, lmp.start()) {
            Some(entry) if entry == lmp => {}
            Some(entry) if entry.contains(lmp) => self.create_cluster(entry, lmp),
            _ => {
                // By Lemma 2 it contains at most two entries. Each stays until its cluster is made,
                // since FindCppPeriod may need it.
                for entry in self.queues.two_successors(class, lmp.start()) {
                    if lmp.contains(entry) {
                        self.create_cluster(lmp, entry);
                        self.queues.remove_lmp(entry);
                    }
                }
                self.queues.insert_lmp(lmp);
            }
        }
    }

    /// Ensures that a cluster represents `inner`, which lies in `outer` and is of its class.
    fn create_cluster(&mut self, outer: Palindrome, inner: Palindrome) {
        if self.latest.is_some_and(|cluster| cluster.represents(inner)) {
            return;
        }
        // Theorem 1: the distance between the centres is a period, though maybe not the least.
        let shift = outer.centre.abs_diff(inner.centre);
        let from = inner.start();
        let start = from - self.text.lcp_backwards(from, from + shift);
        let end = from + shift + self.text.lcp(from, from + shift);
        self.latest = self.queues.cluster(start, end).or_else(|| {
            let period = match self.periods {
                Periods::AmongLmps(list) => {
                    period::find_cpp_period(outer, inner, self.queues, list)
                }
                Periods::ByFactors => period::divide_out_factors(shift, start..end, self.text),
            };
            let cluster = Cluster { start, end, period, phase: outer.centre % period };
            self.queues.insert_cluster(cluster);
            Some(cluster)
        });
    }
}
