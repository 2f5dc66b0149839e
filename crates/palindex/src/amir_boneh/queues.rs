//! The queues `Q_i` and `CPP_i` (sections 4.3 and 4.6), and the longest palindrome among them.
//!
//! Invariant: no entry of a queue contains another, so starts and ends rise together. By Lemma 2,
//! and its like for clusters, O(1) entries of each queue then touch any one position.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::classes::class_of;
use super::cluster::Cluster;
use crate::Palindrome;

#[derive(Clone)]
pub struct Queues {
    /// `Q_i`: the end of each LMP, by its start. There are millions, so they are kept small.
    pub(super) q: Vec<BTreeMap<u32, u32>>,
    /// `CPP_i`: each cluster, by its start.
    pub(super) cpp: Vec<BTreeMap<usize, Cluster>>,
    /// A multiset of lengths and starts: every entry of a `Q_i`, and the longest member of every
    /// cluster, which the paper leaves out (repair 6).
    pub(super) ranking: BTreeMap<(u32, Reverse<u32>), u32>,
    pub operations: u64,
}

fn to_lmp((&start, &end): (&u32, &u32)) -> Palindrome {
    Palindrome::between(start as usize, end as usize)
}

impl Queues {
    pub fn new(text_len: usize) -> Self {
        let classes = class_of(text_len.max(1)) + 1;
        let (q, cpp) = (vec![BTreeMap::new(); classes], vec![BTreeMap::new(); classes]);
        Self { q, cpp, ranking: BTreeMap::new(), operations: 0 }
    }

    pub fn longest(&self) -> Option<Palindrome> {
        let (&(len, Reverse(start)), _) = self.ranking.last_key_value()?;
        Some(to_lmp((&start, &(start + len))))
    }

    fn rank(&mut self, lmp: Palindrome, change: i32) {
        self.operations += 1;
        match self.ranking.entry((lmp.len as u32, Reverse(lmp.start() as u32))) {
            Entry::Occupied(entry) if change < 0 && *entry.get() == 1 => _ = entry.remove(),
            entry => {
                let count = entry.or_default();
                *count = count.wrapping_add_signed(change);
            }
        }
    }

    pub fn insert_lmp(&mut self, lmp: Palindrome) {
        self.operations += 1;
        self.q[class_of(lmp.len)].insert(lmp.start() as u32, lmp.end() as u32);
        self.rank(lmp, 1);
    }

    pub fn remove_lmp(&mut self, lmp: Palindrome) {
        self.operations += 1;
        self.q[class_of(lmp.len)].remove(&(lmp.start() as u32));
        self.rank(lmp, -1);
    }

    /// The last entry of `Q_class` that starts no later than `start`.
    pub fn predecessor(&mut self, class: usize, start: usize) -> Option<Palindrome> {
        self.operations += 1;
        self.q[class].range(..=start as u32).next_back().map(to_lmp)
    }

    /// The first two entries of `Q_class` that start no earlier than `start`.
    pub fn two_successors(
        &mut self,
        class: usize,
        start: usize,
    ) -> impl Iterator<Item = Palindrome> + use<> {
        self.operations += 2;
        let mut successors = self.q[class].range(start as u32..).map(to_lmp);
        [successors.next(), successors.next()].into_iter().flatten()
    }

    /// The run `start..end`, if it is stored.
    pub fn cluster(&mut self, start: usize, end: usize) -> Option<Cluster> {
        self.operations += 1;
        self.cpp[class_of(end - start)].get(&start).copied().filter(|cluster| cluster.end == end)
    }

    pub fn insert_cluster(&mut self, cluster: Cluster) {
        self.operations += 1;
        self.cpp[class_of(cluster.len())].insert(cluster.start, cluster);
        self.rank(cluster.longest_member(), 1);
    }

    pub fn remove_cluster(&mut self, cluster: Cluster) {
        self.operations += 1;
        self.cpp[class_of(cluster.len())].remove(&cluster.start);
        self.rank(cluster.longest_member(), -1);
    }

    /// The LMPs that cover or border `x`. One search in each queue takes the place of the paper's
    /// bands of distances, which leave out the distance 0 (repair 3).
    pub fn lmps_touching(&mut self, x: usize) -> Vec<Palindrome> {
        let mut touching = Vec::new();
        for queue in self.q.iter().filter(|queue| !queue.is_empty()) {
            self.operations += 1;
            touching.extend(
                queue.range(..=x as u32 + 1).rev().map(to_lmp).take_while(|lmp| lmp.end() >= x),
            );
        }
        self.operations += touching.len() as u64;
        touching
    }

    /// The clusters from `min_class` up that cover or border `x`.
    pub fn clusters_touching(&mut self, x: usize, min_class: usize) -> Vec<Cluster> {
        let mut touching = Vec::new();
        for queue in self.cpp[min_class..].iter().filter(|queue| !queue.is_empty()) {
            self.operations += 1;
            touching.extend(
                queue
                    .range(..=x + 1)
                    .rev()
                    .map(|(_, &cluster)| cluster)
                    .take_while(|cluster| cluster.end >= x),
            );
        }
        self.operations += touching.len() as u64;
        touching
    }

    /// Every LMP from `min_len` up, some of them more than once.
    pub fn represented(&self, min_len: usize) -> impl Iterator<Item = Palindrome> {
        let explicit = self.q.iter().skip(class_of(min_len)).flatten().map(to_lmp);
        let clusters = self.cpp.iter().skip(class_of(min_len)).flat_map(BTreeMap::values);
        let implied = clusters.flat_map(move |cluster| cluster.members(min_len));
        explicit.filter(move |lmp| lmp.len >= min_len).chain(implied)
    }
}
